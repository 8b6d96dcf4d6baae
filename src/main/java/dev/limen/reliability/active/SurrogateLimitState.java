package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.active.UnansweredRegions.UnansweredRegion;
import dev.limen.reliability.sampling.UnansweredAs;
import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.GaussianProcess.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The limit state as far as the runs show it: the exact expression of learned outputs, and the
 * learned regions in which the model collapses or gives no answer. Points are in standard space.
 */
final class SurrogateLimitState {
  private final LimitState exact;
  private final InputSpace space;
  private final List<OutputProcess> outputs;
  private final List<UnansweredRegion> regions;
  private final double unit;
  private final UnansweredAs unanswered;
  private boolean undefinedSomewhere;

  /** The unit is the size of the limit state that compares to 1 in a region's process. */
  SurrogateLimitState(
      LimitState exact,
      InputSpace space,
      List<OutputProcess> outputs,
      List<UnansweredRegion> regions,
      double unit,
      UnansweredAs unanswered) {
    this.exact = exact;
    this.space = space;
    this.outputs = outputs;
    this.regions = regions;
    this.unit = unit;
    this.unanswered = unanswered;
  }

  /** Whether a point without an answer has been met, so that it matters what it is taken for. */
  boolean lacksAnswers() {
    return regions.stream().anyMatch(region -> region.status() == EvaluationStatus.NO_ANSWER)
        || undefinedSomewhere;
  }

  SurrogateLimitState with(UnansweredAs other) {
    return new SurrogateLimitState(exact, space, outputs, regions, unit, other);
  }

  /** A point at the edge of a region whose runs tell their progress is moved a little into it. */
  double[] whereItTeachesMost(double[] point) {
    if (regions.isEmpty()) {
      return point;
    }
    double[][] ray = ray(point, 0, Tuning.DEEPENING_STEPS);
    double[] loadings = margins(new double[][] {point})[0].loadings();
    int nearest =
        Vectors.indexOfLargest(Vectors.of(loadings.length, k -> Math.abs(loadings[k])))
            - (loadings.length - regions.size());
    if (nearest < 0 || !regions.get(nearest).tellsProgress()) {
      return point;
    }
    Prediction along = regions.get(nearest).process().predict(space.inputsOf(space.physical(ray)));
    int deepest = along.means()[ray.length - 1] < along.means()[0] ? ray.length - 1 : 0;
    return ray[
        IntStream.range(0, ray.length)
            .filter(i -> along.means()[i] < -Tuning.DEEPENING_MARGIN * along.deviations()[i])
            .findFirst()
            .orElse(deepest)];
  }

  boolean tellsProgress() {
    return regions.stream().anyMatch(UnansweredRegion::tellsProgress);
  }

  /**
   * The point on the ray through this one at which a run is expected to stop just before its end.
   */
  Optional<double[]> justPastLoadLimit(double[] point) {
    double[][] ray = ray(point, -Tuning.DEEPENING_STEPS, 2 * Tuning.DEEPENING_STEPS);
    double[][] inputs = space.inputsOf(space.physical(ray));
    List<double[]> reserves =
        regions.stream()
            .filter(UnansweredRegion::tellsProgress)
            .map(region -> region.process().means(inputs))
            .toList();
    return IntStream.range(0, ray.length)
        .filter(i -> reserves.stream().anyMatch(reserve -> reserve[i] < -Tuning.PAST_LOAD_LIMIT))
        .mapToObj(i -> ray[i])
        .findFirst();
  }

  private double[][] ray(double[] point, int firstStep, int lastStep) {
    return IntStream.rangeClosed(firstStep, lastStep)
        .mapToObj(i -> space.admissible(Vectors.times(1 + i * Tuning.DEEPENING_STEP, point)))
        .toArray(double[][]::new);
  }

  List<double[]> modeDirections() {
    return outputs.stream().flatMap(output -> output.modeDirections().stream()).toList();
  }

  FreeFunction asFunction() {
    return new FreeFunction(this::values, space.dimension(), Branches.of(exact.jumps().stream()));
  }

  /** The best guess of a function that has the limit state's sign. */
  double[] values(double[][] points) {
    return values(points, -1);
  }

  /** The same, with one output moved by a very small share, to see whether it matters there. */
  double[] values(double[][] points, int nudgedOutput) {
    exact.surrogate().checkpoint();
    double[][] physical = space.physical(points);
    double[][] inputs = space.inputsOf(physical);
    List<double[]> means = outputs.stream().map(process -> process.values(inputs)).toList();
    double[] values = new double[points.length];
    double[] guess = new double[outputs.size()];
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < guess.length; k++) {
        guess[k] = means.get(k)[i] * (k == nudgedOutput ? 1 + Tuning.ROUNDING : 1);
      }
      values[i] = value(physical[i], guess);
    }
    for (UnansweredRegion region : regions) {
      double[] outside = region.process().means(inputs);
      double sign = fails(region.status()) ? 1 : -1;
      Arrays.setAll(values, i -> sign * Math.min(sign * values[i], unit * outside[i]));
    }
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

  /** The loadings are those of the outputs' processes, then those of the regions. */
  Margin[] margins(double[][] points) {
    double[][] physical = space.physical(points);
    double[][] inputs = space.inputsOf(physical);
    int loadings = sources().size();
    exact.surrogate().checkpoint();
    MarginSearch search = new MarginSearch(outputs, inputs);
    Margin[] margins = new Margin[points.length];
    Arrays.setAll(margins, i -> search.margin(i, guess -> value(physical[i], guess), loadings));
    int index = loadings - regions.size();
    for (UnansweredRegion region : regions) {
      Prediction outside = region.process().predict(inputs);
      double[] axis = Vectors.axis(loadings, index++);
      for (int i = 0; i < margins.length; i++) {
        Margin edge = new Margin(outside.means()[i] / outside.deviations()[i], axis);
        margins[i] =
            fails(region.status())
                ? margins[i].lesser(edge)
                : margins[i].negated().lesser(edge).negated();
      }
    }
    return margins;
  }

  /** The correlations between the errors of these points' margins. */
  double[][] correlations(double[][] points, Margin[] margins) {
    double[][] inputs = space.inputsOf(space.physical(points));
    List<GaussianProcess> all = sources();
    double[][] sum = new double[points.length][points.length];
    for (int k = 0; k < all.size(); k++) {
      int source = k;
      int[] loaded =
          IntStream.range(0, margins.length)
              .filter(i -> margins[i].loadings()[source] != 0)
              .toArray();
      double[][] own =
          all.get(k)
              .correlations(
                  Arrays.stream(loaded).mapToObj(i -> inputs[i]).toArray(double[][]::new));
      for (int i = 0; i < loaded.length; i++) {
        for (int j = 0; j < loaded.length; j++) {
          sum[loaded[i]][loaded[j]] +=
              margins[loaded[i]].loadings()[k] * margins[loaded[j]].loadings()[k] * own[i][j];
        }
      }
    }
    return sum;
  }

  private List<GaussianProcess> sources() {
    return Stream.concat(
            outputs.stream().flatMap(output -> output.sources().stream()),
            regions.stream().map(UnansweredRegion::process))
        .toList();
  }
}
