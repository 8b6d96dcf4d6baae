package dev.limen.study.model;

import dev.limen.deck.DeckStyle;
import dev.limen.execution.process.SolverCommand;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.adapter.SolverSupport.ReaderKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The description of a solver.
 *
 * @param needsCommand whether the study must give the command
 * @param command empty also if it has an error
 */
record Adapter(
    String name,
    boolean needsCommand,
    Optional<CommandLine> command,
    List<String> otherNames,
    Map<String, String> environment,
    String installHint,
    String versionPattern,
    DeckStyle style,
    MessagePatterns signs,
    ReaderKind reader) {

  /** The other names count only for the adapter's own program. */
  SolverCommand solverCommand(List<String> arguments, @Nullable Duration timeout) {
    boolean own = command.filter(line -> line.program().equals(arguments.get(0))).isPresent();
    return new SolverCommand(
        arguments, own ? otherNames : List.of(), environment, timeout, installHint);
  }
}
