package dev.limen.probability;

import java.util.List;

/** Random variables with the map between their physical values and standard normal space. */
public final class JointDistribution {
  private final List<RandomVariable> variables;
  private final Distribution[] marginals;

  private JointDistribution(List<RandomVariable> variables) {
    this.variables = List.copyOf(variables);
    this.marginals =
        variables.stream().map(RandomVariable::distribution).toArray(Distribution[]::new);
  }

  public static JointDistribution independent(List<RandomVariable> variables) {
    return new JointDistribution(variables);
  }

  public int dimension() {
    return marginals.length;
  }

  public List<RandomVariable> variables() {
    return variables;
  }

  public double[] means() {
    return variables.stream().mapToDouble(variable -> variable.distribution().mean()).toArray();
  }

  public double[] toPhysical(double[] u) {
    double[] x = new double[u.length];
    toPhysical(u, x);
    return x;
  }

  /** Writes the physical values into the start of {@code x}, allocating nothing. */
  public void toPhysical(double[] u, double[] x) {
    for (int i = 0; i < marginals.length; i++) {
      x[i] = marginals[i].fromStandardNormal(u[i]);
    }
  }

  public double[] toStandard(double[] x) {
    double[] u = new double[marginals.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = marginals[i].toStandardNormal(x[i]);
    }
    return u;
  }

  /** Each physical variable's share of the variance along a unit direction in standard space. */
  public double[] importanceFactors(double[] direction) {
    double[] factors = new double[direction.length];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = direction[i] * direction[i];
    }
    return factors;
  }
}
