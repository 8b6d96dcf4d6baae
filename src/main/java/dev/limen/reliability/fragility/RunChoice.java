package dev.limen.reliability.fragility;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.fragility.RateSample.OpenPoint;
import dev.limen.reliability.fragility.Suite.Shaking;
import dev.limen.reliability.fragility.SuiteSurrogate.SuiteFits;
import dev.limen.surrogate.suite.SuitePosterior.SuiteWeights;
import dev.limen.surrogate.suite.SuiteTerms.SuiteBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Chooses the records and intensities whose runs most reduce the variance of the rates, which are
 * taken as linear in the surrogate. The other variables are drawn at random, a few times for each
 * run, so that the runs show their true scatter.
 */
final class RunChoice {
  private static final int CANDIDATES = 400;

  /** With more to choose from, the runs would gather at the means. */
  private static final int STRUCTURES = 4;

  private final Suite suite;
  private final SuiteFits learned;
  private final RateSample sample;
  private final RandomStream random;
  private final double[] urgency;

  /** By output: the covariance of each state's rate with any point. */
  private final List<SuiteWeights> covariances = new ArrayList<>();

  /** How much each open point matters. */
  private final double[] stakes;

  /**
   * @param urgency by state, what a unit of its rate's variance counts
   */
  RunChoice(
      Suite suite, SuiteFits learned, RateSample sample, double[] urgency, RandomStream random) {
    this.suite = suite;
    this.learned = learned;
    this.sample = sample;
    this.urgency = urgency;
    this.random = random;
    stakes = sample.open.stream().mapToDouble(this::stake).toArray();
    int count = learned.outputs().size();
    for (int k = 0; k < count; k++) {
      SuiteWeights slopes =
          learned.outputs().get(k).zero(sample.open.get(0).basis(), suite.states());
      for (OpenPoint open : sample.open) {
        slopes.add(open.basis(), false, open.slopes()[k]);
        if (k == learned.lead()) {
          slopes.add(open.basis(), true, open.slopes()[count]);
        }
      }
      slopes.toCovariances();
      covariances.add(slopes);
    }
  }

  private double stake(OpenPoint open) {
    return Double.MIN_NORMAL
        + Arrays.stream(open.slopes()).mapToDouble(slopes -> Math.sqrt(weighed(slopes))).sum();
  }

  private double weighed(double[] byState) {
    return Vectors.dot(urgency, Vectors.of(byState.length, s -> byState[s] * byState[s]));
  }

  private record Prospect(
      Shaking run, SuiteBasis basis, double gain, double[] variances, boolean byLoss) {}

  /** The best that is not among those taken; empty if no other is worth a run. */
  Optional<Shaking> next(Predicate<Shaking> isTaken) {
    // Each is near one that takes part in the rates, as a weak one does more often.
    List<double[]> structures =
        Stream.generate(() -> near(sample.open.get(random.pick(stakes)).point(), 0.9, 0.45))
            .limit(STRUCTURES)
            .toList();
    int[] counts = random.counts(Arrays.stream(stakes).map(Math::sqrt).toArray(), CANDIDATES);
    Optional<Prospect> best =
        IntStream.range(0, counts.length)
            .filter(i -> counts[i] > 0)
            .mapToObj(sample.open::get)
            .map(
                open ->
                    new Shaking(
                        open.stripe().intensity(),
                        suite.under(
                            open.basis().point().record(),
                            structures.get((int) (structures.size() * random.uniform())))))
            .filter(isTaken.negate())
            .map(this::judge)
            .max(Comparator.comparingDouble(Prospect::gain));
    best.ifPresent(this::assumeMade);
    return best.map(Prospect::run);
  }

  /**
   * A run where the corrections of a {@link Recalibration} differ, by how much that changes the
   * rates; empty without any.
   *
   * @param changes by state
   */
  Optional<Shaking> whereUncertain(List<double[][]> changes) {
    double[] doubts =
        sample.open.stream()
            .mapToDouble(
                open ->
                    open.rate()
                        * Math.sqrt(
                            weighed(
                                Vectors.of(
                                    changes.size(),
                                    s -> spread(changes.get(s), open.failures()[s])))))
            .toArray();
    if (!(StatUtils.sum(doubts) > 0)) {
      return Optional.empty();
    }
    OpenPoint open = sample.open.get(random.pick(doubts));
    return Optional.of(
        new Shaking(
            open.stripe().intensity(),
            suite.under(open.basis().point().record(), near(open.point(), 0.98, 0.2))));
  }

  private static double spread(double[][] changes, int failures) {
    return changes.length == 0
        ? 0
        : Math.sqrt(StatUtils.variance(Vectors.of(changes.length, i -> changes[i][failures])));
  }

  private double[] near(double[] point, double kept, double added) {
    double[] moved = Vectors.combine(kept, point, added, random.normals(point.length));
    Arrays.stream(suite.discrete()).forEach(i -> moved[i] = point[i]);
    return moved;
  }

  /** A run tells its outputs if it answers, and in any case on which side of the loss it lies. */
  private Prospect judge(Shaking run) {
    SuiteBasis basis =
        learned.terms().at(suite.locate(run.intensity(), suite.recordAt(run.point()), run.point()));
    double[][] values = sample.at(basis);
    int count = covariances.size();
    double[] variances = Vectors.of(count + 1, k -> StatUtils.variance(values[k]));
    double gain = 0;
    for (int k = 0; k < count; k++) {
      gain += weighed(covariances.get(k).at(basis, false)) / variances[k];
    }
    if (learned.lead() < 0) {
      return new Prospect(run, basis, gain, variances, false);
    }
    double[] margins = Vectors.plus(values[learned.lead()], 1, values[count]);
    double variance = StatUtils.variance(margins);
    double z = Math.max(-5, Math.min(5, StatUtils.mean(margins) / Math.sqrt(variance)));
    double answers = suite.outputs() == 0 ? 0 : StandardNormal.survival(z);
    double told =
        Math.pow(StandardNormal.density(z), 2)
            / (StandardNormal.cdf(z) * StandardNormal.survival(z));
    double ofSide = told * weighed(withMargin(basis)) / variance;
    variances[count] = variance / told;
    return new Prospect(
        run, basis, Math.max(answers * gain, ofSide), variances, ofSide > answers * gain);
  }

  private double[] withMargin(SuiteBasis basis) {
    SuiteWeights lead = covariances.get(learned.lead());
    return Vectors.plus(lead.at(basis, false), 1, lead.at(basis, true));
  }

  /** So that the next run of a batch does not seek the same knowledge. */
  private void assumeMade(Prospect made) {
    for (int k = 0; k < covariances.size(); k++) {
      boolean byLoss = made.byLoss && k == learned.lead();
      SuiteWeights own = covariances.get(k);
      double[] told =
          byLoss
              ? Vectors.times(-1 / made.variances[covariances.size()], withMargin(made.basis))
              : Vectors.times(-1 / made.variances[k], own.at(made.basis, false));
      SuiteWeights change = learned.outputs().get(k).zero(made.basis, told.length);
      change.add(made.basis, false, told);
      if (byLoss) {
        change.add(made.basis, true, told);
      }
      change.toCovariances();
      own.add(change);
    }
  }
}
