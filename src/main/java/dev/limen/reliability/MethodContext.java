package dev.limen.reliability;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.CompletionOrder;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a method knows of its surroundings.
 *
 * @param workers how many runs go side by side
 * @param warmStarts design points of a neighbouring problem, nearest first; often none
 * @param bracket design points of the neighbours on either side, if both are solved
 * @param errorOfParts for a series system on each of whose parts the method has just converged: the
 *     half-width of their sum, as a share of it
 * @param completions null unless a method may take runs as they end
 */
public record MethodContext(
    long seed,
    int workers,
    List<DesignPoint> warmStarts,
    @Nullable Bracket bracket,
    OptionalDouble errorOfParts,
    AccuracyFloor floor,
    @Nullable CompletionOrder completions,
    Monitor monitor) {

  public MethodContext(long seed, int workers, List<DesignPoint> warmStarts, Monitor monitor) {
    this(
        seed, workers, warmStarts, null, OptionalDouble.empty(), AccuracyFloor.NONE, null, monitor);
  }

  /** For a step within a method, whose warnings and search are not the analyst's concern. */
  public MethodContext forFirstLook() {
    return new MethodContext(
        seed,
        workers,
        List.of(),
        null,
        OptionalDouble.empty(),
        floor,
        completions,
        monitor.withWarningsTo(warning -> {}));
  }

  /** For a method that waits for each batch, whatever the schedule. */
  public MethodContext inBatches() {
    return new MethodContext(
        seed, workers, warmStarts, bracket, errorOfParts, floor, null, monitor);
  }

  /** For a look at a coarse model, whose estimates must never pass for those of the study. */
  public MethodContext withoutEstimates() {
    return new MethodContext(
        seed,
        workers,
        warmStarts,
        bracket,
        errorOfParts,
        floor,
        completions,
        new Monitor() {
          @Override
          public void expect(long evaluations) {
            monitor.expect(evaluations);
          }
        });
  }

  public MethodContext withWarningsTo(Consumer<Diagnostic> warnings) {
    return new MethodContext(
        seed,
        workers,
        warmStarts,
        bracket,
        errorOfParts,
        floor,
        completions,
        monitor.withWarningsTo(warnings));
  }
}
