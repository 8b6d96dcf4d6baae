package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An importance density in standard space: a mixture of Gaussians with diagonal covariances. */
final class Mixture {
  record Component(double weight, double[] mean, double[] deviations) {
    static Component round(double weight, double[] mean, double deviation) {
      double[] deviations = new double[mean.length];
      Arrays.fill(deviations, deviation);
      return new Component(weight, mean, deviations);
    }
  }

  private final List<Component> components;

  private Mixture(List<Component> components) {
    this.components = components;
  }

  static Mixture empty() {
    return new Mixture(List.of());
  }

  /** Adds components that together have the given weight, and share it as their own weights do. */
  Mixture plus(double weight, List<Component> group) {
    double total = group.stream().mapToDouble(Component::weight).sum();
    List<Component> all = new ArrayList<>(components);
    group.forEach(c -> all.add(new Component(weight * c.weight / total, c.mean, c.deviations)));
    return new Mixture(all);
  }

  Sample draw(int size, RandomStream random) {
    double[] shares = components.stream().mapToDouble(Component::weight).toArray();
    int[] counts = random.counts(shares, size);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < counts.length; k++) {
      Component component = components.get(k);
      for (int j = 0; j < counts[k]; j++) {
        double[] point = random.normals(component.mean.length);
        for (int i = 0; i < point.length; i++) {
          point[i] = component.mean[i] + component.deviations[i] * point[i];
        }
        points.add(point);
      }
    }
    double[][] drawn = points.toArray(double[][]::new);
    return new Sample(drawn, weights(drawn, counts));
  }

  /** Veach's balance heuristic, which is unbiased for any split of the points. */
  private double[] weights(double[][] points, int[] counts) {
    double[] norms =
        Arrays.stream(points).mapToDouble(point -> Vectors.dot(point, point)).toArray();
    double[] densities = new double[points.length];
    for (int k = 0; k < counts.length; k++) {
      Component component = components.get(k);
      double logScale =
          Math.log(counts[k]) - Arrays.stream(component.deviations).map(Math::log).sum();
      double[] precisions = Arrays.stream(component.deviations).map(s -> 1 / (s * s)).toArray();
      for (int j = 0; j < points.length; j++) {
        double squares = 0;
        for (int i = 0; i < precisions.length; i++) {
          double offset = points[j][i] - component.mean[i];
          squares += precisions[i] * offset * offset;
        }
        densities[j] += Math.exp(logScale + (norms[j] - squares) / 2);
      }
    }
    return Arrays.stream(densities).map(density -> 1 / density).toArray();
  }
}
