package dev.limen.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  private static double evaluate(String text) {
    List<String> names = List.of("x", "E", "max", "σ_1", "missing");
    return Expression.parse(text)
        .compile(names::indexOf)
        .applyAsDouble(new double[] {3, 10, 7, 0.5, Double.NaN});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2*x - E/4 | 4.5
          E - x - 1 | 6
          E/2/5 | 1
          -x^2 | -9
          2**x**2 | 512
          x^-2*9 | 1
          (-x)^3 | -27
          x^0 + E^0.5*E^.5 | 11
          x - -1 + +1 | 5
          2.1D5 + 1e-1*E + 1. | 210002
          max(max, x, 1) + min(1,5) + min(x) | 11
          if(x + 1 > 3, σ_1, missing) | 0.5
          (x < 3) + 2*(x <= 3) + 4*(x == 3) + 8*(x != 3) + 16*(x >= 3) | 22
          abs(1 - x)*sqrt(16) + log(exp(x)) + log10(E) | 12
          sin(pi/6) + cos(pi/3) + tan(pi/4) | 2
          (asin(σ_1) + acos(σ_1) + atan(1) + atan2(x, -x))/pi | 1.5
          cosh(x)*tanh(x)/sinh(x) | 1
          E − x | 7
          """)
  void evaluates(String text, double value) {
    assertThat(evaluate(text)).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min(1, missing)",
        "max(missing, 1, 2, 3, 4, 5, 6)",
        "missing > 0",
        "1 != missing",
        "if(missing < 0, 1, 1)",
        "missing^0",
        "0*missing",
        "sqrt(-x)"
      })
  void passesNanOn(String text) {
    assertThat(evaluate(text)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x - 1,5 | 6 | decimal comma
          2*(1,5 + x) | 5 | decimal comma
          sqrt(1,5) | 1 | sqrt takes 1 value, not 2
          2x | 2 | operator is missing before 'x'
          (x + 1 | 1 | never closed
          x + 1) | 6 | closes nothing
          x + | 4 | ends too early
          x * / 2 | 5 | not '/'
          g = x | 3 | has no '='
          x % 2 | 3 | '%' is not an operator
          0 < x < 1 | 7 | cannot be chained
          x > 0 && x < 1 | 7 | no 'and' or 'or'
          1 + ln(x) | 5 | Did you mean 'log'?
          exit(0) | 1 | 'exit' is not a function
          ${x} | 1 | without ${ }
          1e999 | 1 | too large
          """)
  void namesColumnCauseAndCure(String text, int column, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expression.parse(text))
        .withMessageContaining("column " + column + " ")
        .withMessageContaining(message);
  }

  @Test
  void listsNamesInOrderOfUse() {
    assertThat(Expression.parse("y*sin(pi*e) + N\n - y + sin\n").names())
        .containsExactly("y", "e", "N", "sin");
  }

  @Test
  void takesLongAndDeepFormulasUpToTheLimits() {
    assertThat(evaluate("x" + " + 2*x".repeat(9_999))).isEqualTo(59_997);
    assertThat(evaluate("min(E" + ", x".repeat(10_000) + ")")).isEqualTo(3);
    assertThat(evaluate("abs(x + 1*".repeat(100) + "x" + ")".repeat(100))).isEqualTo(303);
    for (String opening : List.of("(", "-", "x^", "abs(")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Expression.parse(opening.repeat(10_000) + "x"))
          .withMessageContaining("over 100 deep");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expression.parse("x+".repeat(100_000) + "x"))
        .withMessageContaining("200,000 characters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi", "", "2x", "f-y", "a b", "a.b"})
  void refusesANameThatAFormulaCannotUse(String name) {
    assertThatIllegalArgumentException().isThrownBy(() -> Expression.requireName(name));
  }
}
