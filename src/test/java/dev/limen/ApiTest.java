package dev.limen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  private static final Map<String, Integer> STANDARD = Map.of("mean", 0, "std", 1);

  @Test
  void runsAMethodOnALambda() {
    Result result =
        Problem.of(x -> x.get("R") - x.get("S"))
            .withVariable("R", "normal", Map.of("mean", 25, "std", 3))
            .withVariable("S", "normal", Map.of("mean", 10, "cov", 0.4))
            .run("form");
    double beta = result.beta().orElseThrow();

    assertThat(beta).isCloseTo(3, within(1e-4));
    assertThat(result.designPoint().get("S")).isCloseTo(19.6, within(0.01));
    assertThat(result.importance().get("R")).isCloseTo(0.36, within(0.001));
    assertThat(result.interval()).isEmpty();
    assertThat(result.verdict()).isEqualTo("care");
    assertThat(result.json()).contains("\"algorithm\": \"sqp\"");
  }

  @Test
  void runsAStudyFile(@TempDir Path out) {
    List<Result> results = Limen.run(Path.of("examples/benchmarks/plastic-moment.yaml"), out);
    double pf = results.get(0).pf().orElseThrow();

    assertThat(pf).isCloseTo(1.485e-2, within(1e-3));
    assertThat(results.get(0).method()).isEqualTo("auto");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void theGuideShowsTheCodeThatIsTestedHere() throws IOException {
    String tested =
        Files.readString(Path.of("src/test/java/dev/limen/ApiTest.java")).replaceAll("\\s+", "");

    assertThat(Manual.blocks(Path.of("docs/java.md"), "java"))
        .filteredOn(code -> !code.startsWith("import"))
        .hasSize(2)
        .allSatisfy(code -> assertThat(tested).contains(code.replaceAll("\\s+", "")));
  }

  @Test
  void countsEveryCallAndKeepsToTheBudget() {
    AtomicLong calls = new AtomicLong();
    Result result =
        Problem.of(x -> calls.incrementAndGet() * 0 + 2 - x.get("a") - x.get("b"))
            .withVariable("a", "normal", STANDARD)
            .withVariable("b", "normal", STANDARD)
            .withCorrelation("a", "b", 0.5)
            .withSeed(7)
            .withMaxRuns(5000)
            .run("monte_carlo", Map.of("samples", 100_000));

    assertThat(result.status()).isEqualTo("budget_exhausted");
    assertThat(result.pf()).isEmpty();
    assertThat(result.message()).contains("max_runs");
    assertThat(result.evaluations()).isEqualTo(calls.get()).isEqualTo(5000);
  }

  @Test
  void badInputAndAThrowingLambdaAreExceptions() {
    IllegalStateException broken = new IllegalStateException("no licence");
    Problem throwing =
        Problem.of(
                x -> {
                  throw broken;
                })
            .withVariable("a", "normal", STANDARD);

    assertThatThrownBy(() -> throwing.run("form"))
        .isInstanceOf(LimenException.class)
        .hasCause(broken);
    assertThatThrownBy(() -> throwing.run("from"))
        .isInstanceOf(LimenException.class)
        .hasMessageContaining("Did you mean 'form'?");
    assertThatThrownBy(() -> Limen.run(Path.of("absent.yaml")))
        .isInstanceOf(LimenException.class)
        .hasMessageContaining("no such file");
  }
}
