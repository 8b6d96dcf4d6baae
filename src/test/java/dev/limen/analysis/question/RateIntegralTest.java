package dev.limen.analysis.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.analysis.result.Curve;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.seismic.HazardCurve;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateIntegralTest {
  private static final HazardCurve HAZARD =
      new HazardCurve(Path.of("h"), "", new TreeMap<>(Map.of(1e-3, 1e5, 1e3, 1e-13)));

  /** Mixtures of two lognormal curves bend both ways, and have a closed form under a power law. */
  @Test
  void theIntervalCoversWhatLiesBetweenAndBeyondTheValues() {
    var random = new Random(1);
    int holds = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] medians = {0.4 + random.nextDouble(), 0.4 + random.nextDouble()};
      double[] spreads = {0.15 + 0.3 * random.nextDouble(), 0.15 + 0.3 * random.nextDouble()};
      double ratio = 1.3 + random.nextDouble();
      List<Curve.CurvePoint> points =
          DoubleStream.iterate(0.1 + 0.2 * random.nextDouble(), x -> x < 3, x -> ratio * x)
              .mapToObj(
                  x -> {
                    double pf =
                        IntStream.of(0, 1)
                            .mapToDouble(
                                k -> StandardNormal.cdf(Math.log(x / medians[k]) / spreads[k]) / 2)
                            .sum();
                    return new Curve.CurvePoint(
                        x,
                        MethodStatus.CONVERGED,
                        null,
                        pf,
                        List.of(0.99 * pf, Math.min(1, 1.01 * pf)),
                        0,
                        0,
                        null,
                        null);
                  })
              .toList();
      double exact =
          IntStream.of(0, 1)
              .mapToDouble(
                  k ->
                      1e-4 * Math.pow(medians[k], -3) * Math.exp(4.5 * spreads[k] * spreads[k]) / 2)
              .sum();
      List<Double> ends = new RateIntegral(points, HAZARD).interval();
      holds += ends.get(0) <= exact && exact <= ends.get(1) ? 1 : 0;
    }
    assertThat(holds).isGreaterThanOrEqualTo(285);
  }
}
