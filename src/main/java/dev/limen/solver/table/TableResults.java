package dev.limen.solver.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.ResultReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads {@link TableOutput}s from text, CSV, XML and binary files, told apart by their content. */
public record TableResults(TableCheck check) implements ResultReader {
  private static final int SNIFFED_BYTES = 4096;
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x1F&&[^\\t\\n\\r\\f\\x1A\\e]]");

  @Override
  public void read(OutputCollector run) throws IOException {
    for (List<TableOutput> ofFile : run.wanted(TableOutput.class, TableOutput::file)) {
      TableReducer table = new TableReducer(ofFile, run::field);
      boolean ended = fill(table, run.requireFile(table.name()), run::warn);

      for (TableOutput output : ofFile) {
        OutputValue value = table.value(output);
        var shape = table.shape(output, ended);
        check.review(output, value, shape, text -> run.warn(output, output.file() + " " + text));
        if (table.sumsRowsAndColumns(output)) {
          run.warn(
              output,
              "the sum over "
                  + output.file()
                  + " adds up its rows as well as its columns. For the peak of each row's sum, write across: sum, reduce: max_abs.");
        }
        run.put(output, value);
      }
    }
  }

  private boolean fill(TableReducer table, Path file, Consumer<String> warn) throws IOException {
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
}
