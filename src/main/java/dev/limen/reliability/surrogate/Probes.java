package dev.limen.reliability.surrogate;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.surrogate.kriging.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs that look for a failure mode of which the surrogate has seen no sign. They go where it
 * expects nothing: both ways along every input, opposite the design point, and in few dimensions
 * along the diagonals too, as far out as a mode could still matter.
 */
final class Probes {
  /** A mode matters if it could add this share to the probability. */
  private static final double SHARE = 0.1;

  static final double FARTHEST = 8;
  private static final double NEAREST = 4;

  /** With more inputs than this, one probe moves several. */
  private static final int INPUTS_PROBED_SINGLY = 6;

  private final Problem problem;
  private final Randomness random;

  /** How far a probe goes beyond need, so that it still serves when the probability drops. */
  private final double overshoot;

  Probes(Problem problem, double overshoot, Randomness random) {
    this.problem = problem;
    this.overshoot = overshoot;
    this.random = random;
  }

  List<double[]> missing(Survey survey, List<Run> runs) {
    double probability = Math.min(0.5, survey.assessment().probability());
    double needed = Math.min(FARTHEST, StandardNormal.inverseSurvival(SHARE * probability));
    double radius = Math.max(NEAREST, needed + overshoot);
    List<double[]> seen = new ArrayList<>(runs.stream().map(Run::point).toList());
    List<double[]> probes = new ArrayList<>();
    for (double[] direction : obliqueDirections(survey.designPoints())) {
      if (isOpen(direction, needed, seen, survey)) {
        probes.add(Vectors.times(radius, direction));
        seen.add(Vectors.times(radius, direction));
      }
    }
    List<double[]> open = new ArrayList<>(axes());
    open.removeIf(axis -> !isOpen(axis, needed, seen, survey));
    while (!open.isEmpty()) {
      probes.add(bundle(open, radius, survey));
    }
    return probes;
  }

  private static boolean isOpen(
      double[] direction, double needed, List<double[]> seen, Survey survey) {
    return seen.stream().allMatch(point -> Vectors.dot(point, direction) < needed)
        && !survey.expectsEvent(Vectors.times(needed, direction));
  }

  /** Takes some axes from the list and joins them, unless a known mode would then mask the rest. */
  private double[] bundle(List<double[]> open, double radius, Survey survey) {
    double[] probe = Vectors.times(radius, open.remove(0));
    int room = (problem.inputCount() - 1) / INPUTS_PROBED_SINGLY;
    for (int i = 0; i < open.size() && room > 0; i++) {
      double[] joined = Vectors.plus(probe, radius, open.get(i));
      if (Vectors.dot(probe, open.get(i)) == 0 && !survey.expectsEvent(joined)) {
        probe = joined;
        open.remove(i--);
        room--;
      }
    }
    return probe;
  }

  private List<double[]> axes() {
    List<double[]> axes = new ArrayList<>();
    for (int i = 0; i < 2 * problem.inputCount(); i++) {
      double[] axis = new double[problem.inputCount()];
      axis[i / 2] = i % 2 == 0 ? 1 : -1;
      axes.add(problem.pointAt(axis));
    }
    random.shuffle(axes);
    return axes;
  }

  private List<double[]> obliqueDirections(List<DesignPoint> designPoints) {
    int dimension = problem.inputCount();
    List<double[]> directions = new ArrayList<>();
    designPoints.stream()
        .limit(1)
        .forEach(point -> directions.add(Vectors.times(-1, problem.inputsOf(point.point()))));
    for (int corner = 0; dimension <= 3 && corner < 1 << dimension; corner++) {
      double[] diagonal = new double[dimension];
      for (int i = 0; i < dimension; i++) {
        diagonal[i] = (corner >> i & 1) == 0 ? 1 : -1;
      }
      directions.add(diagonal);
    }
    return directions.stream()
        .filter(direction -> Vectors.norm(direction) > 0)
        .map(direction -> problem.pointAt(Vectors.times(1 / Vectors.norm(direction), direction)))
        .toList();
  }
}
