package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.cli.Cli;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.AsSolver;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.Bracket;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.RecordingMonitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignPointPredictorTest {
  private static final Method FORM = new Form(FormSettings.defaults());

  private static CountingLimitState truss(double limit) {
    return Benchmark.of(Benchmark.named("truss-23").yaml().replace("0.12 -", limit + " -"))
        .limitState();
  }

  private static DesignPoint nearest(LimitState limitState) {
    return Trial.form(limitState).estimate().designPoints().get(0);
  }

  private static double between(LimitState first, LimitState second, LimitState middle) {
    DesignPoint neighbour = nearest(first);
    Bracket bracket = new Bracket(neighbour, nearest(second), 0.5);
    RecordingMonitor monitor = new RecordingMonitor();
    MethodOutcome outcome =
        FORM.run(
            new AsSolver(middle),
            new MethodContext(
                1,
                1,
                List.of(neighbour),
                bracket,
                OptionalDouble.empty(),
                AccuracyFloor.NONE,
                null,
                monitor));
    return new Trial(outcome, monitor, List.of()).beta();
  }

  @Test
  void aWarmStartSavesAGradient() {
    Trial cold = Trial.form(truss(0.13));
    Trial warm = Trial.of(FORM, truss(0.13), 1, List.of(nearest(truss(0.12))));
    assertThat(warm.beta()).isCloseTo(cold.beta(), within(0.001));
    assertThat(warm.calls()).isLessThanOrEqualTo(cold.calls() - 10);
  }

  @Test
  void aWarmStartLeavesAModeThatNoLongerGoverns() {
    DesignPoint neighbour = nearest(Challenges.standard(2, "min(3 - x1, 4 - x2)"));
    Trial warm =
        Trial.of(FORM, Challenges.standard(2, "min(3 - x1, 2.9 - x2)"), 1, List.of(neighbour));
    assertThat(warm.beta()).isCloseTo(2.9, within(0.002));
  }

  @Test
  void oneRunPlacesAPointBetweenCloseNeighbours() {
    CountingLimitState middle = truss(0.125);
    assertThat(between(truss(0.12), truss(0.13), middle))
        .isCloseTo(nearest(truss(0.125)).beta(), within(0.001));
    assertThat(middle.evaluations()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"3 - x1; 3 - x2; 3 - x1 - 0.5*x2; 2.6833", "3 - x1; 4 - x1; 3.2 - x1 - x2; 2.2627"})
  void searchesInFullIfNeighboursDisagreeOrMissTheSurface(
      String first, String second, String middle, double beta) {
    assertThat(
            between(
                Challenges.standard(2, first),
                Challenges.standard(2, second),
                Challenges.standard(2, middle)))
        .isCloseTo(beta, within(0.002));
  }

  @Test
  void tenLimitsOnTheCalculixTrussCostAtMostTwiceOne(@TempDir Path folder) throws IOException {
    Requires.program("ccx");
    Path example = Path.of("examples", "truss");
    Files.copy(example.resolve("truss.inp"), folder.resolve("truss.inp"));
    List<Double> limits = IntStream.range(0, 10).mapToObj(i -> 0.10 + 0.04 * i / 9).toList();
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            Files.readString(example.resolve("study.yaml"))
                + "analyses: [{method: form}, {method: form, sweep: {constant: limit, values: "
                + limits
                + "}}]\n");
    Cli run = Cli.run("run", study, "--json").exitedWith(0);
    int one = run.analysis(0).required("solver_runs").asInt();
    assertThat(one).isLessThanOrEqualTo(40);
    assertThat(run.analysis(1).required("solver_runs").asInt()).isLessThanOrEqualTo(one);
    for (JsonNode point : run.analysis(1).findValue("points")) {
      double exact = nearest(truss(point.required("value").asDouble())).beta();
      assertThat(point.required("beta").asDouble()).isCloseTo(exact, within(0.001));
    }
  }
}
