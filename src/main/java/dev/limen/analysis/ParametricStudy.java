package dev.limen.analysis;

import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.diagnostic.Severity;
import dev.limen.io.Numbers;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assesses a study at several values of a constant, each starting from its nearest neighbour. */
final class ParametricStudy {
  private static final double BETA_TOLERANCE = 0.002;
  private static final double LOOSEST_TOLERANCE = 0.1;

  /** Stands in for an infinite reliability index when bracketing. */
  private static final double FAR = 10;

  /** On a curve, the tolerance of a Pf above 0.9 refers to this. */
  static final double LEAST_SURVIVAL = 0.1;

  /** On a fragility curve, that of a small Pf refers to this share of the largest. */
  private static final double LEAST_SHARE = 0.002;

  private final MethodRunner runner;
  private final SystemAssessment assessment;
  private final Study study;
  private final String constant;
  private final Supplier<Cost> costSoFar;
  private final NavigableMap<Double, MethodResult> tried = new TreeMap<>();
  private final Map<Double, Curve.CurvePoint> points = new HashMap<>();

  /** Of the first look at each value. */
  private final Map<Double, Cost> spent = new HashMap<>();

  private AccuracyFloor floor = AccuracyFloor.NONE;

  ParametricStudy(
      SystemAssessment assessment, Study study, String constant, Supplier<Cost> costSoFar) {
    this.runner = assessment.runner();
    this.assessment = assessment;
    this.study = study;
    this.constant = constant;
    this.costSoFar = costSoFar;
  }

  /** Starts at the study's own value, which heads the result; then the ends, then between them. */
  WhatIfResult sweep(Analysis.Sweep sweep) {
    double own = study.formulas().constant(constant);
    List<Double> values = sweep.values().stream().sorted().toList();
    List<Double> first =
        Stream.of(own, values.get(0), values.get(values.size() - 1)).distinct().toList();
    floor = new AccuracyFloor(0, LEAST_SURVIVAL);
    double largest =
        assessment.varied().isEmpty() || !study.deckNames().contains(constant) ? 0 : lookAt(first);
    at(own);
    floor =
        new AccuracyFloor(
            sweep.fitted() || sweep.hazard() != null
                ? Math.max(Double.MIN_NORMAL, LEAST_SHARE * largest)
                : 0,
            LEAST_SURVIVAL);
    first.forEach(this::at);
    fillIn(values);
    warnOfSampleSize(values, own);
    Curve curve = curve(null, sweep.values());
    if (firstFailure().isEmpty()) {
      curve =
          new Curve(
              constant,
              null,
              curve.points(),
              new FragilityCurve(curve.points(), assessment.evaluations()::warn).describe(sweep));
    }
    if (curve.points().stream()
        .map(Curve.CurvePoint::pf)
        .distinct()
        .toList()
        .equals(List.of(1.0))) {
      assessment
          .evaluations()
          .warn(
              Code.EVERYTHING_FAILS,
              "Everything fails at every value. Check the sign of the limit state: failure is <= 0.");
    } else if (curve.points().stream()
        .map(Curve.CurvePoint::pf)
        .distinct()
        .toList()
        .equals(List.of(0.0))) {
      assessment
          .evaluations()
          .warn(
              Code.NOTHING_FAILS,
              "No failure was seen at any value. Check the limit state's sign and units, or widen the values.");
    }
    return new WhatIfResult(orFirstFailure(at(own), ""), Map.of(constant, own), curve, null, null);
  }

  /**
   * For the value that it matters most to. The study's own value heads the result, and is judged
   * there.
   */
  private void warnOfSampleSize(List<Double> values, double own) {
    double largest = 0;
    Optional<Diagnostic> worst = Optional.empty();
    for (double value : values) {
      Estimate estimate = at(value).result().orElse(null);
      if (value != own && estimate != null && !study.random().dataFiles().isEmpty()) {
        SampleSizeEffect effect =
            new ResultConverter(study.at(Map.of(constant, value))).sampleSize(estimate);
        if (effect.factor() > largest && effect.warning().isPresent()) {
          largest = effect.factor();
          worst =
              effect
                  .warning()
                  .map(found -> found.withSeverity(Severity.CARE).after(setting(value) + ": "));
        }
      }
    }
    worst.ifPresent(assessment.evaluations()::warn);
  }

  /**
   * A first look at some values, so that a budget which ends early leaves a rough whole curve.
   * Gives the largest Pf.
   */
  private double lookAt(List<Double> values) {
    double largest = 0;
    double[] medians = new double[study.variables().dimension()];
    double[][] points = {};
    for (double value : values) {
      Cost before = costSoFar.get();
      MethodResult look =
          assessment.rough(
              study,
              Map.of(constant, value),
              points,
              new AccuracyFloor(LEAST_SHARE * largest, LEAST_SURVIVAL));
      // Two runs show whether the constant also changes how the variables act.
      points =
          points.length > 0
              ? points
              : new double[][] {medians, look.likeliestFailure(medians.length)};
      largest = Math.max(largest, look.result().map(Estimate::pf).orElse(0.0));
      spent.put(value, costSoFar.get().minus(before));
    }
    return largest;
  }

  /** Middle first, so that each value has solved neighbours as close as can be on both sides. */
  private void fillIn(List<Double> values) {
    if (!values.isEmpty()) {
      int middle = values.size() / 2;
      at(values.get(middle));
      fillIn(values.subList(0, middle));
      fillIn(values.subList(middle + 1, values.size()));
    }
  }

  WhatIfResult solve(Analysis.Solve solve) {
    boolean crosses =
        new TargetSearch(value -> residual(value, solve), solve.low(), solve.high())
            .crosses(study.formulas().constant(constant));
    double best =
        Collections.min(tried.keySet(), Comparator.comparingDouble(v -> distance(at(v), solve)));
    if (distance(at(best), solve) == 0) {
      return new WhatIfResult(
          at(best), Map.of(constant, best), null, curve(best, tried.keySet()), null);
    }
    MethodResult unsolved =
        at(best).unfinished(MethodStatus.NOT_CONVERGED, whyUnsolved(solve, !crosses));
    return new WhatIfResult(
        orFirstFailure(unsolved, " Or narrow 'between' to leave this value out."),
        Map.of(constant, best),
        null,
        curve(null, tried.keySet()),
        null);
  }

  /** Zero ends the search: at the target, or at a value that cannot be assessed. */
  private double residual(double value, Analysis.Solve solve) {
    if (firstFailure().isPresent()) {
      return 0;
    }
    return at(value).result().map(estimate -> residual(estimate, solve.targetBeta())).orElse(0.0);
  }

  private static double residual(Estimate estimate, double target) {
    double residual = Math.max(-FAR, Math.min(FAR, index(estimate) - target));
    return Math.abs(residual) <= tolerance(estimate) ? 0 : residual;
  }

  /** With several design points, beta is only the nearest one's; the target is for them all. */
  private static double index(Estimate estimate) {
    return StandardNormal.inverseSurvival(estimate.pf());
  }

  private static double distance(MethodResult result, Analysis.Solve solve) {
    Estimate estimate = result.result().orElse(null);
    return estimate == null ? Double.MAX_VALUE : Math.abs(residual(estimate, solve.targetBeta()));
  }

  /** A sampled index scatters, so asking for much less than its interval only buys runs. */
  private static double tolerance(Estimate estimate) {
    Interval interval = estimate.interval();
    if (interval == null) {
      return BETA_TOLERANCE;
    }
    double width =
        StandardNormal.inverseSurvival(interval.lower())
            - StandardNormal.inverseSurvival(interval.upper());
    return Double.isFinite(width)
        ? Math.max(BETA_TOLERANCE, Math.min(LOOSEST_TOLERANCE, width / 4))
        : BETA_TOLERANCE;
  }

  private String whyUnsolved(Analysis.Solve solve, boolean sameSide) {
    String target = "target_beta " + Numbers.quantity(solve.targetBeta());
    return sameSide
        ? "%s and %s, both on one side of %s. Widen 'between'."
            .formatted(describe(solve.low()), describe(solve.high()), target)
        : ("beta jumps across %s as %s changes. Look at the curve with a sweep, or raise samples"
                + " if it is rough.")
            .formatted(target, constant);
  }

  private String describe(double value) {
    return "beta is %s at %s"
        .formatted(Numbers.beta(index(at(value).result().orElseThrow())), setting(value));
  }

  private String setting(double value) {
    return constant + " = " + Numbers.quantity(value);
  }

  private MethodResult at(double value) {
    MethodResult result = tried.get(value);
    if (result == null) {
      Cost before = costSoFar.get();
      result =
          assessment.at(
              study,
              Map.of(constant, value),
              new MethodRunner.CallSettings(
                  assessment.analysis().method(),
                  new WarmStarts(value, tried),
                  setting(value) + ": ",
                  floor));
      tried.put(value, result);
      points.put(
          value,
          point(
              value,
              result,
              costSoFar
                  .get()
                  .minus(before.minus(spent.getOrDefault(value, new Cost(0, 0, 0, 0))))));
    }
    return result;
  }

  /** The failure that ended the study comes before those that it left unstarted. */
  private Optional<Double> firstFailure() {
    MethodResult unstarted = MethodRunner.notStarted(runner.studyStatus());
    return tried.keySet().stream()
        .filter(value -> at(value).result().isEmpty())
        .min(Comparator.comparing(value -> at(value).equals(unstarted)));
  }

  private MethodResult orFirstFailure(MethodResult headline, String cureIfNotConverged) {
    Double failure = firstFailure().orElse(null);
    if (failure == null) {
      return headline;
    }
    MethodOutcome outcome = at(failure).outcome();
    String cure = outcome.status() == MethodStatus.NOT_CONVERGED ? cureIfNotConverged : "";
    return headline.unfinished(
        outcome.status(), setting(failure) + ": " + outcome.message() + cure);
  }

  private Curve curve(@Nullable Double solution, Collection<Double> values) {
    return new Curve(constant, solution, values.stream().map(points::get).toList());
  }

  private static Curve.CurvePoint point(double value, MethodResult found, Cost cost) {
    MethodOutcome outcome = found.outcome();
    Estimate result = found.result().orElse(null);
    Estimate last = outcome.estimate();
    return new Curve.CurvePoint(
        value,
        outcome.status(),
        result == null ? null : ResultConverter.finite(result.beta()),
        result == null ? null : result.pf(),
        result == null ? null : ResultConverter.interval(result),
        cost.evaluations(),
        cost.solverRuns(),
        result == null ? outcome.message() : null,
        result == null && last != null
            ? new Curve.LastEstimate(last.pf(), ResultConverter.interval(last))
            : null);
  }
}
