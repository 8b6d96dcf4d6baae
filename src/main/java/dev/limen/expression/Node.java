package dev.limen.expression;

import java.util.List;
import java.util.stream.Stream;

/** A part of a parsed formula. */
sealed interface Node {
  default List<Node> children() {
    if (this instanceof ChainNode chain) {
      return Stream.concat(Stream.of(chain.first()), chain.links().stream().map(ChainLink::operand))
          .toList();
    }
    return this instanceof CallNode call ? call.arguments() : List.of();
  }

  /** This node and all below it. */
  default Stream<Node> descendants() {
    return Stream.concat(Stream.of(this), children().stream().flatMap(Node::descendants));
  }

  default Stream<String> names() {
    return descendants().filter(NameNode.class::isInstance).map(node -> ((NameNode) node).name());
  }

  record NumberNode(double value) implements Node {}

  record NameNode(String name) implements Node {}

  /** Operations applied from left to right; flat, so that a long sum is not a deep tree. */
  record ChainNode(Node first, List<ChainLink> links) implements Node {}

  record ChainLink(Operator operator, Node operand) {}

  record CallNode(Builtin function, List<Node> arguments) implements Node {}
}
