package dev.limen.init;

import dev.limen.deck.FileSearch;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.local.LocalExecutor;
import dev.limen.execution.process.Executor;
import dev.limen.execution.process.Program;
import dev.limen.execution.process.SolverCommand;
import dev.limen.execution.process.SolverUnavailableException;
import dev.limen.execution.process.Termination;
import dev.limen.io.Folders;
import dev.limen.model.EvaluationStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.function.IOConsumer;

/** Makes the trial runs of one model, in a temporary folder. */
final class TrialRunner implements AutoCloseable {
  /** A larger folder is not copied. */
  private static final long MOST_BYTES = 100_000_000;

  private final ModelDefinition model;
  private final Duration timeout;
  private final Map<String, Double> constants;
  private final Path scratch = Files.createTempDirectory("limen-init");
  private String obstacle = "";
  private int runs;

  TrialRunner(ModelDefinition model, Duration timeout, Map<String, Double> constants)
      throws IOException {
    this.timeout = timeout;
    this.constants = constants;
    this.model = model;
  }

  /** Why the last run did not end, which says nothing of the model. */
  String obstacle() {
    return obstacle;
  }

  /** Empty if the solver is missing or too slow. */
  Optional<TrialRun> run(List<DraftVariable> variables, Function<DraftVariable, Double> value)
      throws IOException {
    Map<String, Double> values = new HashMap<>(constants);
    variables.forEach(variable -> values.put(variable.name(), value.apply(variable)));
    return run(model.deck().render(values)::layOut);
  }

  /** Whether the solver fails on the script as it stands, in a copy of all that lies beside it. */
  boolean failsAsItStands(Path deck) throws IOException {
    Path home = FileSearch.folderOf(deck.toAbsolutePath());
    if (Folders.size(home) > MOST_BYTES) {
      return false;
    }
    TrialRun original =
        run(folder -> {
              for (String name : Folders.fileSizes(home).keySet()) {
                Files.createDirectories(FileSearch.folderOf(folder.resolve(name)));
                Files.copy(home.resolve(name), folder.resolve(name));
              }
            })
            .orElse(null);
    return original != null
        && original
            .failure(model)
            .filter(read -> read.status() == EvaluationStatus.BROKEN)
            .isPresent();
  }

  private Optional<TrialRun> run(IOConsumer<Path> layOut) throws IOException {
    SolverCommand usual = model.command();
    var command =
        new SolverCommand(
            usual.arguments(),
            usual.otherNames(),
            usual.environment(),
            timeout,
            usual.installHint());
    try (Executor executor = new LocalExecutor(Program.find(command, Map.of()), 1, scratch)) {
      Path folder = Files.createDirectory(scratch.resolve("run-" + runs++));
      layOut.accept(folder);
      if (executor.runAlone(folder) instanceof Termination.Exited exit) {
        return Optional.of(new TrialRun(folder, exit));
      }
      obstacle =
          "the solver did not finish in "
              + timeout.toSeconds()
              + " s (give init more time with --timeout)";
    } catch (SolverUnavailableException missing) {
      obstacle = usual.arguments().get(0) + " is not on the PATH (name the program with --command)";
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      obstacle = "the trial run was interrupted";
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    Folders.delete(scratch);
  }
}
