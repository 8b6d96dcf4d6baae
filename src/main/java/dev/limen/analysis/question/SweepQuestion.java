package dev.limen.analysis.question;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.result.SampleSizeEffect;
import dev.limen.analysis.system.Assessor;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.diagnostic.Severity;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import dev.limen.study.seismic.HazardCurve;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reliability at each of several values of a constant. */
record SweepQuestion(Study study, MethodName method, Analysis.Sweep sweep) implements Question {
  /** On a fragility curve, the tolerance of a small Pf refers to this share of the largest. */
  static final double LEAST_SHARE = 0.002;

  /** Values are added until the curve between them leaves the annual rate open by this share. */
  private static final double OPEN_SHARE = 0.08;

  /** At most so many; and so many where each may cost solver runs. */
  static final int MOST_ADDED = 60;

  static final int MOST_ADDED_RUNS = 16;

  private static final String RANGE = "the sweep";

  @Override
  public List<ConstantRange> varied() {
    double low = Math.min(own(), Collections.min(sweep.values()));
    double high = Math.max(own(), Collections.max(sweep.values()));
    return low < high ? List.of(new ConstantRange(sweep.constant(), low, high)) : List.of();
  }

  @Override
  public int assessments() {
    return ParametricCurve.assessments(study, method, sweep.constant(), sweep.values().size() + 1);
  }

  @Override
  public Steering steering() {
    return Steering.NONE;
  }

  @Override
  public boolean expectsFailure() {
    return true;
  }

  /** Starts at the study's own value, which heads the result; then the ends, then between them. */
  @Override
  public Answer answer(Assessor assessor) {
    var tried = new ParametricCurve(assessor, study, sweep.constant());
    List<Double> values = sweep.values().stream().sorted().toList();
    List<Double> first =
        Stream.of(own(), values.get(0), values.get(values.size() - 1)).distinct().toList();
    double largest =
        assessor.varied().isEmpty() || !study.deckNames().contains(sweep.constant())
            ? 0
            : lookAt(tried, first);
    MethodResult headline = tried.assess(own(), floor(0));
    AccuracyFloor floor =
        floor(
            sweep.fitted() || sweep.hazard() != null
                ? Math.max(Double.MIN_NORMAL, LEAST_SHARE * largest)
                : 0);
    Stream.concat(first.stream(), middleFirst(values))
        .forEach(value -> tried.assess(value, withHazard(floor, headline, value)));
    EvaluationLog log = assessor.evaluations();
    sampleSizeWarning(tried, values).ifPresent(log::warn);
    List<Curve.CurvePoint> points = tried.points(sweep.values());
    var curves = new StateCurves(tried, study, sweep.constant(), sweep.hazard(), values);
    if (sweep.hazard() != null) {
      curves.refine(
          sweep.hazard(),
          OPEN_SHARE,
          study.deckNames().contains(sweep.constant()) ? MOST_ADDED_RUNS : MOST_ADDED);
    }
    boolean isFragility = sweep.fitted() || sweep.hazard() != null;
    List<Double> pfs = points.stream().map(Curve.CurvePoint::pf).distinct().toList();
    if (pfs.equals(List.of(1.0))) {
      log.warn(
          Code.EVERYTHING_FAILS,
          "Everything fails at every value. Check the sign of the limit state: failure is <= 0.");
    } else if (pfs.equals(List.of(0.0))) {
      log.warn(
          Code.NOTHING_FAILS,
          "No failure was seen at any value. Check the limit state's sign and units, or widen the values.");
    }
    return Answer.ofSweep(
        tried.orFirstFailure(headline, ""),
        own(),
        new Curve(
            sweep.constant(),
            null,
            points,
            curves.figures("", sweep.fitted(), RANGE, (code, text) -> {})),
        isFragility ? curves.result(sweep.fitted(), RANGE, log::warn) : null);
  }

  private double own() {
    return study.formulas().constant(sweep.constant());
  }

  /**
   * A Pf that is too small to change any annual rate need not be exact. With the constant in the
   * deck, a first look has seen to that.
   */
  private AccuracyFloor withHazard(AccuracyFloor floor, MethodResult headline, double value) {
    HazardCurve hazard = sweep.hazard();
    return hazard == null || study.deckNames().contains(sweep.constant())
        ? floor
        : StateCurves.floor(hazard.rate(own()) * StateCurves.leastPf(headline), hazard.rate(value));
  }

  private static AccuracyFloor floor(double leastPf) {
    return new AccuracyFloor(leastPf, ParametricCurve.LEAST_SURVIVAL);
  }

  /**
   * A first look at some values, so that a budget which ends early leaves a rough whole curve.
   * Gives the largest Pf.
   */
  private double lookAt(ParametricCurve tried, List<Double> values) {
    double largest = 0;
    double[] medians = new double[study.variables().dimension()];
    double[][] points = {};
    for (double value : values) {
      MethodResult look = tried.look(value, points, floor(LEAST_SHARE * largest));
      // Two runs show whether the constant also changes how the variables act.
      points =
          points.length > 0
              ? points
              : new double[][] {medians, look.likeliestFailure(medians.length)};
      largest = Math.max(largest, look.result().map(Estimate::pf).orElse(0.0));
    }
    return largest;
  }

  /** In this order, each value has solved neighbours as close as can be on both sides. */
  private static Stream<Double> middleFirst(List<Double> values) {
    int middle = values.size() / 2;
    return values.size() < 2
        ? values.stream()
        : Stream.of(
                values.subList(middle, middle + 1),
                values.subList(0, middle),
                values.subList(middle + 1, values.size()))
            .flatMap(SweepQuestion::middleFirst);
  }

  /**
   * For the value that it matters most to. The study's own value heads the result, and is judged
   * there.
   */
  private Optional<Diagnostic> sampleSizeWarning(ParametricCurve tried, List<Double> values) {
    double largest = 0;
    Optional<Diagnostic> worst = Optional.empty();
    for (double value : values) {
      Estimate estimate = tried.at(value).result().orElse(null);
      if (value != own() && estimate != null && !study.random().dataFiles().isEmpty()) {
        SampleSizeEffect effect =
            new ResultConverter(study.at(Map.of(sweep.constant(), value))).sampleSize(estimate);
        if (effect.factor() > largest && effect.warning().isPresent()) {
          largest = effect.factor();
          Diagnostic found = effect.warning().get().withSeverity(Severity.CARE);
          worst = Optional.of(found.after(tried.setting(value) + ": "));
        }
      }
    }
    return worst;
  }
}
