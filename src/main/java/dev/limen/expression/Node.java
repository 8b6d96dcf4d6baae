package dev.limen.expression;

import java.util.List;

/** A part of a parsed formula. */
sealed interface Node {
  record NumberNode(double value) implements Node {}

  record NameNode(String name) implements Node {}

  /** Operations applied from left to right; flat, so that a long sum is not a deep tree. */
  record ChainNode(Node first, List<ChainLink> links) implements Node {}

  record ChainLink(Operator operator, Node operand) {}

  record CallNode(Builtin function, List<Node> arguments) implements Node {}
}
