package dev.limen.analysis;

import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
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
import org.jspecify.annotations.Nullable;

/** Assesses a study at several values of a constant, each starting from its nearest neighbour. */
final class ParametricStudy {
  private static final double BETA_TOLERANCE = 0.002;
  private static final double LOOSEST_TOLERANCE = 0.1;

  /** Stands in for an infinite reliability index when bracketing. */
  private static final double FAR = 10;

  private final MethodRunner runner;
  private final SystemAssessment assessment;
  private final Study study;
  private final String constant;
  private final Supplier<Cost> costSoFar;
  private final NavigableMap<Double, MethodResult> tried = new TreeMap<>();
  private final Map<Double, Curve.CurvePoint> points = new HashMap<>();

  /** The result that heads an analysis, with its curve. */
  record CurveResult(MethodResult headline, Curve curve) {}

  ParametricStudy(
      SystemAssessment assessment, Study study, String constant, Supplier<Cost> costSoFar) {
    this.runner = assessment.runner();
    this.assessment = assessment;
    this.study = study;
    this.constant = constant;
    this.costSoFar = costSoFar;
  }

  /** Starts at the study's own value, which heads the result; then the ends, then between them. */
  CurveResult sweep(Analysis.Sweep sweep) {
    double own = study.formulas().constant(constant);
    List<Double> values = sweep.values().stream().sorted().toList();
    at(own);
    at(values.get(0));
    at(values.get(values.size() - 1));
    fillIn(values);
    return new CurveResult(orFirstFailure(at(own), ""), curve(null, sweep.values()));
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

  CurveResult solve(Analysis.Solve solve) {
    boolean crosses =
        new TargetSearch(value -> residual(value, solve), solve.low(), solve.high())
            .crosses(study.formulas().constant(constant));
    double best =
        Collections.min(tried.keySet(), Comparator.comparingDouble(v -> distance(at(v), solve)));
    if (distance(at(best), solve) == 0) {
      return new CurveResult(at(best), curve(best, tried.keySet()));
    }
    MethodResult unsolved =
        at(best).unfinished(MethodStatus.NOT_CONVERGED, whyUnsolved(solve, !crosses));
    return new CurveResult(
        orFirstFailure(unsolved, " Or narrow 'between' to leave this value out."),
        curve(null, tried.keySet()));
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
                  AccuracyFloor.NONE));
      tried.put(value, result);
      points.put(value, point(value, result, before, costSoFar.get()));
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

  private static Curve.CurvePoint point(double value, MethodResult found, Cost before, Cost after) {
    MethodOutcome outcome = found.outcome();
    Estimate result = found.result().orElse(null);
    return new Curve.CurvePoint(
        value,
        outcome.status(),
        result == null ? null : ResultConverter.finite(result.beta()),
        result == null ? null : result.pf(),
        result == null ? null : ResultConverter.interval(result),
        after.evaluations() - before.evaluations(),
        after.solverRuns() - before.solverRuns(),
        result == null ? outcome.message() : null);
  }
}
