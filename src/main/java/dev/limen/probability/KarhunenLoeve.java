package dev.limen.probability;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A standard normal random field as a sum of independent standard normal terms. The eigenfunctions
 * of its correlation are found on the points of a region, and extended to any other by Nyström's
 * formula (Betz, Papaioannou and Straub, 2014).
 *
 * @param points on which the terms were found
 * @param loadings for each term, the weight of each point's value in it
 */
record KarhunenLoeve(Autocorrelation correlation, List<double[]> points, List<double[]> loadings) {
  /** A term with less of the variance than this is lost in the rounding of its eigenvalue. */
  private static final double LEAST_SHARE = 1e-10;

  /** Without any term. */
  KarhunenLoeve(Autocorrelation correlation) {
    this(correlation, List.of(), List.of());
  }

  /**
   * With further terms, the largest first: all those of what the present ones leave of the field in
   * a region. The field is then exact at the region's points.
   */
  KarhunenLoeve extendedOver(Region region) {
    List<double[]> added = region.points();
    double[] weights = region.weights();
    int size = added.size();
    double[][] held = added.stream().map(this::basisAt).toArray(double[][]::new);
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] =
            Math.sqrt(weights[i] * weights[j])
                * (correlation.between(added.get(i), added.get(j)) - Vectors.dot(held[i], held[j]));
      }
    }
    // Shifted, because the iteration may not settle on eigenvalues that are only rounding errors.
    EigenDecomposition eigen =
        new EigenDecomposition(
            MatrixUtils.createRealMatrix(matrix).add(MatrixUtils.createRealIdentityMatrix(size)));
    List<double[]> all = new ArrayList<>();
    loadings.forEach(loading -> all.add(Arrays.copyOf(loading, points.size() + size)));
    for (int k = 0; k < size && eigen.getRealEigenvalue(k) - 1 > LEAST_SHARE; k++) {
      double[] vector = eigen.getEigenvector(k).toArray();
      double factor = Math.copySign(1 / Math.sqrt(eigen.getRealEigenvalue(k) - 1), vector[0]);
      double[] own = Vectors.of(size, j -> factor * vector[j] * Math.sqrt(weights[j]));
      double[] loading = new double[points.size() + size];
      System.arraycopy(own, 0, loading, points.size(), size);
      double[] overlap = Vectors.combine(own, held, terms());
      for (int earlier = 0; earlier < terms(); earlier++) {
        Vectors.add(loading, -overlap[earlier], all.get(earlier));
      }
      all.add(loading);
    }
    return new KarhunenLoeve(
        correlation, Stream.concat(points.stream(), added.stream()).toList(), all);
  }

  /** With no more than its first so many terms. */
  KarhunenLoeve first(int count) {
    return new KarhunenLoeve(
        correlation, points, List.copyOf(loadings.subList(0, Math.min(count, terms()))));
  }

  int terms() {
    return loadings.size();
  }

  /** For each number of terms from 0 on, the share of the variance in a region that they leave. */
  double[] varianceLeft(Region region) {
    double[] shares = new double[terms()];
    for (int j = 0; j < region.weights().length; j++) {
      double[] basis = basisAt(region.points().get(j));
      Vectors.add(shares, region.weights()[j], Vectors.of(terms(), k -> basis[k] * basis[k]));
    }
    double[] left = new double[terms() + 1];
    Arrays.setAll(left, k -> k == 0 ? 1 : Math.max(0, left[k - 1] - shares[k - 1]));
    return left;
  }

  /** What a unit of each term adds to the field at a point. */
  double[] basisAt(double[] point) {
    return termsOf(other -> correlation.between(point, other));
  }

  /** The values that the terms have in a given field. */
  double[] termsOf(ToDoubleFunction<double[]> field) {
    double[] values = points.stream().mapToDouble(field).toArray();
    return Vectors.of(terms(), k -> Vectors.dot(loadings.get(k), values));
  }

  /** The field that these values of the terms give. */
  ToDoubleFunction<double[]> realise(double[] terms) {
    double[] factors = Vectors.combine(terms, loadings.toArray(double[][]::new), points.size());
    return point -> {
      double sum = 0;
      for (int j = 0; j < factors.length; j++) {
        sum += factors[j] * correlation.between(point, points.get(j));
      }
      return sum;
    };
  }

  /** A random draw of all that the terms leave out, however fine. */
  ToDoubleFunction<double[]> drawRemainder(RandomStream random) {
    ToDoubleFunction<double[]> whole = correlation.draw(random);
    ToDoubleFunction<double[]> held = realise(termsOf(whole));
    return point -> whole.applyAsDouble(point) - held.applyAsDouble(point);
  }
}
