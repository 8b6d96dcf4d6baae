package dev.limen.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.limen.Manual;
import dev.limen.solver.calculix.Quantity;
import dev.limen.verification.Coverage.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

/** Holds Limen to the hand calculations, and the verification manual to both. */
class VerificationTest {
  private static final Path PAGE = Path.of("docs/verification.md");
  private static final String REWRITE = "mvn test -Dtest=VerificationTest -DrewriteManual";
  private static final Pattern RESULT = Pattern.compile(" (-?[\\d.]+) \\((-?[\\d.]+)\\)(.*)");
  private static final Map<List<Object>, List<Reading>> SOLVED = new HashMap<>();

  @TempDir static Path folder;

  private static List<Reading> readings(Specimen specimen, Solver solver) {
    return SOLVED.computeIfAbsent(
        List.of(specimen, solver),
        key -> Trial.of(specimen, solver, folder.resolve("model-" + SOLVED.size())));
  }

  @TestFactory
  List<DynamicTest> everyOutputAgreesWithItsHandCalculation() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Problem problem : Problems.ALL) {
      for (Specimen specimen : problem.specimens()) {
        for (Solver solver : problem.solvers()) {
          String name = problem.title() + ", " + specimen.label + ", " + solver.title;
          tests.add(
              dynamicTest(
                  name,
                  () ->
                      assertThat(
                              readings(specimen, solver).stream().flatMap(r -> r.error().stream()))
                          .as(name)
                          .isEmpty()));
        }
      }
    }
    return tests;
  }

  @Test
  void everyGapHasAReason() {
    Coverage coverage = new Coverage(Problems.ALL);
    Stream<Cell> unlisted =
        coverage.cells.stream()
            .filter(cell -> coverage.gaps.stream().noneMatch(g -> g.holds(cell)));

    assertThat(coverage.quantities())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Quantity.values()).map(Quantity::keyword).toList());
    assertThat(unlisted.filter(cell -> !coverage.verified.contains(cell)))
        .as("neither verified nor listed as a gap")
        .isEmpty();
    assertThat(coverage.gaps)
        .allSatisfy(
            gap -> {
              assertThat(coverage.cells).anyMatch(gap::holds);
              assertThat(coverage.verified.stream().filter(gap::holds)).as("no gap").isEmpty();
            });
  }

  /** The columns of a solver that is not installed are passed over; its own tests are skipped. */
  @Test
  void theManualIsUpToDate() throws IOException {
    String text = new Page(Problems.ALL, VerificationTest::readingsIfInstalled).text(folder);
    if (Boolean.getBoolean("rewriteManual")) {
      assertThat(text.contains("| " + Table.NOT_RUN + " |")).as("a solver is missing").isFalse();
      Files.writeString(PAGE, text);
    }
    List<String> due = text.lines().toList();
    List<String> found = Manual.text(PAGE).lines().toList();

    for (int line = 0; line < Math.min(due.size(), found.size()); line++) {
      if (!agree(found.get(line), due.get(line))) {
        assertThat(found.get(line))
            .as("Rewrite %s with: %s", PAGE, REWRITE)
            .isEqualTo(due.get(line));
      }
    }
    assertThat(found.size()).as("Rewrite %s with: %s", PAGE, REWRITE).isEqualTo(due.size());
  }

  @Test
  void onlyNoiseInAResultIsPassedOver() {
    String row = "| PL/W | 60 | 59.99 (1.000) | 0.1% |";

    assertThat(agree(row, row.replace("59.99 (1.000)", "59.96 (0.999)"))).isTrue();
    assertThat(agree(row, row.replace("59.99 (1.000)", Table.NOT_RUN))).isTrue();
    assertThat(agree(row, row.replace("59.99 (1.000)", "59.7 (0.995)"))).isFalse();
    assertThat(agree(row, row.replace("(1.000)", "(1.000), warning"))).isFalse();
    assertThat(agree("| 900 (15.000), warning |", "| -6 (-0.100), warning |")).isTrue();
    assertThat(agree("| 900 (15.000), warning |", "| 60 (1.000), warning |")).isFalse();
    assertThat(agree(row, row.replace("| 60 |", "| 60.01 |"))).isFalse();
  }

  private static List<Reading> readingsIfInstalled(Specimen specimen, Solver solver) {
    try {
      return readings(specimen, solver);
    } catch (TestAbortedException missing) {
      return List.of();
    }
  }

  private static boolean agree(String found, String due) {
    String[] old = found.split("\\|", -1);
    String[] now = due.split("\\|", -1);
    return old.length == now.length
        && IntStream.range(0, old.length).allMatch(cell -> cellsAgree(old[cell], now[cell]));
  }

  /**
   * Another machine may differ in the last digit of a solver's result, and in all of a mechanism's.
   */
  private static boolean cellsAgree(String found, String due) {
    if (found.equals(due) || due.strip().equals(Table.NOT_RUN)) {
      return true;
    }
    Matcher old = RESULT.matcher(found);
    Matcher now = RESULT.matcher(due);
    return old.matches()
        && now.matches()
        && old.group(3).equals(now.group(3))
        && ((isFarOff(old) && isFarOff(now))
            || IntStream.of(1, 2)
                .allMatch(
                    number ->
                        Math.abs(
                                Double.parseDouble(old.group(number))
                                        / Double.parseDouble(now.group(number))
                                    - 1)
                            <= 0.002));
  }

  private static boolean isFarOff(Matcher result) {
    return result.group(3).contains("warning")
        && Math.abs(Double.parseDouble(result.group(2)) - 1) > 0.3;
  }
}
