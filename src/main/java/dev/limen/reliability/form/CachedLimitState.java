package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The limit state of a search. No point is evaluated twice, and the nearest on each side is kept.
 */
final class CachedLimitState {
  /** Bounds the memory of a search that draws points by the hundred thousand. */
  private static final int MOST_COORDINATES = 4_000_000;

  /** A point as a key, equal to another in every bit. */
  private record PointKey(double[] point) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof PointKey key && Arrays.equals(point, key.point);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(point);
    }
  }

  private final JointDistribution variables;
  private final Function<double[][], List<Response>> evaluator;
  private final NormalScores scores;
  private final Map<PointKey, Response> responses = new LinkedHashMap<>();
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

  Distribution marginal(int variable) {
    return variables.variables().get(variable).distribution();
  }

  double[] toStandard(double[] physical) {
    return variables.toStandard(physical);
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
    return toStandard(variables.means());
  }

  Response at(double[] point) {
    return at(List.of(point)).get(0);
  }

  /** Evaluates, as one batch, those of the points that are new. */
  List<Response> at(List<double[]> points) {
    // Adding zero makes one key of -0.0 and 0.0.
    List<PointKey> keys =
        points.stream().map(u -> new PointKey(Vectors.of(u.length, i -> u[i] + 0.0))).toList();
    List<PointKey> fresh =
        keys.stream().filter(key -> !responses.containsKey(key)).distinct().toList();
    if (!fresh.isEmpty()) {
      evaluator
          .apply(fresh.stream().map(PointKey::point).toArray(double[][]::new))
          .forEach(this::remember);
    }
    List<Response> found = keys.stream().map(responses::get).toList();
    while (responses.size() > MOST_COORDINATES / dimension()) {
      responses.remove(responses.keySet().iterator().next());
    }
    return found;
  }

  private void remember(Response response) {
    responses.put(new PointKey(response.point()), response);
    nearest.merge(
        ResponseSide.of(response), response, (old, now) -> now.radius() < old.radius() ? now : old);
  }

  Stream<Response> seen() {
    return responses.values().stream();
  }

  /** Of all points evaluated so far on these sides, the one nearest the origin. */
  Optional<Response> nearest(ResponseSide... sides) {
    return Arrays.stream(sides)
        .flatMap(side -> Stream.ofNullable(nearest.get(side)))
        .min(Comparator.comparingDouble(Response::radius));
  }

  /** The nearest point seen beyond the surface, for an origin where g has the given sign. */
  Optional<Response> nearestBeyond(double sign) {
    return sign > 0
        ? nearest(ResponseSide.FAILED, ResponseSide.COLLAPSED)
        : nearest(ResponseSide.SAFE);
  }
}
