package dev.limen.study.variables;

import dev.limen.probability.Distribution;
import dev.limen.study.yaml.YamlEntry;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The value of a variable's {@code truncate} key. */
record Truncation(YamlEntry entry, double low, double high) {
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?\\.?inf(inity)?");
  private static final Pattern NOTHING = Pattern.compile("(?i)null|none|~");

  static Optional<Truncation> read(YamlEntry entry) {
    List<YamlEntry> ends = entry.list();
    if (ends.size() != 2) {
      entry.error("expected two ends, such as [0, 500]. Write .inf or null for an open end.");
      return Optional.empty();
    }
    Optional<Double> low = end(ends.get(0), Double.NEGATIVE_INFINITY);
    Optional<Double> high = end(ends.get(1), Double.POSITIVE_INFINITY);
    return low.flatMap(from -> high.map(to -> new Truncation(entry, from, to)));
  }

  private static Optional<Double> end(YamlEntry end, double open) {
    if (end.isEmpty()) {
      return Optional.of(open);
    }
    return end.text()
        .flatMap(
            text -> {
              if (INFINITY.matcher(text).matches()) {
                return Optional.of(text.startsWith("-") ? -Math.abs(open) : Math.abs(open));
              }
              return NOTHING.matcher(text).matches() ? Optional.of(open) : end.number();
            });
  }

  Optional<Distribution> apply(Distribution whole) {
    return entry.attempt(() -> whole.truncated(low, high));
  }
}
