package dev.limen.study.yaml;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the errors and warnings of a study, so that a user sees them all at once. */
public final class Diagnostics {
  private final Set<InputProblem> errors = new LinkedHashSet<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  public void error(InputProblem problem) {
    errors.add(problem);
  }

  /** Of the problem's subject, or else of its file. */
  public void warn(Code code, InputProblem problem) {
    String subject =
        problem.subject().isEmpty()
            ? String.valueOf(problem.file().getFileName())
            : problem.subject();
    warnings.add(new Diagnostic(code, subject, problem.toString()));
  }

  public int errorCount() {
    return errors.size();
  }

  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new BadInputException(
          errors.stream()
              .sorted(Comparator.comparing(InputProblem::file).thenComparing(InputProblem::line))
              .toList());
    }
  }
}
