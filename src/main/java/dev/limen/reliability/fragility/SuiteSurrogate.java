package dev.limen.reliability.fragility;

import dev.limen.numerics.Cholesky;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.surrogate.suite.SuiteLearner;
import dev.limen.surrogate.suite.SuitePosterior;
import dev.limen.surrogate.suite.SuiteRun;
import dev.limen.surrogate.suite.SuiteTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Learns all outputs of a suite from its runs, and which runs lose their answer. */
final class SuiteSurrogate {
  /** An output is taken for a bound if a quarter of it would fail every limit state as well. */
  private static final double EXCESS = 4;

  /** A trace is so many times under the output's upper decile, also for each unit of intensity. */
  private static final double TRACE = 50;

  private static final double LEAST_SHARE = 1e-100;
  private static final int TRIALS = 32;

  /** An output that grows with a lower power of the intensity foretells no collapse. */
  private static final double LEAST_GROWTH = 0.3;

  /**
   * A sign wavers if it turns at this share of the steps from run to run, as the intensity rises.
   */
  private static final double WAVERING = 0.2;

  /** The correlations of the outputs are drawn towards none, as by so many further runs. */
  private static final double PRIOR_RUNS = 1;

  private final Suite suite;
  private final SuiteTerms terms;
  private final List<SuiteLearner> learners;

  /**
   * The posteriors at one time.
   *
   * @param lead the output that foretells a lost answer; −1 if none can be lost
   * @param mixing makes the outputs' correlated normal numbers of independent ones
   */
  record SuiteFits(SuiteTerms terms, List<SuitePosterior> outputs, int lead, double[][] mixing) {
    /** As if some runs had not been made, with the same sizes and scales. */
    SuiteFits without(IntPredicate runs) {
      return new SuiteFits(
          terms, outputs.stream().map(output -> output.without(runs)).toList(), lead, mixing);
    }
  }

  SuiteSurrogate(Suite suite) {
    this.suite = suite;
    terms =
        new SuiteTerms(
            centred(suite.features()),
            centred(suite.curves()),
            suite.stripes().get(0).level(),
            suite.highest().level());
    // The last is for the loss, where no output foretells it.
    learners = Stream.generate(() -> new SuiteLearner(terms)).limit(suite.outputs() + 1L).toList();
  }

  private double[][] centred(double[][] byRecord) {
    double[] mean = Vectors.combine(suite.probabilities(), byRecord, byRecord[0].length);
    return Arrays.stream(byRecord).map(own -> Vectors.minus(own, mean)).toArray(double[][]::new);
  }

  SuiteFits fit(List<Shaken> all) {
    List<Shaken> runs = withoutIdleSigns(all.stream().filter(suite::teaches).toList());
    double[] shares = runs.stream().mapToDouble(this::shareThatMatters).toArray();
    IntStream.range(0, suite.outputs()).forEach(k -> clearTraces(runs, shares, k));

    int lead =
        runs.stream().anyMatch(suite::isLost)
            ? Vectors.indexOfLargest(
                Vectors.of(
                    learners.size(),
                    k ->
                        k == suite.outputs()
                            ? LEAST_GROWTH
                            : wavers(runs, k) ? 0 : growth(runs, k)))
            : -1;
    List<SuitePosterior> outputs = new ArrayList<>();
    for (int k = 0; k < Math.max(1, Math.max(suite.outputs(), lead + 1)); k++) {
      List<SuiteRun> own = new ArrayList<>();
      for (Shaken run : runs) {
        double share = shares[own.size()];
        double[] point = run.input().point();
        own.add(
            new SuiteRun(
                suite.locate(run.input().intensity(), suite.recordAt(point), point),
                share * value(run, k),
                share < 1,
                suite.isLost(run)));
      }
      outputs.add(learners.get(k).fit(own, k == lead));
    }
    return new SuiteFits(terms, outputs, lead, mixing(outputs));
  }

  /**
   * A residual drift has either sign by chance. Where the limit states ignore it, so does the fit.
   */
  private List<Shaken> withoutIdleSigns(List<Shaken> runs) {
    boolean[] isIdle = new boolean[suite.outputs()];
    for (int k = 0; k < isIdle.length; k++) {
      int output = k;
      isIdle[k] =
          runs.stream().filter(run -> !suite.isLost(run)).allMatch(run -> ignoresSign(run, output));
    }
    return runs.stream()
        .map(
            run ->
                new Shaken(
                    run.input(),
                    run.status(),
                    Vectors.of(
                        isIdle.length, k -> isIdle[k] ? Math.abs(value(run, k)) : value(run, k))))
        .toList();
  }

  private boolean ignoresSign(Shaken run, int output) {
    Stripe stripe = suite.stripeAt(run.input().intensity());
    double[] physical = stripe.variables().toPhysical(run.input().point());
    // Enlarged, it also shows where another output governs.
    return DoubleStream.of(1, 1e3)
        .allMatch(
            factor -> {
              double[] one = run.outputs().clone();
              double[] other = run.outputs().clone();
              one[output] *= factor;
              other[output] *= -factor;
              return stripe.states().stream()
                  .allMatch(g -> g.value(physical, one) == g.value(physical, other));
            });
  }

  /**
   * An elastic run leaves a residual drift of round-off or of dying vibration, whose logarithm
   * would swamp the fit. Sets such a trace to zero, if no limit state turns near zero.
   */
  private void clearTraces(List<Shaken> runs, double[] shares, int output) {
    double[] sizes = Vectors.of(runs.size(), i -> shares[i] * Math.abs(value(runs.get(i), output)));
    double[] slopes = Vectors.of(runs.size(), i -> sizes[i] / runs.get(i).input().intensity());
    double size = upperDecile(sizes) / TRACE;
    double slope = upperDecile(slopes) / TRACE;
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > 0 && sizes[i] < size && slopes[i] < slope) {
        Shaken run = runs.get(i);
        double[] above = run.outputs().clone();
        double[] below = run.outputs().clone();
        above[output] *= EXCESS;
        below[output] *= -EXCESS;

        List<OutputFunction> states = suite.stripeAt(run.input().intensity()).states();
        if (trials(run)
            .allMatch(
                x ->
                    states.stream()
                        .allMatch(g -> (g.value(x, above) <= 0) == (g.value(x, below) <= 0)))) {
          run.outputs()[output] = 0;
        }
      }
    }
  }

  private static double upperDecile(double[] values) {
    return new Percentile(90).evaluate(values);
  }

  /** The inputs of a run, with other values of those that only the limit states use. */
  private Stream<double[]> trials(Shaken run) {
    var random = new RandomStream(0);
    JointDistribution variables = suite.stripeAt(run.input().intensity()).variables();
    return Stream.generate(() -> random.normals(suite.dimension()))
        .limit(TRIALS)
        .map(
            point -> {
              Arrays.stream(suite.others()).forEach(j -> point[j] = run.input().point()[j]);
              return variables.toPhysical(point);
            });
  }

  /** The outputs whose sign matters, and seems a matter of chance. The fit cannot follow those. */
  int[] wavering(List<Shaken> all) {
    List<Shaken> runs = withoutIdleSigns(all.stream().filter(suite::teaches).toList());
    return IntStream.range(0, suite.outputs()).filter(k -> wavers(runs, k)).toArray();
  }

  /**
   * By the size of the output, since a margin that passes zero has both signs only where it is
   * small.
   */
  private boolean wavers(List<Shaken> runs, int output) {
    List<Shaken> answered = runs.stream().filter(run -> !suite.isLost(run)).toList();
    List<Shaken> strong =
        answered.stream()
            .sorted(Comparator.comparingDouble(run -> -Math.abs(value(run, output))))
            .limit(answered.size() / 2)
            .sorted(Comparator.comparingDouble(run -> run.input().intensity()))
            .toList();
    long turns =
        IntStream.range(1, strong.size())
            .filter(i -> value(strong.get(i), output) * value(strong.get(i - 1), output) < 0)
            .count();
    return turns > 1 + WAVERING * strong.size();
  }

  private double value(Shaken run, int output) {
    return output < suite.outputs() && !suite.isLost(run) ? run.outputs()[output] : Double.NaN;
  }

  /** The power of the intensity with which an output grows. A drift leads, and not a base shear. */
  private double growth(List<Shaken> runs, int output) {
    var line = new SimpleRegression();
    runs.stream()
        .filter(run -> Math.abs(value(run, output)) > 0)
        .forEach(
            run ->
                line.addData(
                    Math.log(run.input().intensity()), Math.log(Math.abs(value(run, output)))));
    return line.getN() > 2 && line.getXSumSquares() > 0 ? line.getSlope() : 0;
  }

  /**
   * A structure that falls over may answer with any drift, and its size would spoil the fit. Gives
   * the share of the outputs that is then kept as their bound, and otherwise 1.
   */
  private double shareThatMatters(Shaken run) {
    if (suite.isLost(run)) {
      return 1;
    }
    Stripe stripe = suite.stripeAt(run.input().intensity());
    DoublePredicate allFail =
        share -> {
          double[] outputs = Vectors.times(share, run.outputs());
          return trials(run)
              .allMatch(x -> stripe.states().stream().allMatch(g -> g.value(x, outputs) <= 0));
        };
    if (!allFail.test(1 / EXCESS) || allFail.test(LEAST_SHARE)) {
      return 1;
    }
    double safe = LEAST_SHARE;
    double failing = 1 / EXCESS;
    while (failing > 1.05 * safe) {
      double middle = Math.sqrt(safe * failing);
      if (allFail.test(middle)) {
        failing = middle;
      } else {
        safe = middle;
      }
    }
    return failing;
  }

  /** Storeys drift together, so their errors are correlated as those of the runs were. */
  private static double[][] mixing(List<SuitePosterior> outputs) {
    int count = outputs.size();
    double[][] mixing = Vectors.axes(count).toArray(double[][]::new);
    if (count > 1) {
      List<double[]> errors = outputs.stream().map(SuitePosterior::residuals).toList();
      double[] sizes =
          Vectors.of(count, k -> Math.hypot(Vectors.norm(errors.get(k)), Math.sqrt(PRIOR_RUNS)));
      double[][] correlations = new double[count][];
      Arrays.setAll(
          correlations,
          a ->
              Vectors.of(
                  count,
                  b ->
                      a == b
                          ? 1
                          : Vectors.dot(errors.get(a), errors.get(b)) / (sizes[a] * sizes[b])));
      new Cholesky(correlations).correlate(mixing);
    }
    return mixing;
  }
}
