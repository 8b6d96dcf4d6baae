package dev.limen.solver.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.model.Evaluation;
import dev.limen.solver.Reduction;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** However a table is written or damaged, it reads back the same or is refused. */
class LabelledTablesTest {
  private static final List<String> LABELS =
      List.of("left", "Pier 1", "Pier 12 top", "B2", "", "3rd floor", "12\"", "a,b", "two\nlines");

  /** A table with labels in one column, and numbers in the last. */
  private record Written(List<String> lines, double[] values, boolean plain) {
    static Written random(Random random) {
      String separator = pick(random, List.of(",", ", ", ";", "\t", "   ", " "));
      String format = pick(random, List.of("%.6f", "%.5e", "%.10f"));
      boolean quoted = random.nextBoolean();
      boolean labelFirst = random.nextBoolean();
      double[] values = random.doubles(3 + random.nextInt(5), 1, 900).toArray();
      List<String> lines = new ArrayList<>();
      if (random.nextBoolean()) {
        lines.add("Results");
      }
      lines.add(String.join(separator, "member", "place", "stress"));
      boolean plain = quoted || !separator.isBlank() || separator.equals("\t");
      for (int row = 0; row < values.length; row++) {
        String label = pick(random, LABELS);
        String cell =
            quoted || label.matches("(?s).*[,\n].*")
                ? '"' + label.replace("\"", "\"\"") + '"'
                : label;
        String number = String.format(Locale.ROOT, format, values[row]);
        values[row] = Double.parseDouble(number);
        lines.add(
            labelFirst
                ? String.join(separator, cell, row + ".5", number)
                : String.join(separator, "" + row, cell, number));
      }
      return new Written(lines, values, plain);
    }
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The sum of the third column; empty if the file is refused or broken. */
  private static OptionalDouble sum(String text) throws IOException {
    var output =
        new TableOutput("t", List.of(3), new RowSelection(RowSelection.ALL, Reduction.SUM));
    try {
      Evaluation read = TablePropertiesTest.read("t", text.getBytes(UTF_8), output);
      return read.isAnswered()
          ? OptionalDouble.of(read.value(output.key()))
          : OptionalDouble.empty();
    } catch (UnmatchedOutputException refused) {
      return OptionalDouble.empty();
    }
  }

  @Property(seed = "4", tries = 1500)
  void labelsNeverShiftAValue(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Written table = Written.random(random);
    String text = String.join("\n", table.lines()) + pick(random, List.of("", "\n", "\nDone\n"));

    OptionalDouble sum = sum(text);

    if (table.plain() || sum.isPresent()) {
      assertThat(sum).as(text).hasValueCloseTo(Arrays.stream(table.values()).sum(), within(1e-9));
    }
  }

  @Property(seed = "5", tries = 1000)
  void noDamagedRowIsPassedOver(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Written table = Written.random(random);
    List<String> lines = new ArrayList<>(table.lines());
    int row = lines.size() - 1 - random.nextInt(table.values().length);
    lines.set(
        row,
        lines
            .get(row)
            .replaceFirst(
                "[^,;\\s]+$",
                pick(
                    random, List.of("*******", "N/A", "5.000E-01-1.250E-02", "#DIV/0!", "error"))));
    String text = String.join("\n", lines) + "\n";

    assertThat(sum(text)).as(text).isEmpty();
  }

  @Property(seed = "6", tries = 1000)
  void aFileThatStopsInsideItsLastNumberGivesNoValue(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String whole = String.join("\n", Written.random(random).lines());
    String text = whole.substring(0, whole.length() - 3 - random.nextInt(5));

    assertThat(sum(text)).as(text).isEmpty();
  }
}
