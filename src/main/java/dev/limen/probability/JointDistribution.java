package dev.limen.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random variables with the map between their physical values and standard normal space.
 *
 * <p>Correlated variables follow Nataf's model, with a lower-triangular factor: a coordinate of
 * standard space moves its own variable and later ones, never an earlier one.
 */
public final class JointDistribution {
  /** Distributions are accurate this far out along an axis of standard space. */
  public static final double FARTHEST = 12;

  private final List<RandomVariable> variables;
  private final Distribution[] marginals;
  private final List<Correlation> correlations;
  private final Nataf nataf;
  private final double[][] factor;

  /** For each variable, the earlier coordinates that move it. */
  private final int[][] parents;

  private JointDistribution(
      List<RandomVariable> variables,
      List<Correlation> correlations,
      Nataf nataf,
      double[][] factor) {
    this.nataf = nataf;
    this.variables = List.copyOf(variables);
    this.marginals =
        variables.stream().map(RandomVariable::distribution).toArray(Distribution[]::new);
    this.correlations = List.copyOf(correlations);
    this.factor = factor;
    this.parents = new int[factor.length][];
    Arrays.setAll(parents, i -> IntStream.range(0, i).filter(j -> factor[i][j] != 0).toArray());
  }

  public static JointDistribution independent(List<RandomVariable> variables) {
    double[][] identity = new double[variables.size()][variables.size()];
    for (int i = 0; i < identity.length; i++) {
      identity[i][i] = 1;
    }
    return new JointDistribution(variables, List.of(), new Nataf(variables), identity);
  }

  /**
   * Pairs that are not listed are uncorrelated.
   *
   * @throws IllegalArgumentException naming the variables whose correlations cannot hold
   */
  public static JointDistribution correlated(
      List<RandomVariable> variables, List<Correlation> correlations) {
    Nataf nataf = new Nataf(variables);
    return correlations.isEmpty()
        ? independent(variables)
        : new JointDistribution(variables, correlations, nataf, nataf.factor(correlations));
  }

  /**
   * With the discrete variables, which are correlated with none, fixed at their values in a point.
   */
  public JointDistribution givenCase(double[] u) {
    List<RandomVariable> fixed = new ArrayList<>(variables);
    for (int i = 0; i < marginals.length; i++) {
      if (marginals[i] instanceof Discrete discrete) {
        Discrete known = discrete.given(discrete.fromStandardNormal(u[i]));
        fixed.set(i, new RandomVariable(variables.get(i).name(), known));
      }
    }
    return new JointDistribution(fixed, correlations, nataf, factor);
  }

  /** With some variables held at other values. All others keep theirs, at each point. */
  public JointDistribution fixing(Map<String, Double> values) {
    List<RandomVariable> fixed = new ArrayList<>(variables);
    fixed.replaceAll(
        variable -> {
          Double value = values.get(variable.name());
          return value == null
              ? variable
              : new RandomVariable(
                  variable.name(),
                  variable.distribution() instanceof Discrete discrete
                      ? discrete.given(value)
                      : new Fixed(value));
        });
    return new JointDistribution(fixed, correlations, nataf, factor);
  }

  /** Of those variables that have one of these names. */
  public JointDistribution only(Collection<String> names) {
    return correlated(
        variables.stream().filter(variable -> names.contains(variable.name())).toList(),
        correlations.stream()
            .filter(pair -> names.contains(pair.first()) && names.contains(pair.second()))
            .toList());
  }

  /** With further independent variables after its own. */
  public JointDistribution plus(List<RandomVariable> more) {
    return correlated(Stream.concat(variables.stream(), more.stream()).toList(), correlations);
  }

  /** The indices of the discrete variables. */
  public int[] discrete() {
    return IntStream.range(0, dimension()).filter(i -> variables.get(i).isDiscrete()).toArray();
  }

  /** Each variable's own standard normal value at a point. */
  public double[] scores(double[] u) {
    double[] scores = new double[u.length];
    Arrays.setAll(scores, i -> inherited(i, u) + factor[i][i] * u[i]);
    return scores;
  }

  /** A gradient in standard space, as the gradient in the {@link #scores}. */
  public double[] inScores(double[] gradient) {
    double[] gamma = gradient.clone();
    for (int i = gamma.length - 1; i >= 0; i--) {
      gamma[i] /= factor[i][i];
      for (int parent : parents[i]) {
        gamma[parent] -= factor[i][parent] * gamma[i];
      }
    }
    return gamma;
  }

  public int dimension() {
    return marginals.length;
  }

  public List<RandomVariable> variables() {
    return variables;
  }

  public Distribution distribution(int variable) {
    return variables.get(variable).distribution();
  }

  public double[] means() {
    return variables.stream().mapToDouble(variable -> variable.distribution().mean()).toArray();
  }

  /** The correlation between two physical variables, as it was given. */
  public double correlation(int i, int j) {
    if (i == j) {
      return 1;
    }
    Set<String> pair = Set.of(variables.get(i).name(), variables.get(j).name());
    return correlations.stream()
        .filter(given -> pair.contains(given.first()) && pair.contains(given.second()))
        .mapToDouble(Correlation::rho)
        .findFirst()
        .orElse(0);
  }

  /**
   * The correlations of one variable's normal score with the others, if it had another distribution
   * and kept its physical correlations. Its own entry is zero.
   */
  public double[] correlationsOfScores(int variable, Distribution changed) {
    String name = variables.get(variable).name();
    double[] row = new double[dimension()];
    Nataf moved = nataf.with(variable, changed);
    for (Correlation pair : correlations) {
      boolean first = pair.first().equals(name);
      if (first || pair.second().equals(name)) {
        int other = nataf.indexOf(first ? pair.second() : pair.first());
        row[other] = moved.normalCorrelation(variable, other, pair.rho());
      }
    }
    return row;
  }

  /** The lower-triangular matrix that takes a point in standard space to the normal scores. */
  public double[][] choleskyFactor() {
    return Arrays.stream(factor).map(double[]::clone).toArray(double[][]::new);
  }

  public double[] toPhysical(double[] u) {
    double[] x = new double[u.length];
    toPhysical(u, x);
    return x;
  }

  /** Writes the physical values into the start of {@code x}, allocating nothing. */
  public void toPhysical(double[] u, double[] x) {
    for (int i = 0; i < marginals.length; i++) {
      double normal = parents[i].length == 0 ? u[i] : inherited(i, u) + factor[i][i] * u[i];
      x[i] = marginals[i].fromStandardNormal(normal);
    }
  }

  public double[] toStandard(double[] x) {
    double[] u = new double[marginals.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = (marginals[i].toStandardNormal(x[i]) - inherited(i, u)) / factor[i][i];
    }
    return u;
  }

  private double inherited(int variable, double[] u) {
    double sum = 0;
    for (int parent : parents[variable]) {
      sum += factor[variable][parent] * u[parent];
    }
    return sum;
  }

  /**
   * Each physical variable's share of the variance along a unit direction in standard space. Under
   * correlation these are the squares of Der Kiureghian's γ, which do not depend on the order of
   * the variables and are zero for one that the limit state does not use.
   */
  public double[] importanceFactors(double[] direction) {
    double[] gamma = inScores(direction);
    double total = Arrays.stream(gamma).map(share -> share * share).sum();
    return Arrays.stream(gamma).map(share -> total == 0 ? 0 : share * share / total).toArray();
  }
}
