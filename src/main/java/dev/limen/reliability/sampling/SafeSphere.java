package dev.limen.reliability.sampling;

import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The sphere about the means, in standardised values, within which samples are taken to be safe.
 *
 * @param corner the point on it that is nearest to failure
 * @param probeFactor the factor on the number of probes
 */
record SafeSphere(double[] corner, int probeFactor) {
  /** Where the search has missed one failure region, there may well be more. */
  private static final int PROBE_FACTOR_AFTER_A_MISS = 4;

  /** Probes stay this far inside, clear of the tolerance of the search. */
  private static final double PROBED = 0.99;

  /** A point on the surface that is not known to be locally nearest leaves this much room. */
  private static final double UNVERIFIED = 0.85;

  private static final int BISECTIONS = 6;

  /** The sphere that drops no sample. */
  static SafeSphere none(int dimension) {
    return new SafeSphere(new double[dimension], 1);
  }

  /** Through the nearest point of the surface; none without one, or if the means fail. */
  static SafeSphere find(StandardisedSpace space) {
    return new SafeSphere(space.nearestFailure(List.of()).orElse(new double[space.dimension()]), 1);
  }

  double radius() {
    return Vectors.norm(corner);
  }

  boolean holds(double[] z) {
    return Vectors.norm(z) < radius();
  }

  /** Probes this sphere, and gives a smaller one if any probe is not known to be safe. */
  Optional<SafeSphere> shrunk(StandardisedSpace space, int count) {
    IntFunction<double[]> probes = probes(space.seed());
    double[] values = space.values(count, probes);
    return IntStream.range(0, count)
        .filter(i -> UnansweredAs.FAILED.fails(values[i]))
        .mapToObj(probes)
        .min(Comparator.comparingDouble(Vectors::norm))
        .map(probe -> new SafeSphere(cornerTowards(probe, space), PROBE_FACTOR_AFTER_A_MISS));
  }

  /** In pairs on evenly spread rays: one on the sphere, and one inside that looks for islands. */
  IntFunction<double[]> probes(long seed) {
    int dimension = corner.length;
    PointSequence rays = new SobolPoints(dimension + 1, seed ^ Double.doubleToLongBits(radius()));
    double[] ray = new double[dimension + 1];
    return index -> {
      rays.write(index / 2, ray);
      double[] point = Arrays.copyOf(ray, dimension);
      double volume = index % 2 == 0 ? 1 : StandardNormal.cdf(ray[dimension]);
      double length = PROBED * radius() * Math.pow(volume, 1.0 / dimension);
      return Vectors.times(length / Vectors.norm(point), point);
    };
  }

  private static double[] cornerTowards(double[] probe, StandardisedSpace space) {
    double safe = 0;
    double unsafe = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (safe + unsafe) / 2;
      double value = space.values(1, index -> Vectors.times(middle, probe))[0];
      safe = value > 0 ? middle : safe;
      unsafe = value > 0 ? unsafe : middle;
    }
    double[] crossing = Vectors.times(unsafe, probe);
    double distance = Vectors.norm(crossing);
    DesignPoint start = new DesignPoint(crossing, distance, Vectors.times(1 / distance, crossing));
    return space
        .nearestFailure(List.of(start))
        .filter(found -> Vectors.norm(found) <= distance)
        .orElse(Vectors.times(UNVERIFIED * safe, probe));
  }
}
