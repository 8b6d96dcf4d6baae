package dev.limen.study;

import dev.limen.io.DataTable;
import dev.limen.io.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The annual rate at which an intensity is exceeded. It follows a power law between the rows of its
 * table, and beyond them.
 *
 * @param rates by intensity
 */
public record HazardCurve(Path file, NavigableMap<Double, Double> rates) {
  /** Not a flow rate or a natural frequency, which may be the intensity. */
  private static final Pattern RATE =
      Pattern.compile("(?i)^(mean |annual )*(rate|frequency)\\s*($|[\\[(])|exceedance");

  /** From the first two columns of numbers. */
  static HazardCurve read(Path file) {
    DataTable table = DataTable.read(file);
    List<double[]> columns = table.numericColumns().stream().map(table::column).toList();
    if (columns.size() != 2 || columns.get(0).length != columns.get(1).length) {
      throw new IllegalArgumentException(
          "the table must have two full columns of numbers: the intensity, and the annual rate at which it is exceeded.");
    }
    // Swapped columns fall too, so only their headings show the slip.
    List<String> headings = table.numericColumns().stream().map(table::heading).toList();
    if (RATE.matcher(headings.get(0)).find() && !RATE.matcher(headings.get(1)).find()) {
      throw new IllegalArgumentException(
          "the first column is headed '"
              + headings.get(0)
              + "'. Put the intensity first, and the annual rate second.");
    }
    NavigableMap<Double, Double> rates = new TreeMap<>();
    for (int i = 0; i < columns.get(0).length; i++) {
      if (columns.get(0)[i] < 0
          || columns.get(1)[i] < 0
          || rates.put(columns.get(0)[i], columns.get(1)[i]) != null) {
        throw new IllegalArgumentException(
            "the intensity "
                + Numbers.quantity(columns.get(0)[i])
                + " appears twice, or its row has a negative number. Correct the table.");
      }
    }
    rates.entrySet().removeIf(row -> row.getKey() == 0 || row.getValue() == 0);
    List<Double> falling = List.copyOf(rates.values());
    if (falling.size() < 2
        || IntStream.range(1, falling.size()).anyMatch(i -> falling.get(i) > falling.get(i - 1))
        || falling.get(0).equals(falling.get(falling.size() - 1))) {
      throw new IllegalArgumentException(
          "the rates must fall as the intensity rises, over at least two rows. For a return period T, give 1/T.");
    }
    return new HazardCurve(file, rates);
  }
}
