package dev.limen.expression;

import java.util.Set;

/** A value at which {@code interp} was asked outside its table. */
public final class TableMiss {
  private final Node.InterpNode call;
  private final double value;

  TableMiss(Node.InterpNode call, double value) {
    this.call = call;
    this.value = value;
  }

  Node.InterpNode call() {
    return call;
  }

  /** The column that has no row for the value, such as {@code steel.temperature}. */
  public String column() {
    return call.curve().column();
  }

  /** The names from which the value was computed. */
  public Set<String> names() {
    return Set.copyOf(call.names().toList());
  }

  /** The cause and the cure. */
  public String explanation() {
    return call.curve().explain(value);
  }
}
