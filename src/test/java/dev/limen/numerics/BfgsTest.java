package dev.limen.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BfgsTest {
  private final Bfgs bfgs = new Bfgs();
  private int calls;

  /** A narrow oblique valley whose lowest point is (centre, centre). */
  private Bfgs.Objective valley(double centre) {
    return x -> {
      calls++;
      double along = x[0] + x[1] - 2 * centre;
      double across = x[0] - x[1];
      return new Bfgs.Point(
          x,
          10 * along * along + 500 * across * across,
          new double[] {20 * along + 1000 * across, 20 * along - 1000 * across});
    };
  }

  @Test
  void findsTheMinimumOfANarrowValley() {
    assertThat(bfgs.minimise(valley(1), new double[] {-2, 0}, 100).position())
        .containsExactly(new double[] {1, 1}, within(0.02));
    assertThat(calls).isLessThan(15);
  }

  @Test
  void followsAMovedMinimumWithTheCurvatureThatItHasLearnt() {
    double[] first = bfgs.minimise(valley(1), new double[] {-2, 0}, 100).position();
    calls = 0;
    assertThat(bfgs.minimise(valley(1.3), first, 100).position())
        .containsExactly(new double[] {1.3, 1.3}, within(0.02));
    assertThat(calls).isLessThanOrEqualTo(3);
  }

  @Test
  void staysAtTheStartIfNoOtherPointHasAValue() {
    Bfgs.Objective isolated = x -> new Bfgs.Point(x, x[0] == 0 ? 1 : Double.NaN, new double[] {1});
    assertThat(bfgs.minimise(isolated, new double[1], 100).position()).containsExactly(0);
  }
}
