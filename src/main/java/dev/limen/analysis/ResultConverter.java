package dev.limen.analysis;

import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.Study;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts what methods find in standard space into names and physical values, all finite or null. */
final class ResultConverter {
  private final JointDistribution variables;
  private final List<String> names;

  /** For each variable of the study file, its index in the order that methods use. */
  private final int[] indices;

  ResultConverter(Study study) {
    this.variables = study.variables();
    this.names = study.variableNames();
    this.indices = names.stream().mapToInt(StudyModel.variableNames(study)::indexOf).toArray();
  }

  double[] inFileOrder(double[] values) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  private Map<String, Double> byName(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    names.forEach(name -> named.put(name, values[indices[named.size()]]));
    return named;
  }

  LimitStateResult convert(MethodResult result) {
    MethodOutcome outcome = result.outcome();
    Estimate estimate = outcome.estimate();
    Figures figures = estimate == null ? null : figures(estimate);
    boolean converged = outcome.status() == MethodStatus.CONVERGED;
    return new LimitStateResult(
        outcome.status(),
        converged && figures != null ? figures : Figures.NONE,
        outcome.iterations(),
        converged ? null : outcome.message(),
        converged ? null : figures,
        result.history().stream().map(this::iterate).toList());
  }

  private LimitStateResult.Iterate iterate(Iteration iteration) {
    return new LimitStateResult.Iterate(
        physical(iteration.point()), finite(iteration.limitState()), finite(iteration.beta()));
  }

  private Figures figures(Estimate estimate) {
    List<Figures.PhysicalDesignPoint> points =
        estimate.designPoints().stream().map(this::locate).toList();
    Map<String, Double> details = new LinkedHashMap<>(estimate.details());
    details.values().removeIf(value -> !Double.isFinite(value));
    return new Figures(
        finite(estimate.beta()),
        estimate.pf(),
        interval(estimate),
        points.isEmpty() ? null : points.get(0).designPoint(),
        points.isEmpty() ? null : points.get(0).importance(),
        points,
        details);
  }

  private Figures.PhysicalDesignPoint locate(DesignPoint point) {
    return new Figures.PhysicalDesignPoint(
        point.beta(),
        physical(point.point()),
        byName(variables.importanceFactors(point.direction())));
  }

  private Map<String, Double> physical(double[] u) {
    return byName(variables.toPhysical(u));
  }

  static @Nullable List<Double> interval(Estimate estimate) {
    Interval interval = estimate.interval();
    return interval == null ? null : List.of(interval.lower(), interval.upper());
  }

  static @Nullable Double finite(double value) {
    // Adding zero turns a negative zero into the plain one.
    return Double.isFinite(value) ? value + 0.0 : null;
  }
}
