package dev.limen.expression;

import java.util.List;

/** A part of a parsed formula. */
sealed interface Node {
  record Constant(double value) implements Node {}

  record Name(String name) implements Node {}

  /** Operations applied from left to right; flat, so that a long sum is not a deep tree. */
  record Chain(Node first, List<Link> links) implements Node {}

  record Link(Operator operator, Node operand) {}

  record Call(Builtin function, List<Node> arguments) implements Node {}
}
