package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.reliability.DesignPoint;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The search on a function that is free to evaluate. */
class ImprovedHlrfTest {
  private int calls;

  private Optional<DesignPoint> search(ToDoubleFunction<double[]> g, double... start) {
    return ImprovedHlrf.search(
        points -> {
          calls += points.length;
          return Arrays.stream(points).mapToDouble(g).toArray();
        },
        start,
        300,
        1e-5);
  }

  @Test
  void findsTheDesignPointOfAPlaneInOneStep() {
    DesignPoint point = search(u -> 10 - 3 * u[0] - 4 * u[1], 0, 0).orElseThrow();
    assertThat(point.point()).containsExactly(new double[] {1.2, 1.6}, within(1e-9));
    assertThat(point.direction()).containsExactly(new double[] {0.6, 0.8}, within(1e-9));
    assertThat(calls).isEqualTo(7);
  }

  @Test
  void findsTheModeBesideItsStartAndSignsBeta() {
    DesignPoint point = search(u -> u[0] - 3 + 0.5 * u[1] * u[1], 1, -1).orElseThrow();
    assertThat(point.point()).containsExactly(new double[] {1, -2}, within(1e-3));
    assertThat(point.beta()).isCloseTo(-Math.sqrt(5), within(1e-5));
  }

  @Test
  void acceptsAPointAtWhichItStallsOnAKink() {
    assertThat(search(u -> Math.max(2 - u[0], 2 - u[1]), 3, 2.5).orElseThrow().beta())
        .isCloseTo(Math.sqrt(8), within(0.02));
  }

  @Test
  void findsNothingWithoutASurfaceOrAGradient() {
    assertThat(search(u -> 1 + u[0] * u[0], 1, 1)).isEmpty();
    assertThat(search(u -> 1, 1, 1)).isEmpty();
  }
}
