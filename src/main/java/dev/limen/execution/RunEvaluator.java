package dev.limen.execution;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.process.OutputTail;
import dev.limen.execution.process.Termination;
import dev.limen.io.BadInputException;
import dev.limen.io.Sha256;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.OutputValue;
import dev.limen.model.StudyStoppedException;
import dev.limen.solver.Output;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.RunReader;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.store.StoredRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a run's folder for a study's outputs, and applies the study's {@code on_failure}. */
final class RunEvaluator {
  /** Exit codes for signals from outside: whatever the files say, the solver was cut short. */
  private static final Map<Integer, String> ENDED_FROM_OUTSIDE =
      Map.of(
          129, "The solver lost its terminal (SIGHUP). Start Limen under nohup or tmux.",
          130, "The solver was interrupted from outside (SIGINT).",
          137,
              "The solver was killed (SIGKILL), probably because memory ran out. Lower run.workers,"
                  + " or on Slurm raise run.slurm.memory.",
          143, "The solver was ended from outside (SIGTERM).",
          152, "The solver went over its limit of CPU time (SIGXCPU). Raise ulimit -t.",
          153, "The solver went over its limit of file size (SIGXFSZ). Raise ulimit -f.");

  private final ModelDefinition model;
  private final RunDetails details;
  private final Path studyFile;
  private final List<Output> outputs;
  private final List<String> keys;
  private final String rules;
  private final boolean hasCapacity;

  /** Whether some run, new or stored, has been seen to hold every output. */
  private volatile boolean matched;

  /** Whether a run that converged has shown that the study's {@code progress} fits the model. */
  private volatile boolean progressFits;

  RunEvaluator(RunPlan plan, RunDetails details) {
    this.details = details;
    this.model = plan.model();
    this.studyFile = plan.studyFile();
    this.rules = RunReader.REVISION + Sha256.of(List.of(model.reader().rules())).substring(0, 12);
    this.outputs = model.outputs().stream().map(ModelDefinition.NamedOutput::output).toList();
    this.keys = outputs.stream().map(Output::key).toList();
    this.hasCapacity = outputs.stream().anyMatch(Output::isCapacity);
  }

  /** A stored run that was judged under other rules must be judged again. */
  String rules() {
    return rules;
  }

  /** Reads a run whose solver has just exited. If an output matches nothing, reads the others. */
  void read(SolverRun run, Termination.Exited exit) throws IOException {
    boolean deservesRetry = run.tries == 1 && matched;
    run.wallTime = exit.wallTime();
    try {
      run.read = read(run.key, run.requireFolder(), exit.code());
    } catch (UnmatchedOutputException unmatched) {
      if (deservesRetry) {
        run.read = Evaluation.broken(unmatched.complaint());
      } else {
        run.unmatched = unmatched;
        run.read = readMatching(run.requireFolder(), exit.code(), outputs);
      }
    }
    if (run.read.isAnswered()) {
      var thinned =
          exit.warnings().stream().map(text -> new Diagnostic(Code.MESSAGES_THINNED, text));
      var warnings = Stream.concat(run.read.diagnostics().stream(), thinned);
      run.read = Evaluation.answered(run.read.outputs(), warnings.toList());
      checkProgress(run);
    } else if (run.read.status() == EvaluationStatus.NO_ANSWER) {
      details.keepProgress(run.key, run.requireFolder());
    }
  }

  /**
   * Progress that is misread would mislead a method, so it ends the study as a wrong output does.
   */
  private void checkProgress(SolverRun run) throws IOException {
    ProgressReader reader = model.reader().progress().orElse(null);
    if (reader != null && !progressFits && run.unmatched == null) {
      Optional<String> complaint = reader.checkAgainst(run.requireFolder());
      complaint.ifPresentOrElse(
          text -> run.unmatched = new UnmatchedOutputException(reader.key(), text),
          () -> progressFits = true);
    }
  }

  Evaluation read(String key, Path folder, int exitCode) throws IOException {
    String signal = File.separatorChar == '/' ? ENDED_FROM_OUTSIDE.get(exitCode) : null;
    if (signal != null) {
      return Evaluation.broken(
          signal + " Its exit code was " + exitCode + "." + OutputTail.ofSolver(folder));
    }
    Evaluation read = model.reader().read(folder, exitCode, outputs, details.sinks(key));
    if (read.isAnswered()) {
      matched = true;
    }
    return read;
  }

  private Evaluation readMatching(Path folder, int exitCode, List<Output> wanted)
      throws IOException {
    try {
      Evaluation read = model.reader().read(folder, exitCode, wanted);
      return read.status() != EvaluationStatus.BROKEN
          ? read
          : Evaluation.answered(Map.of(), List.of());
    } catch (UnmatchedOutputException unmatched) {
      List<Output> others =
          wanted.stream().filter(output -> !output.key().equals(unmatched.outputKey())).toList();
      return readMatching(folder, exitCode, others);
    }
  }

  List<Output> outputs() {
    return outputs;
  }

  /** Whether a stored run says all that this study asks. */
  boolean suffices(StoredRun run) {
    boolean whole =
        run.rules().equals(rules)
            && hasOutputs(run)
            && model.reader().review(run.evaluation()).status() != EvaluationStatus.BROKEN;
    if (whole && run.evaluation().isAnswered()) {
      matched = true;
    }
    return whole;
  }

  /**
   * Whether an earlier release judged a run that has all outputs. It is kept even if it cannot be
   * read again, unless that release may have misread one of them.
   */
  boolean isInherited(StoredRun run) {
    return !run.rules().startsWith(RunReader.REVISION)
        && hasOutputs(run)
        && !(run.evaluation().isAnswered()
            && outputs.stream().anyMatch(model.reader()::wasMisread));
  }

  private boolean hasOutputs(StoredRun run) {
    return !givesOutputs(run.evaluation()) || run.evaluation().outputs().keySet().containsAll(keys);
  }

  private boolean givesOutputs(Evaluation read) {
    return read.isAnswered() || hasCapacity;
  }

  Evaluation forStudy(SolverRun run) {
    return run.unmatched == null
        ? forStudy(run.read)
        : Evaluation.broken(run.unmatched.complaint());
  }

  /**
   * With the study's outputs by name. An output that is not finite leaves no answer; beside a
   * capacity, only for those who need it.
   */
  Evaluation forStudy(Evaluation read) {
    if (read.status() == EvaluationStatus.BROKEN) {
      return read;
    }
    Map<String, OutputValue> named = new LinkedHashMap<>();
    String complaint = read.complaint();
    for (int i = 0; i < keys.size() && givesOutputs(read); i++) {
      String name = model.outputs().get(i).name();
      OutputValue printed = Objects.requireNonNull(read.outputs().get(keys.get(i)));
      if (Double.isFinite(printed.value())) {
        named.put(name, printed);
      } else if (complaint.isEmpty()) {
        complaint = "the output " + name + " is " + printed.value();
      }
    }
    if (named.size() < keys.size() && !hasCapacity) {
      return noAnswer(complaint);
    }
    if (!named.isEmpty() && !read.isAnswered()) {
      List<String> missing = new ArrayList<>(model.outputNames());
      missing.removeAll(named.keySet());
      complaint =
          missing.isEmpty()
              ? complaint
              : "it stopped before it gave " + String.join(", ", missing) + ": " + complaint;
    }
    return model
        .reader()
        .review(noAnswer(complaint).with(named, forStudy(read.diagnostics())))
        .forOutputs(model.outputNames());
  }

  /**
   * With subjects as the study names them. A stored run serves other studies too, so what concerns
   * only their outputs is left out.
   */
  List<Diagnostic> forStudy(List<Diagnostic> stored) {
    List<Diagnostic> named = new ArrayList<>();
    for (Diagnostic each : stored) {
      if (each.subject().isEmpty()) {
        named.add(each.withSubject(model.subject()));
      } else if (keys.contains(each.subject())) {
        String name = model.outputs().get(keys.indexOf(each.subject())).name();
        named.add(each.withSubject(name).after(name + ": "));
      }
    }
    return named;
  }

  private Evaluation noAnswer(String complaint) {
    boolean collapsed = model.onFailure() == ModelDefinition.OnFailure.FAIL;
    return Evaluation.unanswered(
        collapsed ? EvaluationStatus.COLLAPSED : EvaluationStatus.NO_ANSWER, complaint);
  }

  boolean stopsAt(Evaluation evaluation) {
    return model.onFailure() == ModelDefinition.OnFailure.STOP && !evaluation.hasValues();
  }

  void requireUsable(Evaluation evaluation) {
    if (stopsAt(evaluation)) {
      throw new StudyStoppedException(
          StudyStoppedException.Reason.SOLVER,
          subject()
              + ("A run has no answer, and on_failure is stop: " + evaluation.complaint())
              + whereabouts(evaluation)
              + "\nFix the model, or go on with on_failure: bound or fail.");
    }
  }

  /** Starts a message about one of several models. */
  String subject() {
    return model.name().isEmpty() ? "" : "Model " + model.name() + ": ";
  }

  /** Quotes the last broken run whose files were kept, or else any broken one. */
  StudyStoppedException keptBreaking(List<Evaluation> evaluations) {
    String example =
        evaluations.stream()
            .filter(run -> run.status() == EvaluationStatus.BROKEN)
            .reduce((earlier, later) -> later.provenance().folder().isEmpty() ? earlier : later)
            .map(run -> run.complaint() + whereabouts(run))
            .orElse("");
    return new StudyStoppedException(
        StudyStoppedException.Reason.SOLVER,
        subject()
            + "The solver keeps breaking: several runs in a row broke, and broke again when retried. "
            + example
            + "\nFix the cause, then run the same command to go on.");
  }

  /** An output that matches nothing, as an error at its line. */
  BadInputException refusal(UnmatchedOutputException unmatched, String afterword) {
    if (!keys.contains(unmatched.outputKey())) {
      return new BadInputException(
          studyFile, 0, model.keyPath() + ".progress: " + unmatched.complaint() + afterword);
    }
    var output = model.outputs().get(keys.indexOf(unmatched.outputKey()));
    return new BadInputException(
        studyFile,
        output.line(),
        model.keyPath() + ".outputs." + output.name() + ": " + unmatched.complaint() + afterword);
  }

  static String whereabouts(Evaluation evaluation) {
    String folder = evaluation.provenance().folder();
    return folder.isEmpty() ? "" : "\nThe run's files are in " + folder;
  }
}
