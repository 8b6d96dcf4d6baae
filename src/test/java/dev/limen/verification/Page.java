package dev.limen.verification;

import static java.util.stream.Collectors.joining;

import dev.limen.verification.Table.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Writes the verification manual. */
final class Page {
  private static final String INTRODUCTION =
      """
      # Verification

      Each problem here is small enough for a hand calculation, that is, a closed-form solution. The
      tests solve it with the real solver, and read the results as a study does. A test fails if a value
      is farther from the hand calculation than its row allows, or draws a warning that the row does not show.

      There are %d problems, with %d models and %d outputs. They check
      what Limen reads from [CalculiX](calculix.md) and [OpenSees](opensees.md). They do not show that your own mesh is fine enough.
      See also [where the solver is wrong](#where-the-solver-is-wrong), and [what is not covered](#coverage).

      | Column | Meaning |
      |---|---|
      | Output | The `quantity` or the recorder, and the other keys of the output |
      | Elements | The models that share the row. `composite` is a shell with layers |
      | Value | The result of the hand calculation |
      | A solver's name | Limen's value, and in brackets its ratio to the hand calculation. Of several elements and files, the one that is farthest from it |
      | Allowed | The error of the mesh, which the problem's text explains. 0.05%% is for rounding, and for the straight sides of the wedge that ccx makes of an axisymmetric model |

      Units are N, mm, s and t, and steel has E = 210000 and ρ = 7.85e-9, unless a problem says otherwise.

      This page is written by the tests in `src/test/java/dev/limen/verification`. To write it again, with
      all four solvers set up as `scripts/test` does:

      ```text
      mvn test -Dtest=VerificationTest -DrewriteManual
      ```
      """;

  private final List<Problem> problems;
  private final BiFunction<Specimen, Solver, List<Reading>> readings;

  /** A solver that is not installed has no readings. */
  Page(List<Problem> problems, BiFunction<Specimen, Solver, List<Reading>> readings) {
    this.problems = problems;
    this.readings = readings;
  }

  /** Studies without a solver run in the folder. */
  String text(Path folder) {
    List<Specimen> models = problems.stream().flatMap(p -> p.specimens().stream()).toList();
    int outputs =
        models.stream().flatMap(m -> m.checks.stream()).mapToInt(c -> c.sources.size()).sum();
    StringBuilder text =
        new StringBuilder(INTRODUCTION.formatted(problems.size(), models.size(), outputs));
    for (Problem problem : problems) {
      List<Entry> entries = entries(problem, Optional.empty());
      List<String> labels = entries.stream().map(Entry::label).distinct().toList();
      text.append("\n## %d. %s\n\n%s".formatted(number(problem), problem.title(), problem.text()))
          .append(labels.size() < 2 ? "" : "\nElements: " + String.join(", ", labels) + ".\n")
          .append(entries.isEmpty() ? "" : "\n" + Table.of(problem.solvers(), entries, labels));
    }
    text.append(
        """

        ## Where the solver is wrong

        In these cases the solver's own result differs from mechanics, and it prints no message. A test
        fails if Limen gives a wrong value without a warning.
        """);
    for (Fault fault : Fault.values()) {
      text.append(section(fault));
    }
    Coverage coverage = new Coverage(problems);
    return text
        + FormulaProblems.text(folder)
        + "\n## Coverage\n\nThe files from which each quantity of CalculiX has a verified value:\n\n"
        + coverage.matrix()
        + "\nA test fails on any gap that is not in this list:\n\n"
        + coverage.gapTable();
  }

  private String section(Fault fault) {
    List<Problem> showing =
        problems.stream().filter(p -> !entries(p, Optional.of(fault)).isEmpty()).toList();
    return "\n### %s\n\n%s\nFrom problem%s %s:\n\n%s"
        .formatted(
            fault.title,
            fault.text,
            showing.size() > 1 ? "s" : "",
            showing.stream().map(p -> "" + number(p)).collect(joining(", ")),
            Table.of(
                showing.get(0).solvers(),
                showing.stream().flatMap(p -> entries(p, Optional.of(fault)).stream()).toList(),
                List.of()));
  }

  private int number(Problem problem) {
    return problems.indexOf(problem) + 1;
  }

  private List<Entry> entries(Problem problem, Optional<Fault> fault) {
    List<Entry> entries = new ArrayList<>();
    for (Specimen specimen : problem.specimens()) {
      for (Check check : specimen.checks.stream().filter(c -> c.fault.equals(fault)).toList()) {
        Map<Solver, List<Reading>> found = new EnumMap<>(Solver.class);
        for (Solver solver : problem.solvers()) {
          found.put(
              solver,
              readings.apply(specimen, solver).stream()
                  .filter(r -> r.check().equals(check))
                  .toList());
        }
        entries.add(new Entry(specimen.label, check, found));
      }
    }
    return entries;
  }
}
