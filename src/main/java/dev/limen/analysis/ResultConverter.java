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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts what methods find in standard space into names and physical values, all finite or null. */
final class ResultConverter {
  private static final double EQUAL_SHARES = 0.95;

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
    List<DesignPoint> found = estimate.designPoints();
    double[] shares = DesignPoint.shares(found);
    List<Figures.PhysicalDesignPoint> points =
        IntStream.range(0, shares.length).mapToObj(i -> locate(found.get(i), shares[i])).toList();
    Map<String, List<Figures.PlaceShare>> hotSpots = new LinkedHashMap<>();
    estimate
        .hotSpots()
        .forEach(
            (output, spots) ->
                hotSpots.put(
                    output,
                    spots.stream()
                        .map(spot -> new Figures.PlaceShare(spot.place(), spot.share()))
                        .toList()));
    Map<String, Double> details = new LinkedHashMap<>(estimate.details());
    details.values().removeIf(value -> !Double.isFinite(value));
    return new Figures(
        finite(estimate.beta()),
        estimate.pf(),
        interval(estimate),
        points.isEmpty() ? null : points.get(shown(shares)).designPoint(),
        points.isEmpty() ? null : importance(found, shares),
        points,
        hotSpots.isEmpty() ? null : hotSpots,
        details);
  }

  /** Of regions whose shares are equal but for sampling, the nearest. */
  private static int shown(double[] shares) {
    return IntStream.range(0, shares.length)
        .filter(i -> shares[i] >= EQUAL_SHARES * Arrays.stream(shares).max().orElseThrow())
        .findFirst()
        .orElseThrow();
  }

  private Map<String, Double> importance(List<DesignPoint> points, double[] shares) {
    List<double[]> factors =
        points.stream().map(point -> variables.importanceFactors(point.direction())).toList();
    return byName(
        IntStream.range(0, names.size())
            .mapToDouble(
                i ->
                    IntStream.range(0, shares.length)
                        .mapToDouble(k -> shares[k] * factors.get(k)[i])
                        .sum())
            .toArray());
  }

  private Figures.PhysicalDesignPoint locate(DesignPoint point, double share) {
    return new Figures.PhysicalDesignPoint(
        point.beta(),
        share,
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
