package dev.limen.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. The message lists every problem, one to a line. */
public final class BadInputException extends RuntimeException {
  private final List<InputProblem> problems;

  public BadInputException(List<InputProblem> problems) {
    super(problems.stream().map(InputProblem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public BadInputException(Path file, int line, String message) {
    this(List.of(new InputProblem(file, line, message)));
  }

  public List<InputProblem> problems() {
    return problems;
  }
}
