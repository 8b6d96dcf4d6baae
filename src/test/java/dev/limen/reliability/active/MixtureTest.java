package dev.limen.reliability.active;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.numerics.RandomStream;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.active.Mixture.Component;
import java.util.List;
import org.junit.jupiter.api.Test;

class MixtureTest {
  @Test
  void weightsGiveTheProbabilityOfTwoFarRegionsWithinTheStatedError() {
    Component right = new Component(3, new double[] {6, 0}, new double[] {0.7, 1.2});
    Component left = Component.round(1, new double[] {-6, 0}, 1);
    Mixture density = Mixture.empty().plus(0.9, List.of(right, left));
    RandomStream random = new RandomStream(1);

    Mean mean = Mean.NONE;
    for (int size : new int[] {10_000, 50_000}) {
      Sample sample = density.draw(size, random);
      mean = mean.plus(sample.weighted(i -> Math.abs(sample.points()[i][0]) > 6 ? 1 : 0));
    }

    assertThat(mean.relativeError()).isBetween(0.01, 0.04);
    assertThat(mean.value())
        .isCloseTo(2 * StandardNormal.survival(6), withinPercentage(150 * mean.relativeError()));
  }
}
