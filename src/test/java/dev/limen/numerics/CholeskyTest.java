package dev.limen.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CholeskyTest {
  /** UᵀU for the rows (2, 1, −1), (0, 3, 2) and (0, 0, 4). */
  private static double[][] matrix() {
    return new double[][] {{4, 2, -2}, {2, 10, 5}, {-2, 5, 21}};
  }

  private final Cholesky factor = new Cholesky(matrix());

  @Test
  void givesThePivotsAndTheDeterminant() {
    assertThat(Vectors.of(3, factor::pivot)).containsExactly(new double[] {2, 3, 4}, within(1e-14));
    assertThat(factor.halfLogDeterminant()).isCloseTo(Math.log(24), within(1e-14));
  }

  @Test
  void solvesAndInverts() {
    assertThat(factor.solve(new double[] {2, 37, 71}))
        .containsExactly(new double[] {1, 2, 3}, within(1e-13));
    for (int i = 0; i < 3; i++) {
      assertThat(Vectors.combine(factor.inverse()[i], matrix(), 3))
          .containsExactly(Vectors.axis(3, i), within(1e-14));
    }
  }

  @Test
  void whiteningUndoesCorrelating() {
    double[][] rows = {{1}, {1}, {1}};
    factor.correlate(rows);
    assertThat(Vectors.of(3, i -> rows[i][0]))
        .containsExactly(new double[] {2, 4, 5}, within(1e-14));
    factor.whiten(rows);
    assertThat(Vectors.of(3, i -> rows[i][0]))
        .containsExactly(new double[] {1, 1, 1}, within(1e-14));
  }

  @Test
  void solvesWithAMatrixThatIsBarelyIndefinite() {
    double[] x = new Cholesky(new double[][] {{1, 1}, {1, 1 - 1e-15}}).solve(new double[] {2, 2});
    assertThat(x[0] + x[1]).isCloseTo(2, within(1e-9));
  }
}
