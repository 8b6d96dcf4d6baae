package dev.limen.study.method;

import dev.limen.reliability.Method;
import dev.limen.reliability.form.Algorithm;
import dev.limen.reliability.form.Differences;
import dev.limen.reliability.form.Form;
import dev.limen.reliability.form.FormSettings;
import dev.limen.reliability.form.Fosm;
import dev.limen.reliability.form.Parameter;
import dev.limen.reliability.form.Sorm;
import dev.limen.reliability.form.StopOn;
import dev.limen.study.yaml.Settings;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads the settings of the methods that linearise the limit state. */
final class FormKeys {
  private FormKeys() {}

  static Method form(YamlMap keys) {
    return new Form(settings(keys, FormSettings::defaults));
  }

  static Method sorm(YamlMap keys) {
    return new Sorm(settings(keys, Sorm::defaults));
  }

  static Method fosm(YamlMap keys) {
    return new Fosm(
        number(keys.into(Fosm.defaults()), Parameter.STEP)
            .choice("differences", Differences.class, FormSettings::withDifferences)
            .get());
  }

  private static FormSettings settings(YamlMap keys, Function<Algorithm, FormSettings> defaults) {
    Algorithm algorithm =
        keys.get("algorithm").flatMap(entry -> entry.choice(Algorithm.class)).orElse(Algorithm.SQP);
    Settings<FormSettings> settings = keys.into(defaults.apply(algorithm));
    for (Parameter parameter : Parameter.values()) {
      settings = number(settings, parameter);
    }
    return settings
        .choice("differences", Differences.class, FormSettings::withDifferences)
        .choice("stop_on", StopOn.class, FormSettings::withStopOn)
        .read("permutation", FormKeys::wholeNumbers, FormSettings::withPermutation)
        .get();
  }

  private static Settings<FormSettings> number(
      Settings<FormSettings> settings, Parameter parameter) {
    return settings.number(Spelling.keyword(parameter), (old, value) -> old.with(parameter, value));
  }

  private static Optional<List<Integer>> wholeNumbers(YamlEntry entry) {
    List<Integer> numbers =
        entry.list().stream().flatMap(item -> item.smallCount().stream()).toList();
    return numbers.size() == entry.list().size() ? Optional.of(numbers) : Optional.empty();
  }
}
