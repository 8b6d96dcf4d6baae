package dev.limen.study.model;

import dev.limen.deck.script.PythonFunction;
import dev.limen.diagnostic.Code;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Each number that a Python function returns is an output, without an entry of its own. */
public final class ReturnedOutputs {
  private ReturnedOutputs() {}

  /**
   * Gives such models an entry for each of these names that they return. A function that does not
   * spell out its keys takes all names that are left.
   *
   * @param used the names in formulas
   * @param declared the variables, constants and definitions
   */
  public static List<YamlEntry> addTo(
      List<YamlEntry> models, Set<String> used, Set<String> declared) {
    models.forEach(model -> checkNames(model, used, declared));
    Set<String> left = new LinkedHashSet<>(used);
    left.removeAll(declared);
    models.forEach(
        model -> ModelKeys.outputs(quiet(model)).forEach(output -> left.remove(output.key())));
    Set<String> spelled =
        models.stream()
            .flatMap(model -> keysOf(model).stream())
            .flatMap(Set::stream)
            .collect(Collectors.toSet());
    List<YamlEntry> all = new ArrayList<>();
    for (YamlEntry model : models) {
      Set<String> own = new LinkedHashSet<>();
      keysOf(model)
          .ifPresent(
              keys ->
                  left.stream()
                      .filter(
                          name -> keys.isEmpty() ? !spelled.contains(name) : keys.contains(name))
                      .forEach(own::add));
      left.removeAll(own);
      String entries =
          own.stream()
              .map(name -> "'%s': {%s: '%1$s'}".formatted(name, OutputKeys.VALUE.name()))
              .collect(Collectors.joining(", "));
      String text =
          "\n".repeat(Math.max(0, model.line() - 1))
              + ModelKeys.OUTPUTS.name()
              + ": {"
              + entries
              + "}";
      all.add(
          own.isEmpty()
              ? model
              : model.over(
                  YamlFile.parse(model.file(), text, model.diagnostics()).owner(),
                  ModelKeys.OUTPUTS));
    }
    return all;
  }

  /** Finds the names that would silently mean something else than the user thinks. */
  private static void checkNames(YamlEntry model, Set<String> used, Set<String> declared) {
    PythonFunction function =
        quiet(model)
            .map()
            .flatMap(keys -> keys.find(ModelKeys.FUNCTION))
            .map(FunctionCall::function)
            .orElse(null);
    if (function == null) {
      return;
    }
    Set<String> renamed =
        ModelKeys.outputs(quiet(model)).stream()
            .flatMap(output -> output.map().flatMap(keys -> keys.find(OutputKeys.VALUE)).stream())
            .collect(Collectors.toSet());
    for (String name : declared) {
      if (used.contains(name) && function.computed().contains(name) && !renamed.contains(name)) {
        model.error(
            "the function returns a value '%s', but in a formula that name means the study's own %1$s. Give the returned value another name, as with outputs: {%1$s_out: {value: %1$s}}, and use the name that you mean."
                .formatted(name));
      }
      function.parameters().keySet().stream()
          .filter(
              parameter ->
                  !declared.contains(parameter)
                      && Spelling.fold(parameter).equals(Spelling.fold(name)))
          .filter(parameter -> !used.contains(name) && !function.parameters().containsKey(name))
          .forEach(
              parameter ->
                  model.warn(
                      Code.UNUSED_VARIABLE,
                      "the function does not get '%s', because its parameter is spelled '%s'. Give both the same name."
                          .formatted(name, parameter)));
    }
  }

  /** Empty for a model that is no function. */
  private static Optional<Set<String>> keysOf(YamlEntry model) {
    return quiet(model)
        .map()
        .filter(keys -> keys.has(ModelKeys.FUNCTION))
        .map(
            keys ->
                keys.find(ModelKeys.FUNCTION).map(call -> call.function().keys()).orElse(Set.of()));
  }

  /** Its errors are told when the model is read. */
  private static YamlEntry quiet(YamlEntry model) {
    return model.reportingTo(new Diagnostics());
  }
}
