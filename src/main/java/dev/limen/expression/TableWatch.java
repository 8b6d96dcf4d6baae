package dev.limen.expression;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells which tables leave some formulas without a value at a point. For one thread. */
public final class TableWatch {
  private final Map<Node.InterpNode, TableMiss> seen = new LinkedHashMap<>();
  private final List<TableMiss> possible = new ArrayList<>();
  private final CompiledFormulas compiled;

  /** The arguments are those of {@link CompiledFormulas}. */
  public TableWatch(
      Formulas formulas, List<String> given, List<String> limitStates, Set<String> others) {
    Set<String> needed = formulas.reachOf(limitStates);
    needed.addAll(formulas.reach(others));
    Map<String, Term> definitions = new LinkedHashMap<>(formulas.definitions());
    definitions.keySet().retainAll(needed);
    definitions.replaceAll((name, term) -> watch(term));
    Map<String, Term> margins = new LinkedHashMap<>();
    limitStates.forEach(name -> margins.put(name, watch(formulas.limitState(name))));
    // As further limit states, they too make the series system NaN.
    others.stream()
        .filter(definitions::containsKey)
        .forEach(name -> margins.put("=" + name, Term.of(Expression.parse(name))));
    var watched = new Formulas(formulas.constants(), definitions, margins);
    this.compiled = new CompiledFormulas(watched, given, watched.limitStateNames(), Set.of());
  }

  private Term watch(Term term) {
    Expression formula = term.expression().orElse(null);
    if (formula == null) {
      return term;
    }
    formula
        .root()
        .descendants()
        .filter(Node.InterpNode.class::isInstance)
        .forEach(call -> possible.add(new TableMiss((Node.InterpNode) call, Double.NaN)));
    return new Term(
        term.text(),
        term.names(),
        slots -> formula.compile(slots, miss -> seen.putIfAbsent(miss.call(), miss)));
  }

  /** One for each {@code interp}, without a value. */
  public List<TableMiss> possible() {
    return possible;
  }

  /**
   * None if the formulas have values, as when an {@code if} leaves out a definition that has none.
   */
  public List<TableMiss> at(double[] variables, double[] outputs) {
    seen.clear();
    return Double.isNaN(compiled.system(variables, outputs))
        ? List.copyOf(seen.values())
        : List.of();
  }
}
