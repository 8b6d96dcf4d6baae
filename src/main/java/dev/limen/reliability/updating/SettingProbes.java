package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.active.learn.TrainingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs in the years and at the observations that the plain analysis has not seen. A fit cannot know
 * how much a setting matters, or where its effect turns, until runs have shown it.
 */
record SettingProbes(ServiceLife life, List<Condition> observations) {
  // Where the time is an input of its own, runs divide the life into so many parts.
  private static final int PARTS_OF_A_LIFE = 6;
  // Pf changes steeply between two steps if by this factor.
  private static final double STEEP = 4;
  // Other settings are left to the choice by error.
  private static final int MOST_SETTINGS = 4;
  // A case with less of the plain Pf gets no runs of its own.
  private static final double SHARE_THAT_MATTERS = 0.02;

  /** The likeliest failure of each case: through the life, and as it would have been observed. */
  List<ModelRun> first(List<DesignPoint> plain) {
    JointDistribution variables = life.last().exact().variables();
    double[] medians = new double[variables.dimension()];
    var cases = new DiscreteCases(variables);
    List<double[]> failures = new ArrayList<>();
    double[] shares = DesignPoint.shares(plain);
    for (int i = 0; i < shares.length; i++) {
      double[] point = plain.get(i).point();
      if (shares[i] > SHARE_THAT_MATTERS
          && failures.stream().noneMatch(other -> cases.same(other, point))) {
        failures.add(point);
      }
    }
    List<ModelRun> runs = new ArrayList<>();
    for (double[] point : failures.isEmpty() ? List.of(medians) : failures) {
      boolean isInput = ModelRun.of(life.last(), point).anyMatch(run -> run.constants().length > 0);
      int parts = runs.isEmpty() && isInput ? PARTS_OF_A_LIFE : 2;
      others(
              IntStream.range(0, parts)
                  .mapToObj(k -> life.steps().get(life.stepAt((double) k / parts))),
              point)
          .forEach(runs::add);
      others(observations.stream().map(Condition::situation), point)
          .limit(MOST_SETTINGS)
          .forEach(runs::add);
    }
    return runs;
  }

  /** The runs at a point whose decks differ from each other, and from that of the last step. */
  private Stream<ModelRun> others(Stream<Situation> situations, double[] point) {
    Function<ModelRun, String> deck = run -> run.model() + Arrays.toString(run.inputs());
    Set<String> seen = new HashSet<>();
    IntStream.range(0, life.last().shared().models().size())
        .forEach(model -> seen.add(deck.apply(new ModelRun(life.last(), point, model))));
    return situations
        .flatMap(situation -> ModelRun.of(situation, point))
        .filter(run -> seen.add(deck.apply(run)));
  }

  /** The step that lies farthest from any in which a model has run; at random among equals. */
  int widestGap(List<TrainingSet> sets, RandomStream random) {
    int[] known = stepsWithRuns(sets);
    return Vectors.indexOfLargest(
        Vectors.of(
            life.steps().size(),
            step ->
                random.uniform()
                    + Arrays.stream(known).map(other -> Math.abs(other - step)).min().orElse(0)));
  }

  /**
   * A run halfway between each two steps with runs over which Pf changes steeply. A smooth fit
   * cannot show where in between that happens, as with a repair.
   */
  List<ModelRun> inSteepGaps(List<TrainingSet> sets, RatioRound round) {
    return steepChanges(sets, round).stream()
        .filter(change -> change.to - change.from > 1)
        .flatMap(
            change -> ModelRun.of(life.steps().get((change.from + change.to) / 2), change.failure))
        .toList();
  }

  /** Whether Pf changes steeply from one step to the next, which a fit rounds off. */
  boolean showsJump(List<TrainingSet> sets, RatioRound round) {
    return steepChanges(sets, round).stream().anyMatch(change -> change.to - change.from == 1);
  }

  private record SteepChange(int from, int to, double[] failure) {}

  private List<SteepChange> steepChanges(List<TrainingSet> sets, RatioRound round) {
    int[] known = stepsWithRuns(sets);
    if (known.length == life.steps().size()) {
      return List.of();
    }
    List<LogWeightedSample> failing =
        round.failing(Arrays.stream(known).mapToObj(life.steps()::get).toList());
    double[] logs = failing.stream().mapToDouble(LogWeightedSample::logTotal).toArray();
    double matters = Arrays.stream(logs).max().orElse(0) + Math.log(RatioRound.SHARE_THAT_MATTERS);
    List<SteepChange> changes = new ArrayList<>();
    for (int i = 1; i < known.length; i++) {
      int worse = logs[i] > logs[i - 1] ? i : i - 1;
      if (logs[worse] > matters && Math.abs(logs[i] - logs[i - 1]) > Math.log(STEEP)) {
        changes.add(new SteepChange(known[i - 1], known[i], failing.get(worse).centre()));
      }
    }
    return changes;
  }

  /** All steps, if the time is no input of its own. */
  private int[] stepsWithRuns(List<TrainingSet> sets) {
    double[] medians = new double[life.last().exact().variables().dimension()];
    return IntStream.range(0, life.steps().size())
        .filter(
            step ->
                ModelRun.of(life.steps().get(step), medians)
                    .allMatch(
                        run ->
                            sets.get(run.model()).runs().stream()
                                .anyMatch(made -> endsWith(made.inputs(), run.constants()))))
        .toArray();
  }

  private static boolean endsWith(double[] all, double[] end) {
    return Arrays.equals(all, all.length - end.length, all.length, end, 0, end.length);
  }
}
