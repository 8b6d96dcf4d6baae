package dev.limen.study;

import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads an analysis's {@code sweep} or {@code solve}.
 *
 * @param used the names on which the limit state or the deck depends
 */
record WhatIfKeys(Set<String> constants, Set<String> used, Optional<YamlEntry> targetBeta) {
  static final WhatIfKeys NO_CONSTANTS = new WhatIfKeys(Set.of(), Set.of(), Optional.empty());

  Optional<Analysis.WhatIf> read(YamlMap analysis) {
    Optional<YamlEntry> sweep = analysis.get("sweep");
    Optional<YamlEntry> solve = analysis.get("solve");
    if (sweep.isPresent() && solve.isPresent()) {
      solve.get().error("an analysis takes sweep or solve, not both. Make two analyses.");
    }
    return sweep
        .flatMap(YamlEntry::section)
        .flatMap(this::sweep)
        .or(() -> solve.flatMap(YamlEntry::section).flatMap(this::solve));
  }

  private Optional<Analysis.WhatIf> sweep(YamlMap sweep) {
    Optional<String> constant = constant(sweep);
    Optional<YamlEntry> entry = sweep.require("values", "[0.10, 0.12, 0.14]");
    sweep.rejectUnknownKeys();
    entry
        .filter(values -> values.list().isEmpty())
        .ifPresent(values -> values.error("the list is empty. Give at least one value."));
    return entry
        .flatMap(WhatIfKeys::numbers)
        .flatMap(values -> constant.map(name -> new Analysis.Sweep(name, values)));
  }

  private Optional<Analysis.WhatIf> solve(YamlMap solve) {
    Optional<String> constant = constant(solve);
    Optional<List<Double>> range =
        solve.require("between", "[0.10, 0.14]").flatMap(WhatIfKeys::range);
    solve.rejectUnknownKeys();
    if (targetBeta.isEmpty()) {
      solve.owner().error("there is no target to meet. Add target_beta: 3.8, say, to the study.");
    }
    Optional<Double> target = targetBeta.flatMap(YamlEntry::number);
    if (constant.isEmpty() || range.isEmpty() || target.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Analysis.Solve(constant.get(), range.get().get(0), range.get().get(1), target.get()));
  }

  private static Optional<List<Double>> range(YamlEntry between) {
    Optional<List<Double>> ends = numbers(between);
    if (ends.isPresent() && !(ends.get().size() == 2 && ends.get().get(0) < ends.get().get(1))) {
      between.error("expected two values, the lower first. Write it like [0.10, 0.14].");
      return Optional.empty();
    }
    return ends;
  }

  private static Optional<List<Double>> numbers(YamlEntry list) {
    List<Double> numbers = list.list().stream().flatMap(item -> item.number().stream()).toList();
    return numbers.size() == list.list().size() ? Optional.of(numbers) : Optional.empty();
  }

  private Optional<String> constant(YamlMap section) {
    return section
        .require("constant", "limit")
        .flatMap(entry -> entry.parse(this::requireConstant));
  }

  private String requireConstant(String name) {
    if (!constants.contains(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' is not a constant. "
              + (constants.isEmpty()
                  ? "Declare it under constants."
                  : Spelling.suggest(name, constants)));
    }
    if (!used.contains(name)) {
      throw new IllegalArgumentException(
          "nothing depends on '" + name + "'. Use it in the limit state or the deck.");
    }
    return name;
  }
}
