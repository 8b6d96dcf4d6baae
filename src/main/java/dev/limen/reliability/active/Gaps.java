package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/** The search for islands of failure, in the few dimensions where some runs can fill the gaps. */
final class Gaps {
  /** The largest gap allowed, as a share of the reach, for one, two and three inputs. */
  private static final double[] WIDEST = {0.2, 0.36, 0.8};

  private static final int CANDIDATES = 300;

  private Gaps() {}

  static List<double[]> fill(Problem problem, double reach, Survey survey, List<double[]> known) {
    int inputs = problem.inputCount();
    if (inputs == 0 || inputs > WIDEST.length) {
      return List.of();
    }
    double widest = WIDEST[inputs - 1] * reach;
    List<double[]> taken = new ArrayList<>(known.stream().map(problem::onInputs).toList());
    for (double[] point : survey.outsideEvent(ball(problem, 0.9 * reach), point -> point)) {
      if (taken.stream().allMatch(other -> Vectors.distance(point, other) > widest)) {
        taken.add(point);
      }
    }
    return taken.subList(known.size(), taken.size());
  }

  /** Evenly spread points, innermost first. */
  private static List<double[]> ball(Problem problem, double radius) {
    List<double[]> points = new ArrayList<>();
    HaltonSequenceGenerator cube = new HaltonSequenceGenerator(problem.inputCount());
    while (points.size() < CANDIDATES) {
      double[] point = Arrays.stream(cube.nextVector()).map(t -> radius * (2 * t - 1)).toArray();
      if (Vectors.norm(point) < radius) {
        points.add(problem.tamed(problem.pointAt(point)));
      }
    }
    points.sort(Comparator.comparingDouble(Vectors::norm));
    return points;
  }
}
