package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.expression.FormulaTable;
import dev.limen.io.DataTable;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/**
 * A file under {@code tables}. A column is read once a formula names it, so others may hold
 * anything.
 */
public final class StudyTable implements FormulaTable {
  private final Path file;
  private final DataTable data;
  private final Map<Integer, double[]> used = new ConcurrentSkipListMap<>();

  private StudyTable(Path file) {
    this.file = file;
    this.data = DataTable.read(file);
  }

  /** Those without errors, by name. */
  static Map<String, StudyTable> read(List<YamlEntry> entries) {
    Map<String, StudyTable> tables = new LinkedHashMap<>();
    for (YamlEntry entry : entries) {
      entry
          .as(ValueType.PATH)
          .flatMap(
              file ->
                  entry.attempt(
                      () -> {
                        Expression.requireName(entry.key());
                        return new StudyTable(file);
                      }))
          .ifPresent(table -> tables.put(entry.key(), table));
    }
    return tables;
  }

  @Override
  public double[] column(String heading) {
    return used.computeIfAbsent(find(heading), data::column);
  }

  /** Letter case counts first, since n and N are different columns of a spectrum. */
  private int find(String heading) {
    List<Integer> exact =
        data.numericColumns().stream()
            .filter(i -> data.heading(i).replaceFirst("\\s*[\\[(].*", "").equals(heading))
            .toList();
    try {
      return exact.size() == 1 ? exact.get(0) : data.find(heading);
    } catch (IllegalArgumentException none) {
      throw new IllegalArgumentException(
          ("%s has no one column of numbers '%s'. Its columns are '%s'. Each that a formula uses needs a heading of its own"
                  + " that is a name, such as stress_range; a unit may follow in brackets.")
              .formatted(file.getFileName(), heading, String.join("', '", headings())),
          none);
    }
  }

  public Path file() {
    return file;
  }

  public int rows() {
    return data.rowCount();
  }

  /** Of the columns of numbers. */
  public List<String> headings() {
    return data.numericColumns().stream().map(data::heading).toList();
  }

  /** The columns that formulas use, by their headings. */
  public Map<String, double[]> usedColumns() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    used.forEach((index, values) -> columns.put(data.heading(index), values.clone()));
    return columns;
  }

  /** All that formulas get from it, however the file is laid out. */
  public String content() {
    return usedColumns().entrySet().stream()
        .map(column -> column.getKey() + Arrays.toString(column.getValue()))
        .sorted()
        .collect(Collectors.joining());
  }
}
