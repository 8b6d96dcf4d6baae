package dev.limen.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class JointDistributionTest {
  private static JointDistribution pair(Distribution a, Distribution b, double rho) {
    return JointDistribution.correlated(
        List.of(new RandomVariable("a", a), new RandomVariable("b", b)),
        List.of(new Correlation("a", "b", rho)));
  }

  private static double normalCorrelation(Distribution a, Distribution b, double rho) {
    return b.toStandardNormal(pair(a, b, rho).toPhysical(new double[] {1, 0})[1]);
  }

  @Test
  void matchesTheClosedFormForNearlyDependentLognormals() {
    double exact = Math.log1p(0.995 * 0.3 * 0.35) / Math.sqrt(Math.log(1.09) * Math.log(1.1225));
    assertThat(normalCorrelation(Lognormal.ofMoments(10, 3), Lognormal.ofMoments(2, 0.7), 0.995))
        .isCloseTo(exact, within(1e-12));
  }

  @Test
  void matchesTheClosedFormForUniforms() {
    assertThat(normalCorrelation(new Uniform(0, 1), new Uniform(3, 9), -0.7))
        .isCloseTo(2 * Math.sin(Math.PI * -0.7 / 6), within(1e-12));
  }

  static Stream<Arguments> pairs() {
    return Stream.of(
        Arguments.of(Gumbel.ofMoments(5, 2), Weibull.ofMoments(3, 2), 0.8),
        Arguments.of(Frechet.ofMoments(10, 5), new Gamma(0.5, 2), -0.3),
        Arguments.of(new Triangular(0, 1, 9), new Normal(0, 1).truncated(-1, 2), 0.9));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void givesThePhysicalVariablesTheirCorrelation(Distribution a, Distribution b, double rho) {
    JointDistribution joint = pair(a, b, rho);
    double covariance = 0;
    for (int i = -100; i <= 100; i++) {
      for (int j = -100; j <= 100; j++) {
        double[] x = joint.toPhysical(new double[] {i / 10.0, j / 10.0});
        double weight = StandardNormal.density(i / 10.0) * StandardNormal.density(j / 10.0) / 100;
        covariance += weight * (x[0] - a.mean()) * (x[1] - b.mean());
      }
    }
    assertThat(covariance / a.standardDeviation() / b.standardDeviation())
        .isCloseTo(rho, within(1e-5));
    double[] u = {1.5, -2};
    assertThat(joint.toStandard(joint.toPhysical(u))).containsExactly(u, within(1e-9));
  }

  @Test
  void neverMovesAnEarlierVariableWithALaterCoordinate() {
    JointDistribution joint = pair(Gumbel.ofMoments(5, 2), new Normal(0, 1), 0.5);
    assertThat(joint.toPhysical(new double[] {1, 3})[0])
        .isEqualTo(joint.toPhysical(new double[] {1, -3})[0]);
  }

  @Test
  void importanceFactorsDoNotDependOnTheOrderOfTheVariables() {
    JointDistribution joint = pair(new Normal(0, 1), new Normal(0, 1), 0.6);
    // The gradients in standard space of a + 2b and of 2a + b, where b = 0.6·u₁ + 0.8·u₂.
    assertThat(joint.importanceFactors(new double[] {2.2, 1.6}))
        .containsExactly(new double[] {0.2, 0.8}, within(1e-12));
    assertThat(joint.importanceFactors(new double[] {2.6, 0.8}))
        .containsExactly(new double[] {0.8, 0.2}, within(1e-12));
  }
}
