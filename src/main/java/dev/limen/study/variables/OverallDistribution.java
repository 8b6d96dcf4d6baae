package dev.limen.study.variables;

import dev.limen.probability.JointDistribution;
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

  private final double[] values;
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
    }
    values = Arrays.stream(sample).filter(Double::isFinite).toArray();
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

  public double mean() {
    return StatUtils.mean(values);
  }

  public double standardDeviation() {
    return Math.sqrt(StatUtils.populationVariance(values));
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
