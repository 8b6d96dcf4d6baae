package dev.limen.expression;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study's constants, definitions and limit states.
 *
 * @param definitions each after those that it uses
 * @param limitStates by name; a lone limit state has the empty name
 */
public record Formulas(
    Map<String, Double> constants,
    Map<String, Term> definitions,
    Map<String, Term> limitStates,
    FailureLogic system) {
  /** With the series system of the limit states. */
  public Formulas(
      Map<String, Double> constants, Map<String, Term> definitions, Map<String, Term> limitStates) {
    this(constants, definitions, limitStates, FailureLogic.anyOf(limitStates.keySet()));
  }

  /** The limit states that the system has, in their own order. */
  public List<String> systemNames() {
    return limitStateNames().stream().filter(system.names()::contains).toList();
  }

  /**
   * How some limit states are joined: as the system, if they are its own, and otherwise in series.
   */
  public FailureLogic logicOf(List<String> names) {
    return names.equals(systemNames()) ? system : FailureLogic.anyOf(names);
  }

  public List<String> limitStateNames() {
    return List.copyOf(limitStates.keySet());
  }

  public boolean hasNamedLimitStates() {
    return !limitStates.containsKey("");
  }

  public double constant(String name) {
    return Objects.requireNonNull(constants.get(name));
  }

  public Term limitState(String name) {
    return Objects.requireNonNull(limitStates.get(name));
  }

  public Formulas withConstants(Map<String, Double> values) {
    Map<String, Double> changed = new LinkedHashMap<>(constants);
    changed.putAll(values);
    return new Formulas(changed, definitions, limitStates, system);
  }

  /** Without the other limit states. */
  public Formulas only(List<String> limitStateNames) {
    Map<String, Term> kept = new LinkedHashMap<>(limitStates);
    kept.keySet().retainAll(limitStateNames);
    return new Formulas(constants, definitions, kept, logicOf(limitStateNames));
  }

  /** These names, and all that they use through definitions. */
  public Set<String> reach(Collection<String> names) {
    Set<String> reached = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(names);
    while (!open.isEmpty()) {
      String name = open.remove();
      Term definition = definitions.get(name);
      if (reached.add(name) && definition != null) {
        open.addAll(definition.names());
      }
    }
    return reached;
  }

  /** Every name on which these limit states depend. */
  public Set<String> reachOf(List<String> limitStateNames) {
    return reach(
        limitStateNames.stream().flatMap(name -> limitState(name).names().stream()).toList());
  }

  /** Every name on which a {@code floor} in the limit states, or in these definitions, depends. */
  public Set<String> behindFloor(Set<String> names) {
    return reach(
        Stream.concat(
                limitStates.values().stream(),
                names.stream().map(definitions::get).filter(Objects::nonNull))
            .flatMap(term -> term.expression().stream())
            .flatMap(formula -> formula.root().descendants())
            .filter(Expression::isFloor)
            .flatMap(Node::names)
            .toList());
  }

  /** The names that stand in its definitions and limit states. */
  public Set<String> namesUsed() {
    return Stream.concat(definitions.values().stream(), limitStates.values().stream())
        .flatMap(term -> term.names().stream())
        .collect(Collectors.toSet());
  }
}
