package dev.limen.reliability.sampling;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The samples that lie outside a sphere, at one bit each, and the extremes of all samples. */
final class RetainedSamples {
  private final PointSequence standardised;
  private final SafeSphere sphere;
  private final int samples;
  private final BitSet outside = new BitSet();
  private final double[] lowest;
  private final double[] highest;

  RetainedSamples(
      StandardisedSpace limitState, SafeSphere sphere, Sampler sampler, int samples, long seed) {
    int dimension = limitState.variables().dimension();
    PointSequence points = sampler.points(dimension, samples, seed);
    double[] u = new double[dimension];
    this.standardised =
        (index, z) -> {
          points.write(index, u);
          limitState.standardise(u, z);
        };
    this.sphere = sphere;
    this.samples = samples;
    this.lowest = new double[dimension];
    this.highest = new double[dimension];
    sift();
  }

  private void sift() {
    double[] z = new double[dimension()];
    double squaredRadius = sphere.radius() * sphere.radius();
    for (int index = 0; index < samples; index++) {
      standardised.write(index, z);
      double squaredLength = 0;
      for (int i = 0; i < z.length; i++) {
        squaredLength += z[i] * z[i];
        lowest[i] = Math.min(lowest[i], z[i]);
        highest[i] = Math.max(highest[i], z[i]);
      }
      if (squaredLength >= squaredRadius) {
        outside.set(index);
      }
    }
  }

  int dimension() {
    return lowest.length;
  }

  /** How many were drawn, inside the sphere and out. */
  int samples() {
    return samples;
  }

  int count() {
    return outside.cardinality();
  }

  SafeSphere sphere() {
    return sphere;
  }

  IntStream indices() {
    return outside.stream();
  }

  /** The standardised values of a sample, drawn again. */
  double[] point(int index) {
    double[] z = new double[dimension()];
    standardised.write(index, z);
    return z;
  }

  LayeredGrid grid(int layers, double growth) {
    return new LayeredGrid(sphere.corner(), lowest, highest, layers, growth);
  }
}
