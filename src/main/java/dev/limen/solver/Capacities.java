package dev.limen.solver;

import dev.limen.diagnostic.Code;
import dev.limen.model.Evaluation;
import dev.limen.model.OutputValue;
import dev.limen.model.RunProgress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads peaks and limit factors, which a run that stops gives too. Of such a run it also reads the
 * outputs that were fixed by the time of its peak.
 */
record Capacities(List<ResultReader> readers, Optional<ProgressReader> progress) {
  private static final String STILL_RISING =
      "the curve ends while it still rises, so its peak is known only to lie above its last value. Go on to a larger displacement.";
  private static final String EARLIER_PEAK =
      "the curve falls far from an earlier peak before it reaches its largest value. Under a force, that peak is the capacity: end the analysis soon after it. If the structure may pass through it, raise 'drop'.";

  /** Adds the capacities of a run that converged. */
  void read(OutputCollector run) throws IOException {
    for (Output output : run.outputs()) {
      if (output.isCapacity()) {
        read(output, run);
      }
    }
  }

  /**
   * Gives each output of a run that stopped its value, or {@link OutputValue#NONE}.
   *
   * @return why the files lack an output, since that may be a slip in the study and not the stop
   */
  List<String> readStopped(OutputCollector run) throws IOException {
    List<String> lacks = new ArrayList<>();
    run.outputs().forEach(output -> run.put(output, OutputValue.NONE));
    double timeOfPeak = Double.NEGATIVE_INFINITY;
    for (Output output : run.outputs()) {
      try {
        timeOfPeak = output.isCapacity() ? Math.max(timeOfPeak, read(output, run)) : timeOfPeak;
      } catch (ResultException nothingPrinted) {
        lacks.add(String.valueOf(nothingPrinted.getMessage()));
      }
    }
    Optional<RunProgress> stop =
        progress.isEmpty() ? Optional.empty() : progress.get().read(run.file(""));
    for (Output output : run.outputs()) {
      if (output.isFixedAfter(stop.map(RunProgress::step).orElse(1) - 1)) {
        try {
          readIfBefore(timeOfPeak, output, run);
        } catch (ResultException | UnmatchedOutputException notReached) {
          lacks.add(String.valueOf(notReached.getMessage()));
        }
      }
    }
    return lacks;
  }

  private void readIfBefore(double time, Output output, OutputCollector run) throws IOException {
    var curve = new ResponseCurve(output);
    Evaluation read = ResultReader.readAll(readers, run.apart(output, curve));
    if (curve.lastTime() <= time) {
      run.put(output, valueOf(read), read.diagnostics());
    }
  }

  /** Returns the time or row of the capacity; for a limit factor, that is the run's end. */
  private double read(Output capacity, OutputCollector run) throws IOException {
    for (ResultReader reader : readers) {
      reader.review(capacity, run);
    }
    if (capacity instanceof PeakOutput peak) {
      return readPeak(peak, run);
    }
    run.put(
        capacity,
        progress.orElseThrow().limitFactor((LimitFactor) capacity, run.file(""), run.hasStopped()));
    return Double.POSITIVE_INFINITY;
  }

  private double readPeak(PeakOutput peak, OutputCollector run) throws IOException {
    var curve = new ResponseCurve(peak.curve());
    Evaluation read;
    try {
      read = ResultReader.readAll(readers, run.apart(peak.curve(), curve));
    } catch (UnmatchedOutputException unmatched) {
      // A run that stops in its first increment prints nothing.
      if (run.hasStopped() && Double.isNaN(curve.lastTime())) {
        throw new ResultException(unmatched.complaint());
      }
      throw peak.unmatched(unmatched.complaint());
    }
    if (curve.hasSeveralPlaces()) {
      throw peak.unmatched(
          "a peak is that of one curve, but each time or row has several values. Choose one node or column, or add across: sum.");
    }
    boolean isPassed = curve.hasPassedPeak(peak.drop(), run.hasStopped());
    run.put(peak, isPassed ? valueOf(read) : valueOf(read).asLowerBound(), read.diagnostics());
    if (curve.hasEarlierPeak(peak.drop())) {
      run.warn(peak, Code.EARLIER_PEAK, EARLIER_PEAK);
    } else if (!isPassed && !run.hasStopped()) {
      run.warn(peak, Code.CAPACITY_NOT_REACHED, STILL_RISING);
    }
    return curve.timeOfPeak();
  }

  private static OutputValue valueOf(Evaluation ofOneOutput) {
    return ofOneOutput.outputs().values().iterator().next();
  }
}
