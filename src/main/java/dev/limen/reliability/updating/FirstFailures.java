package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.EventSample;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.sampling.Proportion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates how likely each step of a life is to be the first that fails, given the evidence.
 *
 * <p>A sample is drawn so that it fails in one step, and is then followed through all steps with
 * renewed variables. It counts in inverse proportion to how often the steps in which it fails are
 * drawn (Owen, Maximov and Chertkov, 2019). Errors come from independent batches, by the jackknife.
 */
final class FirstFailures {
  static final int FEWEST_BATCHES = 10;

  // The densities of so many intervals' ends serve the steps between.
  private static final int INTERVALS = 6;
  // The first and the last step of interest are drawn so many times as often as any other.
  private static final int EMPHASIS = 6;
  // To a 99% interval, since sampling stops when its error looks small, and rare weights hide.
  private static final double DEVIATIONS = 2.6;
  // Beyond this Pf, what survives is sampled itself and not found as the rest.
  private static final double LIKELY = 0.5;
  private static final double LEAST_LOG_PF = -70;

  /**
   * Sums of weights, in units of the evidence's probability.
   *
   * @param first by step; then those that never fail; then the first failures that lack an answer
   */
  private record Totals(double evidence, double[] first) {
    Totals plus(double factor, Totals other) {
      return new Totals(
          evidence + factor * other.evidence, Vectors.plus(first, factor, other.first));
    }
  }

  private final ServiceLife life;
  private final Adaptation.Conditioned evidence;
  private final Situation.Evaluator evaluator;
  private final RandomStream random;
  private final int steps;
  private final int size;
  private final double logUnit;
  private final NavigableMap<Integer, Adaptation.Conditioned> failures = new TreeMap<>();
  private final Proposal[] proposals;
  private final int[] counts;
  private final double[] drawnPerPf;
  private final List<Totals> batches = new ArrayList<>();
  private final EventSample failed = new EventSample(true);
  private Totals all;
  private boolean followsSurvivors;
  private long evaluations;

  FirstFailures(ServiceLife life, Adaptation.Conditioned evidence, Adaptation adaptation) {
    this.life = life;
    this.evidence = evidence;
    evaluator = adaptation.evaluator();
    random = adaptation.random();
    steps = life.steps().size();
    size =
        adaptation.size(life.last().exact().variables().dimension())
            / (adaptation.isCostly() ? 4 : 1);
    logUnit = evidence.sample().logTotal();
    IntStream.concat(life.spacedSteps(INTERVALS), IntStream.of(life.survived()))
        .forEach(
            step ->
                failures.computeIfAbsent(
                    step, unused -> adaptation.failure(evidence, life.steps().get(step))));
    proposals = new Proposal[steps];
    counts = new int[steps];
    drawnPerPf = new double[steps];
    IntStream.range(0, steps).forEach(this::plan);
    all = new Totals(0, new double[steps + 2]);
    followsSurvivors = Arrays.stream(batch().first).limit(steps).sum() > LIKELY;
  }

  private void plan(int step) {
    var before = Objects.requireNonNull(failures.floorEntry(step));
    var after = Objects.requireNonNull(failures.ceilingEntry(step));
    double share = (step - before.getKey()) / Math.max(1.0, after.getKey() - before.getKey());
    proposals[step] =
        Proposal.EMPTY
            .plus(1 - share, before.getValue().proposal())
            .plus(share, after.getValue().proposal());
    counts[step] =
        Math.max(
            4,
            size
                * (step == life.survived() || step == steps - 1 ? EMPHASIS : 1)
                / (steps + EMPHASIS - 1));
    drawnPerPf[step] =
        counts[step]
            / Math.exp((1 - share) * logPf(before.getValue()) + share * logPf(after.getValue()));
  }

  private double logPf(Adaptation.Conditioned failure) {
    return Math.max(LEAST_LOG_PF, failure.sample().logTotal() - logUnit);
  }

  /** The variables given failure in the last step. */
  Adaptation.Conditioned lastFailure() {
    return Objects.requireNonNull(failures.get(steps - 1));
  }

  void addBatch() {
    batches.add(batch());
    all = all.plus(1, batches.get(batches.size() - 1));
  }

  private Totals batch() {
    double[] first = new double[steps + 2];
    List<double[]> points = new ArrayList<>();
    List<double[]> drawn = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      Condition failure = Condition.failureOf(life.steps().get(step));
      var sample =
          proposals[step]
              .sample(counts[step], random)
              .given(Condition.joined(List.of(failure), evidence.conditions()), evaluator);
      evaluations += counts[step];
      for (int i = 0; i < sample.size(); i++) {
        points.add(sample.points()[i]);
        drawn.add(new double[] {step, Math.exp(sample.logWeights()[i] - logUnit)});
      }
    }
    double[][] paths = follow(points, i -> (int) drawn.get(i)[0]);
    for (int i = 0; i < paths.length; i++) {
      double[] path = paths[i];
      int step = firstFailure(path);
      double chances =
          IntStream.range(0, steps)
              .filter(each -> !(path[each] > 0))
              .mapToDouble(each -> drawnPerPf[each])
              .sum();
      // A surrogate or a model with noise may not repeat its answer.
      double weight =
          step < steps ? drawn.get(i)[1] * drawnPerPf[(int) drawn.get(i)[0]] / chances : 0;
      first[step] += weight;
      if (life.survived() <= step && step < steps) {
        first[steps + 1] += Double.isNaN(path[step]) ? weight : 0;
        failed.add(points.get(i), weight);
      }
    }
    if (evidence.conditions().isEmpty() && !followsSurvivors) {
      return new Totals(1, first);
    }
    var any = evidence.proposal().sample(size, random).given(evidence.conditions(), evaluator);
    evaluations += size;
    paths = follow(followsSurvivors ? List.of(any.points()) : List.of(), i -> -1);
    for (int i = 0; i < paths.length; i++) {
      first[steps] += firstFailure(paths[i]) == steps ? Math.exp(any.logWeights()[i] - logUnit) : 0;
    }
    return new Totals(Math.exp(any.logTotal() - logUnit), first);
  }

  /** The limit state of each point in each step. In its own step, a point stays as it was drawn. */
  private double[][] follow(List<double[]> points, IntUnaryOperator ownStep) {
    double[][] paths = new double[points.size()][steps];
    for (int step = 0; step < steps; step++) {
      double[][] renewed = new double[points.size()][];
      for (int i = 0; i < renewed.length; i++) {
        renewed[i] = points.get(i).clone();
        for (int k = 0; k < life.renewed().length && ownStep.applyAsInt(i) != step; k++) {
          renewed[i][life.renewed()[k]] = random.sample();
        }
      }
      double[] values = evaluator.values(life.steps().get(step), renewed);
      for (int i = 0; i < values.length; i++) {
        paths[i][step] = values[i];
      }
    }
    evaluations += (long) steps * points.size();
    return paths;
  }

  private int firstFailure(double[] path) {
    return IntStream.range(0, steps).filter(step -> !(path[step] > 0)).findFirst().orElse(steps);
  }

  int batches() {
    return batches.size();
  }

  long evaluations() {
    return evaluations;
  }

  long samples() {
    return (long) batches.size() * Arrays.stream(counts).sum();
  }

  /** Points that fail after the steps that were survived. */
  EventSample failed() {
    return failed;
  }

  /** Of a first failure from one step to another, both included, given none before. */
  Ratio between(int from, int to) {
    return jackknife(totals -> sum(totals, from, to + 1) / surviving(totals, from));
  }

  /** The share of all failures that are only points without an answer. */
  double unansweredShare() {
    return all.first[steps + 1] == 0 ? 0 : all.first[steps + 1] / sum(all, life.survived(), steps);
  }

  /** Of surviving the steps that were survived. */
  double chanceOfSurvival() {
    return surviving(all, life.survived()) / all.evidence;
  }

  private static double sum(Totals totals, int from, int until) {
    return Arrays.stream(totals.first, from, until).sum();
  }

  private double surviving(Totals totals, int step) {
    return followsSurvivors ? sum(totals, step, steps + 1) : totals.evidence - sum(totals, 0, step);
  }

  private Ratio jackknife(ToDoubleFunction<Totals> estimator) {
    double value = estimator.applyAsDouble(all);
    double squares =
        batches.stream()
            .mapToDouble(batch -> Math.pow(estimator.applyAsDouble(all.plus(-1, batch)) - value, 2))
            .sum();
    return Double.isNaN(value + squares)
        ? Ratio.UNKNOWN
        : new Ratio(Math.min(1, value), DEVIATIONS * Math.sqrt(squares));
  }

  /** A probability, with the half-width of its interval. */
  record Ratio(double value, double error) {
    static final Ratio UNKNOWN = new Ratio(1, Double.POSITIVE_INFINITY);

    /**
     * As a share of the probability, or of the rest if that is less, but of no less than a floor.
     */
    double relativeError(double floor) {
      return error == 0 ? 0 : error / Math.max(floor, Math.min(value, 1 - value));
    }

    /** Times a factor on its odds, and with a further relative error. */
    Proportion with(double factor, double furtherError) {
      double shifted = factor * value / (1 + (factor - 1) * value);
      if (shifted == 0 || shifted == 1) {
        return shifted == 0
            ? Proportion.of(0, 0, RareEvent.NEGLIGIBLE_PROBABILITY)
            : Proportion.of(1, Math.max(0, 1 - error), 1);
      }
      double spread =
          Math.exp(Math.min(50, Math.hypot(error / (value * (1 - value)), furtherError)));
      double odds = shifted / (1 - shifted);
      return Proportion.of(shifted, odds / (spread + odds), odds * spread / (1 + odds * spread));
    }
  }
}
