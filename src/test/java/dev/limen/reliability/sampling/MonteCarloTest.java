package dev.limen.reliability.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.RecordingMonitor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MonteCarloTest {
  private static final MonteCarlo THOUSAND = MonteCarlo.defaults().withSamples(1000);

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void findsTheReferenceWithExactlyTheSamplesAskedFor(Sampler sampler) {
    Benchmark problem = Benchmark.named("nonlinear-oscillator");
    Trial trial =
        Trial.of(MonteCarlo.defaults().withSamples(100_001).withSampler(sampler), problem);
    assertThat(trial.holds(problem)).isTrue();
    assertThat(trial.calls()).isEqualTo(100_001);
    assertThat(trial.detail("cov")).isCloseTo(0.0184, withinPercentage(3));
    assertThat(trial.monitor().warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"LATIN_HYPERCUBE, 1", "LATIN_HYPERCUBE, 1000", "SOBOL, 1024"})
  void putsOnePointInEverySliceOfEveryVariable(Sampler sampler, int count) {
    PointSequence points = sampler.points(3, count, 5);
    int[][] slices = new int[3][count];
    double[] point = new double[3];
    for (int index = 0; index < count; index++) {
      points.write(index, point);
      for (int axis = 0; axis < 3; axis++) {
        slices[axis][index] = (int) (StandardNormal.cdf(point[axis]) * count);
      }
    }
    for (int[] slice : slices) {
      assertThat(Arrays.stream(slice).sorted().toArray())
          .isEqualTo(IntStream.range(0, count).toArray());
    }
  }

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void givesTheSamePointInAnyOrder(Sampler sampler) {
    PointSequence inOrder = sampler.points(4, 300, 1);
    PointSequence jumping = sampler.points(4, 300, 1);
    double[] expected = new double[4];
    double[] actual = new double[4];
    for (int index = 0; index < 300; index++) {
      inOrder.write(index, expected);
      jumping.write(index * 7L % 300, actual);
      jumping.write(index, actual);
      assertThat(actual).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SOBOL"})
  void paysOnlyForTheAddedSamples(Sampler sampler) {
    StoringSolver solver = new StoringSolver(ExactProblems.CANTILEVER.limitState(), 1500);
    MonteCarlo method = MonteCarlo.defaults().withSampler(sampler);
    method.run(solver, new RecordingMonitor().context(1));
    assertThat(solver.runs()).isEqualTo(1000);
    method.withSamples(1500).run(solver, new RecordingMonitor().context(1));
    assertThat(solver.runs()).isEqualTo(1500);
  }

  @Test
  void givesAOneSidedIntervalWhenNothingFails() {
    Trial trial = Trial.of(THOUSAND, ExactProblems.normals(1, "9 - x1"));
    assertThat(trial.status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(trial.pf()).isZero();
    assertThat(trial.interval().upper()).isCloseTo(0.0029912, within(1e-7));
    assertThat(trial.monitor().warnings).singleElement().asString().contains("No sample failed");
  }

  @Test
  void givesAOneSidedIntervalWhenEverythingFails() {
    Trial trial = Trial.of(THOUSAND, ExactProblems.normals(1, "x1 - 9"));
    assertThat(trial.pf()).isOne();
    assertThat(trial.interval().lower()).isCloseTo(1 - 0.0029912, within(1e-7));
    assertThat(trial.monitor().warnings).singleElement().asString().contains("Check the sign");
  }

  @Test
  void doesNotConvergeWhenNoSampleHasAnAnswer() {
    Trial trial = Trial.of(THOUSAND, ExactProblems.normals(1, "sqrt(x1 - 9)"));
    assertThat(trial.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(trial.interval().upper() - trial.interval().lower()).isOne();
  }

  /** The ends are those of SciPy's binomtest and, for the rare case, of its gamma quantiles. */
  @ParameterizedTest
  @CsvSource({"5, 100, 0.016431879, 0.11283491", "10, 1e15, 4.7953887e-15, 1.8390356e-14"})
  void usesTheExactBinomialInterval(double hits, double trials, double lower, double upper) {
    assertThat(Proportion.ofCounts(hits, trials).lower()).isCloseTo(lower, withinPercentage(1e-4));
    assertThat(Proportion.ofCounts(hits, trials).upper()).isCloseTo(upper, withinPercentage(1e-4));
  }
}
