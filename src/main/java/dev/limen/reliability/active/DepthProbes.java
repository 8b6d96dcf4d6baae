package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import java.util.ArrayList;
import java.util.List;

/** A run some way behind each main design point, to show that the event goes on there. */
final class DepthProbes {
  private final InputSpace space;
  private final double overshoot;
  private int probesLeft = Tuning.MOST_DEPTH_PROBES;

  DepthProbes(InputSpace space, double overshoot) {
    this.space = space;
    this.overshoot = overshoot;
  }

  List<double[]> next(SurrogateEstimate estimate, List<double[]> known) {
    List<DesignPoint> modes = estimate.designPoints();
    List<double[]> probes = new ArrayList<>();
    for (DesignPoint mode : modes.subList(0, Math.min(modes.size(), Tuning.MODES_PROBED))) {
      double[] inwards =
          Vectors.times(estimate.event().signOutside(), space.onInputs(mode.direction()));
      double[] edge = space.onInputs(mode.point());
      double[] shallowest = space.admissible(Vectors.plus(edge, Tuning.PROBE_DEPTH, inwards));
      if (Math.abs(mode.beta()) < Math.abs(modes.get(0).beta()) + Tuning.MAIN_MODE_RANGE
          && probesLeft > 0
          && known.stream()
              .noneMatch(
                  run ->
                      space.cases().same(run, mode.point())
                          && liesBehind(run, shallowest, inwards))) {
        probesLeft--;
        probes.add(
            space
                .cases()
                .inCaseOf(
                    mode.point(),
                    space.admissible(Vectors.plus(edge, Tuning.PROBE_DEPTH + overshoot, inwards))));
      }
    }
    return probes;
  }

  private boolean liesBehind(double[] run, double[] point, double[] inwards) {
    double[] offset = Vectors.minus(space.onInputs(run), point);
    return Vectors.dot(offset, inwards) > -Tuning.ROUNDING
        && Vectors.norm(Vectors.across(offset, inwards))
            <= Tuning.PROBE_OFFSET * Math.sqrt(space.inputCount());
  }
}
