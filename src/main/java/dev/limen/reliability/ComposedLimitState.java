package dev.limen.reliability;

import dev.limen.model.EvaluationStatus;
import dev.limen.probability.JointDistribution;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Evaluates a limit state by running its models. A point that does not move a model's inputs costs
 * no run of it.
 */
public record ComposedLimitState(Composition composition, int workers) implements LimitState {
  @Override
  public JointDistribution variables() {
    return composition.models().get(0).description().inputs().variables();
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    List<List<Response>> byModel =
        composition.runEach(Collections.nCopies(composition.models().size(), points), workers);
    return byModel.size() == 1
        ? byModel.get(0)
        : IntStream.range(0, points.length)
            .mapToObj(i -> join(points[i], byModel.stream().map(runs -> runs.get(i)).toList()))
            .toList();
  }

  private Response join(double[] point, List<Response> runs) {
    double[] physical = variables().toPhysical(point);
    double[] outputs = runs.stream().flatMapToDouble(run -> Arrays.stream(run.outputs())).toArray();
    double[] resolutions =
        runs.stream().flatMapToDouble(run -> Arrays.stream(run.outputResolutions())).toArray();
    var joined =
        new Response(
            point,
            composition.function().value(physical, outputs),
            composition.function().resolution(physical, outputs, resolutions),
            EvaluationStatus.ANSWERED,
            Arrays.stream(composition.read()).mapToDouble(i -> physical[i]).toArray(),
            outputs,
            resolutions,
            runs.stream().map(Response::run).collect(Collectors.joining(Composition.BETWEEN_KEYS)));
    if (runs.stream().anyMatch(run -> run.status() == EvaluationStatus.COLLAPSED)) {
      return joined.as(EvaluationStatus.COLLAPSED);
    }
    if (runs.stream()
        .anyMatch(run -> !run.answered() && run.status() != EvaluationStatus.LOWER_BOUND)) {
      return joined.as(EvaluationStatus.NO_ANSWER);
    }
    return runs.stream().allMatch(Response::answered)
        ? joined
        : joined.asBound(composition.function(), physical);
  }

  /** The models share what is left. */
  @Override
  public RunBudget budget() {
    RunBudget first = composition.models().get(0).budget();
    return new RunBudget(
        first.expense(),
        points ->
            composition.models().stream()
                .mapToLong(model -> model.budget().runsNeeded(points))
                .sum(),
        first.left());
  }
}
