package dev.limen.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Autocorrelation.CorrelationFunction;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KarhunenLoeveTest {
  private static final List<double[]> GIVEN =
      List.of(new double[] {0, 0}, new double[] {1, 3}, new double[] {1.1, 3}, new double[] {4, 1});

  private static double exact(CorrelationFunction function, double[] one, double[] other) {
    double d = Math.hypot((one[0] - other[0]) / 3, (one[1] - other[1]) / 2);
    return switch (function) {
      case GAUSSIAN -> Math.exp(-d * d);
      case EXPONENTIAL -> Math.exp(-d);
      case MATERN -> (1 + Math.sqrt(3) * d) * Math.exp(-Math.sqrt(3) * d);
    };
  }

  private static KarhunenLoeve over(CorrelationFunction function, List<double[]> points) {
    var correlation = new Autocorrelation(function, new double[] {3, 2});
    return new KarhunenLoeve(correlation).extendedOver(Region.of(correlation, points));
  }

  @ParameterizedTest
  @EnumSource
  void termsThatAreAddedLaterMakeTheCovarianceExactAtAllPoints(CorrelationFunction function) {
    KarhunenLoeve first = over(function, GIVEN.subList(0, 2));
    KarhunenLoeve whole = first.extendedOver(Region.of(first.correlation(), GIVEN));

    assertThat(whole.terms()).isEqualTo(GIVEN.size());
    for (double[] one : GIVEN) {
      for (double[] other : GIVEN) {
        assertThat(Vectors.dot(whole.basisAt(one), whole.basisAt(other)))
            .isCloseTo(exact(function, one, other), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theTermsAndTheRemainderHaveTheWholeCovariance(CorrelationFunction function) {
    KarhunenLoeve kept = over(function, GIVEN).first(1);
    double[] one = {2, 2};
    double[] other = {3.5, 1};
    RandomStream random = new RandomStream(1);

    double remainder =
        Stream.generate(() -> kept.drawRemainder(random))
            .limit(2000)
            .mapToDouble(draw -> draw.applyAsDouble(one) * draw.applyAsDouble(other))
            .average()
            .orElseThrow();

    assertThat(Vectors.dot(kept.basisAt(one), kept.basisAt(other)) + remainder)
        .isCloseTo(exact(function, one, other), within(0.05));
  }
}
