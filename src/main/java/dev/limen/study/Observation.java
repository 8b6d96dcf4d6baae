package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.expression.Formulas;
import dev.limen.reliability.updating.Evidence;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One entry of {@code given}. Its numbers are formulas of constants.
 *
 * @param text the formula or the limit state's name, as written
 * @param limitStates those that were survived; none if it is of a formula
 * @param definition the name under which its formula stands among the definitions
 * @param at the values of constants and variables when it was made
 */
public record Observation(
    Evidence.EvidenceKind kind,
    String text,
    List<String> limitStates,
    String definition,
    Expression value,
    Expression std,
    Map<String, Expression> at) {

  /** The definition and the constants that it uses itself. */
  Set<String> names() {
    Set<String> names = new LinkedHashSet<>(limitStates.isEmpty() ? Set.of(definition) : Set.of());
    Stream.concat(Stream.of(value, std), at.values().stream())
        .forEach(number -> names.addAll(number.names()));
    return names;
  }

  public Evidence finding(Formulas formulas) {
    return new Evidence(kind, value.evaluate(formulas::constant), std.evaluate(formulas::constant));
  }

  public Map<String, Double> settings(Formulas formulas) {
    Map<String, Double> settings = new LinkedHashMap<>();
    at.forEach((name, number) -> settings.put(name, number.evaluate(formulas::constant)));
    return settings;
  }

  /** Every name on which what was observed depends. */
  Set<String> reach(Formulas formulas) {
    return limitStates.isEmpty()
        ? formulas.reach(Set.of(definition))
        : formulas.reachOf(limitStates);
  }
}
