package dev.limen.study.yaml;

import java.util.List;

/** A YAML value that knows its line. Scalars stay text, so that {@code N} and {@code no} do too. */
sealed interface YamlValue {
  int line();

  String content();

  record Scalar(int line, String content) implements YamlValue {}

  record Empty(int line) implements YamlValue {
    @Override
    public String content() {
      return "";
    }
  }

  record Sequence(int line, List<YamlValue> items) implements YamlValue {
    @Override
    public String content() {
      return items.stream().map(YamlValue::content).toList().toString();
    }
  }

  record Mapping(int line, List<Pair> pairs) implements YamlValue {
    @Override
    public String content() {
      return pairs.stream()
          .map(pair -> pair.key() + ": " + pair.value().content())
          .toList()
          .toString();
    }
  }

  record Pair(int line, String key, YamlValue value) {}
}
