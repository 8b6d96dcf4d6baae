package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs that look for what the surrogate has seen no sign of: a further failure mode, an island of
 * failure, or a safe region behind a known mode. What is missing follows from the runs alone, so
 * those of earlier analyses count.
 */
final class Probes {
  /** How far the search goes, stage by stage, while no run has been in the event. */
  static final double FARTHEST = 8;

  private static final List<Double> STAGES = List.of(3.5, 5.5, FARTHEST);

  private static final double SHARE_THAT_MATTERS = 0.1;
  private static final int MODES_SOUNDED = 4;

  /** How far behind a design point a run must have been, and how far aside for each input. */
  private static final double DEPTH = 0.8;

  private static final double ASIDE = 0.6;

  private final Problem problem;
  private final Planes planes;

  /** How far a probe goes beyond need, so that it still serves when the probability drops. */
  private final double overshoot;

  /** Design points may wander without end, as on a sphere. */
  private int soundingsLeft = 3 * MODES_SOUNDED;

  Probes(Problem problem, double overshoot, RandomStream random) {
    this.problem = problem;
    this.overshoot = overshoot;
    planes = new Planes(problem, overshoot, random);
  }

  /** The probes for further modes; those that show whether the known ones are real come first. */
  List<double[]> forModes(Survey survey, List<Response> runs) {
    Event event = survey.assessment().event();
    boolean seen = runs.stream().anyMatch(run -> event.holdsAt(run.value()));
    List<double[]> probes = soundings(survey, runs);
    if (!seen && !probes.isEmpty()) {
      return probes;
    }
    for (double stage : seen ? List.of(LimitState.FARTHEST) : STAGES) {
      probes.addAll(planes.pass(Math.min(stage, reach(survey)), survey, points(runs)));
      if (!probes.isEmpty()) {
        break;
      }
    }
    return probes;
  }

  List<double[]> forIslands(Survey survey, List<Response> runs) {
    return Gaps.fill(problem, Math.min(FARTHEST, reach(survey)), survey, points(runs));
  }

  /** The distance beyond which a flat mode would add too little to matter. */
  private static double reach(Survey survey) {
    double probability = Math.min(0.5, survey.assessment().probability());
    return StandardNormal.inverseSurvival(SHARE_THAT_MATTERS * probability);
  }

  private static List<double[]> points(List<Response> runs) {
    return runs.stream().map(Response::point).toList();
  }

  /** A point some way behind each of the main design points, unless a run has been there. */
  private List<double[]> soundings(Survey survey, List<Response> runs) {
    List<double[]> soundings = new ArrayList<>();
    for (DesignPoint mode : survey.designPoints().stream().limit(MODES_SOUNDED).toList()) {
      double side = survey.assessment().event() == Event.FAILURE ? 1 : -1;
      double[] inwards = Vectors.times(side, problem.onInputs(mode.direction()));
      double[] edge = problem.onInputs(mode.point());
      double[] shallowest = problem.tamed(Vectors.plus(edge, DEPTH, inwards));
      boolean matters = Math.abs(mode.beta()) < Math.abs(survey.designPoints().get(0).beta()) + 1;
      if (matters
          && soundingsLeft > 0
          && runs.stream().noneMatch(run -> liesBehind(run, shallowest, inwards))) {
        soundingsLeft--;
        soundings.add(problem.tamed(Vectors.plus(edge, DEPTH + overshoot, inwards)));
      }
    }
    return soundings;
  }

  private boolean liesBehind(Response run, double[] point, double[] inwards) {
    double[] offset = Vectors.plus(problem.onInputs(run.point()), -1, point);
    double depth = Vectors.dot(offset, inwards);
    double aside = Vectors.norm(Vectors.plus(offset, -depth, inwards));
    return depth > -1e-6 && aside <= ASIDE * Math.sqrt(problem.inputCount());
  }
}
