package dev.limen.reliability.updating;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The states in which a structure must not fail. A plain analysis has one.
 *
 * @param renewed the coordinates of standard space that are drawn anew in each step
 * @param survived how many of the first steps it is known to have survived
 * @param turning the steps in which another way to fail may govern than at the end
 */
public record ServiceLife(
    List<Situation> steps, int[] renewed, int survived, List<Situation> turning) {
  public static ServiceLife of(Situation only) {
    return new ServiceLife(List.of(only), new int[0], 0, List.of());
  }

  Situation last() {
    return steps.get(steps.size() - 1);
  }

  /** The ends of some intervals. They lie closer at the start, where Pf changes fastest. */
  IntStream spacedSteps(int intervals) {
    return IntStream.rangeClosed(0, intervals)
        .map(k -> (int) Math.round((steps.size() - 1) * Math.pow((double) k / intervals, 1.5)))
        .distinct();
  }

  /** The step at a share of the way from the first to the last. */
  int stepAt(double share) {
    return (int) Math.round(share * (steps.size() - 1));
  }
}
