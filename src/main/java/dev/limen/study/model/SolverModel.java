package dev.limen.study.model;

import dev.limen.solver.Output;
import dev.limen.solver.RunReader;
import dev.limen.solver.deck.Deck;
import dev.limen.solver.process.SolverCommand;
import java.util.List;

/**
 * The {@code model} section of a study, checked and ready to run.
 *
 * @param adapter the adapter's name
 * @param versionPattern a regular expression whose first group finds the solver's version in what
 *     it prints; empty if there is none
 */
public record SolverModel(
    String adapter,
    Deck deck,
    SolverCommand command,
    RunReader reader,
    List<NamedOutput> outputs,
    OnFailure onFailure,
    String versionPattern) {

  /** An output with its name and line in the study file. */
  public record NamedOutput(String name, Output output, int line) {}

  /** What a run without an answer means. */
  public enum OnFailure {
    BOUND,
    FAIL,
    STOP
  }
}
