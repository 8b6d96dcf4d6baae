package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/**
 * The search for islands of failure, in the few dimensions where some runs can fill the space: it
 * bounds the distance to the nearest run, as the minimax designs of Johnson, Moore and Ylvisaker
 * (1990) do.
 */
record SpaceFillingProbes(InputSpace space) {
  List<double[]> next(SurrogateEstimate estimate, double reach, List<double[]> known) {
    int inputs = space.inputCount();
    if (inputs == 0 || inputs > Tuning.WIDEST_GAPS.size()) {
      return List.of();
    }
    List<double[]> taken = new ArrayList<>(known.stream().map(space::onInputs).toList());
    for (double[] point :
        estimate.outsideEvent(ball(Tuning.FILLED_SHARE * reach), point -> point)) {
      if (InitialDesign.distance(point, taken) > Tuning.WIDEST_GAPS.get(inputs - 1) * reach) {
        taken.add(point);
      }
    }
    return taken.subList(known.size(), taken.size());
  }

  /** Evenly spread points, innermost first. */
  private List<double[]> ball(double radius) {
    return Stream.generate(new HaltonSequenceGenerator(space.inputCount())::nextVector)
        .map(unit -> Vectors.of(unit.length, i -> radius * (2 * unit[i] - 1)))
        .filter(point -> Vectors.norm(point) < radius)
        .limit(Tuning.FILLING_CANDIDATES)
        .map(point -> space.admissible(space.pointAt(point)))
        .sorted(Comparator.comparingDouble(Vectors::norm))
        .toList();
  }
}
