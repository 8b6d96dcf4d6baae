package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.RecordingMonitor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignPointSearchTest {
  private static Trial upTo(int points, LimitState limitState) {
    return Trial.form(FormSettings.defaults().with(Parameter.DESIGN_POINTS, points), limitState);
  }

  private static double[] betas(List<DesignPoint> points) {
    return points.stream().mapToDouble(DesignPoint::beta).toArray();
  }

  @Test
  void findsBothIslandsOfTheTunedAbsorber() {
    Estimate estimate = upTo(2, Benchmark.named("tuned-absorber").limitState()).estimate();
    assertThat(betas(estimate.designPoints()))
        .containsExactly(new double[] {2.36374, 2.4431}, within(0.001));
    assertThat(estimate.beta()).isEqualTo(estimate.designPoints().get(0).beta());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 10})
  void findsAllFourBranchesAndCombinesThem(int atMost) {
    Trial trial = upTo(atMost, Benchmark.named("four-branch-7").limitState());
    Estimate estimate = trial.estimate();
    assertThat(betas(estimate.designPoints()))
        .containsExactly(new double[] {3, 3, 3.5, 3.5}, within(0.002));
    double exact =
        1 - (1 - 2 * StandardNormal.survival(3)) * (1 - 2 * StandardNormal.survival(3.5));
    assertThat(estimate.pf()).isCloseTo(exact, withinPercentage(0.2));
    assertThat(estimate.details().get("system_beta"))
        .isCloseTo(StandardNormal.inverseSurvival(exact), within(0.001));
    assertThat(trial.calls()).isLessThan(120);
  }

  @Test
  void findsOneModeForEachComponent() {
    String series =
        "min(3 - x1, 2*(3.2 + x2), 3.4 - (x3 + x4)/sqrt(2), 9*(3.6 - x5), 3.8 - 0.8*x6 - 0.6*x1)";
    assertThat(betas(upTo(8, Challenges.standard(6, series)).estimate().designPoints()))
        .containsExactly(new double[] {3, 3.2, 3.4, 3.6, 3.8}, within(0.002));
  }

  @Test
  void combinesSafeRegionsWhenTheOriginFails() {
    Estimate estimate = upTo(2, Challenges.standard(1, "abs(x1 - 0.5) - 1.5")).estimate();
    assertThat(estimate.beta()).isCloseTo(-1, within(1e-6));
    assertThat(estimate.pf())
        .isCloseTo(StandardNormal.cdf(2) - StandardNormal.cdf(-1), within(1e-6));
  }

  @Test
  void aSingleModeIsFoundOnceWithoutWarnings() {
    CountingLimitState truss = Benchmark.named("truss-23").limitState();
    RecordingMonitor monitor = new RecordingMonitor();
    assertThat(
            betas(
                DesignPointSearch.search(
                    truss.variables(), truss::evaluate, monitor.context(1), 5)))
        .containsExactly(new double[] {3.17207}, within(0.002));
    assertThat(truss.evaluations()).isLessThan(220);
    assertThat(monitor.iterations).isEmpty();
    assertThat(monitor.estimates).isEmpty();
  }

  @Test
  void noFailureRegionGivesNoPoints() {
    LimitState safe = Challenges.standard(2, "1 + x1^2");
    assertThat(
            DesignPointSearch.search(
                safe.variables(), safe::evaluate, new RecordingMonitor().context(1), 3))
        .isEmpty();
  }
}
