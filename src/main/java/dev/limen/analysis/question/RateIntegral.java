package dev.limen.analysis.question;

import dev.limen.analysis.result.Curve;
import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.study.seismic.HazardCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The annual rate of failure from Pf at some intensities, with bounds for what lies between and
 * beyond them. The normal quantile of Pf is taken over the logarithm of the intensity, where a
 * lognormal curve is straight. A curve that bends one way lies between its chord and the extensions
 * of the chords beside it.
 */
final class RateIntegral {
  /** A larger share of the annual rate from beyond a table draws a warning. */
  private static final double UNCOVERED = 0.1;

  /** Beyond the values, the dispersion may be this many times that at their end. */
  private static final double WIDENING = 1.5;

  /** The integral goes this far beyond the values: in the logarithm, or else in their range. */
  private static final double MARGIN = 4;

  private static final int STEPS = 60;
  private static final int STEPS_BEYOND = 600;

  /** A normal quantile beyond this is of a probability of 0 or 1. */
  private static final double FARTHEST = 37;

  private final HazardCurve hazard;
  private final List<Curve.CurvePoint> points;
  private final boolean isLinear;
  private final double[] x;
  private final double[] z;

  /** Below the first value, between each two, and above the last. */
  private final List<RatePart> parts = new ArrayList<>();

  private double belowTable;
  private double aboveTable;

  /**
   * The rate from one range of intensities.
   *
   * @param gap the part of its interval that comes from the shape of the curve alone
   */
  private record RatePart(double rate, double lower, double upper, double gap) {}

  /** Takes at least two points, ascending, that have all converged. */
  RateIntegral(List<Curve.CurvePoint> points, HazardCurve hazard) {
    this.points = points;
    this.hazard = hazard;
    isLinear = hazard.hasDatum() || points.get(0).value() <= 0;
    x =
        points.stream()
            .mapToDouble(point -> isLinear ? point.value() : Math.log(point.value()))
            .toArray();
    z = points.stream().mapToDouble(point -> LognormalFit.quantile(point, 0)).toArray();
    int last = x.length - 1;
    double margin = isLinear ? (x[last] - x[0]) : MARGIN;
    parts.add(part(-1, x[0] - margin, x[0], STEPS_BEYOND));
    IntStream.range(0, last).forEach(i -> parts.add(part(i, x[i], x[i + 1], STEPS)));
    parts.add(part(last, x[last], x[last] + margin, STEPS_BEYOND));
  }

  private double value(double position) {
    return isLinear ? position : Math.exp(position);
  }

  /** The range after the point with this index. */
  private RatePart part(int index, double from, double to, int steps) {
    double[] sums = new double[4];
    double step = (to - from) / steps;
    for (int i = 0; i < steps; i++) {
      double middle = from + (i + 0.5) * step;
      boolean isLast = index == x.length - 1 && i == steps - 1;
      double events =
          hazard.rate(value(middle - step / 2))
              - (isLast ? 0 : hazard.rate(value(middle + step / 2)));
      double[] shape = shape(index, middle);
      // What is said of rarer or more frequent events than the table has may be untrue.
      boolean isListed = value(middle) >= hazard.rates().firstKey();
      double[] pf = {
        StandardNormal.cdf(shape[0]),
        isListed ? StandardNormal.cdf(shape[1] + error(index, middle, -1)) : 0,
        StandardNormal.cdf(shape[2] + error(index, middle, 1)),
        StandardNormal.cdf(shape[2]) - StandardNormal.cdf(shape[1])
      };
      Vectors.add(sums, events, pf);
      belowTable += isListed ? 0 : events * pf[0];
      aboveTable += value(middle) > hazard.rates().lastKey() ? events * pf[0] : 0;
    }
    return new RatePart(sums[0], sums[1], sums[2], sums[3]);
  }

  /** The quantile at a position after a point: the likeliest, the least and the most. */
  private double[] shape(int index, double at) {
    if (index < 0 || index == x.length - 1) {
      int end = Math.max(index, 0);
      double rise = Math.max(0, slope(index < 0 ? 0 : index - 1)) * (at - x[end]);
      double known = held(z[end]);
      return index < 0
          ? new double[] {known + rise, -FARTHEST, known + rise / WIDENING}
          : new double[] {known + rise, known, FARTHEST};
    }
    double least = held(Math.min(z[index], z[index + 1]));
    double most = held(Math.max(z[index], z[index + 1]));
    double[] lines =
        IntStream.of(index, index - 1, index + 1)
            .filter(this::hasChord)
            .mapToDouble(i -> Math.max(least, Math.min(most, z[i] + slope(i) * (at - x[i]))))
            .toArray();
    double share = (at - x[index]) / (x[index + 1] - x[index]);
    double likeliest = lines.length > 0 ? lines[0] : held(z[share < 0.5 ? index : index + 1]);
    return hasChord(index) && lines.length > 1
        ? new double[] {likeliest, StatUtils.min(lines), StatUtils.max(lines)}
        : new double[] {likeliest, least, most};
  }

  private static double held(double quantile) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, quantile));
  }

  private boolean hasChord(int index) {
    return index >= 0 && index + 1 < x.length && Double.isFinite(z[index] + z[index + 1]);
  }

  /** Zero without a chord, so that the curve is held. */
  private double slope(int index) {
    return hasChord(index) ? (z[index + 1] - z[index]) / (x[index + 1] - x[index]) : 0;
  }

  /** The points share their runs, so their errors are taken to act together. */
  private double error(int index, double at, int side) {
    IntToDoubleFunction own =
        i -> Double.isFinite(z[i]) ? held(LognormalFit.quantile(points.get(i), side)) - z[i] : 0;
    int left = Math.max(index, 0);
    int right = Math.min(index + 1, x.length - 1);
    double share = left == right ? 0 : (at - x[left]) / (x[right] - x[left]);
    return (1 - share) * own.applyAsDouble(left) + share * own.applyAsDouble(right);
  }

  private double sum(ToDoubleFunction<RatePart> figure) {
    return parts.stream().mapToDouble(figure).sum();
  }

  double rate() {
    return sum(RatePart::rate);
  }

  List<Double> interval() {
    return List.of(sum(RatePart::lower), sum(RatePart::upper));
  }

  /** What the intensities below the first value add: the likeliest rate, and the most. */
  double[] below() {
    return new double[] {parts.get(0).rate, parts.get(0).upper};
  }

  /** The share of the rate by which the shape between the values leaves it open. */
  double gap() {
    double gap = parts.subList(1, x.length).stream().mapToDouble(RatePart::gap).sum();
    return gap == 0 ? 0 : gap / Math.max(rate(), gap / 10);
  }

  /** The value that would close most of that gap. */
  double wanted() {
    int widest = Vectors.indexOfLargest(Vectors.of(x.length - 1, i -> parts.get(i + 1).gap));
    double middle = value((x[widest] + x[widest + 1]) / 2);
    double rounded = new BigDecimal(middle).round(new MathContext(3)).doubleValue();
    return points.get(widest).value() < rounded && rounded < points.get(widest + 1).value()
        ? rounded
        : middle;
  }

  /**
   * @param values what to call the range of the points
   */
  void warnOfCoverage(String constant, String values, BiConsumer<Code, String> warn) {
    Curve.CurvePoint last = points.get(points.size() - 1);
    // Above the last value, Pf can only rise to 1.
    double above =
        parts.get(x.length).rate * Math.min(1, 2 * (1 - Objects.requireNonNull(last.pf())));
    double[] shares =
        Vectors.divided(new double[] {parts.get(0).rate, above, belowTable, aboveTable}, rate());
    double[] ends = {
      points.get(0).value(), last.value(), hazard.rates().firstKey(), hazard.rates().lastKey()
    };
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > UNCOVERED) {
        warn.accept(
            Code.RATE_EXTRAPOLATED,
            "%s of the annual rate is extrapolated from %s %s = %s, where %s ends. Extend it."
                .formatted(
                    Numbers.percent(shares[i]),
                    i % 2 == 0 ? "below" : "above",
                    constant,
                    Numbers.quantity(ends[i]),
                    i < 2 ? values : "the hazard table"));
      }
    }
    if (rate() == 0) {
      warn.accept(
          Code.RATE_EXTRAPOLATED,
          "It is not reached up to %s = %s, where %s ends, so its annual rate has only a bound."
              .formatted(constant, Numbers.quantity(last.value()), values));
    }
  }
}
