package dev.limen.init;

import dev.limen.execution.ModelDefinition;
import dev.limen.execution.local.LocalExecutor;
import dev.limen.execution.process.Executor;
import dev.limen.execution.process.Program;
import dev.limen.execution.process.SolverCommand;
import dev.limen.execution.process.SolverUnavailableException;
import dev.limen.execution.process.Termination;
import dev.limen.io.Folders;
import dev.limen.model.Evaluation;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One short run of a new study's model, in a folder that is thrown away.
 *
 * @param outputs the values that could be read, by name
 * @param finished false if the solver is missing or too slow, which says nothing of the model
 * @param reason why there are no outputs, if there are none
 */
record TrialRun(Map<String, Double> outputs, boolean finished, String reason) {
  private static final Duration LIMIT = Duration.ofSeconds(20);

  static TrialRun of(
      ModelDefinition model, List<DraftVariable> variables, Function<DraftVariable, Double> value)
      throws IOException {
    Map<String, Double> values =
        variables.stream().collect(Collectors.toMap(DraftVariable::name, value));
    SolverCommand usual = model.command();
    SolverCommand command =
        new SolverCommand(
            usual.arguments(), usual.otherNames(), usual.environment(), LIMIT, usual.installHint());
    Path scratch = Files.createTempDirectory("limen-init");
    try (Executor executor = new LocalExecutor(Program.find(command, Map.of()), 1, scratch)) {
      Path folder = Files.createDirectory(scratch.resolve("run"));
      model.deck().render(values).layOut(folder);
      return executor.runAlone(folder) instanceof Termination.Exited exit
          ? read(model, folder, exit.code())
          : unfinished("the solver did not finish in " + LIMIT.toSeconds() + " s");
    } catch (SolverUnavailableException missing) {
      return unfinished(usual.arguments().get(0) + " is not on the PATH");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return unfinished("the trial run was interrupted");
    } finally {
      Folders.delete(scratch);
    }
  }

  private static TrialRun unfinished(String reason) {
    return new TrialRun(Map.of(), false, reason);
  }

  private static TrialRun read(ModelDefinition model, Path folder, int exitCode)
      throws IOException {
    Map<String, Double> outputs = new LinkedHashMap<>();
    String complaint = "no output is a finite number";
    for (ModelDefinition.NamedOutput named : model.outputs()) {
      try {
        Evaluation read = model.reader().read(folder, exitCode, List.of(named.output()));
        double value = read.value(named.output().key());
        if (Double.isFinite(value)) {
          outputs.put(named.name(), value);
        } else if (!read.isAnswered()) {
          complaint = read.complaint();
        }
      } catch (UnmatchedOutputException unmatched) {
        complaint = unmatched.complaint();
      }
    }
    return new TrialRun(outputs, true, complaint);
  }
}
