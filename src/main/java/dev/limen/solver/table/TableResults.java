package dev.limen.solver.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.deck.LineReader;
import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.OutputHistory;
import dev.limen.solver.OutputProgress;
import dev.limen.solver.PlaceNames;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.Reduction;
import dev.limen.solver.ResultReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@link TableOutput}s from text, CSV, XML and binary files, told apart by their content. */
public record TableResults(TableCheck check) implements ResultReader {
  private static final String RESTART =
      " is read by time, but the script sets the time back, as with loadConst -time 0, and the rows do not show where. Start the recorder after that line.";
  private static final int SNIFFED_BYTES = 4096;
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x1F&&[^\\t\\n\\r\\f\\x1A\\e]]");

  @Override
  public void read(OutputCollector run) throws IOException {
    for (List<TableOutput> ofFile : run.wanted(TableOutput.class, TableOutput::file)) {
      read(ofFile, run);
    }
  }

  @Override
  public boolean wasMisread(Output output) {
    return output instanceof TableOutput table
        && (check.wasMisread(table)
            || (table.time().isPresent()
                && (table.choosesPass() || table.time().getAsDouble() < 0)));
  }

  private void read(List<TableOutput> outputs, OutputCollector run) throws IOException {
    String name = outputs.get(0).file();
    Path file = run.requireFile(name);
    Consumer<String> cutLine = text -> run.warn(Code.CUT_LAST_LINE, text);
    TableCheck.FileCheck known =
        check.of(name, rows -> fill(new ResultTable(outputs, rows), file, cutLine));
    List<TableSeries> all =
        outputs.stream().map(output -> new TableSeries(output, known, run.field(output))).toList();
    if (all.stream().anyMatch(TableSeries::derives)) {
      fill(new ResultTable(outputs, cells -> all.forEach(it -> it.learn(cells))), file, cutLine);
    }
    ResultTable table = new ResultTable(outputs, cells -> all.forEach(series -> series.add(cells)));
    boolean ended = fill(table, file, cutLine);

    for (TableSeries series : all) {
      TableOutput output = series.output();
      OutputValue value = series.value();
      known.review(
          output,
          value,
          table.shape(output, ended),
          (code, text) -> run.warn(output, code, name + " " + text));
      if (series.missesRestart()) {
        run.warn(output, Code.TIME_COLUMN_UNKNOWN, name + RESTART);
      }
      if (series.sumsRowsAndColumns()) {
        run.warn(
            output,
            Code.SUM_OVER_TIME,
            "the sum over "
                + name
                + " adds up its rows as well as its columns. For the peak of each row's sum, write across: sum, reduce: max_abs.");
      }
      run.put(output, value);
    }
  }

  @Override
  public Optional<PlaceNames> names(Output output, OutputCollector run) throws IOException {
    if (!(output instanceof TableOutput table) || check.equals(TableCheck.NONE)) {
      return Optional.empty();
    }
    List<Double> first = new ArrayList<>();
    return check.names(table, readFirstColumn(table, run, first), first);
  }

  @Override
  public Optional<OutputHistory> history(Output output, OutputCollector run) throws IOException {
    if (!(output instanceof TableOutput table) || check.mayBeEnvelope(table.file())) {
      return Optional.empty();
    }
    // A mean reads every row as it stands.
    var rows = new RowSelection(RowSelection.ALL, Reduction.MEAN, table.rows().across());
    var whole =
        new TableOutput(
            table.file(), table.columns(), rows, table.formulas(), OptionalDouble.empty());
    var values = new RowValues(table.reduction());
    read(List.of(whole), run.apart(whole, values));
    boolean isByTime =
        (table.time().isPresent() || check.hasTime(table.file()))
            && !table.columnsRead().contains(1);
    List<Double> times = new ArrayList<>();
    readFirstColumn(table, run, times);
    return Optional.of(
        new OutputHistory(isByTime, values.points(row -> isByTime ? times.get(row) : row + 1)));
  }

  /** Returns the width of the table. */
  private int readFirstColumn(TableOutput output, OutputCollector run, List<Double> column)
      throws IOException {
    var first = new TableOutput(output.file(), List.of(1), output.rows());
    int[] width = {0};
    Consumer<@Nullable OutputValue[]> rows =
        cells -> {
          width[0] = cells.length;
          column.add(Objects.requireNonNullElse(cells[0], OutputValue.NONE).value());
        };
    fill(new ResultTable(List.of(first), rows), run.requireFile(output.file()), cutLine -> {});
    return width[0];
  }

  private boolean fill(ResultTable table, Path file, Consumer<String> warn) throws IOException {
    boolean binary = check.isBinary(table.name()) || table.name().endsWith(".bin");
    // UTF-16 has control bytes too, but never the line feeds of binary rows.
    int width = binary || hasControlBytes(file) ? BinaryTableReader.width(file) : 0;
    if (binary || width > 0) {
      BinaryTableReader.read(file, width, table);
    } else if (isXml(file)) {
      XmlTableReader.read(file, table);
    } else {
      return TextTableReader.read(file, table, warn);
    }
    return true;
  }

  private static boolean hasControlBytes(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return CONTROL.matcher(new String(input.readNBytes(SNIFFED_BYTES), ISO_8859_1)).find();
    }
  }

  private static boolean isXml(Path file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      String first = lines.next();
      return first != null && (first.startsWith("<?xml") || first.strip().startsWith("<OpenSees"));
    }
  }

  /** An output as the progress of a run, which has this value at its end. */
  public static ProgressReader progress(RowOutput output, double complete) {
    Output history = output.withRows(new RowSelection(RowSelection.ALL, Reduction.MAX));
    return new OutputProgress(
        output,
        history,
        complete,
        List.of(new TableResults(TableCheck.NONE), new PatternResults()),
        false);
  }
}
