package dev.limen.analysis;

import dev.limen.analysis.result.Figures;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Discrete;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * ∂β/∂mean and ∂β/∂std of the variables, from what a method has found. A change of a distribution
 * moves the limit surface in standard space. At design points that gives β at once (Hohenbichler
 * and Rackwitz, 1986). For a sample, the divergence theorem turns the flow through the surface into
 * a mean over the event: the score function of Rubinstein (1986). The correlations of the normal
 * scores stay as they are.
 */
record Sensitivities(JointDistribution variables, Estimate estimate) {
  /** Of a moment, in standard deviations; and of a normal score. */
  private static final double STEP = 1e-4;

  private static final double SCORE_STEP = 0.01;

  /**
   * The movement is held constant over this share of the sample at either end. It grows without
   * limit at an end of a variable's range.
   */
  private static final double HELD_SHARE = 0.02;

  /** With a larger error, for a change of one standard deviation, a sample tells nothing. */
  private static final double LARGEST_ERROR = 0.07;

  /** For those of these variables that are continuous; none if the estimate does not tell. */
  Map<String, Figures.Sensitivity> of(List<String> names) {
    Map<String, Figures.Sensitivity> found = new LinkedHashMap<>();
    ToDoubleBiFunction<Integer, DoubleUnaryOperator> slope =
        ofSample().or(this::ofDesignPoints).orElse(null);
    List<String> all = variables.variables().stream().map(RandomVariable::name).toList();
    for (String name : slope == null ? List.<String>of() : names) {
      int i = all.indexOf(name);
      Distribution x = variables.variables().get(i).distribution();
      double step = STEP * x.standardDeviation();
      try {
        if (slope != null && !(x instanceof Discrete)) {
          found.put(
              name,
              new Figures.Sensitivity(
                  slope.applyAsDouble(i, movement(x, step, 0)) / step,
                  slope.applyAsDouble(i, movement(x, 0, step)) / step));
        }
      } catch (IllegalArgumentException atTheEdgeOfItsFamily) {
        // Such a variable has no derivative to both sides.
      }
    }
    found.values().removeIf(each -> !Double.isFinite(each.mean() + each.std()));
    return found;
  }

  /** How far a value's normal score moves when the moments change by so much. */
  private static DoubleUnaryOperator movement(Distribution x, double mean, double std) {
    Distribution above = x.withMoments(x.mean() + mean, x.standardDeviation() + std);
    Distribution below = x.withMoments(x.mean() - mean, x.standardDeviation() - std);
    // By quantiles, since a value near an end may lie outside the changed range.
    return z ->
        (below.fromStandardNormal(z) - above.fromStandardNormal(z))
            * STEP
            / (x.fromStandardNormal(z + STEP) - x.fromStandardNormal(z - STEP));
  }

  /** The change of beta for a change of the logarithm of Pf, with its sign turned. */
  private static double millsRatio(double beta) {
    return StandardNormal.survival(beta) / StandardNormal.density(beta);
  }

  private Optional<ToDoubleBiFunction<Integer, DoubleUnaryOperator>> ofDesignPoints() {
    List<DesignPoint> points = estimate.designPoints();
    double[] shares = DesignPoint.shares(points);
    DiscreteCases cases = new DiscreteCases(variables);
    double side = estimate.pf() > 0.5 && cases.isEmpty() ? -1 : 1;
    double whole = millsRatio(side * StandardNormal.inverseSurvival(estimate.pf()));
    List<double[]> scores = points.stream().map(point -> variables.scores(point.point())).toList();
    List<double[]> normals =
        points.stream().map(point -> variables.inScores(point.direction())).toList();
    double[] weights =
        Vectors.of(
            shares.length,
            k ->
                shares.length == 1 && cases.isEmpty()
                    ? 1
                    : shares[k]
                        * whole
                        / millsRatio(
                            side * Vectors.dot(points.get(k).point(), points.get(k).direction())));
    return points.isEmpty()
        ? Optional.empty()
        : Optional.of(
            (i, movement) ->
                IntStream.range(0, weights.length)
                    .mapToDouble(
                        k ->
                            weights[k]
                                * normals.get(k)[i]
                                * movement.applyAsDouble(scores.get(k)[i]))
                    .sum());
  }

  private Optional<ToDoubleBiFunction<Integer, DoubleUnaryOperator>> ofSample() {
    EventSample sample = estimate.sample();
    if (sample == null || sample.points().isEmpty()) {
      return Optional.empty();
    }
    double side = sample.failed() ? 1 : -1;
    double factor = -side * millsRatio(side * estimate.beta());
    double[] weights = sample.weights();
    if (!(Math.abs(factor) * Vectors.norm(weights) < LARGEST_ERROR)) {
      return Optional.empty();
    }
    List<double[]> scores = sample.points().stream().map(variables::scores).toList();
    List<double[]> pulls = sample.points().stream().map(variables::inScores).toList();
    return Optional.of(
        (i, movement) ->
            factor
                * meanDivergence(
                    Vectors.of(weights.length, k -> scores.get(k)[i]),
                    Vectors.of(weights.length, k -> pulls.get(k)[i]),
                    weights,
                    movement));
  }

  /** The movement is tabulated, since a quantile may be slow. */
  private static double meanDivergence(
      double[] scores, double[] pulls, double[] weights, DoubleUnaryOperator movement) {
    double low = quantile(scores, weights, HELD_SHARE);
    double high = Math.max(low + SCORE_STEP, quantile(scores, weights, 1 - HELD_SHARE));
    int steps = (int) Math.ceil((high - low) / SCORE_STEP);
    double[] knots = Vectors.of(steps + 1, k -> low + (high - low) * k / steps);
    PolynomialSplineFunction table =
        new LinearInterpolator().interpolate(knots, Arrays.stream(knots).map(movement).toArray());
    PolynomialSplineFunction slopes = table.polynomialSplineDerivative();
    double sum = 0;
    for (int k = 0; k < scores.length; k++) {
      double held = Math.max(low, Math.min(knots[steps], scores[k]));
      sum +=
          weights[k]
              * ((held == scores[k] ? slopes.value(held) : 0) - table.value(held) * pulls[k]);
    }
    return sum;
  }

  private static double quantile(double[] values, double[] weights, double share) {
    double[] sorted = values.clone();
    double[] masses = weights.clone();
    MathArrays.sortInPlace(sorted, masses);
    int k = 0;
    for (double below = masses[0]; below < share && k < sorted.length - 1; below += masses[k]) {
      k++;
    }
    return sorted[k];
  }
}
