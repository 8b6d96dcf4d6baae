package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.RealVector;

/** Two samples on a line along one axis: a finite difference. */
record FiniteDifference(int axis, Sample from, Sample to) {
  /** One chord for each axis, as one batch but for detours around points without a value. */
  static List<FiniteDifference> around(
      CachedLimitState surface, RealVector point, int[] axes, double step, Differences differences)
      throws SearchFailure {
    double[] signs = differences == Differences.FORWARD ? new double[] {1} : new double[] {1, -1};
    List<RealVector> batch = new ArrayList<>();
    for (int axis : axes) {
      Arrays.stream(signs).forEach(sign -> batch.add(shifted(point, axis, sign * step)));
    }
    List<Sample> ends = surface.at(batch);
    Sample base = surface.at(point);
    List<FiniteDifference> chords = new ArrayList<>();
    for (int i = 0; i < axes.length; i++) {
      Sample from = differences == Differences.FORWARD ? base : ends.get(2 * i + 1);
      FiniteDifference chord = new FiniteDifference(axes[i], from, ends.get(signs.length * i));
      chords.add(Double.isFinite(chord.rise()) ? chord : detour(surface, base, axes[i], step));
    }
    return chords;
  }

  private static FiniteDifference detour(
      CachedLimitState surface, Sample base, int axis, double step) throws SearchFailure {
    for (double share : new double[] {1, -1, 0.3, -0.3, 0.01, -0.01}) {
      Sample end = surface.at(shifted(base.point(), axis, share * step));
      if (end.hasValue()) {
        return new FiniteDifference(axis, base, end);
      }
    }
    throw SearchFailure.lost("The search is hemmed in by points without a finite value.");
  }

  private static RealVector shifted(RealVector point, int axis, double step) {
    RealVector shifted = point.copy();
    shifted.addToEntry(axis, step * (0.9 + 0.1 * Vectors.irregular(axis)));
    return shifted;
  }

  double rise() {
    return to.value() - from.value();
  }

  double slope() {
    return rise() / (to.point().getEntry(axis) - from.point().getEntry(axis));
  }

  double resolution() {
    return Math.max(from.resolution(), to.resolution());
  }
}
