package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads {@code constants}, {@code define} and {@code limit_state}. */
public final class FormulaKeys {
  private static final int MOST_DEFINITIONS = 1000;

  private final YamlMap root;
  private final SymbolTable names;

  /** Variables and outputs must be declared already. */
  public FormulaKeys(YamlMap root, SymbolTable names) {
    this.root = root;
    this.names = names;
  }

  /** What could be read; errors go to the file's problems. */
  public Formulas read(@Nullable Term limitState) {
    Map<String, Double> constants = new LinkedHashMap<>();
    for (YamlEntry entry : entries("constants")) {
      if (names.declare(entry, SymbolTable.Kind.CONSTANT)) {
        entry.number().ifPresent(value -> constants.put(entry.key(), value));
      }
    }
    Map<String, Term> definitions = definitions();
    return new Formulas(
        constants, definitions, limitState == null ? limitStates() : Map.of("", limitState));
  }

  private Map<String, Term> definitions() {
    List<YamlEntry> entries = entries("define");
    if (entries.size() > MOST_DEFINITIONS) {
      entries
          .get(MOST_DEFINITIONS)
          .error("definitions are over the limit of " + MOST_DEFINITIONS + ". Join some.");
      root.owner().problems().throwIfAny();
    }
    List<YamlEntry> declared =
        entries.stream().filter(entry -> names.declare(entry, SymbolTable.Kind.DEFINED)).toList();
    Map<String, Term> written = terms(declared, entry -> expression(entry).map(Term::of));
    Map<String, Term> ordered = new LinkedHashMap<>();
    written.keySet().forEach(name -> place(name, written, new ArrayList<>(), ordered));
    return ordered;
  }

  /** Puts a definition after those that it uses. */
  private void place(
      String name, Map<String, Term> written, List<String> trail, Map<String, Term> ordered) {
    Term term = written.get(name);
    if (term == null || ordered.containsKey(name)) {
      return;
    }
    if (trail.contains(name)) {
      String cycle = String.join(" -> ", trail.subList(trail.indexOf(name), trail.size()));
      names
          .entry(name)
          .error(
              "the definitions form a cycle: "
                  + cycle
                  + " -> "
                  + name
                  + ". Write one of them without the next.");
      return;
    }
    trail.add(name);
    term.names().forEach(used -> place(used, written, trail, ordered));
    trail.remove(trail.size() - 1);
    ordered.put(name, term);
  }

  private Map<String, Term> limitStates() {
    Optional<YamlEntry> entry = root.require("limit_state", "resistance - load");
    if (entry.filter(YamlEntry::isList).isPresent()) {
      entry
          .get()
          .error(
              "expected a formula, not a list. Name several, as in {yield: fy - peak, sag: 10 - tip}.");
      return Map.of();
    }
    if (entry.isEmpty() || !entry.get().isSection()) {
      return entry.flatMap(this::limitState).map(term -> Map.of("", term)).orElse(Map.of());
    }
    List<YamlEntry> named = entries("limit_state");
    if (named.isEmpty() || named.stream().anyMatch(each -> each.key().isBlank())) {
      entry.get().error("each limit state needs a name, as in {yield: fy - peak}.");
    }
    return terms(named, this::limitState);
  }

  private Optional<Term> limitState(YamlEntry entry) {
    Optional<Expression> expression = expression(entry);
    if (expression.filter(Expression::isComparison).isPresent()) {
      entry.warn(
          "a comparison gives 1 where it holds, which counts as safe, and no method can see how near failure is. Write a margin instead, such as resistance - load.");
    }
    return expression.map(Term::of);
  }

  private static Map<String, Term> terms(
      List<YamlEntry> entries, Function<YamlEntry, Optional<Term>> reader) {
    Map<String, Term> terms = new LinkedHashMap<>();
    entries.forEach(entry -> reader.apply(entry).ifPresent(term -> terms.put(entry.key(), term)));
    return terms;
  }

  private Optional<Expression> expression(YamlEntry entry) {
    Optional<Expression> expression = entry.parse(Expression::parse);
    expression.stream()
        .flatMap(parsed -> parsed.names().stream())
        .filter(name -> !names.all().contains(name))
        .forEach(
            name ->
                entry.error("unknown name '" + name + "'. " + Spelling.suggest(name, names.all())));
    return expression;
  }

  private List<YamlEntry> entries(String key) {
    return root.get(key).flatMap(YamlEntry::section).map(YamlMap::entries).orElse(List.of());
  }
}
