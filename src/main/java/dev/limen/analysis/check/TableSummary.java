package dev.limen.analysis.check;

import dev.limen.study.Study;
import dev.limen.study.StudyTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What was read of a file under {@code tables}. */
public record TableSummary(String name, String file, int rows, List<ColumnRange> columns) {
  /** A column of numbers; its ends are null if no formula uses it. */
  public record ColumnRange(String heading, @Nullable Double least, @Nullable Double most) {}

  static List<TableSummary> of(Study study) {
    return study.source().tables().entrySet().stream()
        .map(each -> of(each.getKey(), each.getValue()))
        .toList();
  }

  private static TableSummary of(String name, StudyTable table) {
    Map<String, double[]> used = table.usedColumns();
    return new TableSummary(
        name,
        String.valueOf(table.file().getFileName()),
        table.rows(),
        table.headings().stream().map(heading -> range(heading, used.get(heading))).toList());
  }

  private static ColumnRange range(String heading, double @Nullable [] values) {
    if (values == null) {
      return new ColumnRange(heading, null, null);
    }
    var ends = Arrays.stream(values).summaryStatistics();
    return new ColumnRange(heading, ends.getMin(), ends.getMax());
  }
}
