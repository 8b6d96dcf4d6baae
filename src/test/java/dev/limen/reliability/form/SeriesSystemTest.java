package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesSystemTest {
  private static DesignPoint mode(double beta, double... direction) {
    double[] unit = Vectors.unit(direction);
    return new DesignPoint(Vectors.times(beta, unit), beta, unit);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.5, 3, 9})
  void independentModesMultiply(double beta) {
    List<DesignPoint> modes =
        List.of(mode(beta, 1, 0, 0), mode(beta, 0, 1, 0), mode(beta, 0, 0, -1));
    double exact = -Math.expm1(3 * Math.log1p(-StandardNormal.survival(beta)));
    assertThat(SeriesSystem.probability(modes)).isCloseTo(exact, withinPercentage(0.02));
  }

  @Test
  void parallelModesCountOnceAndOppositeOnesAdd() {
    List<DesignPoint> modes =
        List.of(mode(3, 1, 1), mode(3, 1, 1), mode(4, 1, 1), mode(3.5, -1, -1));
    assertThat(SeriesSystem.probability(modes))
        .isCloseTo(
            StandardNormal.survival(3) + StandardNormal.survival(3.5), withinPercentage(1e-9));
  }

  /** Equally correlated modes are independent given their common part: a single integral. */
  @ParameterizedTest
  @CsvSource({"3, 0.5", "3, 0.95", "8, 0.9", "8, 0.999"})
  void correlatedModesMatchQuadrature(double beta, double rho) {
    List<DesignPoint> modes = new ArrayList<>();
    for (int i = 1; i <= 5; i++) {
      double[] direction = new double[6];
      direction[0] = Math.sqrt(rho);
      direction[i] = Math.sqrt(1 - rho);
      modes.add(mode(beta, direction));
    }
    double exact = 0;
    for (double t = -10; t < 15; t += 0.002) {
      double each = StandardNormal.survival((beta - Math.sqrt(rho) * t) / Math.sqrt(1 - rho));
      exact -= 0.002 * StandardNormal.density(t) * Math.expm1(5 * Math.log1p(-each));
    }
    assertThat(SeriesSystem.probability(modes)).isCloseTo(exact, withinPercentage(0.1));
  }
}
