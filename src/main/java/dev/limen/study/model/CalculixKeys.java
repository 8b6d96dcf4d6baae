package dev.limen.study.model;

import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.CalculixOutput;
import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.CalculixOutput.MeshSelection;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.calculix.Quantity;
import dev.limen.solver.calculix.ResultComponent;
import dev.limen.solver.calculix.ResultFile;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;

/** Reads an output that has a {@code quantity}. */
final class CalculixKeys {
  static final List<String> KEYS =
      List.of(
          "quantity",
          "set",
          "node",
          "element",
          "point",
          "mode",
          "component",
          "time",
          "occurrence",
          "from");

  private CalculixKeys() {}

  static Optional<Output> read(YamlMap keys, Reduction reduction) {
    KEYS.forEach(keys::get);
    Optional<Quantity> quantity =
        keys.get("quantity").flatMap(entry -> entry.choice(Quantity.class));
    Optional<ResultComponent> component = quantity.flatMap(known -> component(keys, known));
    ResultFile file =
        keys.get("from").flatMap(entry -> entry.choice(ResultFile.class)).orElse(ResultFile.DAT);
    MeshSelection where =
        new MeshSelection(
            keys.get("set").flatMap(YamlEntry::text).orElse(""),
            number(keys, "node"),
            number(keys, "element"),
            number(keys, "point"));
    FrameSelection when = when(keys);
    return component.flatMap(
        known ->
            keys.owner()
                .attempt(
                    () ->
                        new CalculixOutput(
                            file, quantity.orElseThrow(), known, where, when, reduction)));
  }

  private static Optional<ResultComponent> component(YamlMap keys, Quantity quantity) {
    Optional<YamlEntry> entry = keys.get("component");
    List<ResultComponent> choices = quantity.components();
    if (choices.isEmpty()) {
      entry.ifPresent(
          given -> given.error(quantity.keyword() + " has no components. Remove the key."));
      return Optional.of(ResultComponent.VALUE);
    }
    if (entry.isEmpty()) {
      List<String> names = choices.stream().map(ResultComponent::keyword).toList();
      keys.owner().error("'component' is missing. Add one of " + String.join(", ", names) + ".");
      return Optional.empty();
    }
    return entry
        .get()
        .text()
        .map(Spelling::fold)
        .flatMap(
            typed ->
                choices.stream()
                    .filter(
                        choice ->
                            choice.names().stream().map(Spelling::fold).anyMatch(typed::equals))
                    .findFirst()
                    .or(() -> entry.get().choice(choices, ResultComponent::keyword)));
  }

  private static FrameSelection when(YamlMap keys) {
    Optional<YamlEntry> entry = keys.get("time");
    String word = entry.flatMap(YamlEntry::text).map(Spelling::fold).orElse("last");
    TimeChoice times =
        word.equals("last")
            ? TimeChoice.LAST
            : word.equals("all") ? TimeChoice.ALL : TimeChoice.GIVEN;
    double time = 0;
    if (times == TimeChoice.GIVEN && word.matches("\\p{Alpha}*")) {
      entry.orElseThrow().error("expected last, all, or a total time such as 1.0.");
    } else if (times == TimeChoice.GIVEN) {
      time = entry.flatMap(YamlEntry::number).orElse(0.0);
    }
    return new FrameSelection(times, time, number(keys, "mode"), number(keys, "occurrence"));
  }

  private static int number(YamlMap keys, String key) {
    return keys.get(key).flatMap(entry -> ModelValueTypes.atLeast(entry, 1)).orElse(0);
  }
}
