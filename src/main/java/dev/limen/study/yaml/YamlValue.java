package dev.limen.study.yaml;

import java.util.List;
import java.util.Set;

/** A YAML value that knows its line. Scalars stay text, so that {@code N} and {@code no} do too. */
sealed interface YamlValue {
  int line();

  String content();

  record ScalarNode(int line, String content) implements YamlValue {}

  record EmptyNode(int line) implements YamlValue {
    @Override
    public String content() {
      return "";
    }
  }

  /**
   * A list.
   *
   * @param tight the indices of the items that only a comma divides from the digit before them
   */
  record SequenceNode(int line, List<YamlValue> items, Set<Integer> tight) implements YamlValue {
    @Override
    public String content() {
      return items.stream().map(YamlValue::content).toList().toString();
    }
  }

  record MappingNode(int line, List<KeyValue> pairs) implements YamlValue {
    @Override
    public String content() {
      return pairs.stream()
          .map(pair -> pair.key() + ": " + pair.value().content())
          .toList()
          .toString();
    }
  }

  record KeyValue(int line, String key, YamlValue value) {}
}
