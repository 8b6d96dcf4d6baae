package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.DoublePoint;

/**
 * The limit state of a search. No point is evaluated twice, and the nearest on each side is kept.
 */
final class CachedLimitState {
  /** Bounds the memory of a search that draws points by the hundred thousand. */
  private static final int MOST_COORDINATES = 4_000_000;

  private static final Comparator<Response> BY_RADIUS =
      Comparator.comparingDouble(Response::radius);

  private final JointDistribution variables;
  private final Function<double[][], List<Response>> evaluator;
  private final NormalScores scores;
  private final Map<DoublePoint, Response> responses = new LinkedHashMap<>();
  private final Map<ResponseSide, Response> nearest = new EnumMap<>(ResponseSide.class);

  CachedLimitState(JointDistribution variables, Function<double[][], List<Response>> evaluator) {
    this.variables = variables;
    this.evaluator = evaluator;
    scores = new NormalScores(variables);
  }

  static CachedLimitState of(LimitState limitState) {
    return new CachedLimitState(limitState.variables(), limitState::evaluate);
  }

  NormalScores scores() {
    return scores;
  }

  JointDistribution variables() {
    return variables;
  }

  int dimension() {
    return variables.dimension();
  }

  double[] origin() {
    return new double[dimension()];
  }

  Response atOrigin() {
    return at(origin());
  }

  double[] means() {
    return variables.toStandard(variables.means());
  }

  Response at(double[] point) {
    return at(List.of(point)).get(0);
  }

  /** Evaluates, as one batch, those of the points that are new. */
  List<Response> at(List<double[]> points) {
    List<DoublePoint> keys = points.stream().map(CachedLimitState::key).toList();
    Stream<DoublePoint> unknown = keys.stream().filter(key -> !responses.containsKey(key));
    double[][] fresh = unknown.distinct().map(DoublePoint::getPoint).toArray(double[][]::new);
    if (fresh.length > 0) {
      evaluator.apply(fresh).forEach(this::remember);
    }
    List<Response> found = keys.stream().map(responses::get).toList();
    while (responses.size() > MOST_COORDINATES / dimension()) {
      responses.remove(responses.keySet().iterator().next());
    }
    return found;
  }

  /** Equal to another in every bit. Adding zero makes one key of -0.0 and 0.0. */
  private static DoublePoint key(double[] point) {
    return new DoublePoint(Vectors.of(point.length, i -> point[i] + 0.0));
  }

  private void remember(Response response) {
    responses.put(new DoublePoint(response.point()), response);
    nearest.merge(ResponseSide.of(response), response, BinaryOperator.minBy(BY_RADIUS));
  }

  Stream<Response> seen() {
    return responses.values().stream();
  }

  /** Of all points evaluated so far on these sides, the one nearest the origin. */
  Optional<Response> nearest(ResponseSide... sides) {
    return Arrays.stream(sides)
        .flatMap(side -> Stream.ofNullable(nearest.get(side)))
        .min(BY_RADIUS);
  }

  /** The nearest point seen beyond the surface, for an origin where g has the given sign. */
  Optional<Response> nearestBeyond(double sign) {
    return sign > 0
        ? nearest(ResponseSide.FAILED, ResponseSide.COLLAPSED)
        : nearest(ResponseSide.SAFE);
  }
}
