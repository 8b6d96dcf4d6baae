package dev.limen.reliability.active;

import dev.limen.surrogate.GaussianProcess.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limit state as far as the runs show it: the exact expression of learned outputs, and the
 * learned regions in which the model collapses or gives no answer. Points are in standard space.
 */
final class SurrogateLimitState {
  /** A learned region that fails, or that overrules failure as safe. */
  private record Region(Field field, Reading reading) {}

  private final Problem problem;
  private final Criterion criterion;
  private final List<Field> outputs;
  private final @Nullable Field collapse;
  private final @Nullable Field silence;
  private final Reading reading;
  private final List<Region> regions = new ArrayList<>();

  SurrogateLimitState(
      Problem problem,
      Criterion criterion,
      List<Field> outputs,
      @Nullable Field collapse,
      @Nullable Field silence,
      Reading reading) {
    this.problem = problem;
    this.criterion = criterion;
    this.outputs = outputs;
    this.collapse = collapse;
    this.silence = silence;
    this.reading = reading;
    if (collapse != null) {
      regions.add(new Region(collapse, Reading.FAILED));
    }
    if (silence != null) {
      regions.add(new Region(silence, reading));
    }
  }

  /** Whether a point without an answer has been met, so that the readings may differ. */
  boolean lacksAnswers() {
    return silence != null || criterion.isUndefinedSomewhere();
  }

  SurrogateLimitState under(Reading other) {
    return new SurrogateLimitState(problem, criterion, outputs, collapse, silence, other);
  }

  /** The best guess of a function that has the limit state's sign. */
  double[] values(double[][] points) {
    double[][] physical = problem.physical(points);
    double[][] inputs = problem.inputsOf(physical);
    List<double[]> means = outputs.stream().map(field -> field.process().means(inputs)).toList();
    double[] values = new double[points.length];
    double[] guess = new double[outputs.size()];
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < guess.length; k++) {
        guess[k] = outputs.get(k).process().output(means.get(k)[i]);
      }
      values[i] = criterion.value(physical[i], guess, reading);
    }
    for (Region region : regions) {
      double[] outside = region.field.process().means(inputs);
      Arrays.setAll(
          values,
          i ->
              region.reading == Reading.FAILED
                  ? Math.min(values[i], outside[i])
                  : Math.max(values[i], -outside[i]));
    }
    return values;
  }

  Margin[] margins(double[][] points) {
    double[][] physical = problem.physical(points);
    double[][] inputs = problem.inputsOf(physical);
    int fields = outputs.size() + regions.size();
    MarginSearch search =
        new MarginSearch((x, guess) -> criterion.value(x, guess, reading), outputs, inputs);
    Margin[] margins = new Margin[points.length];
    Arrays.setAll(margins, i -> search.margin(i, physical[i], fields));
    for (int r = 0; r < regions.size(); r++) {
      Region region = regions.get(r);
      Prediction outside = region.field.predict(inputs);
      for (int i = 0; i < margins.length; i++) {
        Margin edge =
            Margin.of(outside.means()[i] / outside.deviations()[i], outputs.size() + r, fields);
        margins[i] =
            region.reading == Reading.FAILED
                ? margins[i].lesser(edge)
                : margins[i].negated().lesser(edge).negated();
      }
    }
    return margins;
  }

  /** Whether a run at a point with this margin would show only a side, and no value. */
  boolean isAtEdgeOfRegion(Margin margin) {
    return Arrays.stream(margin.loadings()).skip(outputs.size()).anyMatch(loading -> loading != 0);
  }

  /** The correlations between the errors of these points' margins. */
  double[][] correlations(double[][] points, Margin[] margins) {
    double[][] inputs = problem.inputsOf(problem.physical(points));
    double[][] sum = new double[points.length][points.length];
    for (int k = 0; k < outputs.size() + regions.size(); k++) {
      int index = k;
      double[] loadings = Arrays.stream(margins).mapToDouble(m -> m.loadings()[index]).toArray();
      if (Arrays.stream(loadings).anyMatch(loading -> loading != 0)) {
        Field field = k < outputs.size() ? outputs.get(k) : regions.get(k - outputs.size()).field;
        double[][] own = field.process().correlations(inputs);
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
