package dev.limen.reliability.sampling;

import dev.limen.numerics.Vectors;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The samples that lie outside a sphere, at one bit each.
 *
 * @param samples how many were drawn, inside the sphere and out
 * @param lowest the least standardised value of each variable in all samples
 */
record RetainedSamples(
    StandardisedSpace space,
    SafeSphere sphere,
    PointSequence points,
    int samples,
    BitSet outside,
    double[] lowest,
    double[] highest) {
  static RetainedSamples draw(
      StandardisedSpace space, SafeSphere sphere, Sampler sampler, int samples) {
    double[] z = new double[space.dimension()];
    PointSequence points = space.samples(sampler, samples);
    BitSet outside = new BitSet();
    double[] lowest = new double[z.length];
    double[] highest = new double[z.length];
    double squaredRadius = sphere.radius() * sphere.radius();
    for (int index = 0; index < samples; index++) {
      points.write(index, z);
      for (int i = 0; i < z.length; i++) {
        lowest[i] = Math.min(lowest[i], z[i]);
        highest[i] = Math.max(highest[i], z[i]);
      }
      if (Vectors.dot(z, z) >= squaredRadius) {
        outside.set(index);
      }
    }
    return new RetainedSamples(space, sphere, points, samples, outside, lowest, highest);
  }

  int dimension() {
    return lowest.length;
  }

  int count() {
    return outside.cardinality();
  }

  IntStream indices() {
    return outside.stream();
  }

  /** The standardised values of a sample, drawn again. */
  double[] point(int index) {
    double[] z = new double[dimension()];
    points.write(index, z);
    return z;
  }
}
