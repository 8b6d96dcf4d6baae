package dev.limen.analysis.question;

import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.MethodResult;
import dev.limen.diagnostic.Code;
import dev.limen.expression.Formulas;
import dev.limen.io.Numbers;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodOutcome;
import dev.limen.study.Study;
import dev.limen.study.seismic.HazardCurve;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The curve and the annual rate of each limit state, from assessments at single intensities. */
final class StateCurves {
  /** A larger gap between the values, as a share of the rate, draws a warning. */
  private static final double WIDE_GAP = 0.4;

  private final ParametricCurve tried;
  private final Study study;
  private final String constant;
  private final @Nullable HazardCurve hazard;
  private final NavigableSet<Double> values;

  /** Takes values that have been assessed. */
  StateCurves(
      ParametricCurve tried,
      Study study,
      String constant,
      @Nullable HazardCurve hazard,
      Collection<Double> values) {
    this.tried = tried;
    this.study = study;
    this.constant = constant;
    this.hazard = hazard;
    this.values = new TreeSet<>(values);
  }

  /** The limit states that get a curve, by the names in the results. The system's own is empty. */
  static Map<String, String> namesOf(Formulas formulas) {
    Map<String, String> names = new LinkedHashMap<>();
    formulas
        .limitStateNames()
        .forEach(name -> names.put(name.isEmpty() ? FragilityResult.LONE : name, name));
    if (!formulas.system().isSeries()) {
      names.putIfAbsent(FragilityResult.SYSTEM, "");
    }
    return names;
  }

  static @Nullable List<List<Double>> rowsOf(@Nullable HazardCurve hazard) {
    return hazard == null
        ? null
        : hazard.rates().entrySet().stream()
            .map(row -> List.of(row.getKey(), row.getValue()))
            .toList();
  }

  /** Empty unless each value has a result for that limit state. */
  private Optional<List<Curve.CurvePoint>> points(String name) {
    return Optional.of(tried.points(values, name))
        .filter(all -> all.stream().allMatch(point -> point.pf() != null));
  }

  /**
   * Adds values until the shape between them leaves each rate open by no more than a share of it.
   *
   * @param weights the hazard, or what stands for it
   */
  void refine(HazardCurve weights, double share, int most) {
    for (int added = 0; added < most && !tried.hasFailure(); added++) {
      List<RateIntegral> integrals =
          Stream.concat(Stream.of(""), study.formulas().limitStateNames().stream())
              .distinct()
              .flatMap(name -> points(name).filter(StateCurves::rises).stream())
              .map(points -> new RateIntegral(points, weights))
              .toList();
      RateIntegral worst =
          integrals.stream().max(Comparator.comparingDouble(RateIntegral::gap)).orElse(null);
      if (worst == null || worst.gap() <= share) {
        return;
      }
      double rate =
          integrals.stream()
              .mapToDouble(RateIntegral::rate)
              .filter(each -> each > 0)
              .min()
              .orElse(0);
      if (!tried.tryOut(worst.wanted(), floor(rate, weights.rate(worst.wanted())))) {
        return;
      }
      values.add(worst.wanted());
    }
  }

  /** At an intensity that is exceeded so often, a smaller Pf could not change this rate. */
  static AccuracyFloor floor(double rate, double events) {
    return new AccuracyFloor(
        Math.max(Double.MIN_NORMAL, Math.min(0.01, 0.02 * rate / events)),
        ParametricCurve.LEAST_SURVIVAL);
  }

  /** Of the system and its limit states. */
  static double leastPf(MethodResult found) {
    return Stream.concat(Stream.of(found), found.limitStates().values().stream())
        .mapToDouble(each -> each.result().map(Estimate::pf).orElse(0.0))
        .min()
        .orElseThrow();
  }

  private static boolean rises(List<Curve.CurvePoint> points) {
    return LognormalFit.quantile(points.get(0), -1)
        <= LognormalFit.quantile(points.get(points.size() - 1), 1);
  }

  /**
   * @param name of a limit state; empty for the system
   * @param range what to call the values in a warning
   */
  Curve.CurveFigures figures(
      String name, boolean fitted, String range, BiConsumer<Code, String> warn) {
    List<Curve.CurvePoint> points = points(name).orElse(null);
    if (points == null) {
      if (!tried.hasFailure()) {
        warn.accept(
            Code.NO_FRAGILITY_CURVE,
            "It has no result at some value of %s, and so no curve or annual rate. Raise max_runs, or analyse this limit state alone."
                .formatted(constant));
      }
      return Curve.CurveFigures.NONE;
    }
    Curve.CurveFigures fit =
        fitted ? new LognormalFit(points, warn).fit(constant) : Curve.CurveFigures.NONE;
    if (hazard == null) {
      return fit;
    }
    if (!rises(points)) {
      warn.accept(
          Code.NO_FRAGILITY_CURVE,
          "Pf falls as %s rises, so it is no intensity, and there is no annual rate. Vary the constant that the hazard table describes."
              .formatted(constant));
      return fit;
    }
    var integral = new RateIntegral(points, hazard);
    integral.warnOfCoverage(constant, range, warn);
    if (integral.gap() > WIDE_GAP) {
      warn.accept(
          Code.WIDE_INTERVAL,
          "The curve is not known well between its values: the annual rate lies from %s. Add values near %s = %s."
              .formatted(
                  Numbers.interval(integral.interval()),
                  constant,
                  Numbers.quantity(integral.wanted())));
    }
    return fit.withRate(
        integral.rate(),
        points.stream().allMatch(point -> point.interval() == null) ? null : integral.interval());
  }

  FragilityResult result(boolean fitted, String range, BiConsumer<Code, String> warn) {
    Map<String, FragilityResult.StateCurve> states = new LinkedHashMap<>();
    namesOf(study.formulas())
        .forEach(
            (shown, name) ->
                states.put(
                    shown,
                    new FragilityResult.StateCurve(
                        figures(name, fitted, range, about(shown, study, warn)),
                        null,
                        tried.points(values, name))));
    return new FragilityResult(constant, states, rowsOf(hazard), null);
  }

  /** Starts each warning with its limit state, if those have names. */
  static BiConsumer<Code, String> about(String state, Study study, BiConsumer<Code, String> warn) {
    return (code, text) ->
        warn.accept(code, (study.formulas().hasNamedLimitStates() ? state + ": " : "") + text);
  }

  /** Of each named limit state. */
  static Map<String, MethodResult> annual(FragilityResult result, Study study) {
    Map<String, MethodResult> named = new LinkedHashMap<>();
    result.states().forEach((name, state) -> named.put(name, annual(state.figures())));
    named.keySet().retainAll(study.formulas().limitStateNames());
    return named;
  }

  /** The probability of at least one failure in a year. */
  static MethodResult annual(Curve.CurveFigures figures) {
    Double rate = figures.annualRate();
    List<Double> ends = figures.annualRateInterval();
    if (rate == null) {
      return MethodResult.of(MethodOutcome.notConverged("There is no annual rate."));
    }
    Estimate estimate = Estimate.ofProbability(-Math.expm1(-rate));
    return MethodResult.of(
        MethodOutcome.converged(
            ends == null
                ? estimate
                : estimate.withInterval(
                    new Interval(-Math.expm1(-ends.get(0)), -Math.expm1(-ends.get(1)))),
            0));
  }
}
