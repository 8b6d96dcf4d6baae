package dev.limen.analysis.question;

import dev.limen.analysis.result.Curve;
import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Pf against an intensity. On the logarithm of the intensity and the normal quantile of Pf, a
 * lognormal curve is a straight line.
 */
final class LognormalFit {
  /**
   * How far a sound curve may lie from a line in its middle, as a normal quantile. It grows in the
   * tails, which then count less.
   */
  private static final double USUAL_MISFIT = 0.02;

  /**
   * A fit is poor if it misses a point's interval by this much Pf; or in a tail, down to the least
   * Pf, by this factor.
   */
  private static final double POOR_DIFFERENCE = 0.03;

  private static final double POOR_FACTOR = 2;
  private static final double LEAST_PF = 1e-3;

  private final List<Curve.CurvePoint> all;

  /** Those with a Pf between 0 and 1, ascending. */
  private final List<Curve.CurvePoint> inner;

  private final BiConsumer<Code, String> warn;

  /** Takes points that have all converged. */
  LognormalFit(List<Curve.CurvePoint> points, BiConsumer<Code, String> warn) {
    all =
        points.stream()
            .distinct()
            .sorted(Comparator.comparingDouble(Curve.CurvePoint::value))
            .toList();
    inner =
        all.stream()
            .filter(
                point ->
                    point.value() > 0 && Double.isFinite(quantile(point, 0) + quantile(point, 1)))
            .toList();
    this.warn = warn;
  }

  /**
   * Of Pf for 0, and of the ends of its interval for −1 and 1. An end at 0 or 1 mirrors the other.
   */
  static double quantile(Curve.CurvePoint point, int end) {
    List<Double> interval = point.interval();
    double own = StandardNormal.quantile(Objects.requireNonNull(point.pf()));
    if (end == 0 || interval == null) {
      return own;
    }
    double bound = StandardNormal.quantile(interval.get((end + 1) / 2));
    return Double.isFinite(bound) || bound == own
        ? bound
        : 2 * own - StandardNormal.quantile(interval.get((1 - end) / 2));
  }

  /**
   * By weighted least squares. The points share their runs, so their errors are added as if they
   * all acted together.
   */
  Curve.CurveFigures fit(String constant) {
    if (inner.stream().map(Curve.CurvePoint::pf).distinct().count() < 2) {
      warn.accept(
          Code.NO_FRAGILITY_CURVE,
          "Fewer than two values of "
              + constant
              + " give a Pf between 0 and 1, so there is no fragility curve. Add values where Pf rises.");
      return Curve.CurveFigures.NONE;
    }
    int n = inner.size();
    double[] x = Vectors.of(n, i -> Math.log(inner.get(i).value()));
    double[] z = Vectors.of(n, i -> quantile(inner.get(i), 0));
    double[] errors =
        Vectors.of(n, i -> (quantile(inner.get(i), 1) - quantile(inner.get(i), -1)) / 2);
    double[] weights =
        Vectors.of(
            n, i -> Math.pow(Math.hypot(errors[i] / 2, USUAL_MISFIT * (1 + z[i] * z[i])), -2));
    double total = Arrays.stream(weights).sum();
    double centre = Vectors.dot(weights, x) / total;
    double spread = Vectors.dot(weights, Vectors.of(n, i -> Math.pow(x[i] - centre, 2)));
    double[] inSlope = Vectors.of(n, i -> weights[i] * (x[i] - centre) / spread);
    double slope = Vectors.dot(inSlope, z);
    double logMedian = centre - Vectors.dot(weights, z) / total / slope;
    double[] atMedian = Vectors.of(n, i -> weights[i] / total + (logMedian - centre) * inSlope[i]);
    double squares =
        Vectors.dot(weights, Vectors.of(n, i -> Math.pow(z[i] - slope * (x[i] - logMedian), 2)));
    double misfit =
        n < 3
            ? 0
            : TDistribution.of(n - 2).inverseSurvivalProbability(0.025)
                * Math.sqrt(squares / (n - 2));
    ToDoubleFunction<double[]> error =
        shares ->
            Math.hypot(
                    Vectors.dot(errors, Vectors.of(n, i -> Math.abs(shares[i]))),
                    misfit * Vectors.norm(Vectors.of(n, i -> shares[i] / Math.sqrt(weights[i]))))
                / Math.abs(slope);
    warnOfMisfit(
        constant,
        value -> StandardNormal.cdf(slope * (Math.log(value) - logMedian)),
        Math.exp(logMedian));
    return new Curve.CurveFigures(
        Math.exp(logMedian),
        around(Math.exp(logMedian), error.applyAsDouble(atMedian)),
        1 / Math.abs(slope),
        around(1 / Math.abs(slope), error.applyAsDouble(inSlope)),
        null,
        null);
  }

  private static List<Double> around(double value, double logError) {
    return List.of(
        value * Math.exp(-logError), Math.min(Double.MAX_VALUE, value * Math.exp(logError)));
  }

  private void warnOfMisfit(String constant, DoubleUnaryOperator fitted, double median) {
    for (Curve.CurvePoint point : all) {
      double pf = fitted.applyAsDouble(point.value());
      List<Double> ends =
          Objects.requireNonNullElse(
              point.interval(), Collections.nCopies(2, Objects.requireNonNull(point.pf())));
      double nearest = Math.max(ends.get(0), Math.min(ends.get(1), pf));
      if (Math.abs(pf - nearest) > POOR_DIFFERENCE
          || Math.max(pf, nearest) > POOR_FACTOR * Math.max(LEAST_PF, Math.min(pf, nearest))) {
        warn.accept(
            Code.POOR_FRAGILITY_FIT,
            "A lognormal curve does not fit: at %s = %s it gives Pf %s, against %s. Use the points themselves."
                .formatted(
                    constant,
                    Numbers.quantity(point.value()),
                    Numbers.probability(pf),
                    Numbers.probability(point.pf())));
        break;
      }
    }
    if (inner.size() < 3) {
      warn.accept(
          Code.POOR_FRAGILITY_FIT,
          "Only two values give a Pf between 0 and 1, so nothing tests the lognormal curve. Add values where Pf rises.");
    }
    if (median < all.get(0).value() || median > all.get(all.size() - 1).value()) {
      warn.accept(
          Code.POOR_FRAGILITY_FIT,
          "The median lies outside the values of "
              + constant
              + ", and rests on the fit alone. Add values near "
              + Numbers.rounded(median)
              + ".");
    }
  }
}
