package dev.limen.execution.process;

import dev.limen.solver.PrepareStep;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to start a solver in a run's folder, without a shell.
 *
 * @param arguments the program first: a name on the PATH, an absolute path, or a path in the folder
 * @param otherNames further names under which the program may be on the PATH, as globs
 * @param environment added to Limen's own
 * @param timeout for the whole run, with its preparation
 * @param installHint what to tell a user who lacks the program
 * @param preparation the commands that run before it, in order
 */
public record SolverCommand(
    List<String> arguments,
    List<String> otherNames,
    Map<String, String> environment,
    @Nullable Duration timeout,
    String installHint,
    List<Preparation> preparation) {
  /** One command before the solver. */
  public record Preparation(SolverCommand command, PrepareStep step) {}

  public SolverCommand(
      List<String> arguments,
      List<String> otherNames,
      Map<String, String> environment,
      @Nullable Duration timeout,
      String installHint) {
    this(arguments, otherNames, environment, timeout, installHint, List.of());
  }

  public SolverCommand after(List<Preparation> commands) {
    return new SolverCommand(arguments, otherNames, environment, timeout, installHint, commands);
  }
}
