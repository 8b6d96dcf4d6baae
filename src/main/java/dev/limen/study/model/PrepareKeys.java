package dev.limen.study.model;

import dev.limen.deck.Deck;
import dev.limen.execution.process.SolverCommand;
import dev.limen.solver.PrepareStep;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.ValueType;
import java.nio.file.Path;
import java.util.List;

/** The keys of one item of {@code model.prepare}. */
record PrepareKeys(CommandLine command, List<String> writes) {
  private static final KeyTable KEYS = new KeyTable("a step of prepare");
  private static final Key<CommandLine> COMMAND =
      KEYS.required(
          "command",
          CommandLine.TYPE,
          "[gmsh, '-2', plate.geo, -o, mesh.inp]",
          "The program and its arguments, run without a shell.");
  private static final Key<List<String>> WRITES =
      KEYS.optional(
          "writes",
          ModelValueTypes.RUN_FILE.oneOrMore(),
          "The files that it leaves in the run's folder for later commands.");

  static final ValueType<PrepareKeys> TYPE =
      ValueType.section(
          keys -> {
            List<String> writes = keys.all(WRITES);
            return keys.find(COMMAND).map(command -> new PrepareKeys(command, writes));
          },
          KEYS);

  PrepareStep step() {
    return new PrepareStep(command.program(), writes);
  }

  /** The adapter's environment holds for it too. */
  SolverCommand.Preparation resolve(Adapter adapter, Deck deck, Path deckFile) {
    SolverCommand usual = adapter.solverCommand(command.resolve(deck, deckFile), null);
    return new SolverCommand.Preparation(
        new SolverCommand(
            usual.arguments(),
            usual.otherNames(),
            usual.environment(),
            null,
            "It is named in model.prepare: install it, or give its path."),
        step());
  }
}
