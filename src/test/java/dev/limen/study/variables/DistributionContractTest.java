package dev.limen.study.variables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.probability.Distribution;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Holds every way of giving a distribution to the quantiles that distributions.py computes. */
class DistributionContractTest {
  private static final double[] POINTS = {-12, -6.1, -1.3, 0, 0.7, 3.3, 12};

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "distributions.csv", delimiter = '|', numLinesToSkip = 1)
  void keepsTheContract(ArgumentsAccessor row) {
    Distribution distribution = VariablesFixture.ofVariable(row.getString(0)).distribution();
    for (int i = 0; i < POINTS.length; i++) {
      assertQuantile(distribution, POINTS[i], row.getDouble(i + 1));
    }
    assertMoments(distribution);
    assertFiniteAndMonotone(distribution);
    assertThat(distribution.toStandardNormal(distribution.lower() - 1)).isNegative().isInfinite();
    assertThat(distribution.toStandardNormal(distribution.upper() + 1)).isPositive().isInfinite();
  }

  private static void assertQuantile(Distribution distribution, double u, double x) {
    assertThat(distribution.fromStandardNormal(u))
        .as("x(%s)", u)
        .isCloseTo(x, within(1e-10 * Math.abs(x)));
    // Next to an end other than zero, a double cannot tell which u it stands for.
    double room = Math.min(x - distribution.lower(), distribution.upper() - x);
    if (room > 1e-7 * Math.abs(x)) {
      assertThat(distribution.toStandardNormal(x)).as("u(%s)", x).isCloseTo(u, within(1e-7));
    }
  }

  private static void assertMoments(Distribution distribution) {
    double deviation = distribution.standardDeviation();
    double mean = 0;
    double variance = 0;
    for (int i = -1500; i <= 1500; i++) {
      double u = i / 100.0;
      double weight = Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI) / 100;
      double z = (distribution.fromStandardNormal(u) - distribution.mean()) / deviation;
      mean += weight * z;
      variance += weight * z * z;
    }
    assertThat(mean).isCloseTo(0, within(1e-6));
    assertThat(variance).isCloseTo(1, within(1e-6));
  }

  private static void assertFiniteAndMonotone(Distribution distribution) {
    double[] values =
        IntStream.of(-1_000_000, -40, -20, -12, -3, 0, 3, 12, 20, 40, 1_000_000)
            .mapToDouble(distribution::fromStandardNormal)
            .toArray();
    assertThat(values).isSorted();
    for (double value : values) {
      assertThat(value).isFinite().isBetween(distribution.lower(), distribution.upper());
    }
  }
}
