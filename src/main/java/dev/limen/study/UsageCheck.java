package dev.limen.study;

import dev.limen.deck.SourceLine;
import dev.limen.diagnostic.Code;
import dev.limen.execution.ModelDefinition;
import dev.limen.expression.Formulas;
import dev.limen.io.InputProblem;
import dev.limen.study.SymbolTable.SymbolKind;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that a study's parts fit: that names in the deck exist, and that variables matter. */
record UsageCheck(
    SymbolTable names, Formulas formulas, List<ModelDefinition> models, Diagnostics diagnostics) {

  Set<String> inDeck() {
    return formulas.reach(placeholders().keySet());
  }

  /** Warns of what has no effect, and returns the names that have one. */
  Set<String> check(List<Observation> given) {
    Set<String> inLimitState = formulas.reachOf(formulas.limitStateNames());
    given.forEach(observation -> inLimitState.addAll(formulas.reach(observation.names())));
    Set<String> used = new HashSet<>(inLimitState);
    used.addAll(inDeck());
    for (String field : names.of(SymbolKind.FIELD)) {
      if (!isUsed(field, used)) {
        names
            .entry(field)
            .warn(
                Code.UNUSED_VARIABLE,
                "nothing uses this field. Put "
                    + field
                    + ".at(x) in the deck or a formula, or remove it.");
      }
    }
    for (String variable : names.of(SymbolKind.VARIABLE)) {
      if (!used.contains(variable)) {
        String places = models.isEmpty() ? "the limit state" : "the limit state or the deck";
        YamlEntry entry = names.entry(variable);
        entry.warn(
            Code.UNUSED_VARIABLE,
            "nothing uses this variable. Put it in " + places + ", or remove it.");
      }
    }
    for (ModelDefinition model : models) {
      if (model.onFailure() != ModelDefinition.OnFailure.FAIL
          && Collections.disjoint(model.outputNames(), inLimitState)) {
        String which = model.name().isEmpty() ? "" : " of this model";
        names
            .entry(model.outputNames().get(0))
            .warn(
                Code.UNUSED_MODEL,
                "the limit state uses no output"
                    + which
                    + ", so the solver has no effect on it. Use one.");
      }
    }
    return used;
  }

  /** A field may be used through its points alone. */
  static boolean isUsed(String name, Set<String> used) {
    return used.contains(name) || used.stream().anyMatch(each -> each.startsWith(name + "."));
  }

  /** Texts must stay out of formulas, and each field must have found its set. */
  void checkKinds(List<VariableDefinition> variables, List<FieldDefinition> fields) {
    Set<String> inFormulas = formulas.namesUsed();
    for (VariableDefinition variable : variables) {
      if (variable.isText() && inFormulas.contains(variable.name())) {
        YamlEntry entry = names.entry(variable.name());
        entry.error(
            "its values are texts, which only a deck can use. For a formula, give it numbers.");
      }
    }
    for (FieldDefinition field : fields) {
      if (!field.hasRegion()) {
        YamlEntry entry = names.entry(field.name());
        entry.error(
            "no CalculiX deck of this study lists the elements of a set %s. Name an element set, or give a box with 'over'."
                .formatted(field.set()));
      }
    }
  }

  void checkPlaceholders() {
    List<String> visible = names.all().stream().filter(name -> !needsRun(name)).toList();
    placeholders()
        .forEach(
            (name, place) -> {
              if (!visible.contains(name)) {
                diagnostics.error(place.problem(why(name, visible)));
              }
            });
  }

  private String why(String placeholder, List<String> visible) {
    String cause =
        names.all().contains(placeholder)
            ? "is or uses an output, which exists only after the run. Use variables and constants."
            : "is not a variable, constant or defined name. "
                + Spelling.suggest(placeholder, visible)
                + " A formula with functions goes under define.";
    return "the placeholder '" + placeholder + "' " + cause;
  }

  private boolean needsRun(String name) {
    return !Collections.disjoint(formulas.reach(Set.of(name)), names.of(SymbolKind.OUTPUT));
  }

  private Map<String, SourceLine> placeholders() {
    Map<String, SourceLine> all = new LinkedHashMap<>();
    models.forEach(model -> model.deck().names().forEach(all::putIfAbsent));
    return all;
  }

  /**
   * {@code limen init} marks the numbers that it made up; a result from them must not be signed.
   */
  static void warnOfStarterValues(Path file, String text, Diagnostics diagnostics) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.indexOf('#') > 0 && line.lastIndexOf("PLACEHOLDER") > line.indexOf('#')) {
        String message =
            "values marked PLACEHOLDER are still in the study, the first on this line. Replace"
                + " them with your own and remove the marks before you sign a result.";
        diagnostics.warn(Code.PLACEHOLDER_VALUES, new InputProblem(file, i + 1, message));
        return;
      }
    }
  }
}
