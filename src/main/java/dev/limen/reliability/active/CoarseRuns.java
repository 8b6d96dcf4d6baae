package dev.limen.reliability.active;

import dev.limen.model.ResultField;
import dev.limen.reliability.ForwardingLimitState;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.PendingResponse;
import dev.limen.reliability.Response;
import dev.limen.reliability.hotspot.MatchedFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.commons.math3.ml.clustering.DoublePoint;

/**
 * A coarse model with an output for each {@link CorrectedPart}. It remembers its runs, which the
 * fine ones are compared with.
 */
final class CoarseRuns extends ForwardingLimitState {
  private final LimitState fine;
  private final List<CorrectedPart> parts;
  private final List<MatchedFields> fields;
  private final Map<DoublePoint, Supplier<Response>> runs = new HashMap<>();

  CoarseRuns(LimitState fine, List<CorrectedPart> parts) {
    super(fine.coarse().orElseThrow());
    this.fine = fine;
    this.parts = parts;
    fields = MatchedFields.ofEachOutput(fine.coarse().orElseThrow());
  }

  double cost() {
    return fine.coarseCost();
  }

  List<MatchedFields> fields() {
    return fields;
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    List<Response> responses = super.evaluate(points);
    responses.forEach(run -> runs.put(new DoublePoint(run.point()), () -> run));
    return responses.stream().map(this::inParts).toList();
  }

  @Override
  public List<PendingResponse> start(double[][] points) {
    List<PendingResponse> started = new ArrayList<>();
    for (PendingResponse pending : super.start(points)) {
      AtomicReference<Response> ended = new AtomicReference<>();
      Supplier<Response> once =
          () -> ended.updateAndGet(run -> Objects.requireNonNullElseGet(run, pending.response()));
      runs.put(new DoublePoint(points[started.size()]), once);
      started.add(new PendingResponse(pending.evaluation(), () -> inParts(once.get())));
    }
    return started;
  }

  /** The run, with the model's own outputs, at a point that has been asked for. */
  Response at(double[] point) {
    return Objects.requireNonNull(runs.get(new DoublePoint(point))).get();
  }

  /** With the model's own outputs. Only the fine model tells where there is no answer. */
  List<Response> answered() {
    return super.known().stream().filter(Response::answered).toList();
  }

  @Override
  public List<Response> known() {
    return answered().stream().map(this::inParts).filter(CoarseRuns::isWhole).toList();
  }

  static boolean isWhole(Response run) {
    return Arrays.stream(run.outputs()).allMatch(Double::isFinite);
  }

  Response inParts(Response run) {
    return run.withOutputs(
        parts.stream()
            .mapToDouble(
                part ->
                    run.answered()
                        ? part.in(run, fields, CorrectedPart.PlacePair::coarse)
                        : Double.NaN)
            .toArray(),
        parts.stream().mapToDouble(part -> run.outputResolutions()[part.output()]).toArray());
  }

  @Override
  public List<String> outputs() {
    return parts.stream().map(part -> part.name(super.outputs())).toList();
  }

  @Override
  public boolean isExtreme(int output) {
    return parts.get(output).places() == null && super.isExtreme(parts.get(output).output());
  }

  @Override
  public Optional<ResultField> field(Response run, int output) {
    return super.field(run, parts.get(output).output());
  }

  @Override
  public boolean canCollapse() {
    return false;
  }
}
