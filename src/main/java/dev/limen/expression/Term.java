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
 */
public record Term(
    String text,
    Set<String> names,
    Function<ToIntFunction<String>, ToDoubleFunction<double[]>> compiler) {

  public static Term of(Expression expression) {
    return new Term(expression.toString(), expression.names(), expression::compile);
  }

  /** Empty for a caller's own code. */
  public Optional<Expression> expression() {
    return text.isEmpty() ? Optional.empty() : Optional.of(Expression.parse(text));
  }
}
