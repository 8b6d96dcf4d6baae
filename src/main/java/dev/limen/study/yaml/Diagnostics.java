package dev.limen.study.yaml;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the errors and warnings of a study, so that a user sees them all at once. */
public final class Diagnostics {
  private final Set<InputProblem> errors = new LinkedHashSet<>();
  private final Set<InputProblem> warnings = new LinkedHashSet<>();

  public void error(InputProblem problem) {
    errors.add(problem);
  }

  public void warn(InputProblem problem) {
    warnings.add(problem);
  }

  public int errorCount() {
    return errors.size();
  }

  public List<String> warnings() {
    return warnings.stream().map(InputProblem::toString).toList();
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
