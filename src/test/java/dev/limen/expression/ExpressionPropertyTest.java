package dev.limen.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ExpressionPropertyTest {
  private static final double X = 1.7;
  private static final int ATOM = 3;

  /** A formula with only the brackets that it needs, and its value as Java computes it. */
  record Formula(String text, double value, int precedence) {
    String bound(int needed) {
      return precedence < needed ? "(" + text + ")" : text;
    }
  }

  record Infix(String symbol, int precedence, DoubleBinaryOperator function) {
    Formula join(Formula left, Formula right) {
      return new Formula(
          left.bound(precedence) + symbol + right.bound(precedence + 1),
          function.applyAsDouble(left.value(), right.value()),
          precedence);
    }
  }

  @Provide
  Arbitrary<Formula> formulas() {
    Arbitrary<Formula> atoms =
        Arbitraries.oneOf(
            Arbitraries.just(new Formula("x", X, ATOM)),
            Arbitraries.integers().between(0, 99).map(n -> new Formula(n + "e-1", n / 10.0, ATOM)));
    Arbitrary<Infix> operators =
        Arbitraries.of(
            new Infix(" + ", 0, (a, b) -> a + b),
            new Infix("-", 0, (a, b) -> a - b),
            new Infix("*", 1, (a, b) -> a * b),
            new Infix(" /", 1, (a, b) -> a / b));
    return Arbitraries.recursive(
        () -> atoms,
        inner ->
            Arbitraries.oneOf(
                Combinators.combine(operators, inner, inner).as(Infix::join),
                Combinators.combine(operators, inner, atoms).as(Infix::join),
                inner.map(a -> new Formula("-" + a.bound(2), -a.value(), 2)),
                inner.map(a -> new Formula("abs(" + a.text() + ")", Math.abs(a.value()), ATOM))),
        1,
        6);
  }

  @Property(seed = "1", tries = 500)
  void computesWhatJavaComputes(@ForAll("formulas") Formula formula) {
    Double value =
        Expression.parse(formula.text()).compile(name -> 0).applyAsDouble(new double[] {X});
    assertThat(value).isEqualTo(Double.valueOf(formula.value()));
  }

  @Provide
  Arbitrary<List<String>> scraps() {
    return Arbitraries.of(
            "x", "1", "2.", "e", "D5", "+", "-", "*", "^", "(", ")", ",", "<", "=", "min(", "if(",
            " ", "\n", "'", "é", "\uD83D")
        .list()
        .ofMaxSize(12);
  }

  @Property(seed = "2", tries = 2000)
  void readsAnyTextOrSaysWhereItIsWrong(@ForAll("scraps") List<String> scraps) {
    String text = "x" + String.join("", scraps);
    try {
      assertThat(Expression.parse(text).names()).allMatch(text::contains).isNotEmpty();
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageStartingWith("at column ");
    }
  }
}
