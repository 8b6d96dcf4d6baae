package dev.limen.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFormulasTest {
  private static final Map<String, FormulaTable> TABLES =
      Map.of(
          "t",
          table(
              Map.of(
                  "x",
                  new double[] {1, 2, 4},
                  "y",
                  new double[] {30, 20, 10},
                  "at",
                  new double[] {1, 3, 2})),
          "u",
          table(Map.of("x", new double[] {0, 0.3}, "y", new double[] {5, 7})),
          "long",
          table(Map.of("n", IntStream.rangeClosed(1, 100_000).asDoubleStream().toArray())));

  private static FormulaTable table(Map<String, double[]> columns) {
    return heading -> Objects.requireNonNull(columns.get(heading));
  }

  /** Every name is 2. */
  private static double value(String text) {
    return Expression.parse(text, TABLES).evaluate(name -> 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum_over(t, t.x * t.y * a)                         | 220
          sum_over(t, if(t.x > a, t.y, -t.at))               | 6
          sum_over(t, t.x / sum_over(t, t.x))                | 1
          sum_over(t, sum_over(u, t.x * u.y + a))            | 96
          sum_over(t, t.x * sum_over(u, u.y * sum_over(t, t.y * u.x))) | 882
          sum_over(t, interp(t.at, t.x, t.y))                | 65
          sum_over(t, if(t.x > 9, interp(9, t.x, t.y), t.x)) | 7
          sum_over(long, long.n * a)                         | 10000100000
          interp(3, t.x, t.y)                                | 15
          interp(15, t.y, t.x)                               | 3
          interp(30, t.y, t.x)                               | 1
          interp(3*0.1, u.x, u.y)                            | 7
          interp(-0, u.x, u.y)                               | 5
          gamma(0.5)^2                                       | 3.141592653589793
          gamma(171)                                         | 7.257415615307999e306
          Phi(-37)                                           | 5.725571222524577e-300
          Phi(1)                                             | 0.8413447460685429
          Phi_inv(5.725571222524577e-300)                    | -37
          Phi_inv(0.975)                                     | 1.959963984540054
          floor(-2.5)                                        | -3
          gamma(gamma + 2) * floor(floor) * Phi(Phi - 2)     | 6
          interp(interp, t.x, t.y) + sum_over(t, sum_over*t.x) + t + k.at(2.5) | 38
          """)
  void hasItsValue(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interp(4.001, t.x, t.y)",
        "interp(9, t.y, t.x)",
        "interp(sqrt(-a), t.x, t.y)",
        "gamma(-1)",
        "Phi_inv(1.1)",
        "Phi(sqrt(-a))"
      })
  void hasNoValue(String text) {
    assertThat(value(text)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a * t.x                  | t.x is a whole column
          sum_over(t, u.x)         | Use it inside sum_over(u, ...)
          sum_over(t, a)           | uses no column of t
          sum_over(t.x)            | takes a table and a formula
          sum_over(v, v.x)         | 'v' is not a table. The tables are
          sum_over(t, t.x max)     | a heading that is a name
          sum_over(t, t.2nd)       | a heading that is a name
          interp(a, t.x)           | two columns of one table
          interp(a, t.x, u.y)      | two columns of one table
          interp(a, t.at, t.y)     | t.at must rise or fall from row to row, but 2 follows 3
          phi(1)                   | Did you mean 'Phi'?
          k.at(a)                  | a field takes plain numbers
          """)
  void isRefusedWithItsCure(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> value(text))
        .withMessageContaining(message);
  }
}
