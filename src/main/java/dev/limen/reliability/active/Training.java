package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import dev.limen.reliability.sampling.UnansweredAs;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The training sets of a limit state's models, and the surrogate limit state that they make
 * together.
 */
final class Training {
  private final LimitState limitState;
  private final List<ImputedLimitState> imputed;
  private final List<TrainingSet> sets = new ArrayList<>();
  private final List<InitialDesign> designs = new ArrayList<>();

  Training(LimitState limitState, Set<AutoPart> parts, RandomStream random) {
    this.limitState = limitState;
    imputed = limitState.models().size() > 1 ? ImputedLimitState.of(limitState) : List.of();
    List<List<Response>> known =
        valued(limitState.models().stream().map(LimitState::known).toList());
    for (LimitState model : imputed.isEmpty() ? List.of(limitState) : imputed) {
      InitialDesign design = new InitialDesign(new InputSpace(model), parts);
      designs.add(design);
      sets.add(new TrainingSet(model, design.select(known.get(sets.size())), parts, random));
    }
  }

  List<TrainingSet> sets() {
    return sets;
  }

  InputSpace space(int model) {
    return designs.get(model).space();
  }

  /** The runs that a function of a model's index asks for. */
  List<PlannedRun> plan(IntFunction<List<double[]>> points) {
    List<PlannedRun> planned = new ArrayList<>();
    for (int m = 0; m < sets.size(); m++) {
      for (double[] point : points.apply(m)) {
        planned.add(new PlannedRun(m, point));
      }
    }
    return planned;
  }

  List<PlannedRun> missingInitialRuns(RandomStream random) {
    return plan(m -> designs.get(m).missingPoints(sets.get(m).points(), random));
  }

  /** Makes as many of the runs as the budget allows, and returns their number. */
  int runWithinBudget(List<PlannedRun> batch) {
    int count = batch.size();
    while (count > 0 && !isAffordable(byModel(batch.subList(0, count)))) {
      count--;
    }
    if (count > 0) {
      List<List<Response>> runs = valued(limitState.evaluateEach(byModel(batch.subList(0, count))));
      IntStream.range(0, sets.size()).forEach(m -> sets.get(m).add(runs.get(m)));
    }
    return count;
  }

  private List<double[][]> byModel(List<PlannedRun> batch) {
    return IntStream.range(0, sets.size())
        .mapToObj(
            m ->
                batch.stream()
                    .filter(run -> run.model() == m)
                    .map(run -> InputSpace.withinRange(run.point()))
                    .toArray(double[][]::new))
        .toList();
  }

  private boolean isAffordable(List<double[][]> points) {
    return IntStream.range(0, sets.size())
            .mapToLong(m -> limitState.models().get(m).runsNeeded(points.get(m)))
            .sum()
        <= limitState.runsLeft();
  }

  private List<List<Response>> valued(List<List<Response>> byModel) {
    IntStream.range(0, imputed.size()).forEach(m -> imputed.get(m).note(byModel.get(m)));
    return imputed.isEmpty()
        ? byModel
        : IntStream.range(0, imputed.size())
            .mapToObj(m -> imputed.get(m).valued(byModel.get(m)))
            .toList();
  }

  /**
   * Needs an answered run of each model.
   *
   * @param last the estimate of the fit before, which tells where accuracy matters
   */
  SurrogateLimitState fit(@Nullable SurrogateEstimate last) {
    List<ModelSurrogate> models =
        IntStream.range(0, sets.size())
            .mapToObj(m -> sets.get(m).fit(last == null ? null : last.forModel(m)))
            .toList();
    IntStream.range(0, imputed.size()).forEach(m -> imputed.get(m).note(models.get(m)));
    double unit =
        runs().stream()
            .filter(Response::answered)
            .mapToDouble(run -> Math.abs(run.value()))
            .filter(size -> size > 0 && Double.isFinite(size))
            .max()
            .orElse(1);
    return new SurrogateLimitState(limitState, models, unit, UnansweredAs.FAILED);
  }

  boolean hasAnswers() {
    return sets.stream().allMatch(set -> set.runs().stream().anyMatch(Response::answered));
  }

  List<Response> runs() {
    return sets.stream().flatMap(set -> set.runs().stream()).toList();
  }

  List<double[]> points() {
    return runs().stream().map(Response::point).toList();
  }

  int newRunCount() {
    return (int) sum(set -> set.newRuns().size());
  }

  long sum(ToLongFunction<TrainingSet> count) {
    return sets.stream().mapToLong(count).sum();
  }
}
