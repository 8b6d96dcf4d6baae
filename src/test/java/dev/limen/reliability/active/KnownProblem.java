package dev.limen.reliability.active;

import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.Normal;
import dev.limen.probability.RandomVariable;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A limit state whose failure probability is known by other means than the method under test. */
public record KnownProblem(
    String name, Supplier<CountingLimitState> limitState, DoubleSupplier pf) {
  private static final double REACH = 8;
  private static final int LATTICE_POINTS = 2_000_000;
  private static final int LINE_POINTS = 20_000;

  public static KnownProblem of(Benchmark benchmark) {
    return new KnownProblem(
        benchmark.name(), benchmark::limitState, () -> benchmark.reference("pf"));
  }

  static KnownProblem exact(
      String name, JointDistribution variables, ToDoubleFunction<double[]> g, double pf) {
    return new KnownProblem(name, () -> new CountingLimitState(variables, g), () -> pf);
  }

  /** A function of standard normal variables. */
  static KnownProblem exact(String name, int dimension, ToDoubleFunction<double[]> g, double pf) {
    return exact(name, normals(dimension), g, pf);
  }

  /** A function of two standard normal variables, integrated on a golden-ratio lattice. */
  static KnownProblem inPlane(String name, ToDoubleFunction<double[]> g) {
    return new KnownProblem(name, () -> new CountingLimitState(normals(2), g), () -> integrate(g));
  }

  static JointDistribution normals(int count) {
    return copies(count, new Normal(0, 1));
  }

  static JointDistribution copies(int count, Distribution distribution) {
    return JointDistribution.independent(
        IntStream.range(0, count)
            .mapToObj(i -> new RandomVariable("x" + i, distribution))
            .toList());
  }

  /** The mean of a function of one standard normal variable. */
  static double expectation(DoubleUnaryOperator function) {
    double step = 2 * REACH / LINE_POINTS;
    return IntStream.range(0, LINE_POINTS)
        .mapToDouble(i -> (i + 0.5) * step - REACH)
        .map(u -> step * StandardNormal.density(u) * function.applyAsDouble(u))
        .sum();
  }

  private static double integrate(ToDoubleFunction<double[]> g) {
    double golden = (Math.sqrt(5) - 1) / 2;
    double sum = 0;
    for (int i = 0; i < LATTICE_POINTS; i++) {
      double across = i * golden - Math.floor(i * golden);
      double[] u = {REACH * (2 * (i + 0.5) / LATTICE_POINTS - 1), REACH * (2 * across - 1)};
      if (g.applyAsDouble(u) <= 0) {
        sum += StandardNormal.density(u[0]) * StandardNormal.density(u[1]);
      }
    }
    return sum * 4 * REACH * REACH / LATTICE_POINTS;
  }

  @Override
  public String toString() {
    return name;
  }
}
