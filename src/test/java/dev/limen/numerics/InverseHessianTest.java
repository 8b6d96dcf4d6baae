package dev.limen.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class InverseHessianTest {
  private final InverseHessian inverse = new InverseHessian(2, 1);

  @Test
  void conjugateStepsOnAQuadraticGiveItsExactInverse() {
    // The Hessian has the rows (2, 1) and (1, 3).
    inverse.update(new double[] {1, 0}, new double[] {2, 1});
    inverse.update(new double[] {1, -2}, new double[] {0, -5});
    assertThat(inverse.times(new double[] {5, 0}))
        .containsExactly(new double[] {3, -1}, within(1e-14));
    assertThat(inverse.times(new double[] {0, 5}))
        .containsExactly(new double[] {-1, 2}, within(1e-14));
  }

  @Test
  void dampingKeepsAFifthOfTheCurvatureWhereTheTrueOneIsNegative() {
    double[] step = {1, 0};
    inverse.dampedUpdate(step, new double[] {-3, 0}, step);
    assertThat(inverse.times(step)).containsExactly(new double[] {5, 0}, within(1e-12));
  }
}
