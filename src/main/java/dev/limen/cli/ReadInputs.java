package dev.limen.cli;

import dev.limen.analysis.check.FileProbability;
import dev.limen.analysis.check.RecordSummary;
import dev.limen.analysis.check.TableReading;
import dev.limen.analysis.check.TableSummary;
import dev.limen.io.DataSample.LeftOutLine;
import dev.limen.io.Numbers;
import dev.limen.io.TextFiles;
import dev.limen.study.seismic.HazardCurve;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code limen check} says of the tables and files that a study reads. */
final class ReadInputs {
  /** Of the lines that were left out for one reason. */
  private static final int MOST_SHOWN = 5;

  private ReadInputs() {}

  static String describe(TableReading table) {
    TextTable lines = new TextTable();
    for (String reason : table.leftOut().stream().map(LeftOutLine::reason).distinct().toList()) {
      List<LeftOutLine> same =
          table.leftOut().stream().filter(line -> line.reason().equals(reason)).toList();
      same.stream()
          .limit(MOST_SHOWN)
          .forEach(line -> lines.row("left out: line " + line.line(), reason, line.text()));
      if (same.size() > MOST_SHOWN) {
        lines.row(
            "left out: " + (same.size() - MOST_SHOWN) + " more", reason, "(--json lists all)");
      }
    }
    return "\n%s reads column '%s' of %s: %s from %s to %s%s%s.\n%s"
        .formatted(
            table.variable(),
            table.column(),
            TextFiles.printable(table.file()),
            Numbers.count(table.count(), "value"),
            Numbers.quantity(table.least()),
            Numbers.quantity(table.most()),
            bounds(table.above(), "run-out", "above"),
            bounds(table.below(), "value", "below"),
            lines);
  }

  static String describe(TableSummary table) {
    TextTable columns = new TextTable();
    for (TableSummary.ColumnRange column : table.columns()) {
      columns.row(
          TextFiles.printable(column.heading()),
          column.least() == null || column.most() == null
              ? "not used"
              : "from %s to %s"
                  .formatted(Numbers.quantity(column.least()), Numbers.quantity(column.most())));
    }
    return "\nThe table %s has %s of %s, with these columns of numbers:\n%s"
        .formatted(
            table.name(),
            Numbers.count(table.rows(), "row"),
            TextFiles.printable(table.file()),
            columns);
  }

  static String describe(HazardCurve hazard) {
    TextTable table = new TextTable().row("intensity", "annual rate", "return period in years");
    Stream.of(hazard.rates().firstEntry(), hazard.rates().lastEntry())
        .forEach(
            row ->
                table.row(
                    Numbers.quantity(row.getKey()),
                    Numbers.rounded(row.getValue()),
                    Numbers.rounded(1 / row.getValue())));
    return "\nThe hazard table %s is read as %s, from the first to the last of these:\n%s"
        .formatted(
            TextFiles.printable(String.valueOf(hazard.file().getFileName())),
            Numbers.count(hazard.rates().size(), "row"),
            table);
  }

  private static String bounds(List<Double> bounds, String noun, String side) {
    if (bounds.isEmpty()) {
      return "";
    }
    return ", and %s %s %s"
        .formatted(
            Numbers.count(bounds.size(), noun),
            side,
            List.of(Collections.min(bounds), Collections.max(bounds)).stream()
                .map(Numbers::quantity)
                .distinct()
                .collect(Collectors.joining(" to ")));
  }

  static String describe(List<FileProbability> files, List<RecordSummary> records) {
    TextTable table =
        new TextTable()
            .row(
                "variable",
                "position",
                "file",
                "probability",
                records.isEmpty()
                    ? List.of()
                    : List.of(
                        "dt", "steps", "PGA in g", records.get(0).sa() == null ? "" : "Sa in g"));
    for (FileProbability each : files) {
      table.row(
          each.variable(),
          each.position(),
          TextFiles.printable(each.file()),
          Numbers.quantity(each.probability()),
          records.stream()
              .filter(
                  record ->
                      record.variable().equals(each.variable())
                          && record.file().equals(each.file()))
              .flatMap(
                  record ->
                      Stream.of(
                          Numbers.quantity(record.dt()),
                          "" + record.steps(),
                          Numbers.rounded(record.pga()),
                          record.sa() == null ? "" : Numbers.rounded(record.sa())))
              .toList());
    }
    return files.isEmpty() ? "" : "\n" + table;
  }
}
