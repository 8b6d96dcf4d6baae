package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.sampling.GaussianMixture;
import dev.limen.reliability.sampling.GaussianMixture.Gaussian;
import dev.limen.reliability.sampling.WeightedMean;
import dev.limen.reliability.sampling.WeightedSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Samples one surrogate after another. The density is a Gaussian mixture that is refitted to the
 * weighted samples, as by Kurtz and Song (2013). It also has components at the design points, and
 * broad ones that notice new regions.
 */
final class AdaptiveImportanceSampler {
  private final int dimension;
  private final boolean isWorthTheTime;
  private final Set<AutoPart> parts;
  private final RandomStream random;
  private RareEvent event = RareEvent.FAILURE;
  private List<Gaussian> fitted = List.of();
  private List<DesignPoint> designPoints = List.of();
  private int fineness = 1;

  AdaptiveImportanceSampler(LimitState limitState, Set<AutoPart> parts, RandomStream random) {
    dimension = new InputSpace(limitState).dimension();
    isWorthTheTime = limitState.isCostly() && limitState.inputs().length > Tuning.MANY_VARIABLES;
    this.parts = parts;
    this.random = random;
  }

  SurrogateEstimate estimate(SurrogateLimitState surrogate, List<double[]> runs) {
    List<double[]> directions = surrogate.modeDirections();
    designPoints =
        MultiStartSearch.find(
            surrogate.asFunction(), designPoints, starts(runs, directions), directions.size());
    for (int pass = 1; ; pass++) {
      int size =
          fineness * Tuning.SAMPLES + (pass - 1) * Tuning.MORE_SAMPLES_PER_VARIABLE * dimension;
      WeightedSample sample = density().draw(size, random);
      Margin[] margins = surrogate.margins(sample.points());
      double[] outside = Vectors.of(size, i -> event.signOutside() * margins[i].deviations());
      WeightedSample hits = sample.weighted(i -> outside[i] <= 0 ? 1 : 0);
      WeightedMean inside = hits.probability();
      if (inside.value() > Tuning.COMMON_EVENT && pass < Tuning.MOST_PASSES) {
        event = event.opposite();
        fitted = List.of();
        continue;
      }
      WeightedSample target = sample.weighted(i -> UncertainZone.relevance(outside[i]));
      fitted = MixtureFit.of(target, random);
      if (pass == Tuning.MOST_PASSES
          || target.probability().effectiveCount() > Tuning.ENOUGH_EFFECTIVE_SAMPLES + dimension) {
        UncertainZone zone =
            UncertainZone.of(
                surrogate, event, sample, margins, fineness * Tuning.ZONE_POINTS, random);
        var error =
            parts.contains(AutoPart.CONDITIONAL_SIMULATION)
                ? zone.simulatedError(random)
                : zone.pointwiseError();
        double share = Math.max(error.below(), error.above()) / inside.value();
        fineness = isWorthTheTime && share < Tuning.ERROR_FOR_A_FINE_ZONE ? Tuning.FINE_ZONE : 1;
        return new SurrogateEstimate(
            surrogate,
            new EventProbability(event, inside, error),
            zone,
            hits,
            density(),
            designPoints,
            null);
      }
    }
  }

  private GaussianMixture density() {
    double nearest = designPoints.isEmpty() ? 0 : designPoints.get(0).beta();
    List<Gaussian> modes = new ArrayList<>();
    for (DesignPoint point : designPoints) {
      double share = Math.exp((nearest * nearest - point.beta() * point.beta()) / 2);
      modes.add(Gaussian.isotropic(share + Tuning.LEAST_MODE_SHARE, point.point(), 1));
    }
    List<Gaussian> broad =
        DoubleStream.of(1, (1 + breadth()) / 2, breadth())
            .mapToObj(deviation -> Gaussian.isotropic(1, new double[dimension], deviation))
            .toList();
    return GaussianMixture.empty()
        .plus(Tuning.FITTED_SHARE, fitted)
        .plus(Tuning.MODES_SHARE, modes)
        .plus(1 - Tuning.FITTED_SHARE - Tuning.MODES_SHARE, broad);
  }

  private double breadth() {
    return designPoints.isEmpty()
        ? Tuning.BLIND_BREADTH
        : Tuning.breadth(Math.abs(designPoints.get(0).beta()));
  }

  private List<double[]> starts(List<double[]> runs, List<double[]> modeDirections) {
    List<double[]> starts = new ArrayList<>(runs);
    for (double radius : Tuning.MODE_START_RADII) {
      modeDirections.forEach(direction -> starts.add(Vectors.times(radius, direction)));
    }
    fitted.forEach(component -> starts.add(component.mean()));
    for (int i = 0; i < Tuning.RANDOM_STARTS; i++) {
      double deviation = 1 + Tuning.START_BREADTH * (breadth() - 1) * i / Tuning.RANDOM_STARTS;
      starts.add(Vectors.times(deviation, random.normals(dimension)));
    }
    return starts;
  }
}
