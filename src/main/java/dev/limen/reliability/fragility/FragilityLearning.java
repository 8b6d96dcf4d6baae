package dev.limen.reliability.fragility;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Discrete;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.reliability.fragility.Suite.Shaking;
import dev.limen.reliability.fragility.SuiteSurrogate.SuiteFits;
import dev.limen.surrogate.suite.SuitePosterior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Runs a structure under the records and intensities that tell most of its annual rates, until each
 * rate is known within a tolerance.
 */
public final class FragilityLearning {
  private static final int FIRST_RUNS = 8;

  /** Fewer cannot show the scatter, however well they agree. */
  private static final int LEAST_RUNS = 20;

  /** Of new runs without max_runs; and of all runs, beyond which a fit is too slow. */
  private static final int USUAL_LIMIT = 400;

  private static final int MOST_RUNS = 1000;

  /** A batch has this share of the runs so far, and at least two runs and one for each worker. */
  private static final double BATCH_SHARE = 0.05;

  /** The structures and paths of a sample that steers, and of one that gives the result. */
  private static final int ROUGH_STRUCTURES = 96;

  private static final int ROUGH_PATHS = 48;
  private static final int FINE_STRUCTURES = 512;
  private static final int FINE_PATHS = 192;

  /** The fine sample grows until its own error is this share of the tolerance. */
  private static final double SAMPLING_SHARE = 0.25;

  private static final int MOST_STRUCTURES = 16 * FINE_STRUCTURES;

  /** A state counts by this power of its error, so that the runs go to the worst. */
  private static final int FOCUS = 4;

  /** The estimate before the last must have been within this many tolerances. */
  private static final double NEARLY = 1.1;

  /** A record is given up after so many runs that all told nothing. */
  private static final int PATIENCE = 2;

  /** The analysis is given up if more than this share of its runs tell nothing. */
  private static final double IDLE_SHARE = 0.1;

  private final Suite suite;
  private final double tolerance;
  private final RandomStream random;
  private final long sampleSeed;
  private final SuiteSurrogate surrogate;
  private final List<Shaken> runs = new ArrayList<>();
  private List<StateDraws> states = List.of();

  /**
   * @param tolerance the half-width of each rate's interval, as a share of it
   */
  public FragilityLearning(Suite suite, double tolerance, long seed) {
    this.suite = suite;
    this.tolerance = tolerance;
    random = new RandomStream(seed);
    sampleSeed = random.nextSeed();
    surrogate = new SuiteSurrogate(suite);
  }

  /** A rough count, from the benchmarks. */
  public static long typicalRuns(int states, double tolerance) {
    return Math.max(
        LEAST_RUNS, Math.round((30 + 20 * Math.min(states, 4)) * Math.pow(0.15 / tolerance, 1.5)));
  }

  /** The latest, however the learning has ended; none before the first estimate. */
  public List<StateDraws> states() {
    return states;
  }

  /** The outputs whose sign matters, and changes by chance. */
  public int[] wavering() {
    return surrogate.wavering(runs);
  }

  public List<Shaken> runs() {
    return runs;
  }

  /**
   * Makes runs until the rates are within the tolerance, or cannot be.
   *
   * @param known earlier runs
   * @param solver makes a batch of runs
   * @param runsLeft that the budget allows
   * @param progress is called after each estimate
   * @return why the rates are not within the tolerance; empty if they are
   */
  public Optional<String> learn(
      List<Shaken> known,
      Function<List<Shaking>, List<Shaken>> solver,
      LongSupplier runsLeft,
      int workers,
      Runnable progress) {
    runs.addAll(known.subList(Math.max(0, known.size() - MOST_RUNS / 2), known.size()));
    long most = runsLeft.getAsLong() > Integer.MAX_VALUE ? runs.size() + USUAL_LIMIT : MOST_RUNS;
    double optimism = 1;
    boolean wasWithin = false;
    boolean isSmooth = true;
    boolean isCorrected = false;
    double[] centre = new double[suite.dimension()];
    List<Shaking> batch =
        Stream.concat(
                firstRuns(Math.max(FIRST_RUNS, workers) - runs.size()).stream(), unseenCases())
            .toList();
    while (true) {
      // With none left, one run is still asked for, so that the budget ends the study.
      runs.addAll(solver.apply(batch.stream().limit(Math.max(1, runsLeft.getAsLong())).toList()));
      Optional<String> obstacle = obstacle();
      if (obstacle.isPresent()) {
        states = List.of();
        return obstacle;
      }
      SuiteFits learned = surrogate.fit(runs);

      var sample =
          new RateSample(suite, learned, centre, ROUGH_STRUCTURES, ROUGH_PATHS, true, sampleSeed);
      centre = Vectors.combine(0.5, centre, 0.5, sample.centre());
      // A kink stays one, even if later fits explain it away as scatter.
      isSmooth &= learned.outputs().stream().noneMatch(SuitePosterior::isWarped);
      // The check takes time, so smooth outputs get it only near the end.
      boolean isDue = !isSmooth || wasWithin || isCorrected || runs.size() >= most;
      var check =
          new Recalibration(
              suite,
              learned,
              runs.stream().filter(run -> isDue && suite.teaches(run)).toList(),
              isSmooth,
              sampleSeed);
      isCorrected = check.corrects();
      states = draws(sample, check, false);
      double rough = worstError();
      // One good estimate may be luck in the sizes of the surrogate's terms.
      boolean isWithin = optimism * rough <= 1;
      if ((isWithin && wasWithin && runs.size() >= LEAST_RUNS)
          || runs.size() >= most
          || sample.open.isEmpty()) {
        settle(learned, check, centre);
        if (worstError() <= 1 && runs.size() >= LEAST_RUNS) {
          return Optional.empty();
        }
        optimism = rough > 0 ? worstError() / rough : 1;
      }
      wasWithin = optimism * rough <= NEARLY;
      progress.run();
      optimism = Math.pow(optimism, 0.7);
      batch = runs.size() >= most ? List.of() : next(learned, sample, check, workers);
      if (batch.isEmpty()) {
        return worstError() <= 1
            ? Optional.empty()
            : Optional.of(
                "After %s runs, a rate is not yet within the tolerance. Give a larger one, or run the study again with a higher max_runs."
                    .formatted(runs.size()));
      }
    }
  }

  /** Across all intensities, each under another record. */
  private List<Shaking> firstRuns(int count) {
    List<Integer> records = new ArrayList<>(IntStream.range(0, suite.records()).boxed().toList());
    random.shuffle(records);
    List<Stripe> stripes = suite.stripes();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Shaking(
                    stripes.get((int) ((i + 0.5) * stripes.size() / count)).intensity(),
                    suite.under(
                        records.get(i % records.size()), random.normals(suite.dimension()))))
        .toList();
  }

  /**
   * A rare value may give much of a rate, and no other run can show that. Each gets a low and a
   * middle run.
   */
  private Stream<Shaking> unseenCases() {
    List<Shaking> needed = new ArrayList<>();
    for (int i : suite.others()) {
      if (suite.distribution(i) instanceof Discrete discrete) {
        for (double value : discrete.cases().subList(1, discrete.cases().size())) {
          if (runs.stream()
              .noneMatch(run -> discrete.fromStandardNormal(run.input().point()[i]) == value)) {
            List<Shaking> three = firstRuns(3);
            three.forEach(run -> run.point()[i] = discrete.toStandardNormal(value));
            needed.addAll(three.subList(0, 2));
          }
        }
      }
    }
    return needed.stream();
  }

  private Optional<String> obstacle() {
    for (int record = 0; record < suite.records(); record++) {
      int own = record;
      List<Shaken> under =
          runs.stream().filter(run -> suite.recordAt(run.input().point()) == own).toList();
      if (under.size() >= PATIENCE
          && under.stream().noneMatch(suite::teaches)
          && runs.stream().anyMatch(suite::teaches)) {
        return Optional.of(
            "No run under %s gave an answer. Mend the deck for it, or leave it out."
                .formatted(suite.nameOf(record)));
      }
    }
    long idle = runs.stream().filter(run -> !suite.teaches(run)).count();
    if (idle > PATIENCE + IDLE_SHARE * runs.size()) {
      return Optional.of(
          "%s of %s runs broke or told nothing, so the rates could be far too low. Mend the deck, or raise its timeout."
              .formatted(idle, runs.size()));
    }
    if (runs.stream().noneMatch(run -> run.status() == EvaluationStatus.ANSWERED)) {
      return Optional.of(
          "No run gave an answer. Fix the model until 'limen check' passes. If these runs are collapses, start 'between' at a lower intensity.");
    }
    return Optional.empty();
  }

  private void settle(SuiteFits learned, Recalibration check, double[] centre) {
    int structures = FINE_STRUCTURES;
    do {
      states =
          draws(
              new RateSample(suite, learned, centre, structures, FINE_PATHS, false, sampleSeed + 1),
              check,
              true);
      structures *= 4;
    } while (structures <= MOST_STRUCTURES
        && states.stream()
            .anyMatch(
                state ->
                    state.ofSample() > SAMPLING_SHARE * tolerance * state.typical(suite.floor())));
  }

  private List<StateDraws> draws(RateSample sample, Recalibration check, boolean isFine) {
    return IntStream.range(0, suite.states())
        .mapToObj(
            state ->
                StateDraws.of(sample, state, suite.probabilities(), isFine)
                    .corrected(
                        check.changes(state, isFine ? FINE_PATHS : ROUGH_PATHS),
                        sample.forecasts[state],
                        suite.stripes()))
        .toList();
  }

  /** As a share of the tolerance. */
  private double worstError() {
    return states.stream().mapToDouble(state -> state.error(suite.floor())).max().orElseThrow()
        / FastMath.asinh(tolerance);
  }

  private List<Shaking> next(
      SuiteFits learned, RateSample sample, Recalibration check, int workers) {
    int size = Math.max(Math.max(2, workers), (int) Math.round(BATCH_SHARE * runs.size()));
    if (sample.open.isEmpty()) {
      return firstRuns(size).stream().filter(run -> !isAmong(run, List.of())).toList();
    }
    double[] urgency =
        states.stream()
            .mapToDouble(
                state ->
                    Math.pow(Math.min(1, state.error(suite.floor())), FOCUS)
                        / Math.pow(state.typical(suite.floor()), 2))
            .toArray();
    List<double[][]> changes =
        IntStream.range(0, suite.states())
            .mapToObj(state -> check.changes(state, ROUGH_PATHS))
            .toList();
    var choice = new RunChoice(suite, learned, sample, urgency, random);
    List<Shaking> batch = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Predicate<Shaking> isTaken = run -> isAmong(run, batch);
      Optional<Shaking> ofCheck =
          i % 2 == 1 ? choice.whereUncertain(changes).filter(isTaken.negate()) : Optional.empty();
      ofCheck.or(() -> choice.next(isTaken)).ifPresent(batch::add);
    }
    return batch;
  }

  /** Without continuous variables in the deck, each case needs only one run. */
  private boolean isAmong(Shaking run, List<Shaking> batch) {
    return Arrays.stream(suite.others()).allMatch(i -> suite.distribution(i) instanceof Discrete)
        && Stream.concat(batch.stream(), runs.stream().map(Shaken::input))
            .anyMatch(
                other ->
                    other.intensity() == run.intensity()
                        && suite.recordAt(other.point()) == suite.recordAt(run.point())
                        && Arrays.stream(suite.others())
                            .allMatch(
                                i ->
                                    suite.distribution(i).fromStandardNormal(other.point()[i])
                                        == suite
                                            .distribution(i)
                                            .fromStandardNormal(run.point()[i])));
  }
}
