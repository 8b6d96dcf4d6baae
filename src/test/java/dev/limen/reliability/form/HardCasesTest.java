package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.reliability.AsSolver;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases in which a search easily gives NaN, hangs, or claims a wrong design point. */
class HardCasesTest {
  private static LimitState study(String variables, String rest) {
    return Benchmark.of("variables: {" + variables + "}\nlimit_state: " + rest).limitState();
  }

  private static Trial run(Algorithm algorithm, LimitState limitState) {
    return Trial.form(FormSettings.defaults(algorithm), limitState);
  }

  private static void assertBeta(Algorithm algorithm, LimitState limitState, double beta) {
    double tolerance = algorithm.usesGradients() ? 0.002 : 0.01 * Math.max(1, Math.abs(beta));
    assertThat(run(algorithm, limitState).beta()).isCloseTo(beta, within(tolerance));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void findsNoFailureRegionWhereThereIsNone(Algorithm algorithm) {
    String bounded =
        "R: {distribution: uniform, lower: 2, upper: 3}, S: {distribution: uniform, lower: 0, upper: 1}";
    Trial trial = run(algorithm, study(bounded, "R - S"));
    assertThat(trial.refusal()).startsWith("No failure region found");
    assertThat(trial.outcome().estimate()).isNull();
    assertThat(run(algorithm, study(bounded, "S - R")).refusal())
        .startsWith("No safe region found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 + x1^2 + x2^2", "exp(x1) + exp(x2)", "5 + 0*x1", "2 + sin(x1 + x2)"})
  void givesUpSoonOnALimitStateThatStaysPositive(String formula) {
    Trial trial = Trial.form(Challenges.standard(2, formula));
    assertThat(trial.refusal()).startsWith("No failure region found");
    assertThat(trial.calls()).isLessThan(300);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void reachesAFarTailThroughFiniteValues(Algorithm algorithm) {
    LimitState gumbel = study("S: {distribution: gumbel, mean: 100, std: 10}", "450 - S");
    Trial trial = run(algorithm, gumbel);
    assertThat(trial.beta()).isCloseTo(9.20, within(0.01));
    assertThat(trial.points()).allMatch(u -> Double.isFinite(gumbel.variables().toPhysical(u)[0]));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void betaIsNegativeWhenTheOriginFails(Algorithm algorithm) {
    Estimate estimate = run(algorithm, Challenges.standard(1, "x1 - 1")).estimate();
    assertThat(estimate.beta()).isCloseTo(-1, within(1e-4));
    assertThat(estimate.pf()).isCloseTo(0.841, within(1e-3));
    assertThat(estimate.designPoints().get(0).direction())
        .containsExactly(new double[] {-1}, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void betaIsZeroWhenTheOriginIsOnTheSurface(Algorithm algorithm) {
    assertBeta(algorithm, Challenges.standard(2, "x1 - x2"), 0);
  }

  @Test
  void theSignFollowsTheMedianAndNotTheMean() {
    LimitState skewed = study("X: {distribution: lognormal, mean: 1, std: 1}", "0.9 - X");
    assertBeta(Algorithm.SQP, skewed, (Math.log(0.9) + Math.log(2) / 2) / Math.sqrt(Math.log(2)));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void leavesAStartWithoutGradient(Algorithm algorithm) {
    assertBeta(algorithm, Challenges.standard(2, "3 - x1*x2"), Math.sqrt(6));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void ignoresUnusedVariables(Algorithm algorithm) {
    assertBeta(algorithm, Challenges.standard(8, "10 - 3*x2 + 4*x7"), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e12", "1e-12"})
  void doesNotDependOnUnits(String scale) {
    String variables =
        "E: {distribution: lognormal, mean: 2e11, cov: 0.05}, strain: {distribution: gumbel, mean: 0.002, cov: 0.1}";
    Trial plain = Trial.form(study(variables, "6e8 - E*strain"));
    Trial scaled = Trial.form(study(variables, scale + "*(6e8 - E*strain)"));
    Trial unitless =
        Trial.form(study(variables.replace("2e11", "2").replace("0.002", "2"), "6 - E*strain"));
    assertThat(scaled.beta())
        .isCloseTo(plain.beta(), within(1e-6))
        .isCloseTo(unitless.beta(), within(1e-6));
    assertThat(scaled.calls()).isEqualTo(plain.calls());
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void stepsBackFromPointsWithoutAValue(Algorithm algorithm) {
    assertBeta(
        algorithm, study("X: {distribution: normal, mean: 2, std: 1}", "sqrt(X) - 0.5"), 1.75);
  }

  @Test
  void takesADifferenceBackwardsWhereForwardsHasNoValue() {
    assertBeta(Algorithm.SQP, Challenges.standard(2, "5 + 3*x1 + 4*x2 + 0*sqrt(-x1)"), 1);
  }

  @Test
  void givesTheClosedFormForTwoAlmostEqualLognormals() {
    LimitState pair =
        study(
            "R: {distribution: lognormal, mean: 110, cov: 0.2}, S: {distribution: lognormal, mean: 100, cov: 0.2}",
            "R - S\ncorrelations: [{between: [R, S], rho: 0.995}]");
    assertBeta(
        Algorithm.SQP,
        pair,
        Math.log(1.1) / Math.sqrt(2 * (Math.log(1.04) - Math.log(1 + 0.995 * 0.04))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2; 3 - x1 - 0.5*x2^2; 2.23607",
        "2; x1 - 3 + 0.5*x2^2; -2.23607",
        "2; 3 - (x1 + x2)/sqrt(2) - 0.25*(x1 - x2)^2; 2.23607",
        "2; 3 - (0.6*x1 + 0.8*x2) - 0.5*(0.8*x1 - 0.6*x2)^2; 2.23607",
        "3; 3 - x1 - x2*x3; 2.23607",
        "6; 3 - x1 + 0.5*x2^2 + 0.2*x3^2 - 0.5*x5^2; 2.23607",
        "2; min(3 - x1, 3 - x2); 3",
        "2; 3 - x1 - abs(x2); 2.12132",
        "2; 9 - x1^2 - 4*x2^2; 1.5"
      })
  void doesNotStopAtASaddleThatSymmetryLeadsTo(int dimension, String formula, double beta) {
    assertBeta(Algorithm.SQP, Challenges.standard(dimension, formula), beta);
    assertBeta(Algorithm.ISTM, Challenges.standard(dimension, formula), beta);
  }

  @Test
  void oneHeavyTailGovernsASumOfEqualOnes() {
    Trial trial =
        Trial.form(
            Challenges.alike(
                5, "distribution: lognormal, mu: 0, sigma: 1", "60 - x1 - x2 - x3 - x4 - x5"));
    assertThat(trial.beta()).isLessThan(Math.log(56));
    assertThat(trial.monitor().warnings).anyMatch(warning -> warning.contains("design_points"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3 - abs(x1 + 0.1); 2.9; 3.100",
        "min(3 - x1, 100*(2.5 + x2)); 2.5; 3.000",
        "min(8 - x1^2 - x2, 6 - x1/5 - x2); 2.78388; 5.883"
      })
  void noticesAModeThatDoesNotGovernAtTheMeans(String formula, double beta, String other) {
    Trial trial = Trial.form(Challenges.standard(2, formula));
    assertThat(trial.beta()).isCloseTo(beta, within(0.002));
    assertThat(trial.monitor().warnings)
        .singleElement()
        .asString()
        .contains("another design point, with beta = " + other);
  }

  @Test
  void doesNotPassOverACollapseInAnotherDirection() {
    assertThat(Trial.form(Challenges.standard(2, "if(x2 < -2, -1/0, 3 - x1)")).refusal())
        .contains("collapse");
    assertThat(Trial.form(Challenges.standard(2, "if(x1 < -3.1, -1/0, 3 - x1)")).monitor().warnings)
        .singleElement()
        .asString()
        .contains("a direction that Pf leaves out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0*x1",
        "if(x1 > 3, -1, 1)",
        "1/x1 + 0.3",
        "log(x1)",
        "1e-9 - x1",
        "x1*x2",
        "5 - exp(x1^3)",
        "tan(x1) + 5",
        "1e200*(3 - x1)"
      })
  void endsInAnOutcomeHoweverOddTheFormula(String formula) {
    FormSettings several = FormSettings.defaults().with(Parameter.DESIGN_POINTS, 3);
    for (Method method :
        List.of(
            new Form(several), new Sorm(Sorm.defaults(Algorithm.SQP)), new Fosm(Fosm.defaults()))) {
      Trial trial = Trial.of(method, Challenges.standard(2, formula));
      assertThat(trial.converged()).isEqualTo(trial.outcome().message().isEmpty());
      assertThat(trial.points()).allMatch(point -> Arrays.stream(point).allMatch(Double::isFinite));
      assertThat(trial.calls()).isLessThan(500);
    }
  }

  @Test
  void warnsOfADesignPointOnAKink() {
    assertThat(Trial.form(Challenges.named("corner").limitState()).monitor().warnings)
        .singleElement()
        .asString()
        .contains("kink");
  }

  private static LimitState endingBeyond(double edge, double missing) {
    return new CountingLimitState(
        Challenges.standard(2, "x1").variables(),
        x -> 0.6 * x[0] + 0.8 * x[1] > edge ? missing : Math.log(4 - 0.6 * x[0] - 0.8 * x[1]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void findsTheSurfaceJustBeforeTheModelEnds(double missing) {
    assertBeta(Algorithm.SQP, endingBeyond(3.02, missing), 3);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void saysSoWhenACollapseComesFirst(Algorithm algorithm) {
    assertThat(run(algorithm, endingBeyond(2.5, Double.NEGATIVE_INFINITY)).refusal())
        .contains("collapse", "auto");
  }

  @Test
  void spendsFewCallsAtTheEdgeOfTheModel() {
    Trial collapsed = Trial.form(endingBeyond(2.5, Double.NEGATIVE_INFINITY));
    assertThat(collapsed.refusal()).contains("2.50");
    assertThat(collapsed.calls()).isLessThan(30);
    Trial unanswered = Trial.form(new AsSolver(endingBeyond(2.5, Double.NaN)));
    assertThat(unanswered.refusal()).contains("no answer", "on_failure: fail");
    assertThat(unanswered.calls()).isLessThan(90);
  }

  @Test
  void aFormulaWithoutAValueIsNotToldOfSolverKeys() {
    assertThat(Trial.form(endingBeyond(2.5, Double.NaN)).refusal())
        .contains("no value", "logarithms")
        .doesNotContain("on_failure");
  }

  @Test
  void aSearchCutOffKeepsItsLastEstimate() {
    Trial trial =
        Trial.form(
            FormSettings.defaults().with(Parameter.MAX_ITERATIONS, 1),
            Benchmark.named("quartic").limitState());
    assertThat(trial.refusal()).contains("max_iterations = 1");
    assertThat(trial.outcome().estimate()).isEqualTo(trial.monitor().estimates.get(0));
  }
}
