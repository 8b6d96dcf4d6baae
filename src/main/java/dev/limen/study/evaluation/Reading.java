package dev.limen.study.evaluation;

import dev.limen.solver.OutputValue;
import dev.limen.solver.RunOutcome;
import dev.limen.study.model.SolverModel;
import dev.limen.study.result.RunTable;
import dev.limen.study.runs.Run;
import dev.limen.study.yaml.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A run as the study understands it, with {@code on_failure} applied.
 *
 * @param outputs in the order of the study; none unless answered
 */
record Reading(
    Map<String, Double> point,
    RunTable.Ending ending,
    List<OutputValue> outputs,
    List<String> warnings,
    RunTable.Origin origin) {

  static Reading of(Run run, SolverModel model) {
    RunTable.Ending unanswered =
        model.onFailure() == SolverModel.OnFailure.FAIL
            ? RunTable.Ending.COLLAPSED
            : RunTable.Ending.NO_ANSWER;
    if (run.outcome() instanceof RunOutcome.NoAnswer none) {
      return failed(run, unanswered, none.complaint());
    }
    if (run.outcome() instanceof RunOutcome.Broken broken) {
      return failed(run, RunTable.Ending.BROKEN, broken.complaint());
    }
    RunOutcome.Answered answered = (RunOutcome.Answered) run.outcome();
    List<OutputValue> outputs = new ArrayList<>();
    for (SolverModel.NamedOutput output : model.outputs()) {
      OutputValue printed = Objects.requireNonNull(answered.values().get(output.output().key()));
      if (!Double.isFinite(printed.value())) {
        return failed(run, unanswered, "the output " + output.name() + " is " + printed.value());
      }
      outputs.add(printed);
    }
    return new Reading(
        run.inputs(), RunTable.Ending.ANSWERED, outputs, answered.warnings(), origin(run, ""));
  }

  /** A point for which no deck can be written. It says nothing of the structure. */
  static Reading notRun(Map<String, Double> point, String complaint) {
    return new Reading(
        point,
        RunTable.Ending.NO_ANSWER,
        List.of(),
        List.of(),
        new RunTable.Origin("", "formula", Double.NaN, "", complaint));
  }

  private static Reading failed(Run run, RunTable.Ending ending, String complaint) {
    return new Reading(run.inputs(), ending, List.of(), List.of(), origin(run, complaint));
  }

  private static RunTable.Origin origin(Run run, String complaint) {
    return new RunTable.Origin(
        run.key(),
        Spelling.keyword(run.origin()),
        run.wallTime().toMillis() / 1000.0,
        Objects.toString(run.folder(), ""),
        complaint);
  }

  boolean reused() {
    return origin.source().equals(Spelling.keyword(Run.Origin.STORE));
  }

  /** The value of an output, or NaN without an answer. */
  double value(int output) {
    return outputs.isEmpty() ? Double.NaN : outputs.get(output).value();
  }
}
