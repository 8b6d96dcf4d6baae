package dev.limen.reliability.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.RecordingMonitor;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportanceSamplerTest {
  private static final double TWO_TAILS = 2 * StandardNormal.survival(6);
  private static final GaussianMixture DENSITY =
      GaussianMixture.empty()
          .plus(
              0.9,
              List.of(
                  new GaussianMixture.Gaussian(3, new double[] {6, 0}, new double[] {0.7, 1.2}),
                  GaussianMixture.Gaussian.isotropic(1, new double[] {-6, 0}, 1)));

  private static void assertTwoTails(WeightedMean mean) {
    double error = Math.sqrt(mean.variance());
    assertThat(1.96 * error / mean.value()).isBetween(0.01, 0.04);
    assertThat(mean.value()).isCloseTo(TWO_TAILS, within(3 * error));
  }

  @Test
  void oneBatchGivesTheProbabilityOfTwoFarRegionsWithinTheStatedError() {
    WeightedSample sample = DENSITY.draw(60_000, new RandomStream(1));
    assertThat(Arrays.stream(sample.points()).filter(u -> u[0] < 0)).hasSize(15_000);
    assertTwoTails(sample.weighted(i -> Math.abs(sample.points()[i][0]) > 6 ? 1 : 0).probability());
  }

  @Test
  void samplesEitherSideOfAFunctionToATolerance() {
    for (int side : new int[] {1, -1}) {
      int[] calls = {0};
      ImportanceSampler sampler =
          ImportanceSampler.ofFunction(
              points -> {
                calls[0] += points.length;
                return Vectors.of(points.length, i -> side * (6 - Math.abs(points[i][0])));
              },
              1,
              DENSITY,
              side < 0);
      sampler.drawUntilWithin(0.03, 1_000_000);
      assertTwoTails(sampler.hits());
      assertThat(calls[0]).isBetween(20_000, 50_000);
    }
  }

  @Test
  void boundsPointsWithoutAnswerWhenSafetyIsRare() {
    RecordingMonitor monitor = new RecordingMonitor();
    LimitState limitState = ExactProblems.normals(2, "x1 - 2 + 0*sqrt(x2)").limitState();
    GaussianMixture density = new MixtureProposal(List.of(new double[] {2, 0})).density();
    ImportanceSampler sampler =
        ImportanceSampler.of(limitState, monitor.context(1), List.of(), density, true);
    sampler.drawUpTo(20_000);
    assertThat(sampler.bounds().asSafe().value())
        .isCloseTo(StandardNormal.cdf(2) / 2, withinPercentage(10));
    assertThat(1 - sampler.bounds().asFailed().value())
        .isCloseTo(StandardNormal.survival(2) / 2, withinPercentage(5));
  }

  @Test
  void theMeanAndVarianceOfWeightsAreExactAtAnyScale() {
    WeightedMean mean = new WeightedMean();
    for (double weight : new double[] {1e-300, 0, 1e-100, 3e-100}) {
      mean.add(weight);
    }
    assertThat(mean.value()).isCloseTo(1e-100, withinPercentage(1e-10));
    assertThat(mean.variance()).isCloseTo(1.5e-200 / 4, withinPercentage(1e-10));
    assertThat(mean.effectiveCount()).isCloseTo(1.6, within(1e-12));
  }
}
