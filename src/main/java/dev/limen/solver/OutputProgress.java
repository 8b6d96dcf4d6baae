package dev.limen.solver;

import dev.limen.io.Numbers;
import dev.limen.model.OutputValue;
import dev.limen.model.RunProgress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Progress that the solver writes as an output, such as the load factor in a table's last row.
 *
 * @param history the same choice over all rows, which shows the size of the last step
 * @param complete the output's value in a run that converges to its end
 * @param setBack whether the deck is seen to start the values again
 */
public record OutputProgress(
    Output output, Output history, double complete, List<ResultReader> readers, boolean setBack)
    implements ProgressReader {
  /** A sum of steps may miss its end by this share. */
  private static final double ROUNDING = 1e-4;

  /** A script that writes only its final load factor is taken to know it this well. */
  private static final double UNSEEN_STEP = 0.005;

  @Override
  public String key() {
    return output.key() + " complete=" + complete;
  }

  @Override
  public Optional<RunProgress> read(Path folder) throws IOException {
    return stop(folder, new LastStep())
        .filter(stop -> stop.reached() < 1)
        .map(stop -> new RunProgress(1, stop.reached(), Math.min(1, stop.failed())));
  }

  @Override
  public OutputValue limitFactor(LimitFactor factor, Path folder, boolean hasStopped)
      throws IOException {
    LastStep step = new LastStep();
    Optional<RunProgress> end = stop(folder, step);
    if (setBack || step.fellBack) {
      throw factor.unmatched(
          "the values of progress fall back, as after loadConst -time 0, so a stop under the first load would pass for a capacity. Start to record after that line. For a load that rises and falls, use reduce: peak.");
    }
    return end.map(stop -> new OutputValue(stop.reached(), 0, stop.failed() - stop.reached()))
        .map(last -> hasStopped || last.value() < 1 - ROUNDING ? last : LimitFactor.WHOLE_LOAD)
        .orElse(hasStopped ? OutputValue.NONE : LimitFactor.WHOLE_LOAD);
  }

  private Optional<RunProgress> stop(Path folder, LastStep step) throws IOException {
    try {
      double reached = value(folder, step) / complete;
      double size = step.count > 1 ? Math.abs(step.size / complete) : UNSEEN_STEP;
      return Optional.of(new RunProgress(1, reached, reached + size));
    } catch (ResultException | UnmatchedOutputException stoppedBeforeTheFirstRow) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<String> checkAgainst(Path convergedRun) throws IOException {
    LastStep step = new LastStep();
    try {
      double reached = value(convergedRun, step);
      if (reached / complete > 1 - ROUNDING
          && Math.abs(reached - complete) <= step.size + ROUNDING * Math.abs(complete)) {
        return Optional.empty();
      }
      return Optional.of(
          "a run that converged ends at %s, but 'complete' is %s. Set 'complete' to the value at the end of the loading."
              .formatted(Numbers.quantity(reached), Numbers.quantity(complete)));
    } catch (ResultException | UnmatchedOutputException unread) {
      return Optional.of(String.valueOf(unread.getMessage()));
    }
  }

  private double value(Path folder, LastStep step) throws IOException {
    try (var collector =
        new OutputCollector(
            folder,
            List.of(output, history),
            wanted -> wanted.key().equals(history.key()) ? step : FieldSink.NONE)) {
      return ResultReader.readAll(readers, collector).value(output.key());
    }
  }

  /** Keeps the last change of a value that starts at zero. */
  private static final class LastStep implements FieldSink {
    private double value;
    private double size;
    private int count;
    private boolean fellBack;

    @Override
    public void add(int id, int point, OutputValue... components) {
      double next = components[0].value();
      count += next == value ? 0 : 1;
      fellBack |= Math.abs(next) < (1 - PeakOutput.USUAL_DROP) * Math.abs(value);
      size = next == value ? size : Math.abs(next - value);
      value = next;
    }
  }
}
