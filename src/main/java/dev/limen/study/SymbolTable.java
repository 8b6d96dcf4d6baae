package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.YamlEntry;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The one space of names that variables, constants, outputs and definitions share. */
public final class SymbolTable {
  /** What a name stands for. */
  public enum Kind {
    VARIABLE("a variable"),
    CONSTANT("a constant"),
    OUTPUT("an output"),
    DEFINED("a definition");

    private final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }
  }

  private record Declaration(YamlEntry entry, Kind kind) {}

  private final Map<String, Declaration> declared = new LinkedHashMap<>();

  /** Takes an entry's key as a name, and tells whether it was still free. */
  public boolean declare(YamlEntry entry, Kind kind) {
    try {
      Expression.requireName(entry.key());
    } catch (IllegalArgumentException unfit) {
      entry.error(String.valueOf(unfit.getMessage()));
    }
    Declaration first = declared.putIfAbsent(entry.key(), new Declaration(entry, kind));
    if (first != null) {
      entry.error(
          "this name is also "
              + first.kind().phrase
              + ", on line "
              + first.entry().line()
              + ". Rename one of them.");
    }
    return first == null;
  }

  public Set<String> all() {
    return declared.keySet();
  }

  public Set<String> of(Kind kind) {
    return declared.entrySet().stream()
        .filter(name -> name.getValue().kind() == kind)
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public YamlEntry entry(String name) {
    return Objects.requireNonNull(declared.get(name)).entry();
  }
}
