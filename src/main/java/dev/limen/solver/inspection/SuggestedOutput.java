package dev.limen.solver.inspection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something that a deck prints, and that a study could use as an output.
 *
 * @param suffix tells it from others of the same name
 * @param keys of the output in a study: texts, whole numbers and lists of them
 * @param imposed the values that the deck imposes on this quantity; an output with one of them is
 *     no response
 * @param inPlaceOfZero what to take in turn if its value is negligible beside theirs, as that of a
 *     rigid-body mode is
 * @param isCapacity whether a load from outside the deck is compared with it
 */
public record SuggestedOutput(
    String name,
    String suffix,
    FailureSide side,
    ResultKind kind,
    Map<String, Object> keys,
    Set<Double> imposed,
    List<SuggestedOutput> inPlaceOfZero,
    boolean isCapacity) {
  /** Which values of an output mean failure. */
  public enum FailureSide {
    HIGH,
    LOW,
    /** High in either sign. */
    LARGE
  }

  /** What an output measures, where the deck shows it. */
  public enum ResultKind {
    DISPLACEMENT,
    ROTATION,
    REACTION,
    MOMENT,
    FREQUENCY,
    OTHER
  }

  public SuggestedOutput(String name, String suffix, FailureSide side) {
    this(name, suffix, side, ResultKind.OTHER);
  }

  public SuggestedOutput(String name, String suffix, FailureSide side, ResultKind kind) {
    this(name, suffix, side, kind, Map.of(), Set.of(), List.of(), false);
  }

  /** How a result of this name most likely fails. */
  public static FailureSide sideOf(String name) {
    String low = "freq|omega|capacity|strength|resistance|margin|load.?factor";
    String limitLoad = "(buckling|euler|critical|collapse|ultimate|limit).?(load|force|factor)";
    return name.matches("(?is).*(" + low + "|" + limitLoad + ").*")
        ? FailureSide.LOW
        : FailureSide.LARGE;
  }

  /** Whether the two have the same unit, so that their sizes can be compared. */
  public boolean isLike(SuggestedOutput other) {
    return kind == other.kind
        && (Set.of(ResultKind.DISPLACEMENT, ResultKind.ROTATION, ResultKind.MOMENT).contains(kind)
            || name.equals(other.name));
  }

  /** This output with one more key, unless its value is an empty text. */
  public SuggestedOutput with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(keys);
    more.put(key, value);
    return value.equals("")
        ? this
        : new SuggestedOutput(name, suffix, side, kind, more, imposed, inPlaceOfZero, isCapacity);
  }

  /** This output as the largest absolute value in some columns of a table. */
  public SuggestedOutput asLargestIn(String file, List<Integer> columns, String across) {
    return with("file", file)
        .with("column", columns.size() == 1 ? columns.get(0) : columns)
        .with("across", across)
        .with("reduce", "max_abs");
  }

  /** This curve's peak, as the capacity of the structure. */
  public SuggestedOutput asCapacity() {
    return new SuggestedOutput(name, suffix, side, kind, keys, imposed, inPlaceOfZero, true)
        .with("reduce", "peak");
  }

  public SuggestedOutput unless(Set<Double> values) {
    return new SuggestedOutput(name, suffix, side, kind, keys, values, inPlaceOfZero, isCapacity);
  }

  public SuggestedOutput orElse(List<SuggestedOutput> others) {
    return new SuggestedOutput(name, suffix, side, kind, keys, imposed, others, isCapacity);
  }
}
