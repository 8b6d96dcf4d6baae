package dev.limen.analysis.question;

import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.fragility.StateDraws;
import dev.limen.reliability.fragility.Suite;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.study.Analysis;
import dev.limen.study.seismic.HazardCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Turns the draws of a limit state into its curve, its annual rate and their intervals.
 *
 * @param weights the hazard, or what stands for it
 */
record SuiteFigures(
    Analysis.Fragility asked, HazardCurve weights, List<Double> intensities, Suite suite) {
  static final String RANGE = "'between'";

  /** A sample shows no smaller Pf than this. */
  private static final double LEAST_PF = 1e-5;

  private static final double TRACE = 1e-3;

  /**
   * A rate that needed few runs of its own can be so far off, however well its draws agree. Its
   * interval is no narrower, unless the tolerance is.
   */
  private static final double SURROGATE_ERROR = 0.15;

  /** Of the stripes and the sample of structures. All draws share these, so they show none. */
  private static final double MEDIAN_ERROR = 0.02;

  private static final double DISPERSION_ERROR = 0.06;

  /** Of a rate. The few records of a usual suite whose response falls stay below this share. */
  private static final double IN_BANDS = 0.15;

  FragilityResult.StateCurve curve(
      StateDraws draws, List<Shaken> runs, MethodStatus status, BiConsumer<Code, String> warn) {
    Curve.CurveFigures figures = fit(draws);
    if (draws.inBands() > IN_BANDS) {
      warn.accept(
          Code.WIDE_INTERVAL,
          "It is often reached in a band of intensities, and not above that band. The runs can miss the band of some records, so the result may be up to 40% too low. To check it, use a sweep with a hazard, which takes more runs.");
    }
    if (asked.hazard() != null) {
      figures = rate(draws, figures, warn);
    } else if (figures.median() == null) {
      warn.accept(
          Code.NO_FRAGILITY_CURVE,
          "The curve does not pass one half within 'between', so it has no median. Widen that range.");
    }
    return new FragilityResult.StateCurve(
        figures, withOtherRecords(figures, draws), points(draws, runs, status));
  }

  List<Curve.CurvePoint> points(StateDraws draws, List<Shaken> runs, MethodStatus status) {
    List<Curve.CurvePoint> points = new ArrayList<>();
    for (double intensity : intensities) {
      int stripe = points.size();
      var pf =
          new DescriptiveStatistics(
              Arrays.stream(draws.curves())
                  .mapToDouble(curve -> Math.min(1, curve[stripe]))
                  .toArray());
      double mean = pf.getMean() < LEAST_PF ? 0 : pf.getMean() > 1 - LEAST_PF ? 1 : pf.getMean();
      long made = runs.stream().filter(run -> run.input().intensity() == intensity).count();
      List<Double> ends =
          List.of(
              Math.min(Math.min(mean, 1 - LEAST_PF), pf.getPercentile(2)),
              Math.max(Math.max(mean, LEAST_PF), pf.getPercentile(98)));
      points.add(
          new Curve.CurvePoint(
              intensity,
              status,
              ResultConverter.finite(StandardNormal.inverseSurvival(mean)),
              mean,
              ends,
              made,
              made,
              null,
              null));
    }
    return points;
  }

  /**
   * The lognormal curve with the same intensities at 16% and 84% of each draw, or half that span.
   */
  private Curve.CurveFigures fit(StateDraws draws) {
    var medians = new DescriptiveStatistics();
    var dispersions = new DescriptiveStatistics();
    for (double[] curve : draws.curves()) {
      double low = crossing(curve, StandardNormal.cdf(-1));
      double median = crossing(curve, 0.5);
      double high = crossing(curve, StandardNormal.cdf(1));
      double dispersion =
          Double.isNaN(high) ? median - low : Double.isNaN(low) ? high - median : (high - low) / 2;
      if (dispersion > 0 && !Double.isNaN(median)) {
        medians.addValue(median);
        dispersions.addValue(Math.log(dispersion));
      }
    }
    return medians.getN() < 0.9 * draws.curves().length
        ? Curve.CurveFigures.NONE
        : new Curve.CurveFigures(
            Math.exp(medians.getMean()),
            around(medians, MEDIAN_ERROR),
            Math.exp(dispersions.getMean()),
            around(dispersions, DISPERSION_ERROR),
            null,
            null);
  }

  private static List<Double> around(DescriptiveStatistics logarithms, double least) {
    double reach = Math.max(least, StateDraws.REACH * logarithms.getStandardDeviation());
    return List.of(Math.exp(logarithms.getMean() - reach), Math.exp(logarithms.getMean() + reach));
  }

  /** The logarithm of the intensity at which a curve, sorted to rise, passes a Pf; else NaN. */
  private double crossing(double[] curve, double pf) {
    double[] rising = Arrays.stream(curve).sorted().toArray();
    int below = (int) Arrays.stream(rising).filter(value -> value < pf).count();
    if (below == 0 || below == rising.length) {
      return Double.NaN;
    }
    double share = (pf - rising[below - 1]) / (rising[below] - rising[below - 1]);
    return (1 - share) * Math.log(intensities.get(below - 1))
        + share * Math.log(intensities.get(below));
  }

  /** That of the stripes, and what may lie beyond them. */
  Curve.CurveFigures rate(StateDraws draws, Curve.CurveFigures fit, BiConsumer<Code, String> warn) {
    List<Curve.CurvePoint> points = points(draws, List.of(), MethodStatus.CONVERGED);
    var beyond = new RateIntegral(thinned(points), weights);
    beyond.warnOfCoverage(asked.constant(), RANGE, warn);
    double floor = suite.floor();
    double typical = draws.typical(floor);
    double reach =
        Math.exp(
            Math.max(
                draws.error(floor), FastMath.asinh(Math.min(asked.tolerance(), SURROGATE_ERROR))));
    double all = StatUtils.mean(draws.rates());
    double certain = all == 0 ? 1 : StatUtils.mean(draws.withoutLoss()) / all;
    if (certain < 1 - asked.tolerance()) {
      warn.accept(
          Code.WIDE_INTERVAL,
          "%s of the annual rate comes from runs without an answer, which the upper end of its interval counts as failures. If they are collapses, set on_failure: fail."
              .formatted(Numbers.percent(1 - certain)));
    }
    double rate = all == 0 ? 0 : Math.max(0, typical - floor);
    double unreached =
        weights.rate(asked.high())
            * (1 - Objects.requireNonNull(points.get(points.size() - 1).pf()));
    return fit.withRate(
        rate + beyond.below()[0],
        List.of(
            certain * Math.max(0, typical / reach - floor),
            Math.max(rate, typical * reach - floor) + beyond.below()[1] + unreached));
  }

  /**
   * Neighbouring stripes are too close to tell a slope. A trace of Pf below a stripe without any is
   * the surrogate's own, and must not be extrapolated.
   */
  private static List<Curve.CurvePoint> thinned(List<Curve.CurvePoint> points) {
    int last = points.size() - 1;
    int first =
        IntStream.range(0, last)
            .takeWhile(i -> Objects.requireNonNull(points.get(i).pf()) < TRACE)
            .filter(i -> Objects.equals(points.get(i).pf(), 0.0))
            .findFirst()
            .orElse(0);
    return IntStream.rangeClosed(first, last)
        .filter(i -> (i - first) % 4 == 0 || i == last)
        .mapToObj(points::get)
        .toList();
  }

  /** By Student's distribution, as the records are a small sample. */
  private @Nullable List<Double> withOtherRecords(Curve.CurveFigures figures, StateDraws draws) {
    Double rate = figures.annualRate();
    List<Double> ends = figures.annualRateInterval();
    if (rate == null || ends == null || rate == 0 || !Double.isFinite(draws.ofRecords())) {
      return null;
    }
    double reach =
        TDistribution.of(suite.records() - 1).inverseSurvivalProbability(0.025) * draws.ofRecords();
    return List.of(
        rate * Math.exp(-Math.hypot(reach, Math.log(rate / ends.get(0)))),
        rate * Math.exp(Math.hypot(reach, Math.log(ends.get(1) / rate))));
  }
}
