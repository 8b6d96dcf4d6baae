package dev.limen.analysis;

import dev.limen.model.EvaluationStatus;
import dev.limen.model.ResultField;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.Jump;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Surrogate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A limit state over the outputs of several models. A point that does not move a model's inputs
 * costs no run of it.
 */
final class CoupledLimitState implements LimitState {
  /** Joins the keys of a point's runs. */
  private static final String BETWEEN_KEYS = " ";

  private final List<ModelLimitState> parts;
  private final ToDoubleBiFunction<double[], double[]> function;
  private final int workers;

  /** For each output, its model and its index there. */
  private final List<int[]> sources = new ArrayList<>();

  CoupledLimitState(
      List<ModelLimitState> parts, ToDoubleBiFunction<double[], double[]> function, int workers) {
    this.parts = parts;
    this.function = function;
    this.workers = workers;
    for (int m = 0; m < parts.size(); m++) {
      for (int k = 0; k < parts.get(m).outputs().size(); k++) {
        sources.add(new int[] {m, k});
      }
    }
  }

  @Override
  public List<LimitState> models() {
    return List.copyOf(parts);
  }

  @Override
  public Optional<LimitState> coarse() {
    return parts.stream().allMatch(part -> part.coarse().isEmpty())
        ? Optional.empty()
        : Optional.of(
            new CoupledLimitState(
                parts.stream().map(ModelLimitState::coarseOrSelf).toList(), function, workers));
  }

  /**
   * The models run side by side if the workers suffice for all the points, and otherwise in turn.
   */
  @Override
  public List<List<Response>> evaluateEach(List<double[][]> byModel) {
    if (byModel.stream().mapToInt(points -> points.length).sum() > workers) {
      return IntStream.range(0, parts.size())
          .mapToObj(m -> parts.get(m).evaluate(byModel.get(m)))
          .toList();
    }
    var pending =
        IntStream.range(0, parts.size())
            .mapToObj(m -> parts.get(m).submit(byModel.get(m)))
            .toList();
    parts.forEach(part -> part.binding().model().start());
    List<List<Response>> responses = new ArrayList<>();
    RuntimeException first = null;
    for (Supplier<List<Response>> each : pending) {
      try {
        responses.add(each.get());
      } catch (RuntimeException failure) {
        // The other models' runs are paid for, so they are awaited and stored.
        first = first == null ? failure : first;
      }
    }
    if (first != null) {
      throw first;
    }
    return responses;
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    List<List<Response>> byModel = evaluateEach(Collections.nCopies(parts.size(), points));
    return IntStream.range(0, points.length)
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
            value(physical, outputs),
            ModelLimitState.resolution(this, physical, outputs, resolutions),
            EvaluationStatus.ANSWERED,
            Arrays.stream(inputs()).mapToDouble(i -> physical[i]).toArray(),
            outputs,
            resolutions,
            runs.stream().map(Response::run).collect(Collectors.joining(BETWEEN_KEYS)));
    if (runs.stream().anyMatch(run -> run.status() == EvaluationStatus.COLLAPSED)) {
      return joined.as(EvaluationStatus.COLLAPSED);
    }
    return runs.stream().allMatch(Response::answered)
        ? joined
        : joined.as(EvaluationStatus.NO_ANSWER);
  }

  @Override
  public double value(double[] physical, double[] outputs) {
    return function.applyAsDouble(physical, outputs);
  }

  /** Each model knows its own runs. */
  @Override
  public List<Response> known() {
    return List.of();
  }

  @Override
  public long runsNeeded(double[][] points) {
    return parts.stream().mapToLong(part -> part.runsNeeded(points)).sum();
  }

  @Override
  public long runsLeft() {
    return parts.get(0).runsLeft();
  }

  @Override
  public JointDistribution variables() {
    return parts.get(0).variables();
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  @Override
  public int[] inputs() {
    return parts.stream()
        .flatMapToInt(part -> Arrays.stream(part.inputs()))
        .distinct()
        .sorted()
        .toArray();
  }

  @Override
  public List<String> outputs() {
    return parts.stream().flatMap(part -> part.outputs().stream()).toList();
  }

  @Override
  public Surrogate surrogate() {
    throw new UnsupportedOperationException("Each of the models has its own.");
  }

  @Override
  public boolean isExtreme(int output) {
    return parts.get(sources.get(output)[0]).isExtreme(sources.get(output)[1]);
  }

  @Override
  public boolean remeshes(int output) {
    return parts.get(sources.get(output)[0]).remeshes(sources.get(output)[1]);
  }

  @Override
  public Optional<ResultField> field(Response run, int output) {
    int model = sources.get(output)[0];
    return parts
        .get(model)
        .binding()
        .model()
        .field(run.run().split(BETWEEN_KEYS, -1)[model], outputs().get(output));
  }

  @Override
  public boolean canCollapse() {
    return parts.stream().anyMatch(LimitState::canCollapse);
  }

  @Override
  public List<Jump> jumps() {
    return parts.get(0).jumps();
  }
}
