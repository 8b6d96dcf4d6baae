package dev.limen.reliability.sampling;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.form.DesignPointSearch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * The sphere about the means, in standardised values, within which samples are taken to be safe.
 *
 * @param corner the point on it that is nearest to failure
 * @param scrutiny the factor on the number of probes
 */
record SafeSphere(double[] corner, int scrutiny) {
  /** Where the search has missed one failure region, there may well be more. */
  private static final int SCRUTINY_AFTER_A_MISS = 4;

  /** Probes stay this far inside, clear of the tolerance of the search. */
  private static final double PROBED = 0.99;

  /** A point on the surface that is not known to be locally nearest leaves this much room. */
  private static final double UNVERIFIED = 0.85;

  private static final int BISECTIONS = 6;

  /** The sphere that drops no sample. */
  static SafeSphere none(int dimension) {
    return new SafeSphere(new double[dimension], 1);
  }

  /**
   * Through the nearest point of the surface; none if there is no such point, or the means fail.
   */
  static SafeSphere find(StandardisedSpace limitState, MethodContext context) {
    return search(limitState, context, List.of())
        .map(corner -> new SafeSphere(corner, 1))
        .orElseGet(() -> none(limitState.variables().dimension()));
  }

  private static Optional<double[]> search(
      StandardisedSpace limitState, MethodContext context, List<DesignPoint> starts) {
    MethodContext started =
        new MethodContext(context.seed(), context.workers(), starts, context.monitor());
    return DesignPointSearch.search(limitState, started, 1).stream()
        .filter(point -> point.beta() > 0)
        .findFirst()
        .map(DesignPoint::point);
  }

  double radius() {
    return MathArrays.safeNorm(corner);
  }

  boolean holds(double[] z) {
    return MathArrays.safeNorm(z) < radius();
  }

  /** Probes this sphere, and gives a smaller one if any probe is not known to be safe. */
  Optional<SafeSphere> shrunk(StandardisedSpace limitState, MethodContext context, int probes) {
    List<double[]> unsafe = new ArrayList<>();
    new BlockEvaluator(limitState, context)
        .evaluate(
            probes(context.seed()),
            0,
            probes,
            (point, value) -> {
              if (UnansweredAs.FAILED.fails(value)) {
                unsafe.add(point.clone());
              }
            },
            () -> {});
    return unsafe.stream()
        .min(Comparator.comparingDouble(MathArrays::safeNorm))
        .map(
            probe ->
                new SafeSphere(cornerTowards(probe, limitState, context), SCRUTINY_AFTER_A_MISS));
  }

  /** In pairs on evenly spread rays: one on the sphere, and one inside that looks for islands. */
  PointSequence probes(long seed) {
    int dimension = corner.length;
    PointSequence rays = new SobolPoints(dimension + 1, seed ^ Double.doubleToLongBits(radius()));
    double[] ray = new double[dimension + 1];
    return (index, point) -> {
      rays.write(index / 2, ray);
      System.arraycopy(ray, 0, point, 0, dimension);
      double volume = index % 2 == 0 ? 1 : StandardNormal.cdf(ray[dimension]);
      double length = PROBED * radius() * Math.pow(volume, 1.0 / dimension);
      MathArrays.scaleInPlace(length / MathArrays.safeNorm(point), point);
    };
  }

  private static double[] cornerTowards(
      double[] probe, StandardisedSpace limitState, MethodContext context) {
    double safe = 0;
    double unsafe = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (safe + unsafe) / 2;
      double value = limitState.values(new double[][] {MathArrays.scale(middle, probe)})[0];
      safe = value > 0 ? middle : safe;
      unsafe = value > 0 ? unsafe : middle;
    }
    double[] crossing = MathArrays.scale(unsafe, probe);
    double distance = MathArrays.safeNorm(crossing);
    DesignPoint start =
        new DesignPoint(crossing, distance, MathArrays.scale(1 / distance, crossing));
    return search(limitState, context, List.of(start))
        .filter(found -> MathArrays.safeNorm(found) <= distance)
        .orElse(MathArrays.scale(UNVERIFIED * safe, probe));
  }
}
