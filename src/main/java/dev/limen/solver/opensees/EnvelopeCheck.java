package dev.limen.solver.opensees;

import static dev.limen.solver.opensees.EnvelopeRows.ROWS;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultException;
import dev.limen.solver.table.RowSelection;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Reads an envelope as the extremes of a history that it stands for. */
record EnvelopeCheck(FileWriters writers, EnvelopeRows rows) implements TableCheck.FileCheck {
  private static final double ROUNDING = 1e-6;
  private static final String EVERY_STEP = "use a recorder that writes every step.";

  /** Whether the result would change with the third row, whose values may never have occurred. */
  static boolean needsSignedRows(TableOutput output) {
    return output.rows().number() == RowSelection.ALL
        && (output.reduction() == Reduction.MAX
            || (output.reduction().isExtreme() && !output.formulas().isEmpty()));
  }

  @Override
  public LongPredicate rowsFor(TableOutput output) {
    if (output.time().isPresent()) {
      throw output.unmatched(
          output.file()
              + " is an envelope, which holds extremes and no history. Choose row: 1, 2 or 3 instead of time, or "
              + EVERY_STEP);
    }
    if (rows.count() % ROWS != 0) {
      throw new ResultException(output.file() + " is cut short: an envelope has three rows");
    }
    // -closeOnWrite adds the envelope so far at each new extreme.
    long outdated = rows.count() - ROWS;
    // The third row repeats one of the others, and would be a second hot spot for the same peak.
    boolean signed =
        needsSignedRows(output)
            || (output.rows().number() == RowSelection.ALL
                && output.reduction() == Reduction.MAX_ABS);
    return row -> row > outdated && !(signed && row % ROWS == 0);
  }

  @Override
  public void review(
      TableOutput output,
      OutputValue value,
      TableCheck.TableShape shape,
      BiConsumer<Code, String> sink) {
    Consumer<String> warn = text -> sink.accept(Code.ENVELOPE_MISREAD, text);
    RowSelection chosen = output.rows();
    boolean allRows = chosen.number() == RowSelection.ALL;
    if (!rows.fit()) {
      warn.accept(
          "should be an envelope, but its rows are not a minimum, a maximum and the larger of their absolute values. To get the extremes, "
              + EVERY_STEP);
    }
    if (readsTimes(output)) {
      warn.accept(
          "is an envelope with -time: its odd columns hold times, and its even columns the values.");
    }
    if (allRows && adds(chosen.reduction())) {
      warn.accept(
          "is an envelope: its rows are the minimum, the maximum and the largest absolute value."
              + " Choose row: 1, 2 or 3 instead of reducing over them.");
    }
    if (allRows && chosen.reduction().isExtreme() && rows.count() > 0 && peaksBetween(output)) {
      warn.accept(
          "is an envelope, but this value has its extreme between the least and the largest value. To get that, "
              + EVERY_STEP);
    }
    if (combinesColumns(output)) {
      warn.accept(
          "is an envelope, whose columns have their peaks at different times. To combine columns, "
              + EVERY_STEP);
    }
  }

  private boolean peaksBetween(TableOutput output) {
    Reduction reduction = output.rows().reduction();
    DoubleUnaryOperator across =
        output.rows().across() == Reduction.MAX_ABS ? Math::abs : DoubleUnaryOperator.identity();
    Predicate<DoubleStream> peaks = values -> peaksBetween(values.map(across), reduction);
    return output.formulas().isEmpty()
        ? output.columns().stream().map(rows::between).anyMatch(peaks)
        : output.formulas().stream()
            .filter(formula -> formula.columns().size() == 1)
            .map(
                formula ->
                    rows.between(formula.columns().get(0))
                        .map(cell -> formula.function().applyAsDouble(new double[] {cell})))
            .anyMatch(peaks);
  }

  private static boolean peaksBetween(DoubleStream values, Reduction reduction) {
    double[] severities = values.map(reduction::severity).toArray();

    double atEnds = Math.max(severities[0], severities[severities.length - 1]);
    return Arrays.stream(severities)
        .anyMatch(value -> value - atEnds > ROUNDING * Math.abs(atEnds));
  }

  private boolean readsTimes(TableOutput output) {
    return (rows.fitOnlyWithTimes() || (writers.named() && writers.hasTime()))
        && output.columns().stream().anyMatch(column -> column % 2 == 1);
  }

  /** Whether it needs the values of several columns at one time. */
  private static boolean combinesColumns(TableOutput output) {
    RowSelection chosen = output.rows();
    Reduction across = chosen.across();
    boolean sameExtreme =
        across == Reduction.NONE
            || across == chosen.reduction()
            || (across == Reduction.MAX_ABS && chosen.reduction() == Reduction.MAX);
    boolean inRow =
        adds(across)
            || (chosen.number() == RowSelection.ALL ? !sameExtreme : adds(chosen.reduction()));
    return (inRow && output.columns().size() > 1)
        || output.formulas().stream().anyMatch(formula -> formula.columns().size() > 1);
  }

  private static boolean adds(Reduction reduction) {
    return reduction == Reduction.SUM || reduction == Reduction.MEAN;
  }
}
