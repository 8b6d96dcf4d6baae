package dev.limen.study.runs;

import dev.limen.solver.BadInputException;
import dev.limen.solver.Output;
import dev.limen.solver.OutputValue;
import dev.limen.solver.RunOutcome;
import dev.limen.solver.Sha256;
import dev.limen.solver.process.LastWords;
import dev.limen.study.model.SolverModel;
import dev.limen.study.model.SolverModel.NamedOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a run's folder for a study's outputs, and says what is wrong with it. */
final class Verdicts {
  /** Exit codes for signals from outside: whatever the files say, the solver was cut short. */
  private static final Map<Integer, String> ENDED_FROM_OUTSIDE =
      Map.of(
          129, "The solver was hung up on (SIGHUP). Start Limen under nohup or tmux.",
          130, "The solver was interrupted from outside (SIGINT).",
          137,
              "The solver was killed (SIGKILL), most often for want of memory. Lower run.workers,"
                  + " or on Slurm raise run.slurm.memory.",
          143, "The solver was ended from outside (SIGTERM).",
          152, "The solver went over its limit of CPU time (SIGXCPU). Raise ulimit -t.",
          153, "The solver went over its limit of file size (SIGXFSZ). Raise ulimit -f.");

  private final SolverModel model;
  private final Path studyFile;
  private final List<Output> outputs;
  private final List<String> keys;
  private final String rules;
  private volatile boolean matched;

  Verdicts(SolverModel model, Path studyFile) {
    this.model = model;
    this.studyFile = studyFile;
    this.rules = Sha256.of(List.of(model.reader().rules())).substring(0, 12);
    this.outputs = model.outputs().stream().map(NamedOutput::output).toList();
    this.keys = outputs.stream().map(Output::key).toList();
  }

  /** Stored verdicts that were reached under other rules must be reached again. */
  String rules() {
    return rules;
  }

  RunOutcome read(Path folder, int exitCode) throws IOException {
    String signal = ENDED_FROM_OUTSIDE.get(exitCode);
    if (signal != null) {
      return new RunOutcome.Broken(
          signal + " Its exit code was " + exitCode + "." + LastWords.ofSolver(folder));
    }
    RunOutcome outcome = model.reader().read(folder, exitCode, outputs);
    if (outcome instanceof RunOutcome.Answered) {
      matched = true;
    }
    return outcome;
  }

  /** Whether some run, new or stored, has been seen to hold every output. */
  boolean haveMatched() {
    return matched;
  }

  /** What can be had from a run in which some output matches nothing. */
  RunOutcome readThoseThatMatch(Path folder, int exitCode, RunOutcome.Unmatched first)
      throws IOException {
    List<Output> left = new ArrayList<>(outputs);
    RunOutcome outcome = first;
    while (outcome instanceof RunOutcome.Unmatched unmatched
        && left.removeIf(output -> output.key().equals(unmatched.outputKey()))) {
      outcome = model.reader().read(folder, exitCode, left);
    }
    return outcome instanceof RunOutcome.Answered
        ? outcome
        : new RunOutcome.Answered(Map.of(), List.of());
  }

  /** Whether a stored outcome says all that this study asks. */
  boolean suffices(RunOutcome outcome) {
    if (outcome instanceof RunOutcome.Answered answer) {
      if (!answer.values().keySet().containsAll(keys)) {
        return false;
      }
      matched = true;
    }
    return true;
  }

  /** Why a run gives this study no number; empty if it does. */
  Optional<String> complaint(RunOutcome outcome) {
    if (outcome instanceof RunOutcome.NoAnswer none) {
      return Optional.of(none.complaint());
    }
    if (outcome instanceof RunOutcome.Broken broken) {
      return Optional.of(broken.complaint());
    }
    if (outcome instanceof RunOutcome.Unmatched unmatched) {
      return Optional.of(unmatched.complaint());
    }
    Map<String, OutputValue> values = ((RunOutcome.Answered) outcome).values();
    for (int i = 0; i < keys.size(); i++) {
      OutputValue value = values.get(keys.get(i));
      if (value != null && !Double.isFinite(value.value())) {
        return Optional.of(
            "The output '" + model.outputs().get(i).name() + "' is " + value.value() + ".");
      }
    }
    return Optional.empty();
  }

  /** An output that matches nothing, as an error at its line. */
  BadInputException refusal(RunOutcome.Unmatched unmatched, String afterword) {
    NamedOutput output = model.outputs().get(Math.max(0, keys.indexOf(unmatched.outputKey())));
    return new BadInputException(
        studyFile,
        output.line(),
        "model.outputs." + output.name() + ": " + unmatched.complaint() + afterword);
  }
}
