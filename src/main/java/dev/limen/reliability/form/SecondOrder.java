package dev.limen.reliability.form;

import dev.limen.probability.StandardNormal;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * Formulas for the probability beyond a paraboloid, at distance β ≥ 0 and with principal curvatures
 * κ that are positive where it bends away from the origin. Each is NaN where it does not apply.
 */
enum SecondOrder {
  BREITUNG,
  HOHENBICHLER,
  TVEDT;

  /** A factor 1 + βκ this small is zero within the error of the curvatures. */
  static final double LEAST_FACTOR = 0.01;

  double probability(double beta, double[] curvatures) {
    double tail = StandardNormal.survival(beta);
    double probability =
        switch (this) {
          case BREITUNG -> tail * product(beta, curvatures);
          case HOHENBICHLER -> tail * product(StandardNormal.density(beta) / tail, curvatures);
          case TVEDT -> tvedt(beta, curvatures);
        };
    return probability >= 0 && probability < 1 ? probability : Double.NaN;
  }

  private static double tvedt(double beta, double[] curvatures) {
    double tail = StandardNormal.survival(beta);
    double weight = beta * tail - StandardNormal.density(beta);
    double breitung = product(beta, curvatures);
    Complex complex = Complex.ONE;
    for (double curvature : curvatures) {
      complex = complex.divide(new Complex(1 + beta * curvature, curvature).sqrt());
    }
    return tail * breitung
        + weight * (breitung - product(beta + 1, curvatures))
        + (beta + 1) * weight * (breitung - complex.getReal());
  }

  /** ∏(1 + sκ)^(−1/2). */
  private static double product(double s, double[] curvatures) {
    return Arrays.stream(curvatures)
        .map(curvature -> 1 + s * curvature)
        .map(factor -> factor > LEAST_FACTOR ? 1 / Math.sqrt(factor) : Double.NaN)
        .reduce(1, (a, b) -> a * b);
  }
}
