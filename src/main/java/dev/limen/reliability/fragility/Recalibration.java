package dev.limen.reliability.fragility;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.reliability.fragility.Suite.Shaking;
import dev.limen.reliability.fragility.SuiteSurrogate.SuiteFits;
import dev.limen.reliability.sampling.SobolPoints;
import dev.limen.surrogate.suite.SuitePoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Checks the surrogate against which runs reached each limit state. A smooth surrogate can fit the
 * outputs well and still misplace a limit that lies at a jump or a kink, as at an impact. A
 * forecast Φ(z) is then replaced by Φ(a + b z), with a and b fitted to the outcomes (Platt
 * scaling).
 */
final class Recalibration {
  private static final int FOLDS = 8;
  private static final int PATHS = 128;

  /**
   * The prior: the odds that forecasts of smooth outputs are wrong, and the deviations of a and ln
   * b.
   */
  private static final double ODDS = 0.1;

  private static final double SHIFT = 1.5;
  private static final double SHARPENING = 0.5;

  /** So many pairs from the prior stand for all. */
  private static final int PAIRS = 1024;

  /** A forecast is never taken for more certain than this, so that one run cannot decide. */
  private static final double DOUBT = 0.005;

  private static final List<Correction> PRIOR = prior();

  private record Outcome(double z, boolean reached) {}

  private record Correction(double a, double b) {
    double logLikelihood(List<Outcome> outcomes) {
      return outcomes.stream()
          .mapToDouble(
              run -> Math.log(DOUBT + StandardNormal.cdf((run.reached ? 1 : -1) * (a + b * run.z))))
          .sum();
    }
  }

  /** By state: the weight of each correction of the prior; none, if the forecasts hold. */
  private final double[][] weights;

  /**
   * Forecasts each run without the runs of its fold.
   *
   * @param isSmooth whether no output has shown a jump or a kink
   */
  Recalibration(Suite suite, SuiteFits learned, List<Shaken> runs, boolean isSmooth, long seed) {
    List<List<Outcome>> outcomes =
        Stream.<List<Outcome>>generate(ArrayList::new).limit(suite.states()).toList();
    var random = new RandomStream(seed);
    for (int fold = 0; fold < Math.min(FOLDS, runs.size()); fold++) {
      int own = fold;
      var drawn = new SuitePaths(suite, learned.without(run -> run % FOLDS == own), PATHS, random);
      for (int i = fold; i < runs.size(); i += FOLDS) {
        Shaking input = runs.get(i).input();
        SuitePoint point =
            suite.locate(input.intensity(), suite.recordAt(input.point()), input.point());
        note(suite, runs.get(i), drawn, drawn.at(learned.terms().at(point), random), outcomes);
      }
    }
    weights = outcomes.stream().map(own -> weigh(own, isSmooth)).toArray(double[][]::new);
  }

  /** Adds a run to the outcomes of each state on which its paths disagree. */
  private static void note(
      Suite suite, Shaken run, SuitePaths drawn, double[][] values, List<List<Outcome>> outcomes) {
    Stripe stripe = suite.stripeAt(run.input().intensity());
    double[] physical = stripe.variables().toPhysical(run.input().point());
    for (int s = 0; s < suite.states(); s++) {
      OutputFunction state = stripe.states().get(s);
      Predicate<double[]> fails = outputs -> !(state.value(physical, outputs) > 0);
      long count =
          IntStream.range(0, PATHS)
              .filter(path -> drawn.isLost(values, path) || fails.test(drawn.outputs(values, path)))
              .count();
      if (count % PATHS != 0) {
        double z = StandardNormal.quantile((double) count / PATHS);
        outcomes.get(s).add(new Outcome(z, suite.isLost(run) || fails.test(run.outputs())));
      }
    }
  }

  boolean corrects() {
    return Arrays.stream(weights).anyMatch(own -> own.length > 0);
  }

  private static double[] weigh(List<Outcome> outcomes, boolean isSmooth) {
    double[] fits = PRIOR.stream().mapToDouble(each -> each.logLikelihood(outcomes)).toArray();
    double best = StatUtils.max(fits);
    double[] weights = Arrays.stream(fits).map(each -> Math.exp(each - best)).toArray();
    double unchanged = Math.exp(new Correction(0, 1).logLikelihood(outcomes) - best);
    return isSmooth && ODDS * StatUtils.mean(weights) < unchanged ? new double[0] : weights;
  }

  private static List<Correction> prior() {
    var sequence = new SobolPoints(2, 0);
    double[] pair = new double[2];
    List<Correction> all = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      sequence.write(i, pair);
      all.add(new Correction(SHIFT * pair[0], Math.exp(SHARPENING * pair[1])));
    }
    return all;
  }

  /**
   * Equally likely corrections of a state's forecasts; none, if they hold.
   *
   * @return by path, and by how many of the paths reach the state: what to add to that probability
   */
  double[][] changes(int state, int paths) {
    var random = new RandomStream(state);
    double[] scores = Vectors.of(paths, k -> StandardNormal.quantile((double) k / paths));
    return Stream.generate(() -> PRIOR.get(random.pick(weights[state])))
        .limit(weights[state].length == 0 ? 0 : paths)
        .map(
            each ->
                Vectors.of(
                    paths + 1,
                    k ->
                        k % paths == 0
                            ? 0
                            : StandardNormal.cdf(each.a + each.b * scores[k]) - (double) k / paths))
        .toArray(double[][]::new);
  }
}
