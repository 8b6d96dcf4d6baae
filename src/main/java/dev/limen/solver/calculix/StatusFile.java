package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.model.RunProgress;
import dev.limen.solver.LimitFactor;
import dev.limen.solver.ProgressReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOFunction;

/**
 * Reads progress from the .sta file, which has a row for each attempt at an increment.
 *
 * @param loads of the run in a folder
 */
record StatusFile(String name, String key, IOFunction<Path, LoadHistory> loads)
    implements ProgressReader {
  /**
   * The step, a U if the attempt failed, the total and the step time reached, and the increment.
   */
  private static final Pattern ATTEMPT =
      Pattern.compile(
          " *(\\d{1,9}) +\\d+ +\\d+(U?) +\\d+" + " +(\\d\\.\\d+E[-+]\\d+)".repeat(3) + " *");

  // Times have six digits.
  private static final double ROUNDING = 1e-5;

  /** The last time that converged, and the increment from there that did not. */
  private record LastAttempt(
      int step, double totalTime, double time, double increment, boolean failed) {
    /** An increment starts from going on as before, so it can fail under more load than its own. */
    double failedShare(DoubleUnaryOperator share) {
      double asBefore =
          2 * share.applyAsDouble(time) - share.applyAsDouble(Math.max(0, time - increment));
      return Math.max(share.applyAsDouble(time + increment), Math.min(1, asBefore));
    }

    /**
     * At a singular matrix CalculiX stops without a row, in an increment up to 1.5 times the last.
     */
    LastAttempt whereItStopped(LoadHistory history) {
      if (failed) {
        return this;
      }
      return time >= (1 - ROUNDING) * history.staticPeriod(step)
          ? new LastAttempt(step + 1, totalTime, 0, history.staticPeriod(step + 1), true)
          : new LastAttempt(step, totalTime, time, 1.5 * increment, true);
    }
  }

  @Override
  public Optional<RunProgress> read(Path folder) throws IOException {
    LoadHistory history = loads.apply(folder);
    return lastAttempt(folder)
        .map(last -> last.whereItStopped(history))
        .filter(stop -> history.staticPeriod(stop.step) > 0)
        .map(
            stop ->
                new RunProgress(
                    stop.step,
                    history.shareOfStep(stop.step, stop.time),
                    stop.failedShare(time -> history.shareOfStep(stop.step, time))))
        // A run that stops under a load that it has carried before shows no limit.
        .filter(progress -> progress.failed() > progress.reached());
  }

  @Override
  public OutputValue limitFactor(LimitFactor output, Path folder, boolean hasStopped)
      throws IOException {
    LoadHistory history = loads.apply(folder);
    int named = output.step();
    if (named > 0 && !(history.staticPeriod(named) > 0)) {
      throw output.unmatched(
          "the deck has no static step " + named + ". Name the step that raises the load.");
    }
    LastAttempt stop = lastAttempt(folder).map(last -> last.whereItStopped(history)).orElse(null);
    if (!hasStopped || stop == null) {
      return hasStopped ? OutputValue.NONE : LimitFactor.WHOLE_LOAD;
    }
    DoubleUnaryOperator share =
        time ->
            named == 0
                ? history.shareOfLastLoads(stop.step, time)
                : named == stop.step ? history.shareOfStep(named, time) : named < stop.step ? 1 : 0;
    double reached = share.applyAsDouble(stop.time);
    if (Double.isNaN(reached)) {
      throw output.unmatched(
          "the loads do not rise in proportion, so they have no common share. Apply the permanent loads in an earlier step, raise the others together, and name their step with 'step'.");
    }
    if (reached >= 1) {
      // A stop under a load that was carried before, or under its reverse, shows no share.
      return named > 0 && named < stop.step ? LimitFactor.WHOLE_LOAD : OutputValue.NONE;
    }
    double failed = stop.failedShare(share);
    return history.staticPeriod(stop.step) > 0
        ? new OutputValue(reached, ROUNDING * reached, failed > reached ? failed - reached : 0)
        : OutputValue.NONE;
  }

  /** Of a run that stopped. The .frd file then ends with a state that did not converge. */
  double latestConvergedTime(Path folder) throws IOException {
    return lastAttempt(folder)
        .map(
            last ->
                Math.min(
                    (1 + ROUNDING) * last.totalTime,
                    (1 - ROUNDING) * (last.totalTime + last.increment)))
        .orElse(0.0);
  }

  private Optional<LastAttempt> lastAttempt(Path folder) throws IOException {
    LastAttempt last = null;
    if (Files.isRegularFile(folder.resolve(name))) {
      try (LineReader lines = LineReader.open(folder.resolve(name))) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          Matcher row = ATTEMPT.matcher(line);
          if (row.matches()) {
            last =
                new LastAttempt(
                    Integer.parseInt(row.group(1)),
                    Double.parseDouble(row.group(3)),
                    Double.parseDouble(row.group(4)),
                    Double.parseDouble(row.group(5)),
                    !row.group(2).isEmpty());
          }
        }
      }
    }
    return Optional.ofNullable(last);
  }
}
