package dev.limen.solver.opensees;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.PlaceNames;
import dev.limen.solver.ResultException;
import dev.limen.solver.SampledPeak;
import dev.limen.solver.table.RowSelection;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;

/**
 * Holds the tables of an OpenSees run against the recorders that its scripts define.
 *
 * @param unread the text of recorders that the scripts could not be followed to
 * @param loadControlled whether every analysis is under load control
 */
record RecorderCheck(
    List<Recorder> recorders,
    ToLongFunction<Recorder> restarts,
    List<String> unread,
    boolean loadControlled)
    implements TableCheck {
  private static final double MECHANISM_DISPLACEMENT = 1e6;

  /** A last displacement under this share of the peak has fallen back. */
  private static final double SHARE_OF_PEAK = 0.9;

  @Override
  public boolean isBinary(String file) {
    return writers(file).only().filter(recorder -> recorder.has("-binary")).isPresent();
  }

  @Override
  public FileCheck of(String file, Preview preview) throws IOException {
    FileWriters writers = writers(file);
    EnvelopeRows rows = new EnvelopeRows();
    if (writers.mayBeEnvelope()) {
      preview.read(rows::add);
    }
    List<double[]> thinned = new ArrayList<>();
    if (!writers.mayBeEnvelope() && writers.only().filter(it -> it.has("-dT")).isPresent()) {
      preview.read(cells -> thinned.add(EnvelopeRows.valuesOf(cells)));
    }
    FileCheck kind =
        writers.isEnvelope() || (writers.mayBeEnvelope() && rows.fit())
            ? new EnvelopeCheck(writers, rows)
            : new HistoryCheck(writers);
    return new FileCheck() {
      @Override
      public long restarts() {
        return writers.only().map(restarts::applyAsLong).orElse(0L);
      }

      @Override
      public long preloadsIn(TableOutput output) {
        return preloads(writers, output);
      }

      @Override
      public LongPredicate rowsFor(TableOutput output) {
        return kind.rowsFor(output);
      }

      @Override
      public void review(
          TableOutput output, OutputValue value, TableShape shape, BiConsumer<Code, String> warn) {
        reviewRecorder(writers, output, value, shape, warn);
        kind.review(output, value, shape, warn);
        if (mayMissPeak(output, thinned)) {
          warn.accept(
              Code.WIDE_TIME_GAP,
              "has its peak among rows that lie far apart, so the true peak can be much larger. Remove -dT from its recorder, or use an envelope.");
        }
      }
    };
  }

  private static boolean mayMissPeak(TableOutput output, List<double[]> rows) {
    Function<double[], DoubleStream> values =
        row ->
            DoubleStream.concat(
                cells(row, output.columns()),
                output.formulas().stream()
                    .mapToDouble(
                        it -> it.function().applyAsDouble(cells(row, it.columns()).toArray())));
    return output.rows().number() == RowSelection.ALL
        && output.time().isEmpty()
        && output.reduction().isExtreme()
        && SampledPeak.unsure(
                rows.stream()
                    .map(values)
                    .mapToDouble(row -> row.map(output.reduction()::severity).max().orElse(0))
                    .toArray())
            > 0;
  }

  private static DoubleStream cells(double[] row, List<Integer> columns) {
    return columns.stream().mapToDouble(at -> at <= row.length ? row[at - 1] : Double.NaN);
  }

  @Override
  public boolean wasMisread(TableOutput output) {
    FileWriters writers = writers(output.file());
    if (writers.recorders().stream().anyMatch(Recorder::isPythonDrift)
        || preloads(writers, output) > 0) {
      return true;
    }
    if (output.time().isPresent()) {
      return !writers.hasTime()
          || writers.mayBeEnvelope()
          || writers.recorders().stream().anyMatch(it -> restarts.applyAsLong(it) > 0);
    }
    return writers.mayBeEnvelope()
        && (EnvelopeCheck.needsSignedRows(output)
            || (writers.mayRewrite() && output.rows().number() != RowSelection.LAST));
  }

  @Override
  public boolean hasTime(String file) {
    return writers(file).only().filter(recorder -> recorder.has("-time")).isPresent();
  }

  @Override
  public boolean mayBeEnvelope(String file) {
    return writers(file).mayBeEnvelope();
  }

  @Override
  public Optional<PlaceNames> names(TableOutput output, int width, List<Double> firstColumn) {
    return writers(output.file())
        .only()
        .filter(recorder -> recorder.isEnvelope() || !recorder.mayBeEnvelope())
        .map(recorder -> new RecorderPlaces(recorder, output, width, firstColumn));
  }

  private long preloads(FileWriters writers, TableOutput output) {
    boolean isExtreme =
        output.time().isEmpty()
            && output.rows().number() == RowSelection.ALL
            && output.reduction().isExtreme();
    return writers
        .only()
        .filter(
            recorder ->
                isExtreme
                    && !writers.mayBeEnvelope()
                    && output.columns().contains(1)
                    && recorder.isTimeColumn(1))
        .map(restarts::applyAsLong)
        .orElse(0L);
  }

  private FileWriters writers(String file) {
    return FileWriters.of(file, recorders, unread);
  }

  private void reviewRecorder(
      FileWriters writers,
      TableOutput output,
      OutputValue value,
      TableShape shape,
      BiConsumer<Code, String> warn) {
    Recorder recorder = writers.only().orElse(null);
    if (recorder == null
        ? shape.digits() == Recorder.DEFAULT_DIGITS
        : shape.digits() <= Recorder.DEFAULT_DIGITS + 1 && recorder.hasDefaultPrecision()) {
      warn.accept(
          Code.FEW_DIGITS,
          "has only 6 significant digits, which blurs gradients. Add -precision 12 to its recorder.");
    }
    if (recorder == null) {
      return;
    }
    if (recorder.isPythonDrift()) {
      warn.accept(
          Code.PYTHON_DRIFT,
          "comes from a Drift recorder. In Python, OpenSees 3.8 misreads its arguments, and writes zeros or another drift. Record the nodes, and compute the drift with each_row.");
    }
    requireWhole(recorder, output, shape);
    boolean times = output.columns().stream().anyMatch(recorder::isTimeColumn);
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

  private void warnOfDisplacement(
      TableOutput output, double size, TableShape shape, BiConsumer<Code, String> warn) {
    if (size > MECHANISM_DISPLACEMENT) {
      warn.accept(
          Code.HUGE_DISPLACEMENT,
          "holds a displacement above 1e6: the model may be a mechanism, which algorithm Linear"
              + " does not notice. Check the supports, or use algorithm Newton.");
    }
    boolean last =
        output.rows().number() == RowSelection.LAST
            && output.time().isEmpty()
            && output.columns().size() <= 1;
    if (loadControlled && last && size < SHARE_OF_PEAK * shape.peak()) {
      warn.accept(
          Code.PAST_THE_PEAK,
          "ends well below its largest displacement. Unless the model is unloaded, load control has"
              + " converged to a false state past the peak load: use reduce: max_abs instead of row: last.");
    }
  }
}
