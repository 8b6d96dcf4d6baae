package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.active.estimate.EventProbability;
import dev.limen.reliability.active.estimate.Margin;
import dev.limen.reliability.active.explore.BatchAcquisition;
import dev.limen.reliability.active.learn.JointPrediction;
import dev.limen.reliability.active.learn.ModelSurrogate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The error that the surrogates leave in ln Pf, where Pf is the ratio of two sums of weights: of
 * failure with the evidence, and of the evidence. It is linearised. An error that raises both sums
 * alike cancels, so runs are not spent on it.
 */
final class RatioError {
  // As many as the correlations allow at little cost beside a fit.
  private static final int SITES = 400;
  // Errors that cancel in the sum still hide where the surface lies, and count this much.
  private static final double WEIGHT_OF_SINGLE_ERRORS = 0.05;
  // Beyond this many deviations, the side of a point is sure.
  private static final double SURE = 4;

  /**
   * One point in one situation.
   *
   * @param slopes of ln Pf by each field of errors there
   */
  private record ErrorSite(Situation situation, double[] point, double[] slopes) {}

  private final PredictedSituations predicted;
  private final List<List<ErrorSite>> groups = new ArrayList<>();
  private final List<ErrorSite> sites = new ArrayList<>();
  private final List<double[][]> correlations = new ArrayList<>();
  private final double pf;
  private final double deviation;
  private double shift;

  RatioError(
      PredictedSituations predicted,
      Adaptation.Conditioned evidence,
      Adaptation.Conditioned failure,
      int size,
      RandomStream random) {
    this.predicted = predicted;
    pf = Math.exp(addSites(failure, 1, size, random) - addSites(evidence, -1, size, random));
    double total = groups.stream().mapToDouble(RatioError::size).sum();
    groups.stream()
        .filter(group -> size(group) > 0)
        .forEach(group -> thin(group, size(group) / total, random));
    double variance = 0;
    if (!sites.isEmpty()) {
      JointPrediction prediction =
          predicted.predict(
              sites.stream().map(ErrorSite::situation).toList(),
              sites.stream()
                  .map(site -> site.situation.physical(new double[][] {site.point})[0])
                  .toArray(double[][]::new));
      for (int field = 0; field < prediction.size(); field++) {
        correlations.add(prediction.correlations(field));
        variance +=
            Vectors.dot(
                slopes(field),
                Vectors.combine(slopes(field), correlations.get(field), sites.size()));
      }
    }
    deviation = Math.sqrt(Math.max(0, variance));
  }

  /** A rough value. */
  double pf() {
    return Double.isNaN(pf) ? 0 : Math.min(1, pf);
  }

  /** Of the 95% interval, as a share of Pf. */
  double halfWidth() {
    return EventProbability.Z95 * deviation;
  }

  /** Errors cancel in the best guess, but not in Pf. This is the logarithm of what they add. */
  double shift() {
    return Math.max(-halfWidth(), Math.min(halfWidth(), shift));
  }

  /** Returns the logarithm of the sum. */
  private double addSites(Adaptation.Conditioned sum, int sign, int size, RandomStream random) {
    var sample = sum.proposal().sample(size, random);
    List<Condition> conditions = sum.conditions();
    List<double[]> factors =
        conditions.stream()
            .map(
                each ->
                    Arrays.stream(predicted.values(each.situation(), sample.points()))
                        .map(each.finding()::logLikelihood)
                        .toArray())
            .toList();
    double logTotal =
        factors.stream().reduce(sample, LogWeightedSample::times, (a, b) -> b).logTotal();
    for (int c = 0; c < conditions.size() && Double.isFinite(logTotal); c++) {
      Condition condition = conditions.get(c);
      LogWeightedSample weighted = sample;
      for (int other = 0; other < factors.size(); other++) {
        // A point on the wrong side counts too, since an error may move it across.
        weighted =
            other == c && condition.finding().isSide()
                ? weighted
                : weighted.times(factors.get(other));
      }
      if (!condition.situation().needed().isEmpty()) {
        addSites(
            condition,
            sample.points(),
            Arrays.stream(weighted.logWeights())
                .map(log -> sign * Math.exp(log - logTotal))
                .toArray());
      }
    }
    return logTotal;
  }

  private void addSites(Condition condition, double[][] points, double[] weights) {
    Situation situation = condition.situation();
    double[][] physical = situation.physical(points);
    JointPrediction prediction =
        predicted.predict(Collections.nCopies(points.length, situation), physical);
    List<ErrorSite> rising = new ArrayList<>();
    List<ErrorSite> falling = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      if (weights[i] != 0) {
        double[] at = physical[i];
        UnaryOperator<double[]> quantities = prediction.at(i);
        double[] slopes =
            slopes(
                condition.finding(),
                errors -> predicted.value(situation, at, quantities.apply(errors)),
                prediction.size(),
                weights[i]);
        (Arrays.stream(slopes).sum() > 0 ? rising : falling)
            .add(new ErrorSite(situation, points[i], slopes));
      }
    }
    groups.addAll(List.of(rising, falling));
  }

  private double[] slopes(
      Evidence finding, ToDoubleFunction<double[]> formula, int fields, double weight) {
    if (!finding.isSide()) {
      DoubleBinaryOperator at =
          (field, error) ->
              finding.logLikelihood(
                  formula.applyAsDouble(Vectors.times(error, Vectors.axis(fields, (int) field))));
      return Vectors.of(
          fields,
          field -> {
            double slope = (at.applyAsDouble(field, 1) - at.applyAsDouble(field, -1)) / 2;
            // At the edge of what is possible, the whole weight is at stake.
            return weight
                * (Double.isNaN(slope)
                    ? 0
                    : Double.isInfinite(slope) ? Math.signum(slope) / 2 : slope);
          });
    }
    Margin margin = Margin.of(formula, fields);
    double within = finding.equals(Evidence.FAILURE) ? -margin.deviations() : margin.deviations();
    if (!(Math.abs(within) < SURE)) {
      return new double[fields];
    }
    shift += weight * (StandardNormal.cdf(within) - (within > 0 ? 1 : 0));
    return Vectors.times(
        (finding.equals(Evidence.FAILURE) ? -weight : weight) * StandardNormal.density(within),
        margin.loadings());
  }

  private static double size(List<ErrorSite> group) {
    return group.stream().mapToDouble(site -> Vectors.norm(site.slopes)).sum();
  }

  /** Keeps a few sites with the same sum, so that what cancels between groups still does. */
  private void thin(List<ErrorSite> group, double share, RandomStream random) {
    int kept = (int) Math.ceil(share * SITES);
    double[] sizes = group.stream().mapToDouble(site -> Vectors.norm(site.slopes)).toArray();
    int[] counts = random.counts(sizes, kept);
    double each = size(group) / kept;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        ErrorSite site = group.get(i);
        sites.add(
            new ErrorSite(
                site.situation,
                site.point,
                Vectors.times(counts[i] * each / sizes[i], site.slopes)));
      }
    }
  }

  private double[] slopes(int field) {
    return sites.stream().mapToDouble(site -> site.slopes[field]).toArray();
  }

  /** Up to so many runs that most reduce the error, each given those before it. Call it once. */
  List<ModelRun> bestRuns(int count) {
    List<ModelRun> chosen = new ArrayList<>();
    List<ModelSurrogate> models = predicted.models();
    int[] modelOfField =
        IntStream.range(0, models.size())
            .flatMap(m -> models.get(m).quantities().stream().mapToInt(each -> m))
            .toArray();
    while (chosen.size() < count && !sites.isEmpty()) {
      double[] gains = new double[models.size() * sites.size()];
      for (int field = 0; field < modelOfField.length; field++) {
        double[] own = gains(field);
        for (int site = 0; site < own.length; site++) {
          gains[modelOfField[field] * own.length + site] += own[site];
        }
      }
      int best = Vectors.indexOfLargest(gains);
      if (!(gains[best] > 0)) {
        break;
      }
      int model = best / sites.size();
      int site = best % sites.size();
      chosen.add(new ModelRun(sites.get(site).situation, sites.get(site).point, model));
      IntStream.range(0, modelOfField.length)
          .filter(
              field ->
                  modelOfField[field] == model
                      && correlations.get(field)[site][site] > JointPrediction.NEGLIGIBLE_VARIANCE)
          .forEach(field -> BatchAcquisition.condition(correlations.get(field), site));
    }
    return chosen;
  }

  private double[] gains(int field) {
    double[] slopes = slopes(field);
    double[] sizes = Arrays.stream(slopes).map(Math::abs).toArray();
    double total = Arrays.stream(sizes).sum();
    return Vectors.of(
        slopes.length,
        j -> {
          double[] row = correlations.get(field)[j];
          double single = total * Vectors.dot(sizes, Vectors.of(row.length, i -> row[i] * row[i]));
          return row[j] > JointPrediction.NEGLIGIBLE_VARIANCE
              ? (Math.pow(Vectors.dot(slopes, row), 2) + WEIGHT_OF_SINGLE_ERRORS * single) / row[j]
              : 0;
        });
  }
}
