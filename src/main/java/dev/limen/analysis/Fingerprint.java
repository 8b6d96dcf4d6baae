package dev.limen.analysis;

import dev.limen.execution.ModelDefinition;
import dev.limen.expression.Formulas;
import dev.limen.io.Sha256;
import dev.limen.reliability.active.Auto;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sums up all that steers a study's methods. Calls with one fingerprint start from the same stored
 * runs, and so replay each other. Budgets, comments and outputs that nothing uses are left out.
 */
final class Fingerprint {
  private Fingerprint() {}

  /** Empty for a formula, which stores no runs. */
  static String of(Study study) {
    if (study.models().isEmpty()) {
      return "";
    }
    Formulas formulas = study.formulas();
    Set<String> used = formulas.reachOf(formulas.limitStateNames());
    used.addAll(study.deckNames());
    used.addAll(study.random().constants());
    for (Analysis analysis : study.analyses()) {
      if (analysis.whatIf() instanceof Analysis.Optimize optimize) {
        optimize.terms().forEach(term -> used.addAll(formulas.reach(term.names())));
      }
    }
    boolean usesProgress =
        study.analyses().stream().anyMatch(each -> each.methodName() == MethodName.AUTO);
    List<Object> parts = new ArrayList<>();
    parts.add(study.source().question());
    for (String name : used) {
      if (formulas.constants().containsKey(name)) {
        parts.add(name + "=" + formulas.constant(name));
      }
    }
    formulas
        .definitions()
        .forEach((name, term) -> parts.add(used.contains(name) ? name + "=" + term.text() : ""));
    formulas.limitStates().forEach((name, term) -> parts.add(term.text()));
    for (ModelDefinition model : study.allModels()) {
      model.outputs().stream()
          .filter(output -> used.contains(output.name()))
          .forEach(output -> parts.add(output.name() + "=" + output.output().key()));
      model
          .reader()
          .progress()
          .filter(unused -> usesProgress)
          .ifPresent(reader -> parts.add(reader.key()));
      Stream.concat(model.deck().sources().stream(), model.deck().choices().stream())
          .forEach(source -> parts.add(source.name() + "=" + source.sha256()));
    }
    for (Analysis analysis : study.analyses()) {
      parts.add(analysis.settings());
      parts.add(analysis.method().revision(study.variables().dimension()));
      if (analysis.method() instanceof Auto auto) {
        auto.targetBeta().ifPresent(parts::add);
      }
      parts.add(analysis.whatIf() instanceof Analysis.Solve solve ? solve.targetBeta() : "");
      parts.add(
          analysis.whatIf() instanceof Analysis.Optimize optimize ? optimize.targetBeta() : "");
    }
    study.models().forEach(model -> parts.add(model.onFailure()));
    parts.addAll(List.of(study.run().seed(), study.run().workers()));
    study.coarse().forEach(coarse -> parts.add(List.of(coarse.constants(), coarse.cost())));
    parts.add(study.run().isContinuous() ? study.run().schedule() : "");
    parts.removeIf(""::equals);
    return Sha256.of(parts.stream().map(Object::toString).toList());
  }
}
