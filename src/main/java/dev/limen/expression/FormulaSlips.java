package dev.limen.expression;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds what a formula allows but its writer has probably not meant.
 *
 * @param typical for each variable, a value one standard deviation out from its mean
 */
public record FormulaSlips(Formulas formulas, Map<String, Double> typical) {
  private static final Set<Builtin> OF_ANGLES = Set.of(Builtin.SIN, Builtin.COS, Builtin.TAN);

  /** Warnings, each with its cure. */
  public List<Diagnostic> inAny(Expression formula) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (String number : formula.commaNumbers()) {
      warnings.add(
          new Diagnostic(
              Code.COMMA_IN_NUMBER,
              "'%s' is read as two values. For one number write %s; for two, put a space after the comma."
                  .formatted(
                      number,
                      number.matches("[1-9]\\d{0,2},\\d{3}\\..*")
                          ? number.replace(",", "")
                          : number.replace(',', '.'))));
    }
    for (Node node : formula.root().descendants().toList()) {
      if (node instanceof Node.CallNode call
          && OF_ANGLES.contains(call.function())
          && seemsInDegrees(call.arguments().get(0))) {
        warnings.add(
            new Diagnostic(
                Code.ANGLE_IN_DEGREES,
                "%1$s takes radians, but is given more than a full turn. For an angle x in degrees, write %1$s(x*pi/180)."
                    .formatted(call.function().keyword())));
      }
    }
    return warnings;
  }

  /** The same, and those of a formula that is not a margin. */
  public List<Diagnostic> inLimitState(Expression formula) {
    List<Diagnostic> warnings = inAny(formula);
    Node root = resolve(formula.root());
    if (Expression.isComparison(root)) {
      warnings.add(
          new Diagnostic(
              Code.NOT_A_MARGIN,
              "a comparison gives 1 where it holds, which counts as safe, and no method can see how near failure is. Write a margin instead, such as resistance - load."));
    } else if (isRatio(root)) {
      String text = formula.toString().strip();
      warnings.add(
          new Diagnostic(
              Code.NOT_A_MARGIN,
              ("a bare ratio fails only where it is zero or negative. For a safety factor that fails below 1, write %1$s - 1."
                      + " For a utilisation that fails above 1, write 1 - %1$s.")
                  .formatted(text.length() <= 40 ? text : "ratio")));
    }
    return warnings;
  }

  /** A phase such as omega*t may well pass a full turn, and whoever writes pi thinks in radians. */
  private boolean seemsInDegrees(Node argument) {
    if (argument.openColumns().findAny().isPresent()) {
      return argument instanceof Node.ColumnNode column
          && Arrays.stream(column.values()).anyMatch(angle -> Math.abs(angle) > 2 * Math.PI);
    }
    Set<String> reached = formulas.reach(argument.names().toList());
    List<Node> parts =
        Stream.concat(
                Stream.of(argument), reached.stream().flatMap(name -> definition(name).stream()))
            .flatMap(Node::descendants)
            .toList();
    boolean known =
        reached.stream()
            .allMatch(
                name ->
                    typical.containsKey(name)
                        || formulas.constants().containsKey(name)
                        || formulas.definitions().containsKey(name));
    if (!known
        || parts.contains(new Node.NumberNode(Math.PI))
        || parts.stream().anyMatch(FormulaSlips::multipliesNames)) {
      return false;
    }
    var compiled = CompiledFormulas.ofPart(argument, formulas, typical.keySet());
    return Math.abs(compiled.system(compiled.newRow(typical))) > 2 * Math.PI;
  }

  private static boolean multipliesNames(Node node) {
    return isProduct(node)
        && node.children().stream().filter(factor -> factor.names().findAny().isPresent()).count()
            > 1;
  }

  /** A quotient by a named value, with no difference in it. Of several in min or max, any one. */
  private boolean isRatio(Node node) {
    if (node instanceof Node.CallNode call) {
      return Set.of(Builtin.MIN, Builtin.MAX, Builtin.ABS, Builtin.SQRT).contains(call.function())
          && call.arguments().stream().map(this::resolve).anyMatch(this::isRatio);
    }
    return node instanceof Node.ChainNode chain
        && hasNoDifference(chain)
        && (chain.links().stream()
                .anyMatch(
                    link ->
                        link.operator() == Operator.DIVIDE
                            && link.operand().names().findAny().isPresent())
            || (!isProduct(chain)
                && chain.children().stream().map(this::resolve).allMatch(this::isRatio)));
  }

  /**
   * Looks at dividends only, since a divisor cannot make a zero. A sum with a negative term is a
   * difference too.
   */
  private boolean hasNoDifference(Node root) {
    Set<String> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (node instanceof Node.ChainNode chain) {
        if (chain.links().get(0).operator() != Operator.POWER) {
          chain.links().stream()
              .filter(link -> link.operator() != Operator.DIVIDE)
              .forEach(link -> open.push(link.operand()));
        }
        open.push(chain.first());
        if (chain.links().stream()
            .anyMatch(
                link ->
                    link.operator() == Operator.SUBTRACT
                        || (link.operator() == Operator.ADD
                            && !arePositive(link.operand(), chain.first())))) {
          return false;
        }
      } else if (node instanceof Node.NameNode name) {
        definition(name.name()).filter(unused -> seen.add(name.name())).ifPresent(open::push);
      } else if (node instanceof Node.CallNode call
          && Set.of(Builtin.MIN, Builtin.MAX).contains(call.function())) {
        call.arguments().forEach(open::push);
      } else if (node instanceof Node.CallNode call
          && !Set.of(Builtin.ABS, Builtin.SQRT, Builtin.EXP).contains(call.function())) {
        return false;
      } else if (node instanceof Node.SumNode || node instanceof Node.InterpNode) {
        return false;
      }
    }
    return true;
  }

  /** Whether some terms of a sum hold nothing but variables and constants that are positive. */
  private boolean arePositive(Node... terms) {
    return Stream.of(terms)
        .flatMap(Node::descendants)
        .allMatch(
            node ->
                node instanceof Node.NameNode name
                    ? typical.getOrDefault(
                            name.name(), formulas.constants().getOrDefault(name.name(), 0.0))
                        > 0
                    : !(node instanceof Node.NumberNode number && number.value() < 0));
  }

  private static boolean isProduct(Node node) {
    return node instanceof Node.ChainNode chain
        && Set.of(Operator.MULTIPLY, Operator.DIVIDE).contains(chain.links().get(0).operator());
  }

  private Node resolve(Node node) {
    return node instanceof Node.NameNode name
        ? definition(name.name()).map(this::resolve).orElse(node)
        : node;
  }

  private Optional<Node> definition(String name) {
    return Optional.ofNullable(formulas.definitions().get(name))
        .flatMap(Term::expression)
        .map(Expression::root);
  }
}
