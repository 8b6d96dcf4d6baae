package dev.limen.study.variables;

import dev.limen.probability.FittedDistribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.probability.StandardNormal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.MathArrays;

/** A dependent variable over all values of its parents, from a Sobol sample of them. */
public final class OverallDistribution {
  private static final int POINTS = 1 << 13;

  /** Impossible parameters far in a tail are found by the same points, this much farther out. */
  private static final double WIDENING = 2.5;

  /** A heavy tail of a parent is followed to this normal score, from so many of the points. */
  private static final double FAR_SCORE = 19;

  private static final int FAR_POINTS = 16;

  private final double[] values;
  private final boolean hasMoments;
  private double impossibleShare;
  private double nearest = Double.POSITIVE_INFINITY;
  private String example = "";
  private final List<String> parents;

  public OverallDistribution(
      ConditionalDistribution conditional, JointDistribution all, Map<String, Double> constants) {
    parents = conditional.parents();
    JointDistribution joint = all.only(conditional.sources());
    int n = joint.dimension();
    Map<String, Double> known = new HashMap<>(constants);
    var sequence = new SobolSequenceGenerator(n + 1);
    double[] sample = new double[POINTS];
    double farthest = 0;
    for (int k = 0; k < POINTS; k++) {
      double[] unit = sequence.nextVector();
      double[] u =
          Arrays.stream(unit).map(p -> StandardNormal.quantile(p + 0.5 / POINTS)).toArray();
      for (double scale : new double[] {WIDENING, 1}) {
        double[] point = MathArrays.scale(scale, Arrays.copyOfRange(u, 1, n + 1));
        double[] x = joint.toPhysical(point);
        for (int i = 0; i < n; i++) {
          known.put(joint.variables().get(i).name(), x[i]);
        }
        sample[k] = conditional.at(known::get).fromStandardNormal(u[0]);
        if (Double.isNaN(sample[k])) {
          conditional.obstacleAt(known::get).ifPresent(obstacle -> count(point, obstacle));
        }
      }
      if (k < FAR_POINTS) {
        farthest = Math.max(farthest, farthestShift(conditional, joint, known, u[0]));
      }
    }
    values = Arrays.stream(sample).filter(Double::isFinite).toArray();
    // A variance exists if values so far out add nothing to it.
    hasMoments =
        farthest == 0 || StandardNormal.density(FAR_SCORE) * Math.pow(farthest / scale(), 2) < 1e-4;
  }

  /** How far a source without moments can move the variable; NaN if beyond all numbers. */
  private static double farthestShift(
      ConditionalDistribution conditional,
      JointDistribution joint,
      Map<String, Double> known,
      double score) {
    double farthest = 0;
    for (RandomVariable source : joint.variables()) {
      if (source.distribution() instanceof FittedDistribution fit && !fit.hasMoments()) {
        Map<String, Double> far = new HashMap<>(known);
        far.put(source.name(), fit.fromStandardNormal(FAR_SCORE));
        double shift =
            conditional.at(far::get).fromStandardNormal(score)
                - conditional.at(known::get).fromStandardNormal(score);
        farthest = Math.max(farthest, Math.abs(shift));
      }
    }
    return farthest;
  }

  /** Weighs a point as one of an equal mixture of the two samples. */
  private void count(double[] point, String obstacle) {
    double squared = StatUtils.sumSq(point);
    double logRatio =
        squared * (1 - 1 / (WIDENING * WIDENING)) / 2 - point.length * Math.log(WIDENING);
    impossibleShare += 1 / (1 + Math.exp(logRatio)) / POINTS;
    if (squared < nearest) {
      nearest = squared;
      example = obstacle;
    }
  }

  /** False if it inherits a tail that is too heavy for them. */
  public boolean hasMoments() {
    return hasMoments;
  }

  /** Without moments, the median. */
  public double mean() {
    return hasMoments ? StatUtils.mean(values) : quantile(0.5);
  }

  /** Without moments, half the distance between the 16% and 84% values. */
  public double standardDeviation() {
    return hasMoments ? Math.sqrt(StatUtils.populationVariance(values)) : scale();
  }

  private double scale() {
    return (quantile(StandardNormal.cdf(1)) - quantile(StandardNormal.cdf(-1))) / 2;
  }

  public double quantile(double share) {
    return new Percentile().evaluate(values, 100 * share);
  }

  /** The cause and the cure, if its parameters are impossible with more than this probability. */
  public Optional<String> impossibleBeyond(double probability) {
    return impossibleShare > probability
        ? Optional.of(
            "its parameters are impossible with a probability of about %.0e: %s. Keep %s in range with truncate or another distribution, or bound the formula with max or min."
                .formatted(impossibleShare, example, String.join(" and ", parents)))
        : Optional.empty();
  }
}
