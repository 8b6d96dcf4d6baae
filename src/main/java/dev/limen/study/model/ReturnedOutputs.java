package dev.limen.study.model;

import dev.limen.study.yaml.Diagnostics;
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
   * @param used the names that formulas use, and that the study does not declare
   */
  public static List<YamlEntry> addTo(List<YamlEntry> models, Set<String> used) {
    Set<String> left = new LinkedHashSet<>(used);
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
