package dev.limen.reliability.form;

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
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** The limit state as searches see it: no point is evaluated twice, and no failure forgotten. */
final class CachedLimitState {
  /** Bounds the memory of a search that draws points by the hundred thousand. */
  private static final int MOST_COORDINATES = 4_000_000;

  private final LimitState limitState;
  private final NormalScores scores;
  private final Map<RealVector, Sample> samples = new LinkedHashMap<>();
  private final Map<Sample.Side, Sample> nearest = new EnumMap<>(Sample.Side.class);

  CachedLimitState(LimitState limitState) {
    this.limitState = limitState;
    scores = new NormalScores(limitState.variables());
  }

  NormalScores scores() {
    return scores;
  }

  JointDistribution variables() {
    return limitState.variables();
  }

  boolean isFormula() {
    return !limitState.isCostly();
  }

  int dimension() {
    return variables().dimension();
  }

  RealVector origin() {
    return new ArrayRealVector(dimension());
  }

  RealVector means() {
    return new ArrayRealVector(variables().toStandard(variables().means()));
  }

  Sample at(RealVector point) {
    return at(List.of(point)).get(0);
  }

  /** Evaluates, as one batch, those of the points that are new. */
  List<Sample> at(List<RealVector> points) {
    // Adding zero makes one key of -0.0 and 0.0.
    List<RealVector> keys = points.stream().map(point -> point.mapAdd(0)).toList();
    List<RealVector> fresh =
        keys.stream().filter(key -> !samples.containsKey(key)).distinct().toList();
    if (!fresh.isEmpty()) {
      List<Response> responses =
          limitState.evaluate(fresh.stream().map(RealVector::toArray).toArray(double[][]::new));
      for (int i = 0; i < fresh.size(); i++) {
        remember(new Sample(fresh.get(i), responses.get(i).value(), responses.get(i).resolution()));
      }
    }
    List<Sample> found = keys.stream().map(samples::get).toList();
    while (samples.size() > MOST_COORDINATES / dimension()) {
      samples.remove(samples.keySet().iterator().next());
    }
    return found;
  }

  private void remember(Sample sample) {
    samples.put(sample.point(), sample);
    nearest.merge(sample.side(), sample, (old, now) -> now.radius() < old.radius() ? now : old);
  }

  Stream<Sample> seen() {
    return samples.values().stream();
  }

  /** Of all points evaluated so far on these sides, the one nearest the origin. */
  Optional<Sample> nearest(Sample.Side... sides) {
    return Arrays.stream(sides)
        .flatMap(side -> Stream.ofNullable(nearest.get(side)))
        .min(Comparator.comparingDouble(Sample::radius));
  }

  /** The nearest point seen beyond the surface, for an origin where g has the given sign. */
  Optional<Sample> nearestBeyond(double sign) {
    return sign > 0
        ? nearest(Sample.Side.FAILED, Sample.Side.COLLAPSED)
        : nearest(Sample.Side.SAFE);
  }
}
