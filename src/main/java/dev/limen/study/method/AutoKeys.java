package dev.limen.study.method;

import static dev.limen.study.yaml.ValueType.NUMBER;

import dev.limen.reliability.Method;
import dev.limen.reliability.active.Auto;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.YamlMap;

/** The keys of an analysis with the method {@code auto}. */
final class AutoKeys {
  static final KeyTable KEYS = new KeyTable("auto");
  private static final Key<Double> TOLERANCE =
      KEYS.withDefault(
          "tolerance",
          NUMBER,
          Auto.defaults().tolerance(),
          "The relative half-width of the interval.");

  private AutoKeys() {}

  static Method auto(YamlMap keys) {
    return keys.apply(Auto.defaults(), TOLERANCE, Auto::withTolerance);
  }
}
