package dev.limen.analysis.question;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.SuiteBinding;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.system.Assessor;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.Numbers;
import dev.limen.model.EvaluationStatus;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.fragility.FragilityLearning;
import dev.limen.reliability.fragility.StateDraws;
import dev.limen.reliability.fragility.Suite;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.seismic.HazardCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** The curve and the annual rate of each limit state, from learning a suite of records. */
final class SuiteCurves {
  static final String RANGE = "'between'";

  /** The stripes lie at the same intensities in every study, so that studies share their runs. */
  private static final double STRIPES_PER_DECADE = 32;

  private static final int LEAST_STRIPES = 16;

  /** A sample shows no smaller Pf than this. */
  private static final double LEAST_PF = 1e-5;

  private static final double TRACE = 1e-3;

  /**
   * A rate that needed few runs of its own can be so far off, however well its draws agree. Its
   * interval is no narrower, unless the tolerance is.
   */
  private static final double SURROGATE_ERROR = 0.15;

  /** Of a rate. The few records of a usual suite whose response falls stay below this share. */
  private static final double IN_BANDS = 0.15;

  private final Study study;
  private final Analysis.Fragility asked;
  private final HazardCurve weights;
  private final double own;
  private final Assessor assessor;
  private final SuiteBinding binding;
  private final List<Double> intensities;

  /** The limit states of each curve. The system's comes last, unless it is one of them. */
  private final List<List<String>> states;

  private final Suite suite;

  /**
   * @param own the intensity of the headline, if there is no hazard
   */
  SuiteCurves(
      Study study, Analysis.Fragility asked, HazardCurve weights, double own, Assessor assessor) {
    this.study = study;
    this.asked = asked;
    this.weights = weights;
    this.own = own;
    this.assessor = assessor;
    binding =
        new SuiteBinding(
            assessor.model(),
            study,
            new ConstantRange(asked.constant(), asked.low(), asked.high()),
            assessor.evaluations());
    intensities = intensities();
    states =
        Stream.concat(
                study.formulas().limitStateNames().stream().map(List::of),
                Stream.of(study.formulas().systemNames()))
            .distinct()
            .toList();
    NavigableMap<Double, Double> rates = new TreeMap<>();
    for (int i = 0; i < intensities.size(); i++) {
      double from = Math.sqrt(intensities.get(Math.max(0, i - 1)) * intensities.get(i));
      double beyond =
          i + 1 < intensities.size()
              ? weights.rate(Math.sqrt(intensities.get(i) * intensities.get(i + 1)))
              : 0;
      rates.put(intensities.get(i), weights.rate(from) - beyond);
    }
    suite = binding.suite(rates, states);
  }

  private List<Double> intensities() {
    double decades = Math.log10(asked.high() / asked.low());
    double density = STRIPES_PER_DECADE * Math.ceil(LEAST_STRIPES / (STRIPES_PER_DECADE * decades));
    DoubleStream between =
        LongStream.rangeClosed(
                (long) Math.floor(density * Math.log10(asked.low())),
                (long) Math.ceil(density * Math.log10(asked.high())))
            .mapToDouble(
                k ->
                    new BigDecimal(Math.pow(10, k / density))
                        .round(new MathContext(3))
                        .doubleValue())
            .filter(value -> asked.low() < value && value < asked.high());
    return DoubleStream.concat(
            between,
            DoubleStream.of(asked.low(), asked.high(), asked.hazard() == null ? own : asked.low()))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  Answer answer() {
    var learning = new FragilityLearning(suite, asked.tolerance(), study.run().seed());
    MethodResult found = assessor.with(study, (unused, context) -> learn(learning, context));
    boolean converged = found.result().isPresent();
    Map<String, FragilityResult.StateCurve> curves = new LinkedHashMap<>();
    if (!learning.states().isEmpty()) {
      StateCurves.namesOf(study.formulas())
          .forEach(
              (shown, name) -> {
                StateDraws draws =
                    learning
                        .states()
                        .get(
                            study.formulas().limitStates().containsKey(name)
                                ? states.indexOf(List.of(name))
                                : system());
                BiConsumer<Code, String> warn =
                    converged ? assessor.evaluations()::warn : (code, text) -> {};
                curves.put(
                    shown,
                    curve(
                        draws,
                        learning.runs(),
                        found.outcome().status(),
                        StateCurves.about(shown, study, warn)));
              });
    }
    var result =
        new FragilityResult(
            asked.constant(),
            curves,
            StateCurves.rowsOf(asked.hazard()),
            learning.runs().stream().map(this::describe).toList());
    return asked.hazard() == null
        ? Answer.ofFragility(found, Map.of(asked.constant(), own), result)
        : Answer.ofFragility(
            found.withLimitStates(converged ? StateCurves.annual(result, study) : Map.of()),
            Map.of(),
            result);
  }

  private int system() {
    return states.indexOf(study.formulas().systemNames());
  }

  private MethodOutcome learn(FragilityLearning learning, MethodContext context) {
    Optional<String> obstacle =
        learning.learn(
            binding.known(),
            binding::run,
            binding::runsLeft,
            context.workers(),
            () -> context.monitor().estimate(headline(learning)));
    for (int output : learning.wavering()) {
      String name = binding.outputs().get(output);
      context
          .monitor()
          .warn(
              new Diagnostic(
                  Code.FAILURE_LEFT_OUT,
                  name,
                  name
                      + " has either sign by chance, and the limit states tell the signs apart. The surrogate cannot follow that, so the rates may be far too low. Use its absolute value, or the peak of each direction as an output of its own."));
    }
    Estimate last = learning.states().isEmpty() ? null : headline(learning);
    return obstacle
        .map(why -> MethodOutcome.notConverged(last, 0, why))
        .orElseGet(() -> MethodOutcome.converged(Objects.requireNonNull(last), 0));
  }

  private Estimate headline(FragilityLearning learning) {
    StateDraws draws = learning.states().get(system());
    if (asked.hazard() != null) {
      return Objects.requireNonNull(
          StateCurves.annual(rate(draws, Curve.CurveFigures.NONE, (code, text) -> {}))
              .outcome()
              .estimate());
    }
    Curve.CurvePoint point =
        points(draws, List.of(), MethodStatus.CONVERGED).get(intensities.indexOf(own));
    List<Double> ends = Objects.requireNonNull(point.interval());
    return Estimate.ofProbability(Objects.requireNonNull(point.pf()))
        .withInterval(new Interval(ends.get(0), ends.get(1)));
  }

  private FragilityResult.StateCurve curve(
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

  private List<Curve.CurvePoint> points(StateDraws draws, List<Shaken> runs, MethodStatus status) {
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
            around(medians),
            Math.exp(dispersions.getMean()),
            around(dispersions),
            null,
            null);
  }

  private static List<Double> around(DescriptiveStatistics logarithms) {
    double reach = StateDraws.REACH * logarithms.getStandardDeviation();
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
  private Curve.CurveFigures rate(
      StateDraws draws, Curve.CurveFigures fit, BiConsumer<Code, String> warn) {
    List<Curve.CurvePoint> points = points(draws, List.of(), MethodStatus.CONVERGED);
    // Neighbouring stripes are too close to tell a slope. Below a Pf of zero, a trace is the
    // surrogate's own.
    int first =
        Math.max(
            0,
            points.stream()
                .map(Curve.CurvePoint::pf)
                .takeWhile(pf -> pf != null && pf < TRACE)
                .toList()
                .indexOf(0.0));
    var beyond =
        new RateIntegral(
            IntStream.range(Math.min(first, points.size() - 2), points.size())
                .filter(i -> (i - first) % 4 == 0 || i >= points.size() - 1)
                .mapToObj(points::get)
                .toList(),
            weights);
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

  private FragilityResult.RunAtIntensity describe(Shaken run) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    if (run.status() == EvaluationStatus.ANSWERED) {
      binding.outputs().forEach(name -> outputs.put(name, run.outputs()[outputs.size()]));
    }
    return new FragilityResult.RunAtIntensity(
        run.input().intensity(),
        suite.nameOf(suite.recordAt(run.input().point())),
        run.status(),
        outputs);
  }
}
