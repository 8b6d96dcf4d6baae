package dev.limen.study.method;

import static dev.limen.study.yaml.ValueType.NUMBER;
import static dev.limen.study.yaml.ValueType.choice;

import dev.limen.reliability.Method;
import dev.limen.reliability.form.Algorithm;
import dev.limen.reliability.form.Differences;
import dev.limen.reliability.form.Form;
import dev.limen.reliability.form.FormSettings;
import dev.limen.reliability.form.Fosm;
import dev.limen.reliability.form.Parameter;
import dev.limen.reliability.form.Sorm;
import dev.limen.reliability.form.StopOn;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The keys of the methods that linearise the limit state. */
public final class FormKeys {
  private static final String BY_SEARCH = "depends on the search";

  static final KeyTable KEYS = new KeyTable("form and sorm");
  public static final Key<Algorithm> ALGORITHM =
      KEYS.withDefault(
          "algorithm",
          choice(Algorithm.class),
          FormSettings.defaults().algorithm(),
          "The search for the design point.");

  /** One key for each parameter, in their order. */
  private static final List<Key<Double>> NUMBERS =
      Stream.of(Parameter.values()).map(FormKeys::define).toList();

  private static final Key<Differences> DIFFERENCES =
      KEYS.optional(
          "differences", choice(Differences.class), BY_SEARCH, "The kind of finite differences.");
  private static final Key<StopOn> STOP_ON =
      KEYS.optional(
          "stop_on", choice(StopOn.class), BY_SEARCH, "What must settle for a search to stop.");
  private static final Key<List<Integer>> PERMUTATION =
      KEYS.optional(
          "permutation",
          ValueType.SMALL_COUNT.writtenAs("integer").completeList(),
          "stm: the signed permutation C.");

  static final KeyTable FOSM_KEYS = new KeyTable("fosm", key(Parameter.STEP), DIFFERENCES);

  private FormKeys() {}

  /** A parameter has a default of its own if all algorithms that take it agree on one. */
  private static Key<Double> define(Parameter parameter) {
    List<OptionalDouble> defaults =
        Stream.of(Algorithm.values())
            .filter(algorithm -> algorithm.takes(parameter))
            .map(algorithm -> FormSettings.defaults(algorithm).find(parameter))
            .distinct()
            .toList();
    String name = Spelling.keyword(parameter);
    return defaults.size() == 1 && defaults.get(0).isPresent()
        ? KEYS.withDefault(name, NUMBER, defaults.get(0).getAsDouble(), meaning(parameter))
        : KEYS.optional(name, NUMBER, BY_SEARCH, meaning(parameter));
  }

  private static String meaning(Parameter parameter) {
    return switch (parameter) {
      case MAX_ITERATIONS -> "The most steps of a search.";
      case TOLERANCE -> "The change in standard space at which the search stops.";
      case DESIGN_POINTS -> "The most design points to look for.";
      case STEP -> "The shortest finite difference, in standard space.";
      case LAMBDA -> "stm, istm and finite_step: the step length, or its first value.";
      case DAMPING -> "istm: the factor m.";
      case REDUCTION -> "finite_step and dynamic_step: the divisor c of the step length.";
      case LAMBDA_SCALE -> "dynamic_step: M, the first step length times the gradient's norm.";
      case MEMORY_SIZE -> "harmony_search: the points in the memory.";
      case MEMORY_RATE -> "harmony_search: how often a coordinate comes from the memory.";
      case BANDWIDTH -> "harmony_search: the first bandwidth.";
      case PENALTY -> "harmony_search: the weight of |g|.";
    };
  }

  private static Key<Double> key(Parameter parameter) {
    return NUMBERS.get(List.of(Parameter.values()).indexOf(parameter));
  }

  static Method form(YamlMap keys) {
    return new Form(settings(keys, FormSettings.defaults(keys.get(ALGORITHM))));
  }

  static Method sorm(YamlMap keys) {
    return new Sorm(settings(keys, Sorm.defaults(keys.get(ALGORITHM))));
  }

  static Method fosm(YamlMap keys) {
    FormSettings settings = apply(keys, Fosm.defaults(), Parameter.STEP);
    return new Fosm(keys.apply(settings, DIFFERENCES, FormSettings::withDifferences));
  }

  private static FormSettings settings(YamlMap keys, FormSettings defaults) {
    FormSettings settings = defaults;
    for (Parameter parameter : Parameter.values()) {
      settings = apply(keys, settings, parameter);
    }
    settings = keys.apply(settings, DIFFERENCES, FormSettings::withDifferences);
    settings = keys.apply(settings, STOP_ON, FormSettings::withStopOn);
    return keys.apply(settings, PERMUTATION, FormSettings::withPermutation);
  }

  private static FormSettings apply(YamlMap keys, FormSettings settings, Parameter parameter) {
    return keys.apply(settings, key(parameter), (old, value) -> old.with(parameter, value));
  }
}
