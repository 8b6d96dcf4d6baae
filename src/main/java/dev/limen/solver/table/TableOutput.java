package dev.limen.solver.table;

import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Chooses cells of a table of numbers.
 *
 * @param file the path in a run's folder, with forward slashes
 * @param columns counted from 1; empty for a table that has only one
 */
public record TableOutput(String file, List<Integer> columns, RowSelection rows)
    implements RowOutput {
  public TableOutput {
    columns = columns.stream().distinct().sorted().toList();
  }

  @Override
  public String key() {
    String numbers = columns.stream().map(String::valueOf).collect(Collectors.joining(","));
    return "table" + (columns.isEmpty() ? "" : " column=" + numbers) + rows.key() + " file=" + file;
  }

  @Override
  public Reduction reduction() {
    return rows.reduction();
  }

  @Override
  public String describeSite(int id) {
    return columns.size() > 1 ? "column " + id : "";
  }

  @Override
  public Output withRows(RowSelection other) {
    return new TableOutput(file, columns, other);
  }
}
