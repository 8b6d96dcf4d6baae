package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.Monitor;
import java.util.List;
import java.util.Optional;

/**
 * Searches on a coarse model, shifted to agree with the fine one, for the place where the fine
 * search starts.
 */
final class CoarseStart {
  /** Each takes one fine run. */
  private static final int CORRECTIONS = 2;

  /** The shifted model must have the fine one's margin at the means to within this share. */
  private static final double LARGEST_DEPARTURE = 0.5;

  private CoarseStart() {}

  /** Empty, with a warning, if the coarse model does not lead there. */
  static Optional<double[]> find(LimitState coarse, CachedLimitState fine, MethodContext context) {
    CachedLimitState cheap = CachedLimitState.of(coarse);
    Optional<double[]> point = nearest(cheap, 0, List.of(), context);
    double shift = 0;
    for (int i = 0; i < CORRECTIONS && point.isPresent(); i++) {
      shift = fine.at(point.get()).value() - cheap.at(point.get()).value();
      point =
          nearest(
              cheap,
              shift,
              List.of(
                  new DesignPoint(
                      point.get(), Vectors.norm(point.get()), Vectors.unit(point.get()))),
              context);
    }
    double atMeans = fine.at(fine.means()).value();
    if (point.isEmpty()
        || !(Math.abs(cheap.at(fine.means()).value() + shift - atMeans)
            <= LARGEST_DEPARTURE * Math.abs(atMeans))) {
      context
          .monitor()
          .warn(
              "The coarse model does not lead to the fine one's design point, so the search is made on the fine model alone. Check the coarse model.");
      return Optional.empty();
    }
    return point;
  }

  private static Optional<double[]> nearest(
      CachedLimitState cheap, double shift, List<DesignPoint> starts, MethodContext context) {
    return DesignPointSearch.search(
            cheap.variables(),
            points ->
                cheap.at(List.of(points)).stream()
                    .map(run -> run.withValue(run.value() + shift))
                    .toList(),
            new MethodContext(context.seed(), context.workers(), starts, Monitor.SILENT),
            1)
        .stream()
        .findFirst()
        .map(DesignPoint::point);
  }
}
