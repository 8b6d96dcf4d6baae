package dev.limen.solver.inspection;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Something that a deck prints, and that a study could use as an output.
 *
 * @param suffix tells it from others of the same name
 * @param keys of the output in a study: texts, whole numbers and lists of them
 */
public record SuggestedOutput(
    String name, String suffix, FailureSide side, Map<String, Object> keys) {
  /** Which values of an output mean failure. */
  public enum FailureSide {
    HIGH,
    LOW,
    /** High in either sign. */
    LARGE
  }

  public SuggestedOutput(String name, String suffix, FailureSide side) {
    this(name, suffix, side, Map.of());
  }

  /** This output with one more key, unless its value is an empty text. */
  public SuggestedOutput with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(keys);
    more.put(key, value);
    return value.equals("") ? this : new SuggestedOutput(name, suffix, side, more);
  }
}
