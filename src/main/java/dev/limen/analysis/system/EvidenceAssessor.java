package dev.limen.analysis.system;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.binding.Situations;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.MethodResult;
import dev.limen.expression.Formulas;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.active.Auto;
import dev.limen.reliability.updating.Updating;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Goes on from a plain result to that given a study's evidence, or over its service life. */
record EvidenceAssessor(
    MethodRunner runner,
    Analysis analysis,
    StudyModel model,
    EvaluationLog evaluations,
    List<ConstantRange> varied,
    Study study) {

  private Optional<Analysis.Lifetime> lifetime() {
    return analysis.query() instanceof Analysis.Lifetime lifetime
        ? Optional.of(lifetime)
        : Optional.empty();
  }

  boolean applies() {
    return !study.given().isEmpty() || lifetime().isPresent();
  }

  /** The study in its last step, which the plain analysis and the design point are of. */
  Study atEnd() {
    return lifetime().map(life -> study.at(Map.of(life.constant(), life.end()))).orElse(study);
  }

  /** A life needs no plain analysis, unless that is to find the runs of a surrogate. */
  boolean needsPlain() {
    return lifetime().isEmpty() || (analysis.method() instanceof Auto && !study.models().isEmpty());
  }

  /** For each named limit state, and their system. */
  MethodResult of(Optional<MethodResult> plain, MethodRunner.CallSettings call) {
    Formulas formulas = study.formulas();
    Map<String, MethodResult> named = new LinkedHashMap<>();
    for (String name :
        formulas.hasNamedLimitStates() ? formulas.limitStateNames() : List.<String>of()) {
      named.put(
          name,
          of(
              List.of(name),
              plain.map(whole -> whole.limitStates().get(name)),
              call.of(name),
              false));
    }
    List<String> members = formulas.systemNames();
    MethodResult only = members.size() == 1 ? named.get(members.get(0)) : null;
    return (only != null ? only : of(members, plain, call, false)).withLimitStates(named);
  }

  /**
   * @param isRough for a first look, which {@code auto} takes whatever the method
   */
  MethodResult of(
      List<String> names,
      Optional<MethodResult> plain,
      MethodRunner.CallSettings call,
      boolean isRough) {
    boolean learns = isRough || analysis.method() instanceof Auto;
    MethodStatus status =
        plain.map(result -> result.outcome().status()).orElse(MethodStatus.CONVERGED);
    // Without a finished plain analysis, no probe has looked for further ways to fail.
    if (status != MethodStatus.CONVERGED
        && (status != MethodStatus.NOT_CONVERGED || (learns && !study.models().isEmpty()))) {
      MethodOutcome first = plain.orElseThrow().outcome();
      return MethodResult.withoutEstimate(
          status,
          first.iterations(),
          (lifetime().isEmpty() ? "Without the evidence: " : "In the last step alone: ")
              + first.message());
    }
    var situations = new Situations(model, study, names, varied, evaluations);
    Method method =
        (unused, context) -> {
          var updating =
              new Updating(
                  lifetime().map(situations::over).orElseGet(situations::inService),
                  situations.observations(),
                  plain.flatMap(MethodResult::result));
          Method own = analysis.method();
          return learns
              ? updating.byLearning(own.tolerance(), isRough, context)
              : updating.bySampling(own.tolerance(), own.statedSamples(), context);
        };
    return runner.call(
        model.limitStates(study, varied, evaluations).apply(names), call.with(method));
  }
}
