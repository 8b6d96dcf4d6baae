package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.sampling.UnansweredAs;
import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.GaussianProcess.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The limit state as far as the runs show it: the exact expression of learned outputs, and the
 * learned regions in which the model collapses or gives no answer. Points are in standard space.
 */
final class SurrogateLimitState {
  private final LimitState exact;
  private final InputSpace space;
  private final List<GaussianProcess> outputs;
  private final Map<EvaluationStatus, GaussianProcess> regions;
  private final UnansweredAs unanswered;
  private boolean undefinedSomewhere;

  /**
   * @param regions processes that are negative where runs end with that status
   */
  SurrogateLimitState(
      LimitState exact,
      InputSpace space,
      List<GaussianProcess> outputs,
      Map<EvaluationStatus, GaussianProcess> regions,
      UnansweredAs unanswered) {
    this.exact = exact;
    this.space = space;
    this.outputs = outputs;
    this.regions = regions;
    this.unanswered = unanswered;
  }

  /** Whether a point without an answer has been met, so that it matters what it is taken for. */
  boolean lacksAnswers() {
    return regions.containsKey(EvaluationStatus.NO_ANSWER) || undefinedSomewhere;
  }

  SurrogateLimitState with(UnansweredAs other) {
    return new SurrogateLimitState(exact, space, outputs, regions, other);
  }

  /** The best guess of a function that has the limit state's sign. */
  double[] values(double[][] points) {
    double[][] physical = space.physical(points);
    double[][] inputs = space.inputsOf(physical);
    List<double[]> means = outputs.stream().map(process -> process.means(inputs)).toList();
    double[] values = new double[points.length];
    double[] guess = new double[outputs.size()];
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < guess.length; k++) {
        guess[k] = outputs.get(k).output(means.get(k)[i]);
      }
      values[i] = value(physical[i], guess);
    }
    regions.forEach(
        (status, region) -> {
          double[] outside = region.means(inputs);
          double sign = fails(status) ? 1 : -1;
          Arrays.setAll(values, i -> sign * Math.min(sign * values[i], outside[i]));
        });
    return values;
  }

  /** Where the expression is undefined, a point has no answer. */
  private double value(double[] physical, double[] guess) {
    double value = exact.value(physical, guess);
    if (Double.isNaN(value)) {
      undefinedSomewhere = true;
      return unanswered == UnansweredAs.SAFE ? Double.MAX_VALUE : -Double.MAX_VALUE;
    }
    return value;
  }

  private boolean fails(EvaluationStatus region) {
    return region == EvaluationStatus.COLLAPSED || unanswered == UnansweredAs.FAILED;
  }

  /** The loadings are those of the outputs, then those of the regions. */
  Margin[] margins(double[][] points) {
    double[][] physical = space.physical(points);
    double[][] inputs = space.inputsOf(physical);
    int loadings = outputs.size() + regions.size();
    MarginSearch search = new MarginSearch(outputs, inputs);
    Margin[] margins = new Margin[points.length];
    Arrays.setAll(margins, i -> search.margin(i, guess -> value(physical[i], guess), loadings));
    int index = outputs.size();
    for (var region : regions.entrySet()) {
      Prediction outside = region.getValue().predict(inputs);
      double[] axis = Vectors.axis(loadings, index++);
      for (int i = 0; i < margins.length; i++) {
        Margin edge = new Margin(outside.means()[i] / outside.deviations()[i], axis);
        margins[i] =
            fails(region.getKey())
                ? margins[i].lesser(edge)
                : margins[i].negated().lesser(edge).negated();
      }
    }
    return margins;
  }

  /** The correlations between the errors of these points' margins. */
  double[][] correlations(double[][] points, Margin[] margins) {
    double[][] inputs = space.inputsOf(space.physical(points));
    List<GaussianProcess> all = Stream.concat(outputs.stream(), regions.values().stream()).toList();
    double[][] sum = new double[points.length][points.length];
    for (int k = 0; k < all.size(); k++) {
      int index = k;
      double[] loadings = Vectors.of(margins.length, i -> margins[i].loadings()[index]);
      if (Vectors.largestEntry(loadings) > 0) {
        double[][] own = all.get(k).correlations(inputs);
        for (int i = 0; i < sum.length; i++) {
          for (int j = 0; j < sum.length; j++) {
            sum[i][j] += loadings[i] * loadings[j] * own[i][j];
          }
        }
      }
    }
    return sum;
  }
}
