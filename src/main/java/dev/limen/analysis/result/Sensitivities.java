package dev.limen.analysis.result;

import dev.limen.analysis.result.MomentChange.Moment;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Discrete;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.StandardNormal;
import dev.limen.probability.WithoutMoments;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
import dev.limen.study.Study;
import dev.limen.study.variables.ConditionalDistribution;
import dev.limen.study.variables.VariableDefinition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * ∂β/∂mean and ∂β/∂std of the variables, from what a method has found. A change of a distribution
 * moves the limit surface in standard space. At design points that gives β at once (Hohenbichler
 * and Rackwitz, 1986); a sample gives it through the {@link ScoreFunction}.
 */
final class Sensitivities {
  /**
   * A figure from a sample is left out unless its standard error is below this, for a change of one
   * standard deviation, or below this share of itself.
   */
  private static final double LARGEST_ERROR = 0.04;

  private static final double LARGEST_RELATIVE_ERROR = 0.08;

  /** A sample of fewer equal weights does not know its error. */
  private static final int FEWEST_POINTS = 50;

  /** For a dependent variable, which needs a distribution at each point. */
  private static final int MOST_DEPENDENT_POINTS = 4000;

  private final Study study;
  private final JointDistribution variables;
  private final List<String> names;
  private final Estimate estimate;
  private final @Nullable EventSample sample;

  /** By the most points that they take. */
  private final Map<Integer, ScoreFunction> scoreFunctions = new HashMap<>();

  Sensitivities(Study study, Estimate estimate) {
    this.study = study;
    this.variables = study.variables();
    this.names = study.variableNames();
    this.estimate = estimate;
    EventSample found = estimate.sample();
    double[] weights = found == null ? new double[0] : found.weights();
    sample =
        weights.length > 0 && FEWEST_POINTS * Vectors.dot(weights, weights) <= 1 ? found : null;
  }

  /** For those of the continuous variables of which the estimate tells. */
  Map<String, Figures.Sensitivity> byName() {
    Map<String, Figures.Sensitivity> found = new LinkedHashMap<>();
    for (VariableDefinition variable : study.random().variables()) {
      try {
        if (sample == null ? suitsDesignPoints(variable) : !variable.variable().isDiscrete()) {
          ScoreFunction.Slope mean = slope(variable, Moment.MEAN);
          ScoreFunction.Slope std = slope(variable, Moment.STD);
          found.put(
              variable.name(),
              new Figures.Sensitivity(
                  mean.value(),
                  std.value(),
                  sample == null ? null : mean.error(),
                  sample == null ? null : std.error()));
        }
      } catch (IllegalArgumentException atTheEdgeOfItsFamily) {
        // Such a variable has no derivative to both sides.
      }
    }
    found.values().removeIf(each -> !Double.isFinite(each.mean() + each.std()));
    return found;
  }

  /** An end of a range bends the surface, so that tangent planes cannot stand in for a sample. */
  private boolean suitsDesignPoints(VariableDefinition variable) {
    Distribution x = variable.distribution();
    boolean hasEnd =
        Double.isFinite(x.upper())
            || (Double.isFinite(x.lower()) && !variable.family().equals("lognormal"));
    return !(x instanceof Discrete)
        && !estimate.designPoints().isEmpty()
        && !(hasEnd && estimate.interval() != null);
  }

  private ScoreFunction.Slope slope(VariableDefinition variable, Moment moment) {
    int i = names.indexOf(variable.jointName());
    MomentChange change =
        variable
            .conditional()
            .map(given -> MomentChange.of(variables, i, moment, point -> at(given, point)))
            .orElseGet(() -> MomentChange.of(variables, i, moment));
    return sample == null
        ? new ScoreFunction.Slope(ofDesignPoints(change), 0)
        : ofSample(sample, variable, change);
  }

  private Distribution at(ConditionalDistribution given, double[] point) {
    double[] physical = variables.toPhysical(point);
    return WithoutMoments.completed(
        given.at(
            name ->
                names.contains(name)
                    ? physical[names.indexOf(name)]
                    : study.formulas().constant(name)));
  }

  /** The change of beta for a change of the logarithm of Pf, with its sign turned. */
  private static double millsRatio(double beta) {
    return StandardNormal.survival(beta) / StandardNormal.density(beta);
  }

  private double ofDesignPoints(MomentChange change) {
    List<DesignPoint> points = estimate.designPoints();
    double[] shares = DesignPoint.shares(points);
    boolean hasCases = variables.discrete().length > 0;
    double side = estimate.pf() > 0.5 && !hasCases ? -1 : 1;
    double whole = millsRatio(side * StandardNormal.inverseSurvival(estimate.pf()));
    int i = change.variable();
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      double[] point = points.get(k).point();
      double[] normal = points.get(k).direction();
      double weight =
          shares.length == 1 && !hasCases
              ? 1
              : shares[k] * whole / millsRatio(side * Vectors.dot(point, normal));
      double shift =
          change.movement().apply(point).applyAsDouble(variables.scores(point)[i])
              - Vectors.dot(change.correlations(), variables.inScores(point));
      sum += weight * variables.inScores(normal)[i] * shift;
    }
    return sum;
  }

  /** NaN if the sample cannot tell. */
  private ScoreFunction.Slope ofSample(
      EventSample event, VariableDefinition variable, MomentChange change) {
    double side = event.failed() ? 1 : -1;
    double factor = -side * millsRatio(side * estimate.beta());
    ScoreFunction.Slope slope =
        scoreFunctions
            .computeIfAbsent(
                variable.conditional().isPresent() ? MOST_DEPENDENT_POINTS : Integer.MAX_VALUE,
                most -> new ScoreFunction(variables, event, most))
            .of(change);
    boolean tells =
        slope.error() * Math.abs(factor) * variable.distribution().standardDeviation()
                < LARGEST_ERROR
            || slope.error() < LARGEST_RELATIVE_ERROR * Math.abs(slope.value());
    return new ScoreFunction.Slope(
        tells ? factor * slope.value() : Double.NaN, Math.abs(factor) * slope.error());
  }
}
