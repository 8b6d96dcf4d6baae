package dev.limen.solver.opensees;

import dev.limen.deck.script.ValueSet;
import dev.limen.model.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultException;
import dev.limen.solver.table.RowSelection;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Holds the tables of an OpenSees run against the recorders that its scripts define.
 *
 * @param loadControlled whether every analysis is under load control
 */
record RecorderCheck(List<Recorder> recorders, boolean loadControlled) implements TableCheck {
  private static final double MECHANISM_DISPLACEMENT = 1e6;

  /** A last displacement under this share of the peak has fallen back. */
  private static final double SHARE_OF_PEAK = 0.9;

  @Override
  public boolean isBinary(String file) {
    return writing(file).filter(recorder -> recorder.has("-binary")).isPresent();
  }

  @Override
  public void review(
      TableOutput output, OutputValue value, TableShape shape, Consumer<String> warn) {
    Recorder recorder = writing(output.file()).orElse(null);
    if (recorder == null
        ? shape.digits() == Recorder.DEFAULT_DIGITS
        : shape.digits() <= Recorder.DEFAULT_DIGITS + 1 && recorder.hasDefaultPrecision()) {
      warn.accept(
          "has only 6 significant digits, which blurs gradients. Add -precision 12 to its recorder.");
    }
    if (recorder == null) {
      return;
    }
    requireWhole(recorder, output, shape);
    boolean times = output.columns().stream().anyMatch(recorder::isTimeColumn);
    if (recorder.isEnvelope()) {
      warnOfEnvelope(output.rows(), times, warn);
      if (output.columns().size() > 1
          && (!output.formulas().isEmpty()
              || Set.of(Reduction.SUM, Reduction.MEAN).contains(output.rows().across()))) {
        warn.accept(
            "is an envelope, whose columns have their peaks at different times. To combine columns, use a recorder that writes every step.");
      }
    }
    if (recorder.has("disp") && !times && output.formulas().isEmpty()) {
      warnOfDisplacement(output, Math.abs(value.value()), shape, warn);
    }
  }

  private static void requireWhole(Recorder recorder, TableOutput output, TableShape shape) {
    if (!shape.ended()) {
      throw new ResultException(output.file() + " is cut short inside its last row");
    }
    if (shape.columns() < recorder.leastColumns()) {
      throw output.unmatched(
          "%s has %s columns, but its recorder asks for %s or more:"
                  .formatted(output.file(), shape.columns(), recorder.leastColumns())
              + " OpenSees drops a node, element or response that does not exist, and the later"
              + " columns shift. Correct the recorder.");
    }
  }

  private static void warnOfEnvelope(RowSelection rows, boolean times, Consumer<String> warn) {
    if (times) {
      warn.accept(
          "is an envelope with -time: its odd columns hold times, and its even columns the values.");
    }
    boolean combined = rows.reduction() == Reduction.MAX || rows.reduction() == Reduction.SUM;
    if (rows.number() == RowSelection.ALL && combined) {
      warn.accept(
          "is an envelope: its rows are the minimum, the maximum and the largest absolute value."
              + " Choose row: 1, 2 or 3 instead of reducing over them.");
    }
  }

  private void warnOfDisplacement(
      TableOutput output, double size, TableShape shape, Consumer<String> warn) {
    if (size > MECHANISM_DISPLACEMENT) {
      warn.accept(
          "holds a displacement above 1e6: the model may be a mechanism, which algorithm Linear"
              + " does not notice. Check the supports, or use algorithm Newton.");
    }
    boolean last = output.rows().number() == RowSelection.LAST && output.columns().size() <= 1;
    if (loadControlled && last && size < SHARE_OF_PEAK * shape.peak()) {
      warn.accept(
          "ends well below its largest displacement. Unless the model is unloaded, load control has"
              + " converged to a false state past the peak load: use reduce: max_abs instead of row: last.");
    }
  }

  /** The recorder of a file, by its name without the folder, unless several could be meant. */
  private Optional<Recorder> writing(String file) {
    Set<String> name = ValueSet.of(file).fileName().choices();
    List<Recorder> named =
        recorders.stream()
            .filter(recorder -> recorder.file().fileName().choices().containsAll(name))
            .toList();
    // A recorder in a procedure comes once for each call.
    long places = named.stream().map(recorder -> recorder.command().words()).distinct().count();
    return places == 1 ? Optional.of(named.get(0)) : Optional.empty();
  }
}
