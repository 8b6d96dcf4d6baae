package dev.limen.analysis.run;

import dev.limen.analysis.question.Question;
import dev.limen.analysis.question.Questions;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.expression.Formulas;
import dev.limen.io.Sha256;
import dev.limen.reliability.Method;
import dev.limen.reliability.active.Auto;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Sums up all that steers a study's methods. Calls with one fingerprint start from the same stored
 * runs, and so replay each other. Each key of an analysis and each run setting counts unless it is
 * left out by name. Budgets, names, comments and outputs that nothing uses do not count.
 *
 * <p>The order and the form of the parts must stay, or a study that an earlier release began gets a
 * new budget.
 */
final class Fingerprint {
  /** The run settings that say how many runs may be made, and where. */
  private static final Set<String> RESOURCES = Set.of("maxRuns", "maxTime", "storage", "slurm");

  /** Those that count even at their defaults. */
  private static final Set<String> ALWAYS = Set.of("seed", "chosenWorkers");

  private Fingerprint() {}

  /** Empty for a formula, which stores no runs. */
  static String of(Study study) {
    if (study.models().isEmpty()) {
      return "";
    }
    Set<String> used = study.namesInResults();
    used.addAll(study.deckNames());
    used.addAll(study.random().constants());
    List<Object> asked = new ArrayList<>();
    boolean usesProgress = false;
    for (Analysis analysis : study.analyses()) {
      Question.Steering steering = Questions.of(study, analysis).steering();
      asked.add(analysis.settings());
      for (Method method :
          Stream.concat(Stream.of(analysis.method()), steering.methods().stream()).toList()) {
        asked.add(method.revision());
        if (method instanceof Auto auto) {
          usesProgress = true;
          auto.targetBeta().ifPresent(asked::add);
        }
      }
      asked.addAll(steering.values());
    }
    List<Object> parts = ofProblem(study, used, usesProgress);
    parts.addAll(asked);
    study.models().forEach(model -> parts.add(model.onFailure()));
    parts.addAll(List.of(study.run().seed(), study.run().workers()));
    study.coarse().forEach(coarse -> parts.add(List.of(coarse.constants(), coarse.cost())));
    parts.addAll(otherSettings(study.run()));
    parts.removeIf(""::equals);
    return Sha256.of(parts.stream().map(Object::toString).toList());
  }

  /** The variables, the decks, and those columns, constants, formulas and outputs that are used. */
  private static List<Object> ofProblem(Study study, Set<String> used, boolean usesProgress) {
    Formulas formulas = study.formulas();
    List<Object> parts = new ArrayList<>();
    parts.add(study.source().question());
    new TreeMap<>(study.source().tables())
        .forEach(
            (name, table) ->
                parts.add(table.content().isEmpty() ? "" : name + "=" + table.content()));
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

    return parts;
  }

  /** Those that differ from their defaults, whether by a key or by a flag. */
  private static List<String> otherSettings(RunSettings run) {
    List<String> changed = new ArrayList<>();
    for (RecordComponent setting : RunSettings.class.getRecordComponents()) {
      String name = setting.getName();
      try {
        Object value = setting.getAccessor().invoke(run);
        if (!RESOURCES.contains(name)
            && !ALWAYS.contains(name)
            && !Objects.equals(value, setting.getAccessor().invoke(RunSettings.defaults()))) {
          changed.add(name + "=" + value);
        }
      } catch (ReflectiveOperationException impossible) {
        throw new LinkageError(name, impossible);
      }
    }
    return changed;
  }
}
