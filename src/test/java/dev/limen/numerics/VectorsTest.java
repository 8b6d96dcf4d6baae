package dev.limen.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class VectorsTest {
  private static final double[] A = {3, -4, 0};
  private static final double[] B = {1, 2, 2};

  @Test
  void measuresLengthsAndAngles() {
    assertThat(Vectors.dot(A, B)).isEqualTo(-5);
    assertThat(Vectors.norm(A)).isEqualTo(5);
    assertThat(Vectors.distance(A, B)).isEqualTo(Math.sqrt(44));
    assertThat(Vectors.cosine(A, B)).isEqualTo(-1.0 / 3);
    assertThat(Vectors.largestEntry(A)).isEqualTo(4);
  }

  @Test
  void combinesWithoutChangingItsArguments() {
    assertThat(Vectors.plus(A, 2, B)).containsExactly(5, 0, 4);
    assertThat(Vectors.minus(A, B)).containsExactly(2, -6, -2);
    assertThat(Vectors.combine(2, A, 3, B)).containsExactly(9, -2, 6);
    assertThat(Vectors.combine(i -> 2 + i, List.of(A, B))).containsExactly(9, -2, 6);
    assertThat(Vectors.clamped(A, 3.5)).containsExactly(3, -3.5, 0);
    assertThat(A).containsExactly(3, -4, 0);
    assertThat(B).containsExactly(1, 2, 2);
  }

  @Test
  void aUnitVectorIsAQuotientAndNotAProductWithTheReciprocal() {
    assertThat(Vectors.unit(A)[0]).isEqualTo(3.0 / 5).isNotEqualTo(3 * (1.0 / 5));
  }

  @Test
  void anOrthonormalBasisLeavesOutDependentVectors() {
    List<double[]> basis = Vectors.orthonormal(List.of(A, B, Vectors.plus(A, 2, B)), 1e-9);
    assertThat(basis).hasSize(2);
    assertThat(Vectors.dot(basis.get(0), basis.get(1))).isCloseTo(0, within(1e-15));
    assertThat(Vectors.norm(basis.get(1))).isCloseTo(1, within(1e-15));
  }

  @Test
  void tangentsAreAtRightAnglesToTheNormal() {
    assertThat(Vectors.tangents(B, Vectors.axes(3)))
        .hasSize(2)
        .allSatisfy(tangent -> assertThat(Vectors.dot(tangent, B)).isCloseTo(0, within(1e-15)));
  }
}
