package dev.limen.study.init;

import dev.limen.solver.Folders;
import dev.limen.solver.OutputValue;
import dev.limen.solver.RunOutcome;
import dev.limen.solver.process.Ending;
import dev.limen.solver.process.Executor;
import dev.limen.solver.process.LocalExecutor;
import dev.limen.solver.process.Program;
import dev.limen.solver.process.SolverCommand;
import dev.limen.solver.process.SolverUnavailableException;
import dev.limen.study.model.SolverModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One short run of a new study's model, in a folder that is thrown away. */
sealed interface Trial {
  /** The values of the outputs that could be read, by name. */
  record Answered(Map<String, Double> outputs) implements Trial {}

  /** The model gave no result, in the solver's or the reader's words. */
  record Failed(String complaint) implements Trial {}

  /** The solver is missing or too slow, which says nothing of the model. */
  record Skipped(String reason) implements Trial {}

  static Trial run(SolverModel model, Map<String, Double> values, Duration limit)
      throws IOException {
    SolverCommand usual = model.command();
    SolverCommand command =
        new SolverCommand(
            usual.arguments(), usual.otherNames(), usual.environment(), limit, usual.installHint());
    Path scratch = Files.createTempDirectory("limen-init");
    try (Executor executor = new LocalExecutor(Program.find(command, Map.of()), 1, scratch)) {
      Path folder = Files.createDirectory(scratch.resolve("run"));
      model.deck().render(values).layOut(folder);
      if (executor.runAlone(folder) instanceof Ending.Exited exit) {
        return read(model, folder, exit.code());
      }
      return new Skipped("the solver did not finish in " + limit.toSeconds() + " s");
    } catch (SolverUnavailableException missing) {
      return new Skipped(usual.arguments().get(0) + " is not on the PATH");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return new Skipped("the trial run was interrupted");
    } finally {
      Folders.delete(scratch);
    }
  }

  private static Trial read(SolverModel model, Path folder, int exitCode) throws IOException {
    Map<String, Double> outputs = new LinkedHashMap<>();
    String complaint = "no output is a finite number";
    for (SolverModel.NamedOutput named : model.outputs()) {
      RunOutcome outcome = model.reader().read(folder, exitCode, List.of(named.output()));
      if (outcome instanceof RunOutcome.Answered answer) {
        Optional.ofNullable(answer.values().get(named.output().key()))
            .map(OutputValue::value)
            .filter(Double::isFinite)
            .ifPresent(value -> outputs.put(named.name(), value));
      } else if (outcome instanceof RunOutcome.NoAnswer none) {
        complaint = none.complaint();
      } else if (outcome instanceof RunOutcome.Broken broken) {
        complaint = broken.complaint();
      } else if (outcome instanceof RunOutcome.Unmatched unmatched) {
        complaint = unmatched.complaint();
      }
    }
    return outputs.isEmpty() ? new Failed(complaint) : new Answered(outputs);
  }
}
