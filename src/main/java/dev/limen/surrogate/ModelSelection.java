package dev.limen.surrogate;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits one output. Candidate models compete by marginal likelihood whenever the runs have changed
 * enough; in between, only the best one is refitted.
 */
final class ModelSelection {
  // A candidate this far behind in log likelihood is probably in a poor local optimum.
  private static final double FAR_BEHIND = 5;
  // More inputs of either sign are the terms of a field, in which no single sign is without effect.
  private static final int MOST_FOLDS = 6;

  // A new ridge starts short, so that it begins as the fit that it extends.
  private static final double NEW_RIDGE_LENGTH = 0.1;
  // Of the likelihood: few to follow an optimum, more to compare, most from a new start.
  static final int EVALUATIONS_TO_UPDATE = 10;
  static final int EVALUATIONS_TO_COMPARE = 30;
  private static final int EVALUATIONS_TO_RESTART = 45;

  private final List<CandidateModel> candidates = new ArrayList<>();
  private final SelectionSchedule schedule = new SelectionSchedule();
  private final List<Axis> axes;
  private final int[] foldable;
  private final int dimension;
  private final Runnable checkpoint;

  /**
   * @param hasCusps whether the output may follow the size of an input, whatever its sign
   */
  ModelSelection(
      List<Axis> axes, OutputData.Scaling scaling, boolean hasCusps, Runnable checkpoint) {
    this.axes = axes;
    int[] crossing =
        IntStream.range(0, axes.size()).filter(i -> axes.get(i).crossesZero()).toArray();
    foldable = hasCusps && crossing.length <= MOST_FOLDS ? crossing : new int[0];
    this.checkpoint = checkpoint;
    dimension = axes.size();
    if (axes.stream().anyMatch(Axis::takesPower)) {
      candidates.add(new CandidateModel(axes, Warp.NONE, /* fitsPowers= */ false));
    }
    for (Warp warp :
        scaling == OutputData.Scaling.WARPED ? List.of(Warp.values()) : List.of(Warp.NONE)) {
      candidates.add(new CandidateModel(axes, warp, /* fitsPowers= */ true));
    }
  }

  CandidateModel best() {
    return candidates.get(0);
  }

  GaussianProcess fit(OutputData data, double seconds, RandomStream random) {
    IntUnaryOperator affordable =
        evaluations -> affordable(evaluations, data.size(), dimension, seconds);
    if (schedule.isDue(data.inputs(), seconds)) {
      select(data, affordable, random);
      schedule.done(data.inputs());
    } else {
      best().fit(data, affordable.applyAsInt(EVALUATIONS_TO_UPDATE), checkpoint);
    }
    return best().process(data);
  }

  /** The best model, and one of the others: kinks may make another transformation the best. */
  List<CandidateModel> startsForKinks(RandomStream random) {
    return Stream.of(
            0,
            random.pick(
                Vectors.of(candidates.size(), i -> i == 0 && candidates.size() > 1 ? 0 : 1)))
        .distinct()
        .map(candidates::get)
        .toList();
  }

  void fit(CandidateModel model, OutputData data, int evaluations, double seconds) {
    model.fit(data, affordable(evaluations, data.size(), dimension, seconds), checkpoint);
  }

  private void select(OutputData data, IntUnaryOperator affordable, RandomStream random) {
    candidates.forEach(c -> c.fit(data, affordable.applyAsInt(EVALUATIONS_TO_COMPARE), checkpoint));
    candidates.sort(Comparator.comparingDouble(CandidateModel::score));
    int evaluations = affordable.applyAsInt(EVALUATIONS_TO_RESTART);
    if (!schedule.isFirst()) {
      keepBetter(0, best().restarted(), data, evaluations);
    }
    for (int input : foldable) {
      keepBetter(0, best().refolded(input, axes.get(input)), data, evaluations);
    }
    if (supportsAnotherRidge(data.size(), dimension, best().ridges())) {
      double length = NEW_RIDGE_LENGTH / Math.sqrt(dimension);
      keepBetter(
          0, best().withRidge(Vectors.times(length, random.normals(dimension))), data, evaluations);
    }
    for (int i = 1; i < candidates.size(); i++) {
      if (candidates.get(i).score() > best().score() + FAR_BEHIND) {
        keepBetter(i, candidates.get(i).startedFrom(best()), data, evaluations);
      }
    }
    candidates.sort(Comparator.comparingDouble(CandidateModel::score));
  }

  private void keepBetter(int place, CandidateModel other, OutputData data, int evaluations) {
    other.fit(data, evaluations, checkpoint);
    if (other.score() < candidates.get(place).score()) {
      candidates.set(place, other);
    }
  }

  /** Each ridge needs runs for its weights beyond the trend's; three serve series systems. */
  private static boolean supportsAnotherRidge(int runs, int dimension, int ridges) {
    return dimension > 1 && ridges < 3 && runs > (3 + ridges) * dimension + 10;
  }

  /** Cuts the evaluations of a large fit, to a fifth at most, to keep a round within its time. */
  private static int affordable(int evaluations, double runs, int dimension, double seconds) {
    double multiplications = runs * runs * (runs / 2 + 5 * dimension + 100);
    return (int) (evaluations * Math.max(0.2, Math.min(1, seconds * 1e7 / multiplications)));
  }
}
