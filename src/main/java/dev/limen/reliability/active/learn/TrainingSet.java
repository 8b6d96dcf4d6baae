package dev.limen.reliability.active.learn;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.RunProgress;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.ModelDescription;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The runs of one model in one analysis, and the processes that are fitted to them. */
public final class TrainingSet {
  // Where the inputs lie at failure, before a design point tells.
  public static final double USUAL_RADIUS = 3;
  // The screen for hot spots gets this many points that fail.
  public static final int FAILURES_TO_SCREEN = 150;
  // Smooth outputs leave residuals below this share of their scatter.
  public static final double ORDINARY_RESIDUAL = 0.04;

  // Runs are far from failure if they all keep this share of the largest margin.
  private static final double FAR_FROM_FAILURE = 0.6;

  // Of its time, which the fits before it may take.
  private static final double SHARE_OF_A_RUN = 0.02;

  /** A run's point, and its residual as a share of the output's scatter. */
  public record Outlier(double[] point, double residual) {}

  private final ModelSource source;
  private final ModelDescription model;
  private final OutputFunction function;

  private final boolean isAlone;
  private final InputSpace space;
  private final RandomStream random;
  private int storedCount;
  private final List<Response> given = new ArrayList<>();
  private final List<Response> runs = new ArrayList<>();
  private final List<Response> answered = new ArrayList<>();
  private final List<OutputLearner> learners = new ArrayList<>();
  private final Map<RegionLearner.RegionKey, RegionLearner> regions = new HashMap<>();
  private final Map<Response, Optional<RunProgress>> endings = new HashMap<>();
  private List<OutputPosterior> processes = List.of();
  private final MisleadingValues misleading;

  /**
   * @param function gives a run its value
   * @param isAlone whether that is the limit state itself, since there is no other model
   */
  public TrainingSet(
      ModelSource source,
      OutputFunction function,
      boolean isAlone,
      List<Response> stored,
      RandomStream random) {
    this.source = source;
    model = source.description();
    this.function = function;
    this.isAlone = isAlone;

    space = new InputSpace(source);
    misleading = new MisleadingValues(function, space, isCostly());
    this.random = random;
    storedCount = stored.size();

    startLearning();
    add(stored);
  }

  public List<Response> runs() {
    return Collections.unmodifiableList(runs);
  }

  public List<Response> newRuns() {
    return runs().subList(storedCount, runs.size());
  }

  public List<double[]> points() {
    return runs.stream().map(Response::point).toList();
  }

  /** Of the runs whose constants are near enough to the present ones to show the same modes. */
  public List<double[]> nearPoints() {
    return runs.stream().filter(space::hasNearConstants).map(Response::point).toList();
  }

  /**
   * Whether runs lie at or on both sides of each varied constant, so that the surrogate need not
   * extrapolate.
   */
  public boolean surroundsItsConstants() {
    List<double[]> offsets = runs.stream().map(space::offsetOf).toList();
    return IntStream.range(0, model.inputs().constants().length)
        .allMatch(
            i ->
                Stream.of(-1, 1)
                    .allMatch(
                        side ->
                            offsets.stream().filter(offset -> side * offset[i] >= 0).count() > 1));
  }

  /** Takes the stored runs as this analysis's own, so that it probes the outliers among them. */
  public void adoptStoredRuns() {
    storedCount = 0;
  }

  public boolean isCostly() {
    return source.budget().isCostly();
  }

  public int storedCount() {
    return storedCount;
  }

  public IsolatedNonConvergence nonConvergence() {
    return new IsolatedNonConvergence(space, runs());
  }

  /** The runs without an answer that are not isolated ones. */
  public long unansweredCount() {
    return count(runs, EvaluationStatus.NO_ANSWER) - nonConvergence().count();
  }

  /** Enough to outline a region without answers. Such runs are often the slowest. */
  public static int mostUnanswered(int inputs) {
    return 15 + 3 * inputs;
  }

  public static long count(List<Response> runs, EvaluationStatus status) {
    return runs.stream().filter(run -> run.status() == status).count();
  }

  /** How often a run has come out far from its forecast. */
  public int failedForecasts() {
    return processes.stream().mapToInt(OutputPosterior::failedForecasts).sum();
  }

  /** The next fit compares each of these runs with its forecast. */
  public void add(List<Response> batch) {
    // A response without finite outputs tells a surrogate its side at most.
    batch.forEach(
        run ->
            given.add(
                run.answered()
                    ? run
                    : run.status() == EvaluationStatus.LOWER_BOUND
                        ? atItsBounds(run)
                        : run.as(run.status())));
    List<Response> taken = isAlone ? misleading.withSidesOnly(given) : given;
    if (!taken.subList(0, runs.size()).equals(runs)) {
      startLearning();
    }
    taken.stream().skip(runs.size()).forEach(this::add);
  }

  /** The learners tell a bound from a value. For all else, it is the worst that the run may be. */
  private Response atItsBounds(Response run) {
    return run.as(EvaluationStatus.ANSWERED)
        .withValue(function.value(space.physical(run.point()), run.outputs()));
  }

  /** The new runs that ended before their capacity, and under a load that they had to carry. */
  public long undecidedCount() {
    return newRuns().stream()
        .filter(
            run ->
                run.value() <= 0 && IntStream.range(0, learners.size()).anyMatch(run::isLowerBound))
        .count();
  }

  private void add(Response run) {
    runs.add(run);
    // Points that give the same inputs are one run.
    if (run.answered()
        && answered.stream().noneMatch(other -> Arrays.equals(other.inputs(), run.inputs()))) {
      answered.add(run);
    }
  }

  private void startLearning() {
    List.of(runs, answered, learners).forEach(List::clear);
    regions.clear();
    model.outputs().forEach(output -> learners.add(new OutputLearner(model, learners.size())));
  }

  /**
   * Needs at least one answered run.
   *
   * @param modes by the fit before, nearest first
   * @param failures likely points of failure by that fit. Both tell where accuracy matters
   */
  public ModelSurrogate fit(List<DesignPoint> modes, List<double[]> failures) {
    double radius =
        modes.isEmpty()
            ? USUAL_RADIUS
            : Math.min(
                RareEvent.SEARCH_RADIUS, Vectors.norm(space.coordinatesOf(modes.get(0).point())));
    var data =
        new TrainingData(
            List.copyOf(answered), radius, failures, secondsToFit() / learners.size(), random);
    processes = learners.stream().map(learner -> learner.fit(data).orElseThrow()).toList();

    IsolatedNonConvergence isolated = nonConvergence();
    List<Response> labelled = runs.stream().filter(run -> !isolated.includes(run)).toList();
    // A run that is only taken as collapsed has reached its end.
    Function<Response, Optional<RunProgress>> ending =
        run ->
            given.contains(run) ? endings.computeIfAbsent(run, model.progress()) : Optional.empty();
    var keys =
        labelled.stream()
            .filter(run -> !run.answered())
            .map(run -> RegionLearner.RegionKey.of(run, ending.apply(run)))
            .distinct()
            .toList();
    var sides = new TrainingData(labelled, radius, failures, secondsToFit() / keys.size(), random);
    return new ModelSurrogate(
        space,
        processes,
        keys.stream()
            .map(
                key ->
                    regions
                        .computeIfAbsent(
                            key,
                            unused ->
                                new RegionLearner(model.surrogate(), key, ending, () -> processes))
                        .fit(sides)
                        .orElseThrow())
            .toList(),
        ErrorCorrelation.root(processes, answered, model.inputs().axes().size()));
  }

  /** A power of two, so that the scatter of run times seldom changes a result. */
  private double secondsToFit() {
    return Math.max(1, Long.highestOneBit((long) (SHARE_OF_A_RUN * source.runSeconds())));
  }

  /** Whether no output hides a mode in a maximum, and no run can fail by collapse unforeseen. */
  public boolean seesEveryPlace() {
    return !model.canCollapse()
        && space.valueCount() == 0
        && runs.stream().allMatch(Response::answered)
        && processes.stream().noneMatch(OutputPosterior::startsSuddenly)
        && learners.stream().allMatch(OutputLearner::seesEveryPlace);
  }

  public List<Diagnostic> warnings() {
    return learners.stream().flatMap(learner -> learner.warning().stream()).toList();
  }

  public boolean hasPlaces(int output) {
    return learners.get(output).hasPlaces();
  }

  /** The place of an output that governs at each of some points; empty if none is known. */
  public List<String> places(int output, double[][] points) {
    return learners.get(output).places(processes.get(output), space, points);
  }

  /**
   * The new runs that lie nearer to the event than the other runs suggest, each with its largest
   * leave-one-out error as a share of the output's scatter.
   */
  public List<Outlier> outliers(RareEvent event) {
    return adverse(event, OutputPosterior::residuals);
  }

  /** Likewise those that have shown a new piece of an output. */
  public List<Outlier> beyondKinks(RareEvent event) {
    return adverse(event, OutputPosterior::beyondKinks);
  }

  /**
   * Where runs collapse while every answered one is far from failure, the outputs decide nothing.
   */
  public boolean outputsMatter() {
    DoubleSummaryStatistics values =
        answered.stream().mapToDouble(Response::value).summaryStatistics();
    return count(runs, EvaluationStatus.COLLAPSED) == 0
        || values.getMin() < FAR_FROM_FAILURE * values.getMax();
  }

  private List<Outlier> adverse(
      RareEvent event, Function<OutputPosterior, List<OutputPosterior.RunResidual>> residuals) {
    if (!outputsMatter()) {
      return List.of();
    }
    Map<Response, Double> largest = new HashMap<>();
    for (int k = 0; k < processes.size(); k++) {
      for (OutputPosterior.RunResidual residual : residuals.apply(processes.get(k))) {
        Response run = residual.run();
        double[] expected = run.outputs().clone();
        expected[k] = residual.expected();
        if (event.holdsAt(run.value() - function.value(space.physical(run.point()), expected))) {
          largest.merge(run, residual.size(), Math::max);
        }
      }
    }
    return newRuns().stream()
        .filter(largest::containsKey)
        .map(run -> new Outlier(run.point(), Objects.requireNonNull(largest.get(run))))
        .filter(outlier -> outlier.residual() > ORDINARY_RESIDUAL)
        .toList();
  }
}
