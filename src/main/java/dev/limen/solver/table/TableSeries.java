package dev.limen.solver.table;

import dev.limen.io.Numbers;
import dev.limen.model.OutputValue;
import dev.limen.model.PrintedDigits;
import dev.limen.solver.FieldSink;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Frames;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.ReducedSeries;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pipeline of one output: a row is a frame, and a column or a formula is a place. */
final class TableSeries {
  /** A sum of time steps misses its end by less than this share. */
  private static final double SAME_TIME = 1e-9;

  private static final Place ROW = new Place(0);
  private static final OutputValue NO_NUMBER = new OutputValue(Double.NaN, 0);

  private final TableOutput output;
  private final int[] columns;
  private final LongPredicate counts;
  private final Map<Integer, PrintedDigits> digits = new HashMap<>();
  private final PrintedDigits ofFile = new PrintedDigits();
  private final ReducedSeries result;
  private final Series series;
  private long rowsInFile;
  private long rows;
  private int width;
  private @Nullable OutputValue[] previous = {};
  private double lastTime;
  private double firstTime;
  private long unseenRestarts;
  private int stage;

  /** Null unless it takes the extreme of a load factor that the script sets back. */
  private final @Nullable Preloads preloads;

  /** The last time, if it was above the one before; else 0. */
  private double rose;

  /** The last cell without a number, which is a fault only if the output comes to use it. */
  private @Nullable String gap;

  TableSeries(TableOutput output, TableCheck.FileCheck known, FieldSink field) {
    this.output = output;
    counts = known.rowsFor(output);
    unseenRestarts = output.time().isEmpty() ? 0 : known.restarts();
    preloads = known.preloadsIn(output) > 0 ? new Preloads(known.preloadsIn(output)) : null;
    columns = output.columnsRead().stream().mapToInt(Integer::intValue).toArray();
    result = new ReducedSeries(output.reduction());
    Series places = new Split(output.rows().into(field, result));
    series =
        output.time().isEmpty()
            ? places
            : Frames.atFactor(output.time().getAsDouble(), output.choosesPass(), output)
                .into(places);
  }

  /** Whether its value is made of several cells, which a round one must not blur. */
  boolean derives() {
    return output.time().isPresent()
        || !output.formulas().isEmpty()
        || Stream.of(output.reduction(), output.rows().across())
            .anyMatch(it -> it == Reduction.SUM || it == Reduction.MEAN);
  }

  void learn(@Nullable OutputValue[] cells) {
    for (int i = 0, n = derives() ? cells.length : 0; i < n; i++) {
      OutputValue cell = Objects.requireNonNullElse(cells[i], NO_NUMBER);
      ofFile.learn(cell);
      digits.computeIfAbsent(i + 1, column -> new PrintedDigits()).learn(cell);
    }
  }

  boolean missesRestart() {
    return unseenRestarts > 0;
  }

  TableOutput output() {
    return output;
  }

  void add(@Nullable OutputValue[] cells) {
    width = cells.length;
    if (!counts.test(++rowsInFile)) {
      return;
    }
    rows++;
    if (columns[columns.length - 1] > width) {
      return;
    }
    Frame frame = frame(cells);
    if (preloads != null && preloads.endBefore(cell(cells, 1).value())) {
      series.restart();
    }
    firstTime = rows == 1 ? frame.time() : firstTime;
    // A slight fall may be one past a peak, unless all steps before it were equal.
    boolean even = rows > 1 && Math.abs(lastTime - (rows - 1) * firstTime) <= 1e-5 * lastTime;
    boolean restarts =
        (rose > 0 && 2 * frame.time() <= rose)
            || (unseenRestarts > 0 && even && frame.time() <= lastTime);
    unseenRestarts -= restarts ? 1 : 0;
    // A time that is set to zero has no row there, but the state is that of the row before.
    if (output.time().isPresent() && frame.time() > 0 && restarts) {
      pass(new Frame(0, frame.tolerance(), ++stage, Frame.Part.WHOLE), previous);
    }
    pass(new Frame(frame.time(), frame.tolerance(), stage, Frame.Part.WHOLE), cells);
    rose = frame.time() > lastTime ? frame.time() : 0;
    lastTime = frame.time();
    previous = output.time().isPresent() ? cells.clone() : previous;
  }

  private void pass(Frame frame, @Nullable OutputValue[] cells) {
    if (series.begin(frame)) {
      OutputValue[] chosen = new OutputValue[columns.length];
      for (int i = 0; i < chosen.length; i++) {
        chosen[i] = cell(cells, columns[i]);
      }
      series.add(ROW, chosen);
    }
  }

  private Frame frame(@Nullable OutputValue[] cells) {
    return output.time().isEmpty()
        ? new Frame((double) rows, 0)
        : new Frame(cell(cells, 1).value(), SAME_TIME * Math.abs(output.time().getAsDouble()));
  }

  private OutputValue cell(@Nullable OutputValue[] cells, int column) {
    OutputValue cell = cells[column - 1];
    if (cell == null) {
      gap =
          "row " + rowsInFile + " of " + output.file() + " has no number in column " + column + ".";
      return NO_NUMBER;
    }
    // A round column, such as a controlled displacement, has the digits of its file.
    PrintedDigits own = digits.get(column);
    return own == null || cell.resolution() == 0
        ? cell
        : new OutputValue(cell.value(), (own.isRound() ? ofFile : own).resolution(cell));
  }

  /** Ends the table. */
  OutputValue value() {
    series.end();
    String wide = Numbers.count(width, "column");
    if (columns[columns.length - 1] > width || (output.columns().isEmpty() && width > 1)) {
      throw output.unmatched(
          output.file() + " has " + wide + ". Choose a column from 1 to " + width + ".");
    }
    Reducer reducer = result.reducer();
    String size = output.file() + " has " + Numbers.count(rows, "row") + " of " + wide;
    if (reducer.count() == 0 && output.time().isPresent()) {
      String time = Numbers.quantity(output.time().getAsDouble());
      throw output.unmatched(size + ", and its first column does not pass " + time + ".");
    }
    if (reducer.count() == 0) {
      throw output.unmatched(size + ", so there is no row " + output.rows().number() + ".");
    }
    if (reducer.isAmbiguous() && output.time().isPresent() && result.frames() > 1) {
      throw output.unmatched(
          "the time in %s passes %s more than once, as after loadConst -time 0. Add row: last, or the number of the pass."
              .formatted(output.file(), Numbers.quantity(output.time().getAsDouble())));
    }
    if (reducer.isAmbiguous()) {
      throw output.unmatched(
          size + ". Add row: last or a row's number, or " + Reduction.ADVICE + ".");
    }
    return reducer.result();
  }

  boolean sumsRowsAndColumns() {
    return output.reduction() == Reduction.SUM
        && output.rows().across() == Reduction.NONE
        && output.valuesPerRow() > 1
        && result.frames() > 1;
  }

  /** Makes places of a row's cells. It follows {@code time}, so formulas get the cells there. */
  private final class Split extends Stage {
    private final Place[] places = new Place[output.valuesPerRow()];
    private long frames;

    Split(Series next) {
      super(next);
      Arrays.setAll(places, i -> new Place(output.formulas().isEmpty() ? columns[i] : i + 1));
    }

    @Override
    public boolean begin(Frame frame) {
      return next.begin(output.time().isEmpty() ? frame : new Frame((double) ++frames, 0));
    }

    @Override
    public void add(Place row, OutputValue... cells) {
      if (gap != null && Arrays.stream(cells).anyMatch(cell -> Double.isNaN(cell.value()))) {
        throw output.unmatched(gap);
      }
      for (int i = 0; i < places.length; i++) {
        next.add(
            places[i],
            output.formulas().isEmpty() ? cells[i] : of(output.formulas().get(i), cells));
      }
    }

    private OutputValue of(RowFormula formula, OutputValue[] cells) {
      return formula.of(
          formula.columns().stream()
              .map(column -> cells[Arrays.binarySearch(columns, column)])
              .toList());
    }
  }
}
