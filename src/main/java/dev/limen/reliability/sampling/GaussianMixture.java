package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** An importance density in standard space: a mixture of Gaussians with diagonal covariances. */
public final class GaussianMixture {
  /** One component. Its share counts relative to those of the others. */
  public record Gaussian(double share, double[] mean, double[] deviations) {
    public static Gaussian isotropic(double share, double[] mean, double deviation) {
      return new Gaussian(share, mean, Vectors.of(mean.length, i -> deviation));
    }

    Gaussian withShare(double value) {
      return new Gaussian(value, mean, deviations);
    }
  }

  private final List<Gaussian> components;
  private final double totalShare;
  private final double[] logScales;
  private final double[][] precisions;

  private GaussianMixture(List<Gaussian> components) {
    this.components = components;
    totalShare = totalShare(components);
    logScales = components.stream().mapToDouble(this::logScale).toArray();
    precisions =
        components.stream()
            .map(c -> Arrays.stream(c.deviations).map(s -> 1 / (s * s)).toArray())
            .toArray(double[][]::new);
  }

  public static GaussianMixture empty() {
    return new GaussianMixture(List.of());
  }

  /** Adds components that together have the given share, and split it as their own shares do. */
  public GaussianMixture plus(double share, List<Gaussian> group) {
    double total = totalShare(group);
    List<Gaussian> all = new ArrayList<>(components);
    group.forEach(component -> all.add(component.withShare(share * component.share / total)));
    return new GaussianMixture(all);
  }

  private static double totalShare(List<Gaussian> group) {
    return group.stream().mapToDouble(Gaussian::share).sum();
  }

  private double logScale(Gaussian component) {
    return Math.log(component.share / totalShare)
        - Arrays.stream(component.deviations).map(Math::log).sum();
  }

  int dimension() {
    return components.get(0).mean.length;
  }

  /** One batch, in which each component has its share of the points to within one. */
  public WeightedSample draw(int size, RandomStream random) {
    double offset = random.uniform();
    double[][] points = new double[size][dimension()];
    for (int i = 0; i < size; i++) {
      write((i + offset) / size, random::sample, points[i]);
    }
    return new WeightedSample(points, Vectors.of(size, i -> weight(points[i]) / size));
  }

  /** Independent points, as many as are asked for. */
  PointSequence points(long seed) {
    IndexedRandom random = new IndexedRandom(seed);
    return (index, point) -> {
      random.startStream(index);
      write(random.nextDouble(), random::nextNormal, point);
    };
  }

  private void write(double uniform, DoubleSupplier normal, double[] point) {
    int k = 0;
    double rest = uniform * totalShare - components.get(0).share;
    while (rest >= 0 && k < components.size() - 1) {
      rest -= components.get(++k).share;
    }
    Gaussian component = components.get(k);
    for (int i = 0; i < point.length; i++) {
      point[i] = component.mean[i] + component.deviations[i] * normal.getAsDouble();
    }
  }

  /** The standard normal density over this mixture's. */
  double weight(double[] point) {
    double ratio = 0;
    for (int k = 0; k < logScales.length; k++) {
      ratio += densityRatio(k, point);
    }
    return 1 / ratio;
  }

  /** One component's part of the density, over the standard normal density. */
  double densityRatio(int component, double[] point) {
    double[] mean = components.get(component).mean;
    double[] precision = precisions[component];
    double exponent = 0;
    for (int i = 0; i < point.length; i++) {
      double offset = point[i] - mean[i];
      exponent += point[i] * point[i] - precision[i] * offset * offset;
    }
    return Math.exp(logScales[component] + exponent / 2);
  }
}
