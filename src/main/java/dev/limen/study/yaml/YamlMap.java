package dev.limen.study.yaml;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A YAML map. Asking for a key makes it known; {@link #rejectUnknownKeys} reports the rest. */
public final class YamlMap {
  private final YamlEntry owner;
  private final List<YamlEntry> entries;
  private final Set<String> known = new LinkedHashSet<>();

  YamlMap(YamlEntry owner, List<YamlEntry> entries) {
    this.owner = owner;
    this.entries = entries;
  }

  /** The entry that holds this map, for errors that concern it as a whole. */
  public YamlEntry owner() {
    return owner;
  }

  /** The entry under a keyword, in any letter case. */
  public Optional<YamlEntry> get(String key) {
    known.add(key);
    List<YamlEntry> matches = entries.stream().filter(entry -> spells(entry, key)).toList();
    if (matches.size() > 1) {
      matches.get(1).error("repeats the key on line " + matches.get(0).line() + ". Keep one.");
    }
    return matches.stream().findFirst();
  }

  /** As {@link #get}, reporting a missing key with an example of its value. */
  public Optional<YamlEntry> require(String key, String example) {
    Optional<YamlEntry> entry = get(key);
    if (entry.isEmpty()) {
      owner.error("'" + key + "' is missing. Add it, such as " + key + ": " + example);
    }
    return entry;
  }

  /** All entries of a map whose keys are the user's own names. */
  public List<YamlEntry> entries() {
    return entries;
  }

  /** Starts reading keys into immutable settings. */
  public <S> Settings<S> into(S defaults) {
    return new Settings<>(this, defaults);
  }

  public void rejectUnknownKeys() {
    for (YamlEntry entry : entries) {
      if (known.stream().noneMatch(key -> spells(entry, key))) {
        entry.report(
            owner.prefix()
                + "unknown key '"
                + entry.key()
                + "'. "
                + (entry.key().contains(":")
                    ? "Put a space after the colon."
                    : Spelling.suggest(entry.key(), known)));
      }
    }
  }

  private static boolean spells(YamlEntry entry, String keyword) {
    return Spelling.fold(entry.key()).equals(Spelling.fold(keyword));
  }
}
