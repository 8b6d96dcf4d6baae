package dev.limen.study.variables;

import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The numbers that are given for a distribution's parameters, in the order of their keys. */
record ParameterValues(List<Key<Double>> keys, double[] values) {
  /** A key reads its default from text, which is too slow for each sample. */
  private static final Map<Key<Double>, Double> DEFAULTS = new ConcurrentHashMap<>();

  static ParameterValues of(List<Key<Double>> keys, YamlMap written) {
    return new ParameterValues(keys, keys.stream().mapToDouble(written::get).toArray());
  }

  boolean has(Key<Double> key) {
    return keys.contains(key);
  }

  /** The value of a key, or else its default. */
  double get(Key<Double> key) {
    int index = keys.indexOf(key);
    return index < 0 ? DEFAULTS.computeIfAbsent(key, Key::defaultValue) : values[index];
  }
}
