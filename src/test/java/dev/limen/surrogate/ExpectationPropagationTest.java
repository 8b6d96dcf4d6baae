package dev.limen.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.numerics.Cholesky;
import dev.limen.probability.StandardNormal;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationPropagationTest {
  /** The Gaussian that the fitted observations make of the prior. */
  private record Posterior(double[] means, RealMatrix covariance, double evidence) {
    static Posterior of(double[][] prior, double[] signs, boolean fixScale) {
      RealMatrix kernel = MatrixUtils.createRealMatrix(prior);
      ExpectationPropagation labels = new ExpectationPropagation(kernel.getData(), signs);
      double logEvidence = labels.logEvidence(new Cholesky(withErrors(kernel, labels).getData()));
      if (fixScale) {
        labels.fixScale();
      }
      RealMatrix gain = kernel.multiply(MatrixUtils.inverse(withErrors(kernel, labels)));
      return new Posterior(
          gain.operate(labels.observations()),
          kernel.subtract(gain.multiply(kernel)),
          Math.exp(logEvidence));
    }

    private static RealMatrix withErrors(RealMatrix kernel, ExpectationPropagation labels) {
      return kernel.add(MatrixUtils.createRealDiagonalMatrix(labels.errorVariances()));
    }
  }

  @Test
  void independentEntriesGetTheMomentsOfHalfNormals() {
    Posterior posterior =
        Posterior.of(new double[][] {{4, 0}, {0, 9}}, new double[] {1, -1}, false);

    double mean = Math.sqrt(2 / Math.PI);
    assertThat(posterior.means).containsExactly(new double[] {2 * mean, -3 * mean}, within(1e-5));
    assertThat(posterior.covariance.getEntry(0, 0)).isCloseTo(4 * (1 - mean * mean), within(1e-5));
    assertThat(posterior.covariance.getEntry(1, 1)).isCloseTo(9 * (1 - mean * mean), within(1e-5));
    assertThat(posterior.evidence).isCloseTo(0.25, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.9, -0.5, 0.3, 0.6})
  void aCorrelatedPairMatchesQuadrature(double rho) {
    double step = 0.01;
    double mass = 0;
    double first = 0;
    double second = 0;
    for (double x = step / 2; x < 7; x += step) {
      double cell =
          step * StandardNormal.density(x) * StandardNormal.cdf(rho * x / Math.sqrt(1 - rho * rho));
      mass += cell;
      first += cell * x;
      second += cell * x * x;
    }
    double mean = first / mass;

    Posterior posterior =
        Posterior.of(new double[][] {{1, rho}, {rho, 1}}, new double[] {1, 1}, false);

    assertThat(posterior.evidence / mass).isCloseTo(1, within(0.01));
    assertThat(posterior.means).containsExactly(new double[] {mean, mean}, within(0.01 * mean));
    assertThat(posterior.covariance.getEntry(0, 0) / (second / mass - mean * mean))
        .isCloseTo(1, within(0.06));
  }

  @Test
  void theEvidenceOfThreeSignsIsTheirOrthantProbability() {
    double[][] prior = {{1, 0.6, 0.2}, {0.6, 1, 0.5}, {0.2, 0.5, 1}};
    double exact = 1.0 / 8 + (Math.asin(0.6) - Math.asin(0.2) - Math.asin(0.5)) / (4 * Math.PI);

    Posterior posterior = Posterior.of(prior, new double[] {1, 1, -1}, false);

    assertThat(posterior.evidence / exact).isCloseTo(1, within(0.02));
  }

  @Test
  void fixingTheScaleKeepsTheMeansAndMakesTheSurestEntryCertain() {
    double[][] prior = {{1, 0.8, 0}, {0.8, 1, 0.5}, {0, 0.5, 1}};
    double[] signs = {1, 1, 1};
    Posterior free = Posterior.of(prior, signs, false);

    Posterior fixed = Posterior.of(prior, signs, true);

    assertThat(fixed.means).containsExactly(free.means, within(1e-8));
    assertThat(fixed.covariance.getEntry(1, 1)).isLessThan(1e-3 * free.covariance.getEntry(1, 1));
  }

  @Test
  void boundsOnOneEntryGiveTheMomentsOfTheTruncatedNormal() {
    var bounds =
        new ExpectationPropagation(new double[][] {{1}}, new double[] {1}, new double[] {2});

    double variance = 1 / (1 + 1 / bounds.errorVariances()[0]);
    assertThat(variance).isCloseTo(0.072743, within(1e-5));
    assertThat(variance * bounds.observations()[0] / bounds.errorVariances()[0])
        .isCloseTo(1.383169, within(1e-5));
  }
}
