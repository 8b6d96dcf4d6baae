package dev.limen.solver.table;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.ResultException;
import dev.limen.solver.ResultReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@link TableOutput}s from text, CSV, XML and binary files, told apart by their content. */
public final class TableResults implements ResultReader {
  private static final int SNIFFED_BYTES = 4096;

  private final TableCheck check;

  public TableResults(TableCheck check) {
    this.check = check;
  }

  @Override
  public void read(Path folder, Collection<? extends Output> outputs, OutputCollector collector)
      throws IOException {
    Map<String, List<TableOutput>> byFile = new LinkedHashMap<>();
    for (Output output : outputs) {
      if (output instanceof TableOutput cells) {
        byFile.computeIfAbsent(cells.file(), file -> new ArrayList<>()).add(cells);
      }
    }
    for (List<TableOutput> ofFile : byFile.values()) {
      TableReducer table = new TableReducer(ofFile);
      boolean ended = fill(table, ResultException.requireFile(folder, table.name()));

      for (TableOutput output : ofFile) {
        OutputValue value = table.value(output);
        var shape =
            new TableCheck.TableShape(table.width(), table.digits(), ended, table.peak(output));
        check.review(output, value, shape, text -> collector.warn(output.file() + " " + text));
        collector.put(output, value);
      }
    }
  }

  private boolean fill(TableReducer table, Path file) throws IOException {
    boolean declared = check.isBinary(table.name());
    boolean named = table.name().endsWith(".bin");
    // UTF-16 has control bytes too, but never the line feeds of binary rows.
    int width = declared || named || hasControlBytes(file) ? BinaryTable.width(file) : 0;
    if (declared || named || width > 0) {
      BinaryTable.read(file, width, table);
    } else if (isXml(file)) {
      XmlTable.read(file, table);
    } else {
      return TextTable.read(file, table);
    }
    return true;
  }

  private static boolean hasControlBytes(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      for (byte character : input.readNBytes(SNIFFED_BYTES)) {
        if (character >= 0 && character < ' ' && "\t\n\r\f\u001A\u001B".indexOf(character) < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isXml(Path file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      String first = lines.next();
      return first != null && (first.startsWith("<?xml") || first.strip().startsWith("<OpenSees"));
    }
  }
}
