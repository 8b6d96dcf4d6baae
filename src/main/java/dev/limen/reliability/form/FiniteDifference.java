package dev.limen.reliability.form;

import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Two responses on a line along one axis. */
record FiniteDifference(int axis, Response from, Response to) {
  /** One for each axis, as one batch; an end without a value is replaced by another. */
  static List<FiniteDifference> around(
      CachedLimitState limitState, double[] point, int[] axes, double step, Differences differences)
      throws SearchFailure {
    double[] signs = differences == Differences.FORWARD ? new double[] {1} : new double[] {1, -1};
    List<double[]> batch = new ArrayList<>();
    for (int axis : axes) {
      Arrays.stream(signs).forEach(sign -> batch.add(shifted(point, axis, sign * step)));
    }
    List<Response> ends = limitState.at(batch);
    Response base = limitState.at(point);
    List<FiniteDifference> quotients = new ArrayList<>();
    for (int i = 0; i < axes.length; i++) {
      Response from = differences == Differences.FORWARD ? base : ends.get(2 * i + 1);
      FiniteDifference quotient = new FiniteDifference(axes[i], from, ends.get(signs.length * i));
      quotients.add(
          Double.isFinite(quotient.rise()) ? quotient : oneSided(limitState, base, axes[i], step));
    }
    return quotients;
  }

  private static FiniteDifference oneSided(
      CachedLimitState limitState, Response base, int axis, double step) throws SearchFailure {
    for (double share : new double[] {1, -1, 0.3, -0.3, 0.01, -0.01}) {
      Response end = limitState.at(shifted(base.point(), axis, share * step));
      if (end.hasValue()) {
        return new FiniteDifference(axis, base, end);
      }
    }
    throw SearchFailure.restartable(
        "The limit state has no finite value at any point near the search's last one.");
  }

  private static double[] shifted(double[] point, int axis, double step) {
    double[] shifted = point.clone();
    shifted[axis] += step * (0.9 + 0.1 * Symmetries.irregular(axis));
    return shifted;
  }

  double rise() {
    return to.value() - from.value();
  }

  double slope() {
    return rise() / (to.point()[axis] - from.point()[axis]);
  }

  double resolution() {
    return Math.max(from.resolution(), to.resolution());
  }
}
