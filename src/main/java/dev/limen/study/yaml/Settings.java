package dev.limen.study.yaml;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Reads optional keys into immutable settings through their {@code with…} methods. A value that one
 * of them refuses with an {@link IllegalArgumentException} is reported at its line.
 */
public final class Settings<S> {
  private final YamlMap section;
  private final S value;

  Settings(YamlMap section, S value) {
    this.section = section;
    this.value = value;
  }

  public Settings<S> number(String key, BiFunction<S, Double, S> with) {
    return read(key, YamlEntry::number, with);
  }

  public Settings<S> count(String key, BiFunction<S, Long, S> with) {
    return read(key, YamlEntry::count, with);
  }

  public Settings<S> smallCount(String key, BiFunction<S, Integer, S> with) {
    return read(key, YamlEntry::smallCount, with);
  }

  public <E extends Enum<E>> Settings<S> choice(
      String key, Class<E> type, BiFunction<S, E, S> with) {
    return read(key, entry -> entry.choice(type), with);
  }

  public <V> Settings<S> read(
      String key, Function<YamlEntry, Optional<V>> parse, BiFunction<S, V, S> with) {
    return section
        .get(key)
        .flatMap(
            entry -> parse.apply(entry).flatMap(v -> entry.attempt(() -> with.apply(value, v))))
        .map(changed -> new Settings<>(section, changed))
        .orElse(this);
  }

  public S get() {
    return value;
  }
}
