package dev.limen.expression;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Turns a parsed formula into nested closures, working out its constant parts once.
 *
 * @param given inside a sum, the parts whose values fill the array in place of the names
 */
record Compiler(ToIntFunction<String> slotOfName, List<Node> given, Consumer<TableMiss> misses) {
  private static final double ROOT_TWO = Math.sqrt(2);

  /** Longer chains run in a loop, which is a little slower but needs no stack. */
  private static final int LONGEST_NESTED_CHAIN = 4;

  /** Beyond this, repeated multiplication loses more digits than {@link Math#pow}. */
  private static final int LARGEST_MULTIPLIED_POWER = 16;

  interface CompiledNode extends ToDoubleFunction<double[]> {}

  private record FoldedConstant(double value) implements CompiledNode {
    @Override
    public double applyAsDouble(double[] values) {
      return value;
    }
  }

  CompiledNode compile(Node node) {
    if (node instanceof Node.NumberNode constant) {
      return new FoldedConstant(constant.value());
    }
    int slot =
        given.isEmpty() && node instanceof Node.NameNode name
            ? slotOfName.applyAsInt(name.name())
            : given.indexOf(node);
    if (slot >= 0) {
      return values -> values[slot];
    }
    if (node instanceof Node.SumNode sum) {
      return sum(sum);
    }
    if (node instanceof Node.InterpNode interp) {
      return interp(interp);
    }
    return node instanceof Node.ChainNode chain ? chain(chain) : call((Node.CallNode) node);
  }

  /** The term gets an array of its own: one row, then all that is the same for every row. */
  private CompiledNode sum(Node.SumNode sum) {
    double[][] columns =
        sum.columns().stream().map(Node.ColumnNode::values).toArray(double[][]::new);
    List<Node> fixed =
        Stream.concat(withoutColumns(sum.term()), sum.openColumns()).distinct().toList();
    CompiledNode[] fixedCode = fixed.stream().map(this::compile).toArray(CompiledNode[]::new);
    List<Node> parts = Stream.concat(sum.columns().stream(), fixed.stream()).toList();
    CompiledNode term = new Compiler(slotOfName, parts, misses).compile(sum.term());
    return values -> {
      double[] own = new double[parts.size()];
      for (int k = 0; k < fixedCode.length; k++) {
        own[columns.length + k] = fixedCode[k].applyAsDouble(values);
      }
      double total = 0;
      for (int row = 0; row < columns[0].length; row++) {
        for (int k = 0; k < columns.length; k++) {
          own[k] = columns[k][row];
        }
        total += term.applyAsDouble(own);
      }
      return total;
    };
  }

  /** The largest parts that use no row. Plain numbers are left to be folded. */
  private static Stream<Node> withoutColumns(Node node) {
    return node.openColumns().findAny().isPresent()
        ? node.children().stream().flatMap(Compiler::withoutColumns)
        : Stream.of(node).filter(part -> !(part instanceof Node.NumberNode));
  }

  private CompiledNode interp(Node.InterpNode interp) {
    CompiledNode argument = compile(interp.argument());
    return values -> {
      double x = argument.applyAsDouble(values);
      double y = interp.curve().at(x);
      if (Double.isNaN(y) && !Double.isNaN(x)) {
        misses.accept(new TableMiss(interp, x));
      }
      return y;
    };
  }

  private CompiledNode chain(Node.ChainNode chain) {
    CompiledNode code = compile(chain.first());
    if (chain.links().size() > LONGEST_NESTED_CHAIN) {
      return loop(code, chain.links());
    }
    for (Node.ChainLink link : chain.links()) {
      code = binary(code, link.operator(), compile(link.operand()));
    }
    return code;
  }

  private CompiledNode loop(CompiledNode first, List<Node.ChainLink> links) {
    Operator[] operators = new Operator[links.size()];
    CompiledNode[] operands = new CompiledNode[links.size()];
    for (int i = 0; i < operands.length; i++) {
      operators[i] = links.get(i).operator();
      operands[i] = compile(links.get(i).operand());
    }
    return values -> {
      double result = first.applyAsDouble(values);
      for (int i = 0; i < operands.length; i++) {
        result = operators[i].apply(result, operands[i].applyAsDouble(values));
      }
      return result;
    };
  }

  private static CompiledNode binary(CompiledNode left, Operator operator, CompiledNode right) {
    if (right instanceof FoldedConstant b) {
      return left instanceof FoldedConstant a
          ? new FoldedConstant(operator.apply(a.value(), b.value()))
          : withConstant(left, operator, b.value());
    }
    if (left instanceof FoldedConstant a && operator == Operator.MULTIPLY) {
      return withConstant(right, operator, a.value());
    }
    return switch (operator) {
      case ADD -> values -> left.applyAsDouble(values) + right.applyAsDouble(values);
      case SUBTRACT -> values -> left.applyAsDouble(values) - right.applyAsDouble(values);
      case MULTIPLY -> values -> left.applyAsDouble(values) * right.applyAsDouble(values);
      case DIVIDE -> values -> left.applyAsDouble(values) / right.applyAsDouble(values);
      default -> values -> operator.apply(left.applyAsDouble(values), right.applyAsDouble(values));
    };
  }

  private static CompiledNode withConstant(CompiledNode left, Operator operator, double right) {
    int whole = (int) right;
    if (operator == Operator.POWER
        && whole == right
        && whole != 0
        && Math.abs(right) <= LARGEST_MULTIPLIED_POWER) {
      return whole > 0
          ? values -> wholePower(left.applyAsDouble(values), whole)
          : values -> 1 / wholePower(left.applyAsDouble(values), -whole);
    }
    return switch (operator) {
      case ADD -> values -> left.applyAsDouble(values) + right;
      case SUBTRACT -> values -> left.applyAsDouble(values) - right;
      case MULTIPLY -> values -> left.applyAsDouble(values) * right;
      case DIVIDE -> values -> left.applyAsDouble(values) / right;
      default -> values -> operator.apply(left.applyAsDouble(values), right);
    };
  }

  private static double wholePower(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int rest = exponent; rest > 1; rest >>= 1) {
      if ((rest & 1) == 1) {
        result *= square;
      }
      square *= square;
    }
    return result * square;
  }

  private CompiledNode call(Node.CallNode call) {
    List<Node> arguments = call.arguments();
    Node first = arguments.get(0);
    return switch (call.function()) {
      case IF -> choice(compile(first), compile(arguments.get(1)), compile(arguments.get(2)));
      case MIN -> across(Operator.MIN, arguments);
      case MAX -> across(Operator.MAX, arguments);
      case ATAN2 -> across(Operator.ATAN2, arguments);
      case ABS -> unary(Math::abs, first);
      case SQRT -> unary(Math::sqrt, first);
      case EXP -> unary(Math::exp, first);
      case LOG -> unary(Math::log, first);
      case LOG10 -> unary(Math::log10, first);
      case SIN -> unary(Math::sin, first);
      case COS -> unary(Math::cos, first);
      case TAN -> unary(Math::tan, first);
      case ASIN -> unary(Math::asin, first);
      case ACOS -> unary(Math::acos, first);
      case ATAN -> unary(Math::atan, first);
      case SINH -> unary(Math::sinh, first);
      case COSH -> unary(Math::cosh, first);
      case TANH -> unary(Math::tanh, first);
      case GAMMA -> unary(Gamma::value, first);
      case PHI -> unary(u -> Erfc.value(-u / ROOT_TWO) / 2, first);
      case PHI_INV -> unary(p -> -ROOT_TWO * InverseErfc.value(2 * p), first);
      case FLOOR -> unary(Math::floor, first);
      case INTERP, SUM_OVER -> throw new IllegalStateException("It has a node of its own: " + call);
    };
  }

  private CompiledNode across(Operator operator, List<Node> arguments) {
    return chain(
        new Node.ChainNode(
            arguments.get(0),
            arguments.stream().skip(1).map(next -> new Node.ChainLink(operator, next)).toList()));
  }

  private CompiledNode unary(DoubleUnaryOperator function, Node argument) {
    CompiledNode code = compile(argument);
    if (code instanceof FoldedConstant fixed) {
      return new FoldedConstant(function.applyAsDouble(fixed.value()));
    }
    return values -> function.applyAsDouble(code.applyAsDouble(values));
  }

  private static CompiledNode choice(
      CompiledNode condition, CompiledNode whenTrue, CompiledNode whenFalse) {
    return values -> {
      double truth = condition.applyAsDouble(values);
      return Double.isNaN(truth)
          ? truth
          : (truth != 0 ? whenTrue : whenFalse).applyAsDouble(values);
    };
  }
}
