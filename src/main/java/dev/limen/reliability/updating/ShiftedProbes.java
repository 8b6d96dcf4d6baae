package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.active.learn.InputSpace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Evidence may bring a failure mode near that was too far for the probes of the plain analysis, as
 * when a strong member is found thin. These runs enter the half-spaces that it has brought near.
 */
final class ShiftedProbes {
  private static final int DIRECTIONS = 500;
  private static final int CANDIDATES = 200;

  /** A flat mode with less than this share of Pf would change it by about the tolerance. */
  private static final double SHARE_THAT_MATTERS = 0.1;

  /**
   * As for the plain probes: a half-space lies this far within reach, and a probe as far beyond.
   */
  private static final double MARGIN = 0.5;

  /** The share of all directions that may stay without a run. */
  private static final double UNCOVERED = 0.04;

  private final InputSpace space;
  private final double[][] sample;
  private final double[][] coordinates;
  private final double[] centre;

  /**
   * @param way from the centre to the likeliest point at one deviation along the normal
   */
  private record NearHalfSpace(double[] normal, double distance, double[] way) {
    boolean holds(double[] place) {
      return Vectors.dot(place, normal) >= distance;
    }
  }

  /** Takes equally likely points, given the evidence. */
  ShiftedProbes(InputSpace space, List<double[]> sample) {
    this.space = space;
    this.sample = sample.toArray(double[][]::new);
    coordinates = sample.stream().map(space::coordinatesOf).toArray(double[][]::new);
    centre = Vectors.combine(i -> 1.0 / sample.size(), sample);
  }

  /**
   * The next probe; empty once the runs are enough.
   *
   * @param values the predicted limit state
   */
  Optional<double[]> next(
      double pf, List<double[]> runs, Function<double[][], double[]> values, RandomStream random) {
    double reach = StandardNormal.inverseSurvival(SHARE_THAT_MATTERS * Math.min(0.5, pf));
    List<double[]> places = runs.stream().map(space::coordinatesOf).toList();
    List<NearHalfSpace> empty =
        Stream.generate(
                () -> halfSpace(Vectors.unit(random.normals(space.inputCount())), reach - MARGIN))
            .limit(space.inputCount() == 0 ? 0 : DIRECTIONS)
            .filter(half -> half.distance > reach && places.stream().noneMatch(half::holds))
            .toList();
    List<NearHalfSpace> open =
        safe(empty, half -> Vectors.plus(centre, reach - MARGIN, half.way), values);
    if (open.size() <= UNCOVERED * DIRECTIONS) {
      return Optional.empty();
    }
    UnaryOperator<double[]> beyond =
        way -> space.admissible(Vectors.plus(centre, reach + MARGIN, way));
    Supplier<double[]> any = () -> open.get((int) (random.uniform() * open.size())).way;
    // A point between two ways lies in more half-spaces, but a known mode must not mask it.
    List<double[]> between =
        Stream.generate(() -> beyond.apply(Vectors.combine(0.8, any.get(), 0.8, any.get())))
            .limit(CANDIDATES)
            .toList();
    ToLongFunction<double[]> covered =
        point -> {
          double[] place = space.coordinatesOf(point);
          return open.stream().filter(half -> half.holds(place)).count();
        };
    return Stream.concat(
            safe(between, point -> point, values).stream(),
            open.stream().limit(CANDIDATES).map(half -> beyond.apply(half.way)))
        .max(Comparator.comparingLong(covered))
        .filter(point -> covered.applyAsLong(point) > UNCOVERED * DIRECTIONS / 4);
  }

  private NearHalfSpace halfSpace(double[] normal, double deviations) {
    double[] along = Vectors.of(sample.length, i -> Vectors.dot(coordinates[i], normal));
    double mean = StatUtils.mean(along);
    double deviation = Math.sqrt(StatUtils.populationVariance(along)) + InputSpace.ROUNDING;
    double[] weights =
        Vectors.of(along.length, i -> (along[i] - mean) / (deviation * along.length));
    return new NearHalfSpace(
        normal, mean + deviations * deviation, Vectors.combine(weights, sample, centre.length));
  }

  private static <T> List<T> safe(
      List<T> all, Function<T, double[]> point, Function<double[][], double[]> values) {
    double[] predicted =
        all.isEmpty()
            ? new double[0]
            : values.apply(
                all.stream().map(point).map(InputSpace::withinRange).toArray(double[][]::new));
    return IntStream.range(0, predicted.length)
        .filter(i -> predicted[i] > 0)
        .mapToObj(all::get)
        .toList();
  }
}
