package dev.limen.solver.opensees;

import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultException;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.solver.table.RowSelection;
import dev.limen.solver.table.TableAdvisor;
import dev.limen.solver.table.TableOutput;
import java.util.List;
import java.util.Optional;

/** Holds the tables of an OpenSees run against the recorders that its scripts define. */
final class Recorders implements TableAdvisor {
  private static final int DEFAULT_DIGITS = 6;
  private static final double ABSURD_DISPLACEMENT = 1e6;
  private static final double FALLEN_BACK = 0.9;

  private final List<Recorder> recorders;
  private final boolean loadControlled;

  Recorders(List<Recorder> recorders, boolean loadControlled) {
    this.recorders = recorders;
    this.loadControlled = loadControlled;
  }

  @Override
  public boolean isBinary(String file) {
    return writing(file).filter(Recorder::isBinary).isPresent();
  }

  @Override
  public void review(TableOutput output, OutputValue value, Shape shape, OutputCollector findings) {
    Optional<Recorder> recorder = writing(output.file());
    if (shape.digits() <= DEFAULT_DIGITS + 1
        && recorder
            .map(known -> !known.setsPrecision() && !known.isBinary())
            .orElse(shape.digits() == DEFAULT_DIGITS)) {
      findings.warn(
          output.file()
              + " has only 6 significant digits, which blurs gradients. Add -precision 12 to its recorder.");
    }
    if (recorder.isEmpty()) {
      return;
    }
    requireWhole(recorder.get(), output, shape);
    boolean times = output.columns().stream().anyMatch(recorder.get()::isTimeColumn);
    if (recorder.get().isEnvelope()) {
      warnOfEnvelope(recorder.get(), output, findings);
    }
    if (recorder.get().recordsDisplacement() && !times) {
      warnOfDisplacement(output, value, shape, findings);
    }
  }

  private static void requireWhole(Recorder recorder, TableOutput output, Shape shape) {
    if (!shape.ended()) {
      throw new ResultException(output.file() + " is cut short inside its last row");
    }
    int expected = recorder.columns().orElse(0);
    if (shape.columns() < expected) {
      throw new UnmatchedOutputException(
          output,
          output.file()
              + " has "
              + shape.columns()
              + " columns, but its recorder asks for "
              + expected
              + " or more: OpenSees drops a node, element or response that does not exist, and the later"
              + " columns shift. Correct the recorder.");
    }
  }

  private static void warnOfEnvelope(
      Recorder recorder, TableOutput output, OutputCollector findings) {
    Reduction reduction = output.rows().reduction();
    if (output.columns().stream().anyMatch(recorder::isTimeColumn)) {
      findings.warn(
          output.file()
              + " is an envelope with -time: its odd columns hold times, and its even columns the values.");
    }
    if (output.rows().number() == RowSelection.ALL
        && (reduction == Reduction.MAX || reduction == Reduction.SUM)) {
      findings.warn(
          output.file()
              + " is an envelope: its rows are the minimum, the maximum and the largest absolute value."
              + " Choose row: 1, 2 or 3 instead of reducing over them.");
    }
  }

  private void warnOfDisplacement(
      TableOutput output, OutputValue value, Shape shape, OutputCollector findings) {
    if (Math.abs(value.value()) > ABSURD_DISPLACEMENT) {
      findings.warn(
          output.file()
              + " holds a displacement above 1e6: the model may be a mechanism, which algorithm Linear"
              + " does not notice. Check the supports, or use algorithm Newton.");
    }
    boolean last = output.rows().number() == RowSelection.LAST && output.columns().size() <= 1;
    if (loadControlled && last && Math.abs(value.value()) < FALLEN_BACK * shape.peak()) {
      findings.warn(
          output.file()
              + " ends well below its largest displacement. Unless the model is unloaded, load control has"
              + " converged to a false state past the peak load: use reduce: max_abs instead of row: last.");
    }
  }

  /** The recorder of a file, unless several could be meant. */
  private Optional<Recorder> writing(String file) {
    List<Recorder> named =
        recorders.stream()
            .filter(recorder -> recorder.file().equals(Recorder.lastPart(file)))
            .toList();
    return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
  }
}
