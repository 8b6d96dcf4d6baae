package dev.limen.study;

import static dev.limen.study.yaml.ValueType.NUMBER;

import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The keys of an analysis's {@code sweep} and {@code solve}.
 *
 * @param used the names on which the limit state or the deck depends
 */
record WhatIfKeys(Set<String> constants, Set<String> used, Optional<YamlEntry> targetBeta) {
  static final WhatIfKeys NO_CONSTANTS = new WhatIfKeys(Set.of(), Set.of(), Optional.empty());

  private static final KeyTable SWEEP_KEYS = new KeyTable("sweep");
  private static final Key<String> CONSTANT =
      SWEEP_KEYS.required("constant", ValueType.STRING, "limit", "A constant of the study.");
  private static final Key<List<Double>> VALUES =
      SWEEP_KEYS.required(
          "values",
          ValueType.NUMBERS.check(
              list -> !list.isEmpty(), "the list is empty. Give at least one value."),
          "[0.10, 0.12, 0.14]",
          "The values to try.");
  static final ValueType<YamlMap> SWEEP = ValueType.section(SWEEP_KEYS);

  private static final String NO_RANGE =
      "expected two values, the lower first. Write it like [0.10, 0.14].";
  private static final KeyTable SOLVE_KEYS = new KeyTable("solve", CONSTANT);
  private static final Key<List<Double>> BETWEEN =
      SOLVE_KEYS.required(
          "between",
          NUMBER.pair(NO_RANGE).check(ends -> ends.get(0) < ends.get(1), NO_RANGE),
          "[0.10, 0.14]",
          "The range to search.");
  static final ValueType<YamlMap> SOLVE = ValueType.section(SOLVE_KEYS);

  Optional<Analysis.WhatIf> read(YamlMap analysis) {
    Optional<YamlMap> sweep = analysis.find(AnalysisKeys.SWEEP);
    Optional<YamlEntry> solve = analysis.entry(AnalysisKeys.SOLVE);
    if (analysis.has(AnalysisKeys.SWEEP) && solve.isPresent()) {
      solve.get().error("an analysis takes sweep or solve, not both. Make two analyses.");
    }
    return sweep
        .flatMap(this::sweep)
        .or(() -> analysis.find(AnalysisKeys.SOLVE).flatMap(this::solve));
  }

  private Optional<Analysis.WhatIf> sweep(YamlMap sweep) {
    Optional<String> constant = sweep.entry(CONSTANT).flatMap(this::constant);
    Optional<List<Double>> values = sweep.find(VALUES);
    sweep.rejectUnknownKeys();
    return constant.flatMap(name -> values.map(list -> new Analysis.Sweep(name, list)));
  }

  private Optional<Analysis.WhatIf> solve(YamlMap solve) {
    Optional<String> constant = solve.entry(CONSTANT).flatMap(this::constant);
    List<Double> ends = solve.all(BETWEEN);
    solve.rejectUnknownKeys();
    if (targetBeta.isEmpty()) {
      solve.owner().error("there is no target to meet. Add target_beta: 3.8, say, to the study.");
    }
    Optional<Double> target = targetBeta.flatMap(entry -> entry.as(NUMBER));
    if (constant.isEmpty() || ends.isEmpty() || target.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(new Analysis.Solve(constant.get(), ends.get(0), ends.get(1), target.get()));
  }

  private Optional<String> constant(YamlEntry entry) {
    return entry.as(CONSTANT.type().map(this::requireConstant));
  }

  private String requireConstant(String name) {
    if (!constants.contains(name)) {
      String fix =
          constants.isEmpty() ? "Declare it under constants." : Spelling.suggest(name, constants);
      throw Scalars.refusal(name, "is not a constant. " + fix);
    }
    if (!used.contains(name)) {
      throw new IllegalArgumentException(
          "nothing depends on '" + name + "'. Use it in the limit state or the deck.");
    }
    return name;
  }
}
