package dev.limen.study.yaml;

import dev.limen.study.yaml.Key.WhenAbsent;
import java.util.ArrayList;
import java.util.List;

/** The keys of one kind of map, in the order in which they are defined. */
public final class KeyTable {
  private final String title;
  private final List<Key<?>> keys;

  /**
   * Starts a table with the keys that it shares with another.
   *
   * @param title follows "Key of" in the head of the manual's table
   */
  public KeyTable(String title, Key<?>... shared) {
    this.title = title;
    this.keys = new ArrayList<>(List.of(shared));
  }

  public String title() {
    return title;
  }

  public List<Key<?>> keys() {
    return List.copyOf(keys);
  }

  public <T> Key<T> required(String name, ValueType<T> type, String example, String meaning) {
    return add(new Key<>(name, type, WhenAbsent.REQUIRED, example, meaning));
  }

  /** The default is a number, an enum constant, or a text as a user would write it. */
  public <T> Key<T> withDefault(String name, ValueType<T> type, Object value, String meaning) {
    String text = value instanceof Enum<?> choice ? Spelling.keyword(choice) : value.toString();
    return add(new Key<>(name, type, WhenAbsent.DEFAULT_VALUE, text, meaning));
  }

  public <T> Key<T> optional(String name, ValueType<T> type, String meaning) {
    return optional(name, type, "none", meaning);
  }

  /** A key whose default depends on other things, and is described in words. */
  public <T> Key<T> optional(String name, ValueType<T> type, String otherwise, String meaning) {
    return add(new Key<>(name, type, WhenAbsent.DESCRIBED, otherwise, meaning));
  }

  private <T> Key<T> add(Key<T> key) {
    keys.add(key);
    return key;
  }
}
