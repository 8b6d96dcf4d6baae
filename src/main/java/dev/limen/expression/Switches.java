package dev.limen.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * The comparisons in some limit states that depend on one variable and on nothing else that varies.
 * A {@code floor} counts as one.
 */
public final class Switches {
  private final Formulas formulas;
  private final Set<String> visited = new HashSet<>();
  private final Map<String, List<DoubleUnaryOperator>> comparisons = new HashMap<>();

  /** Of these limit states. */
  public Switches(Formulas formulas, List<String> limitStates) {
    this.formulas = formulas;
    limitStates.forEach(name -> visit(formulas.limitState(name)));
  }

  /** Each comparison of a variable, as a function of its value. */
  public List<DoubleUnaryOperator> of(String variable) {
    return comparisons.getOrDefault(variable, List.of());
  }

  /** Whether the limit states use a variable outside its {@linkplain #of comparisons} too. */
  public boolean hasOtherUse(String variable) {
    return visited.contains(variable);
  }

  private void visit(Term term) {
    term.expression()
        .ifPresentOrElse(
            expression -> visit(expression.root()), () -> term.names().forEach(this::visit));
  }

  private void visit(String name) {
    Term definition = formulas.definitions().get(name);
    if (visited.add(name) && definition != null) {
      visit(definition);
    }
  }

  private void visit(Node node) {
    if (node instanceof Node.NameNode name) {
      visit(name.name());
    } else if (!isStep(node) || !addComparison(node)) {
      node.children().forEach(this::visit);
    }
  }

  /** A comparison of each row of a table is left out: it has more edges than can be followed. */
  private static boolean isStep(Node node) {
    return (Expression.isComparison(node) || Expression.isFloor(node))
        && node.openColumns().findAny().isEmpty();
  }

  private boolean addComparison(Node node) {
    Set<String> varying = formulas.reach(node.names().toList());
    varying.removeAll(formulas.constants().keySet());
    varying.removeAll(formulas.definitions().keySet());
    if (varying.size() != 1) {
      return false;
    }
    var compiled = CompiledFormulas.ofPart(node, formulas, varying);
    comparisons
        .computeIfAbsent(varying.iterator().next(), variable -> new ArrayList<>())
        .add(value -> compiled.system(new double[] {value}, new double[0]));
    return true;
  }
}
