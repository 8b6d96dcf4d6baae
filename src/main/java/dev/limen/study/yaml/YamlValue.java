package dev.limen.study.yaml;

import java.util.List;

/** A YAML value that knows its line. Scalars stay text, so that {@code N} and {@code no} do too. */
sealed interface YamlValue {
  int line();

  record Scalar(int line, String text) implements YamlValue {}

  record Empty(int line) implements YamlValue {}

  record Sequence(int line, List<YamlValue> items) implements YamlValue {}

  record Mapping(int line, List<Pair> pairs) implements YamlValue {}

  record Pair(int line, String key, YamlValue value) {}
}
