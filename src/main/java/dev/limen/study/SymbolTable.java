package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.YamlEntry;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The one namespace that variables, constants, outputs and definitions share. */
final class SymbolTable {
  /** What a name stands for. */
  enum SymbolKind {
    VARIABLE("a variable"),
    FIELD("a field"),
    CONSTANT("a constant"),
    OUTPUT("an output"),
    DEFINED("a definition");

    private final String phrase;

    SymbolKind(String phrase) {
      this.phrase = phrase;
    }
  }

  private record Symbol(YamlEntry entry, SymbolKind kind) {}

  private final Map<String, Symbol> declared = new LinkedHashMap<>();

  /** Takes an entry's key as a name, and tells whether it was still free. */
  boolean declare(YamlEntry entry, SymbolKind kind) {
    try {
      Expression.requireName(entry.key());
    } catch (IllegalArgumentException invalid) {
      entry.error(String.valueOf(invalid.getMessage()));
    }
    Symbol first = declared.putIfAbsent(entry.key(), new Symbol(entry, kind));
    if (first != null) {
      entry.error(
          "this name is also %s, on line %s. Rename one of them."
              .formatted(first.kind().phrase, first.entry().line()));
    }
    return first == null;
  }

  Set<String> all() {
    return declared.keySet();
  }

  Set<String> of(SymbolKind kind) {
    Set<String> names = new LinkedHashSet<>(all());
    names.removeIf(name -> Objects.requireNonNull(declared.get(name)).kind() != kind);
    return names;
  }

  YamlEntry entry(String name) {
    return Objects.requireNonNull(declared.get(name)).entry();
  }
}
