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
    if (this instanceof SumNode sum) {
      return List.of(sum.term());
    }
    if (this instanceof InterpNode interp) {
      return List.of(interp.argument());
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

  /** The columns in it whose row is set by a sum around it. */
  default Stream<ColumnNode> openColumns() {
    return this instanceof ColumnNode column
        ? Stream.of(column)
        : children().stream()
            .flatMap(Node::openColumns)
            .filter(column -> !(this instanceof SumNode sum && sum.table().equals(column.table())));
  }

  record NumberNode(double value) implements Node {}

  record NameNode(String name) implements Node {}

  /** Operations applied from left to right; flat, so that a long sum is not a deep tree. */
  record ChainNode(Node first, List<ChainLink> links) implements Node {}

  record ChainLink(Operator operator, Node operand) {}

  record CallNode(Builtin function, List<Node> arguments) implements Node {}

  record ColumnNode(String table, String heading, double[] values) implements Node {
    @Override
    public String toString() {
      return table + "." + heading;
    }
  }

  /** One term stands for all rows, so that a long table is not a large tree. */
  record SumNode(String table, Node term) implements Node {
    /** Those of its own table that the term uses. */
    List<ColumnNode> columns() {
      return term.openColumns().filter(column -> column.table().equals(table)).distinct().toList();
    }
  }

  record InterpNode(Node argument, Interpolation curve) implements Node {}
}
