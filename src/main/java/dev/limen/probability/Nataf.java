package dev.limen.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Finds the correlations of normal variables that give physical variables theirs.
 *
 * <p>With each standardised marginal expanded in orthonormal Hermite polynomials, Mehler's formula
 * makes the physical correlation a power series in the normal one, ρ = Σ aₖ·bₖ·rᵏ. It needs one
 * quadrature for each variable instead of a double integral for each pair and trial value.
 */
final class Nataf {
  private static final int TERMS = 100;

  /** Of a correlation, through the terms that are left out. */
  private static final double LARGEST_ERROR = 0.005;

  private final List<RandomVariable> variables;
  private final List<String> names;
  private final Map<Integer, double[]> expansions = new HashMap<>();

  Nataf(List<RandomVariable> variables) {
    this.variables = variables;
    this.names = variables.stream().map(RandomVariable::name).toList();
  }

  /** With another distribution for one variable. The others keep their expansions. */
  Nataf with(int variable, Distribution changed) {
    List<RandomVariable> all = new ArrayList<>(variables);
    all.set(variable, new RandomVariable(names.get(variable), changed));
    Nataf other = new Nataf(all);
    other.expansions.putAll(expansions);
    other.expansions.remove(variable);
    return other;
  }

  /** The lower-triangular Cholesky factor of the normal variables' correlation matrix. */
  double[][] factor(List<Correlation> correlations) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(variables.size());
    RealMatrix written = matrix.copy();
    Set<Set<Integer>> pairs = new HashSet<>();
    for (Correlation correlation : correlations) {
      int i = indexOf(correlation.first());
      int j = indexOf(correlation.second());
      if (!pairs.add(Set.of(i, j))) {
        throw new IllegalArgumentException(
            names.get(i) + " and " + names.get(j) + " are correlated twice. Keep one.");
      }
      double normal = normalCorrelation(i, j, correlation.rho());
      matrix.setEntry(i, j, normal);
      matrix.setEntry(j, i, normal);
      written.setEntry(i, j, correlation.rho());
      written.setEntry(j, i, correlation.rho());
    }
    return cholesky(matrix).orElseThrow(() -> impossible(matrix, written)).getData();
  }

  int indexOf(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("'" + name + "' is not one of the variables " + names);
    }
    return index;
  }

  double normalCorrelation(int i, int j, double rho) {
    if (rho == 0) {
      return 0;
    }
    double[] first = expansions.computeIfAbsent(i, this::expand);
    double[] second = expansions.computeIfAbsent(j, this::expand);
    double[] products = new double[TERMS];
    Arrays.setAll(products, k -> first[k] * second[k]);
    PolynomialFunction physical = new PolynomialFunction(products);
    if (!(physical.value(-1) < rho && rho < physical.value(1))) {
      throw new IllegalArgumentException(
          ("the distributions of %s and %s cannot have a correlation of %s. Give a rho between %s"
                  + " and %s.")
              .formatted(
                  names.get(i),
                  names.get(j),
                  Parameters.show(rho),
                  Parameters.show(physical.value(-1)),
                  Parameters.show(physical.value(1))));
    }
    double normal =
        new BrentSolver(1e-16, 1e-16, 0).solve(1000, r -> physical.value(r) - rho, -1, 1);
    // By the inequality of Cauchy and Schwarz.
    if (Math.sqrt(leftOut(first) * leftOut(second)) * Math.pow(normal, TERMS) > LARGEST_ERROR) {
      throw new IllegalArgumentException(
          ("a correlation of %s is too near the limit for the distributions of %s and %s to be"
                  + " computed. Weaken it, or compute one from the other under define.")
              .formatted(Parameters.show(rho), names.get(i), names.get(j)));
    }
    return normal;
  }

  /** The share of the variance that an expansion misses. */
  private static double leftOut(double[] coefficients) {
    return Math.max(0, 1 - Arrays.stream(coefficients).map(a -> a * a).sum());
  }

  private double[] expand(int variable) {
    Distribution marginal = variables.get(variable).distribution().forCorrelation();
    if (!NormalQuadrature.holdsVarianceOf(marginal)) {
      throw new IllegalArgumentException(
          ("the tail of %s is so heavy that its variance comes from values that never occur, so"
                  + " rho says nothing about it. Give it an upper end with truncate, or a lighter tail.")
              .formatted(names.get(variable)));
    }
    double mean = marginal.mean();
    double deviation = marginal.standardDeviation();
    double[] coefficients = new double[TERMS];
    for (double u : NormalQuadrature.nodes()) {
      double weighted =
          NormalQuadrature.weight(u) * (marginal.fromStandardNormal(u) - mean) / deviation;
      double previous = 1;
      double hermite = u;
      for (int k = 1; k < TERMS; k++) {
        coefficients[k] += weighted * hermite;
        double next = (u * hermite - Math.sqrt(k) * previous) / Math.sqrt(k + 1);
        previous = hermite;
        hermite = next;
      }
    }
    return coefficients;
  }

  private static Optional<RealMatrix> cholesky(RealMatrix matrix) {
    try {
      return Optional.of(new CholeskyDecomposition(matrix).getL());
    } catch (NonPositiveDefiniteMatrixException notDefinite) {
      return Optional.empty();
    }
  }

  /** Names a set of variables whose correlations conflict, and from which none can be dropped. */
  private IllegalArgumentException impossible(RealMatrix matrix, RealMatrix written) {
    List<Integer> conflicting = new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
    for (int candidate = names.size() - 1; candidate >= 0; candidate--) {
      int dropped = candidate;
      int[] rest = conflicting.stream().mapToInt(i -> i).filter(i -> i != dropped).toArray();
      if (cholesky(matrix.getSubMatrix(rest, rest)).isEmpty()) {
        conflicting.remove(Integer.valueOf(dropped));
      }
    }
    int[] all = conflicting.stream().mapToInt(i -> i).toArray();
    boolean complete =
        conflicting.stream()
            .allMatch(i -> Arrays.stream(all).allMatch(j -> written.getEntry(i, j) != 0));
    String cause =
        cholesky(written.getSubMatrix(all, all)).isPresent()
            ? "cannot all hold with these distributions: their matrix is positive definite as written, but not after Nataf's adjustment to normal variables."
            : "cannot all hold: their matrix is not positive definite.";
    return new IllegalArgumentException(
        "the correlations among %s %s Weaken them%s."
            .formatted(
                conflicting.stream().map(names::get).collect(Collectors.joining(", ")),
                cause,
                complete ? "" : ", or add the missing pairs, which count as rho 0"));
  }
}
