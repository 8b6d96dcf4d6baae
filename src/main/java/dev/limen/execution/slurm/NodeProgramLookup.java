package dev.limen.execution.slurm;

import dev.limen.execution.process.Executor;
import dev.limen.execution.process.Program;
import dev.limen.execution.process.SearchPath;
import dev.limen.execution.process.SolverCommand;
import dev.limen.execution.process.SolverUnavailableException;
import dev.limen.execution.process.Termination;
import dev.limen.io.Folders;
import dev.limen.solver.RunReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.zeroturnaround.exec.ProcessExecutor;

/**
 * Finds the solver that a cluster's nodes will run, since its content is part of every run's key.
 * It looks on this machine after the study's setup, and otherwise sends a small job to look.
 */
final class NodeProgramLookup {
  private static final String PRINT_PATH = "eval \"$0\" >&2 && printf %s \"$PATH\"";
  private static final String PRINT_SOLVER =
      "solver=$(type -P -- \"$0\") && realpath -s -- \"$solver\" && sha256sum <\"$solver\"";

  private NodeProgramLookup() {}

  static Program find(SolverCommand command, Map<String, Path> deckFiles, Cluster cluster)
      throws IOException, InterruptedException {
    Optional<Program> here = Program.find(command, deckFiles, afterSetup(command, cluster));
    return here.isPresent() ? here.get() : askANode(command, deckFiles, cluster);
  }

  /** Without folders if the setup fails here: what is on the PATH then is not what nodes get. */
  private static SearchPath afterSetup(SolverCommand command, Cluster cluster)
      throws InterruptedException {
    String setup = cluster.settings().setup();
    if (setup.isBlank()) {
      return SearchPath.of(command);
    }
    CommandOutput output =
        CommandOutput.of(
            new ProcessExecutor("bash", "-c", PRINT_PATH, setup)
                .directory(cluster.settings().setupFolder().toFile())
                .environment(command.environment()));
    return SearchPath.of(output.succeeded() ? output.output() : "");
  }

  private static Program askANode(
      SolverCommand command, Map<String, Path> deckFiles, Cluster cluster)
      throws IOException, InterruptedException {
    String name = command.arguments().get(0);
    cluster.log().accept("'" + name + "' is not on this machine; a small job asks a node for it.");
    var question =
        new SolverCommand(
            List.of("bash", "-c", PRINT_SOLVER, name), List.of(), command.environment(), null, "");
    Path folder = Files.createTempDirectory(cluster.scratch(), "probe-");
    try (Executor executor = new SlurmExecutor(Program.bash(question), cluster)) {
      Termination termination = executor.runAlone(folder);
      if (termination instanceof Termination.Lost lost) {
        throw new SolverUnavailableException(
            "No node could be asked for the solver '" + name + "'. " + lost.complaint());
      }
      if (termination instanceof Termination.Withdrawn) {
        throw new InterruptedException();
      }
      List<String> lines = Files.readAllLines(folder.resolve(RunReader.STANDARD_OUTPUT));
      if (lines.size() != 2) {
        throw Program.missing(command, "here or on a node, even after run.slurm.setup");
      }
      return Program.remote(
          command, deckFiles, Path.of(lines.get(0)), lines.get(1).substring(0, 64));
    } finally {
      Folders.delete(folder);
    }
  }
}
