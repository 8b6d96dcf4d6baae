package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.active.UnansweredRegions.UnansweredRegion;
import dev.limen.surrogate.GaussianProcess;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the runs show of one model: its outputs, and the regions in which it has none. */
record ModelSurrogate(
    InputSpace space, List<OutputProcess> outputs, List<UnansweredRegion> regions) {
  /** The processes behind the outputs, then those of the regions. */
  List<GaussianProcess> sources() {
    return Stream.concat(
            outputs.stream().flatMap(output -> output.sources().stream()),
            regions.stream().map(UnansweredRegion::process))
        .toList();
  }

  /** A point at the edge of a region whose runs tell their progress is moved a little into it. */
  double[] whereItTeachesMost(double[] point, double[] loadings) {
    if (regions.isEmpty()) {
      return point;
    }
    int nearest =
        Vectors.indexOfLargest(Vectors.of(loadings.length, k -> Math.abs(loadings[k])))
            - (loadings.length - regions.size());
    if (nearest < 0 || !regions.get(nearest).tellsProgress()) {
      return point;
    }
    double[][] ray = ray(point, 0, Tuning.DEEPENING_STEPS);
    GaussianProcess.Prediction along =
        regions.get(nearest).process().predict(space.inputsOf(space.physical(ray)));
    int deepest = along.means()[ray.length - 1] < along.means()[0] ? ray.length - 1 : 0;
    return ray[
        IntStream.range(0, ray.length)
            .filter(i -> along.means()[i] < -Tuning.DEEPENING_MARGIN * along.deviations()[i])
            .findFirst()
            .orElse(deepest)];
  }

  boolean tellsProgress() {
    return regions.stream().anyMatch(UnansweredRegion::tellsProgress);
  }

  /**
   * The point on the ray through this one at which a run is expected to stop just before its end.
   */
  Optional<double[]> justPastLoadLimit(double[] point) {
    double[][] ray = ray(point, -Tuning.DEEPENING_STEPS, 2 * Tuning.DEEPENING_STEPS);
    double[][] inputs = space.inputsOf(space.physical(ray));
    List<double[]> reserves =
        regions.stream()
            .filter(UnansweredRegion::tellsProgress)
            .map(region -> region.process().means(inputs))
            .toList();
    return IntStream.range(0, ray.length)
        .filter(i -> reserves.stream().anyMatch(reserve -> reserve[i] < -Tuning.PAST_LOAD_LIMIT))
        .mapToObj(i -> ray[i])
        .findFirst();
  }

  private double[][] ray(double[] point, int firstStep, int lastStep) {
    return IntStream.rangeClosed(firstStep, lastStep)
        .mapToObj(
            i ->
                space
                    .cases()
                    .inCaseOf(
                        point,
                        space.admissible(Vectors.times(1 + i * Tuning.DEEPENING_STEP, point))))
        .toArray(double[][]::new);
  }
}
