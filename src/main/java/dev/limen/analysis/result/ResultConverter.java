package dev.limen.analysis.result;

import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.HotSpot;
import dev.limen.reliability.Interval;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.Study;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.VariableDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts what methods find in standard space into names and physical values, all finite or null. */
public final class ResultConverter {
  private static final double EQUAL_SHARES = 0.95;

  /**
   * In standard space: the error of a design point, and how far a surface may bend away on the way
   * to a joint one.
   */
  private static final double SAME_SURFACE = 0.02;

  private static final double NEAR_SURFACE = 0.3;

  private final Study study;
  private final JointDistribution variables;
  private final DeclaredValues declared;

  public ResultConverter(Study study) {
    this.study = study;
    this.variables = study.variables();
    this.declared = new DeclaredValues(study);
  }

  public LimitStateResult convert(MethodResult result) {
    MethodOutcome outcome = result.outcome();
    Estimate estimate = outcome.estimate();
    Figures figures = estimate == null ? null : figures(estimate, result.limitStates());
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

  private Figures figures(Estimate estimate, Map<String, MethodResult> parts) {
    List<DesignPoint> found = estimate.designPoints();
    double[] shares = DesignPoint.shares(found);
    List<Figures.PhysicalDesignPoint> points =
        IntStream.range(0, shares.length)
            .mapToObj(i -> locate(found.get(i), shares[i], parts))
            .toList();
    Map<String, List<Figures.PlaceShare>> hotSpots = new LinkedHashMap<>();
    estimate.hotSpots().forEach((output, spots) -> hotSpots.put(output, places(spots)));
    Map<String, Double> details = new LinkedHashMap<>(estimate.details());
    details.values().removeIf(value -> !Double.isFinite(value));
    return new Figures(
        finite(estimate.beta()),
        estimate.pf(),
        interval(estimate),
        points.isEmpty() ? null : points.get(shown(shares)).designPoint(),
        points.isEmpty() ? null : importance(estimate, shares),
        points,
        orNull(hotSpots),
        orNull(new ValueShares(variables, estimate).byName()),
        points.isEmpty() ? null : orNull(fields(found.get(shown(shares)))),
        // Their formulas hold for the variables as the study has them, and for one step.
        estimate.update() != null ? null : orNull(new Sensitivities(study, estimate).byName()),
        points.isEmpty() ? null : orNull(partialFactors(found.get(shown(shares)))),
        sampleSize(estimate).predictivePf(),
        details);
  }

  private static List<Figures.PlaceShare> places(List<HotSpot> spots) {
    return spots.stream().map(spot -> new Figures.PlaceShare(spot.place(), spot.share())).toList();
  }

  public SampleSizeEffect sampleSize(Estimate estimate) {
    return new SampleSizeEffect(study, estimate, declared);
  }

  private static <T> @Nullable Map<String, T> orNull(Map<String, T> map) {
    return map.isEmpty() ? null : map;
  }

  /** The design value over the characteristic one for a load, and the inverse for a resistance. */
  private Map<String, Double> partialFactors(DesignPoint point) {
    Map<String, Double> factors = new LinkedHashMap<>();
    double[] physical = variables.toPhysical(point.point());
    double[] slopes = variables.inScores(point.direction());
    for (VariableDefinition variable : study.random().variables()) {
      if (variable.characteristic().isPresent()) {
        double characteristic = variable.characteristic().orElseThrow();
        double ratio = declared.valueOf(variable.name(), physical) / characteristic;
        boolean isLoad = declared.partOf(variable.name(), slopes)[0] * characteristic >= 0;
        factors.put(variable.name(), isLoad ? ratio : 1 / ratio);
      }
    }
    factors.values().removeIf(factor -> !Double.isFinite(factor));
    return factors;
  }

  private Map<String, Figures.FieldShape> fields(DesignPoint point) {
    double[] physical = variables.toPhysical(point.point());
    Map<String, Double> values = new HashMap<>(study.formulas().constants());
    IntStream.range(0, physical.length)
        .forEach(i -> values.put(variables.variables().get(i).name(), physical[i]));
    Map<String, Figures.FieldShape> shapes = new LinkedHashMap<>();
    for (FieldDefinition field : study.random().fields()) {
      ToDoubleFunction<double[]> value = field.realise(values);
      List<List<Double>> points = new ArrayList<>();
      for (double[] place : field.region().points()) {
        DoubleStream there = DoubleStream.of(value.applyAsDouble(place));
        points.add(DoubleStream.concat(Arrays.stream(place), there).boxed().toList());
      }
      List<Double> terms = Arrays.stream(declared.partOf(field.name(), physical)).boxed().toList();
      shapes.put(field.name(), new Figures.FieldShape(terms, points));
    }
    return shapes;
  }

  /** Of regions whose shares are equal but for sampling, the nearest. */
  public static int shown(double[] shares) {
    return IntStream.range(0, shares.length)
        .filter(i -> shares[i] >= EQUAL_SHARES * Arrays.stream(shares).max().orElseThrow())
        .findFirst()
        .orElseThrow();
  }

  /** The discrete variables take their part by how far failure shifts their values. */
  private Map<String, Double> importance(Estimate estimate, double[] shares) {
    DiscreteCases cases = new DiscreteCases(variables);
    List<DesignPoint> points = estimate.designPoints();
    double[] factors =
        Vectors.combine(
            k ->
                shares[k]
                    * (cases.isEmpty()
                        ? 1
                        : Math.pow(Vectors.norm(cases.continuousPart(points.get(k).point())), 2)),
            points.stream().map(point -> variables.importanceFactors(point.direction())).toList());
    Arrays.stream(variables.discrete())
        .forEach(i -> factors[i] = new ValueShares(variables, estimate).squaredShift(i));
    double total = Arrays.stream(factors).sum();
    return declared.summed(
        cases.isEmpty() || total == 0 ? factors : Vectors.divided(factors, total));
  }

  private Figures.PhysicalDesignPoint locate(
      DesignPoint point, double share, Map<String, MethodResult> parts) {
    return new Figures.PhysicalDesignPoint(
        point.beta(),
        share,
        physical(point.point()),
        declared.summed(variables.importanceFactors(point.direction())),
        failingAt(point, parts));
  }

  /** The limit states of the system behind whose own tangent planes a point lies, or nearly. */
  private @Nullable String failingAt(DesignPoint point, Map<String, MethodResult> parts) {
    DiscreteCases cases = new DiscreteCases(variables);
    Map<String, Double> depths = new LinkedHashMap<>();
    parts.forEach(
        (name, part) -> {
          for (DesignPoint own : part.designPoints()) {
            if (cases.same(own.point(), point.point())
                && study.formulas().systemNames().contains(name)) {
              double[] beyond = Vectors.minus(point.point(), own.point());
              depths.merge(name, Vectors.dot(beyond, own.direction()), Math::max);
            }
          }
        });
    if (depths.isEmpty()) {
      return null;
    }
    double least =
        Math.min(0, Collections.max(depths.values()))
            - (study.formulas().system().isSeries() ? SAME_SURFACE : NEAR_SURFACE);
    return depths.entrySet().stream()
        .filter(depth -> depth.getValue() >= least)
        .map(Map.Entry::getKey)
        .collect(Collectors.joining(" and "));
  }

  private Map<String, Double> physical(double[] u) {
    return declared.named(variables.toPhysical(u));
  }

  public static @Nullable List<Double> interval(Estimate estimate) {
    Interval interval = estimate.interval();
    return interval == null ? null : List.of(interval.lower(), interval.upper());
  }

  public static @Nullable Double finite(double value) {
    // Adding zero turns a negative zero into the plain one.
    return Double.isFinite(value) ? value + 0.0 : null;
  }
}
