package dev.limen.expression;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * A function of named values: a parsed expression, or a caller's own code.
 *
 * @param compiler given each name's slot, makes the function of an array of slots
 * @param expression empty for a caller's own code
 */
public record Term(
    String text,
    Set<String> names,
    Function<ToIntFunction<String>, ToDoubleFunction<double[]>> compiler,
    Optional<Expression> expression) {

  /** Of code. */
  public Term(
      String text,
      Set<String> names,
      Function<ToIntFunction<String>, ToDoubleFunction<double[]>> compiler) {
    this(text, names, compiler, Optional.empty());
  }

  public static Term of(Expression expression) {
    return new Term(
        expression.toString(), expression.names(), expression::compile, Optional.of(expression));
  }
}
