package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.List;
import java.util.Optional;

/**
 * Tells a solver's numerical accidents from a region without answers. A run without an answer gets
 * a twin a hair's breadth away; if that one answers, it speaks for both.
 */
final class Accidents {
  /** In standard deviations, away from the medians: a real region tends to go on that way. */
  private static final double HAIR = 0.03;

  private static final double SAME = 1e-6;

  private final Problem problem;
  private final List<Response> runs;

  Accidents(Problem problem, List<Response> runs) {
    this.problem = problem;
    this.runs = runs;
  }

  boolean includes(Response run) {
    return run.status() == EvaluationStatus.NO_ANSWER
        && twin(run).filter(Response::answered).isPresent();
  }

  long count() {
    return runs.stream().filter(this::includes).count();
  }

  /** Up to so many twins still to run; none once a twin has shown that there is a region. */
  List<double[]> missingTwins(int most) {
    List<Response> unanswered =
        runs.stream().filter(run -> run.status() == EvaluationStatus.NO_ANSWER).toList();
    if (unanswered.stream().anyMatch(run -> twin(run).isPresent() && !includes(run))) {
      return List.of();
    }
    return unanswered.stream()
        .filter(run -> !includes(run))
        .limit(most)
        .map(this::placeOfTwin)
        .toList();
  }

  private Optional<Response> twin(Response run) {
    double[] place = placeOfTwin(run);
    return runs.stream()
        .filter(other -> Vectors.distance(problem.onInputs(other.point()), place) < SAME)
        .findFirst();
  }

  private double[] placeOfTwin(Response run) {
    double[] point = problem.onInputs(run.point());
    double radius = Vectors.norm(point);
    return radius == 0 ? point : Problem.withinReach(Vectors.times(1 + HAIR / radius, point));
  }
}
