package dev.limen.analysis.result;

import dev.limen.io.BadInputException;
import dev.limen.io.CsvCells;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.OutputValue;
import dev.limen.model.Provenance;
import dev.limen.study.yaml.Spelling;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** Writes and reads a {@link RunTable}. */
final class RunsCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final List<String> TRAILING =
      List.of("limit_state", "status", "source", "seconds", "run", "folder", "complaint");

  /** A last column, in a table that has runs of a coarse model. */
  private static final String MESH = "mesh";

  private static final String COARSE = "coarse";

  private static final String LEADING = "analysis";

  /** Follows a name that is also one of the table's own; no name can hold a space. */
  private static final String NAMESAKE = " (value)";

  private RunsCsv() {}

  static void write(RunTable table, Writer writer) throws IOException {
    CSVPrinter csv = new CSVPrinter(writer, FORMAT);
    List<String> header = new ArrayList<>(List.of(LEADING));
    table.variables().forEach(name -> header.add(title(name)));
    table.outputs().forEach(name -> header.add(title(name)));
    header.addAll(TRAILING);
    // After the others, which scripts may read by their positions.
    table.constants().forEach(name -> header.add(title(name)));
    boolean withMesh = table.rows().stream().anyMatch(RunTable.RunRow::coarse);
    if (withMesh) {
      header.replaceAll(title -> title.equals(MESH) ? MESH + NAMESAKE : title);
      header.add(MESH);
    }
    csv.printRecord(header);
    for (RunTable.RunRow row : table.rows()) {
      List<String> cells = new ArrayList<>(header.size());
      cells.add(Integer.toString(row.analysis()));
      for (double value : row.variables()) {
        cells.add(cell(value));
      }
      Evaluation evaluation = row.evaluation();
      table.outputs().forEach(name -> cells.add(cell(evaluation.value(name))));
      Provenance origin = evaluation.provenance();
      cells.add(cell(row.limitState()));
      cells.add(Spelling.keyword(evaluation.status()));
      cells.add(Spelling.keyword(origin.source()));
      cells.add(cell(origin.seconds()));
      cells.add(origin.run());
      cells.add(CsvCells.asText(origin.folder()));
      cells.add(CsvCells.asText(evaluation.complaint()));
      table
          .constants()
          .forEach(name -> cells.add(cell(row.constants().getOrDefault(name, Double.NaN))));
      if (withMesh) {
        cells.add(row.coarse() ? COARSE : "fine");
      }
      csv.printRecord(cells);
    }
    csv.flush();
  }

  private static String title(String name) {
    return name.equals(LEADING) || TRAILING.contains(name) ? name + NAMESAKE : name;
  }

  /** Without the constants, which no report needs. */
  static RunTable read(Path file, List<String> variables) throws IOException {
    try (Reader reader = Files.newBufferedReader(file);
        CSVParser csv = FORMAT.parse(reader)) {
      Iterator<CSVRecord> records = csv.iterator();
      List<String> titles = records.next().toList();
      List<String> header = titles.stream().map(title -> title.replace(NAMESAKE, "")).toList();
      int outputs = 1 + variables.size();
      int trailing = Collections.lastIndexOfSubList(titles, TRAILING);
      if (!header.subList(1, outputs).equals(variables)) {
        throw notOurs(file);
      }
      List<RunTable.RunRow> rows = new ArrayList<>();
      records.forEachRemaining(record -> rows.add(row(record.values(), header, outputs, trailing)));
      return new RunTable(variables, header.subList(outputs, trailing), List.of(), rows);
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException
        | UncheckedIOException changed) {
      throw notOurs(file);
    }
  }

  private static BadInputException notOurs(Path file) {
    return new BadInputException(
        file, 0, "this is not the table that Limen wrote. Use 'limen run' to write it again.");
  }

  private static RunTable.RunRow row(
      String[] cells, List<String> header, int firstOutput, int trailing) {
    Map<String, OutputValue> outputs = new HashMap<>();
    for (int i = firstOutput; i < trailing; i++) {
      outputs.put(header.get(i), new OutputValue(number(cells[i]), 0));
    }
    var provenance =
        new Provenance(
            cells[trailing + 4],
            Provenance.Source.valueOf(cells[trailing + 2].toUpperCase(Locale.ROOT)),
            number(cells[trailing + 3]),
            CsvCells.fromText(cells[trailing + 5]));
    var status = EvaluationStatus.valueOf(cells[trailing + 1].toUpperCase(Locale.ROOT));
    String complaint = CsvCells.fromText(cells[trailing + 6]);
    return new RunTable.RunRow(
        Integer.parseInt(cells[0]),
        Arrays.stream(cells, 1, firstOutput).mapToDouble(RunsCsv::number).toArray(),
        Map.of(),
        number(cells[trailing]),
        new Evaluation(status, outputs, List.of(), complaint, provenance),
        cells.length > trailing + TRAILING.size() && cells[cells.length - 1].equals(COARSE));
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
