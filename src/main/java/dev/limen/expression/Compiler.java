package dev.limen.expression;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Turns a parsed formula into nested closures, working out its constant parts once. */
record Compiler(ToIntFunction<String> slotOfName) {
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
    if (node instanceof Node.NameNode name) {
      int slot = slotOfName.applyAsInt(name.name());
      return values -> values[slot];
    }
    return node instanceof Node.ChainNode chain ? chain(chain) : call((Node.CallNode) node);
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
