package dev.limen.analysis.question;

import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.result.StudyStatus;
import dev.limen.analysis.system.Assessor;
import dev.limen.analysis.system.MethodRunner;
import dev.limen.analysis.system.WarmStarts;
import dev.limen.io.Numbers;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Assesses a study at several values of a constant, each starting from its nearest neighbour. */
final class ParametricCurve {
  /** On a curve, the tolerance of a Pf above 0.9 refers to this. */
  static final double LEAST_SURVIVAL = 0.1;

  private final Assessor assessor;
  private final Study study;
  private final String constant;
  private final NavigableMap<Double, MethodResult> tried = new TreeMap<>();

  /** At each value, with its first look. */
  private final Map<Double, Cost> spent = new HashMap<>();

  ParametricCurve(Assessor assessor, Study study, String constant) {
    this.assessor = assessor;
    this.study = study;
    this.constant = constant;
  }

  /**
   * About how many assessments so many values cost. Only a search must start afresh when the
   * constant is not in the deck, and {@code auto} never.
   */
  static int assessments(Study study, MethodName method, String constant, int values) {
    return (study.deckNames().contains(constant) && method != MethodName.AUTO) || method.searches()
        ? values
        : Math.min(values, 2);
  }

  /** See {@link Assessor#rough}. It gives no point of the curve. */
  MethodResult look(double value, double[][] first, AccuracyFloor floor) {
    return charged(value, () -> assessor.rough(study, Map.of(constant, value), first, floor));
  }

  /** Each value is assessed once. */
  MethodResult assess(double value, AccuracyFloor floor) {
    if (!tried.containsKey(value)) {
      var call =
          new MethodRunner.CallSettings(
              assessor.analysis().method(),
              new WarmStarts(value, tried),
              setting(value) + ": ",
              floor);
      tried.put(value, charged(value, () -> assessor.at(study, Map.of(constant, value), call)));
    }
    return at(value);
  }

  /** For a value that nobody asked for: it is forgotten unless it has a result. */
  boolean tryOut(double value, AccuracyFloor floor) {
    MethodResult found = assess(value, floor);
    boolean isWhole =
        found.result().isPresent()
            && found.limitStates().values().stream().allMatch(part -> part.result().isPresent());
    if (!isWhole && assessor.runner().studyStatus() == StudyStatus.CONVERGED) {
      tried.remove(value);
    }
    return isWhole;
  }

  private MethodResult charged(double value, Supplier<MethodResult> work) {
    Cost before = assessor.costSoFar().get();
    MethodResult result = work.get();
    Cost earlier = spent.getOrDefault(value, new Cost(0, 0, 0, 0));
    spent.put(value, assessor.costSoFar().get().minus(before.minus(earlier)));
    return result;
  }

  /** Those that have been assessed, in rising order. */
  Set<Double> values() {
    return tried.keySet();
  }

  /** At one of the {@link #values}. */
  MethodResult at(double value) {
    return Objects.requireNonNull(tried.get(value));
  }

  String setting(double value) {
    return constant + " = " + Numbers.quantity(value);
  }

  /** Whether some value has no result. */
  boolean hasFailure() {
    return firstFailure().isPresent();
  }

  /** The failure that ended the study comes before those that it left unstarted. */
  private Optional<Double> firstFailure() {
    MethodResult unstarted = MethodRunner.notStarted(assessor.runner().studyStatus());
    return tried.keySet().stream()
        .filter(value -> at(value).result().isEmpty())
        .min(Comparator.comparing(value -> at(value).equals(unstarted)));
  }

  MethodResult orFirstFailure(MethodResult headline, String cureIfNotConverged) {
    Double failure = firstFailure().orElse(null);
    if (failure == null) {
      return headline;
    }
    MethodOutcome outcome = at(failure).outcome();
    String cure = outcome.status() == MethodStatus.NOT_CONVERGED ? cureIfNotConverged : "";
    return headline.unfinished(
        outcome.status(), setting(failure) + ": " + outcome.message() + cure);
  }

  List<Curve.CurvePoint> points(Collection<Double> values) {
    return points(values, "");
  }

  /** Of one named limit state; of the system for the empty name. */
  List<Curve.CurvePoint> points(Collection<Double> values, String name) {
    return values.stream()
        .map(
            value ->
                point(
                    value,
                    at(value).limitStates().getOrDefault(name, at(value)),
                    Objects.requireNonNull(spent.get(value))))
        .toList();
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
