package dev.limen.reliability.active;

import dev.limen.model.CompletionOrder;
import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Composition;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.Response;
import dev.limen.reliability.active.estimate.SurrogateEstimate;
import dev.limen.reliability.active.estimate.SurrogateLimitState;
import dev.limen.reliability.active.explore.InitialDesign;
import dev.limen.reliability.active.learn.ImputedFunction;
import dev.limen.reliability.active.learn.InputSpace;
import dev.limen.reliability.active.learn.ModelSurrogate;
import dev.limen.reliability.active.learn.TrainingSet;
import dev.limen.reliability.sampling.UnansweredAs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The training sets of a limit state's models, and the surrogate limit state that they make
 * together.
 */
public final class Training {
  private final LimitState limitState;
  private final List<ModelSource> sources;
  private final List<ImputedFunction> imputed;
  private final List<TrainingSet> sets = new ArrayList<>();
  private final List<InitialDesign> designs = new ArrayList<>();

  private final int workers;
  private final @Nullable ContinuousRuns continuous;

  public Training(LimitState limitState, RandomStream random, MethodContext context) {
    this.limitState = limitState;
    Composition composition = limitState.composition();
    sources = composition.models();
    // A formula gains nothing from workers, so its result does not depend on their number.
    workers = limitState.budget().isCostly() ? context.workers() : 1;
    CompletionOrder completions = context.completions();
    continuous =
        completions == null || workers == 1
            ? null
            : new ContinuousRuns(sources, completions, workers, this::add);
    imputed = sources.size() > 1 ? ImputedFunction.of(composition) : List.of();
    List<List<Response>> known = valued(sources.stream().map(ModelSource::known).toList());
    for (int m = 0; m < sources.size(); m++) {
      designs.add(new InitialDesign(new InputSpace(sources.get(m))));
      sets.add(
          new TrainingSet(
              sources.get(m),
              imputed.isEmpty() ? composition.function() : imputed.get(m),
              imputed.isEmpty(),
              designs.get(m).select(known.get(m)),
              random));
    }
  }

  ModelSource.Fidelity fidelity(int model) {
    return sources.get(model).fidelity();
  }

  List<String> outputs(int model) {
    return sources.get(model).description().outputs();
  }

  public List<TrainingSet> sets() {
    return sets;
  }

  public InputSpace space(int model) {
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
    // A correction starts from the medians alone: its probes show its trend.
    List<PlannedRun> missing =
        plan(
            m ->
                fidelity(m).corrects().isPresent()
                    ? Stream.of(new double[space(m).dimension()])
                        .filter(medians -> sets.get(m).runs().isEmpty())
                        .toList()
                    : designs.get(m).missingPoints(sets.get(m).points(), random));
    // The last batch would leave workers idle, and further runs spare some of the next.
    if (missing.stream().allMatch(run -> run.model() == 0)
        && missing.size() > space(0).inputCount()) {
      designs
          .get(0)
          .furtherPoints(Math.floorMod(-missing.size(), workers), random)
          .forEach(point -> missing.add(new PlannedRun(0, point)));
    }
    return missing;
  }

  public int workers() {
    return workers;
  }

  boolean isContinuous() {
    return continuous != null;
  }

  /** The runs in flight. */
  List<PlannedRun> pending() {
    return continuous == null ? List.of() : continuous.pending();
  }

  List<double[]> inFlight(int model) {
    return pending().stream().filter(run -> run.model() == model).map(PlannedRun::point).toList();
  }

  /** Empty until the run has ended. */
  Optional<Response> resultOf(PlannedRun planned) {
    double[] point = InputSpace.withinRange(planned.point());
    return sets.get(planned.model()).runs().stream()
        .filter(run -> Arrays.equals(run.point(), point))
        .findFirst();
  }

  /** Waits for runs in flight until a condition holds, or none is left. */
  void awaitUntil(BooleanSupplier enough) {
    while (continuous != null && !pending().isEmpty() && !enough.getAsBoolean()) {
      continuous.add(List.of());
    }
  }

  /** Whether each model has the runs that fix a plane, or has none to wait for. */
  boolean canFit() {
    return IntStream.range(0, sets.size())
        .allMatch(
            m ->
                sets.get(m).runs().stream().filter(Response::answered).count()
                        > space(m).inputCount() + 1
                    || inFlight(m).isEmpty());
  }

  /** A coarse run goes with each fine one that corrects it. */
  private List<PlannedRun> withCoarseRuns(List<PlannedRun> batch) {
    return batch.stream()
        .flatMap(
            run ->
                Stream.concat(
                    fidelity(run.model())
                        .corrects()
                        .map(coarse -> new PlannedRun(sources.indexOf(coarse), run.point()))
                        .stream(),
                    Stream.of(run)))
        .toList();
  }

  /**
   * Makes the initial runs that stored ones do not replace, and tells whether the budget allowed
   * all.
   */
  public boolean start(RandomStream random) {
    List<PlannedRun> first = missingInitialRuns(random);
    return runWithinBudget(first) == first.size();
  }

  /**
   * Makes as many of the runs as the budget allows, and returns their number. On a continuous
   * schedule, some may still be in flight.
   */
  int runWithinBudget(List<PlannedRun> batch) {
    int count = batch.size();
    while (count > 0 && !isAffordable(byModel(withCoarseRuns(batch.subList(0, count))))) {
      count--;
    }
    List<PlannedRun> runs = withCoarseRuns(batch.subList(0, count));
    if (continuous != null) {
      continuous.add(runs);
    } else if (count > 0) {
      add(limitState.composition().runEach(byModel(runs), workers));
    }
    return count;
  }

  /** Takes runs of each model, which may have been made at other settings. */
  public void add(List<List<Response>> byModel) {
    List<List<Response>> runs =
        valued(
            IntStream.range(0, sets.size())
                .mapToObj(m -> byModel.get(m).stream().filter(fidelity(m)::teaches).toList())
                .toList());
    IntStream.range(0, sets.size()).forEach(m -> sets.get(m).add(runs.get(m)));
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
            .mapToLong(m -> sources.get(m).budget().runsNeeded(points.get(m)))
            .sum()
        <= limitState.budget().runsLeft();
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
    return last == null
        ? fit(m -> List.of(), List.of())
        : fit(
            m -> last.forModel(m).designPoints(),
            last.inside().representatives(TrainingSet.FAILURES_TO_SCREEN));
  }

  /** The same, from each model's design points and from likely points of failure. */
  public SurrogateLimitState fit(IntFunction<List<DesignPoint>> modes, List<double[]> failures) {
    List<ModelSurrogate> models =
        IntStream.range(0, sets.size())
            .mapToObj(m -> sets.get(m).fit(modes.apply(m), failures))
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

  public boolean hasAnswers() {
    return sets.stream().allMatch(set -> set.runs().stream().anyMatch(Response::answered));
  }

  List<Response> runs() {
    return sets.stream().flatMap(set -> set.runs().stream()).toList();
  }

  public List<double[]> points() {
    return runs().stream().map(Response::point).toList();
  }

  public int newRunCount() {
    return (int) sum(set -> set.newRuns().size());
  }

  long sum(ToLongFunction<TrainingSet> count) {
    return sets.stream().mapToLong(count).sum();
  }
}
