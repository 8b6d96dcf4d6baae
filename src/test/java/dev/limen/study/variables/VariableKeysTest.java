package dev.limen.study.variables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.probability.Distribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariableKeysTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          normal, mean: 1, std: 0 | X.std: must be positive
          normal, mean: 1, cov: -0.1 | X.cov: must be positive
          normal, mean: 1, stdev: 2 | Did you mean 'std'?
          normal, mean: 200, std: 10% | write cov: 10%
          normal, mean: 1 | Give mean, std or cov; or mu, sigma.
          normal, mean: 1, std: 1, cov: 1 | both std and cov
          normal, mean: 0, cov: 0.1 | Give std
          lognormal, mean: -5, cov: 0.1 | its mean cannot be -5
          lognormal, mu: 210000, sigma: 10000 | those of the logarithm
          lognormal, mean: 5, sigma: 0.1 | cannot be given by mean, sigma
          gumble, mean: 1, std: 1 | Did you mean 'gumbel'?
          weibull, mean: 1, std: 1, location: 2 | below the mean
          frechet, shape: 2, scale: 1 | Give a shape above 2
          frechet, shape: 2, scale: 1, truncate: [1, null] | Give a shape above 2
          frechet, mean: 1, std: 1e6 | cannot reach
          uniform, lower: 3, upper: 2 | lower (3) is not below upper (2)
          uniform, min: 2, upper: 3 | Known: distribution, lower, upper
          gamma, mean: 1, cov: 1e-9 | Use normal
          beta, mean: 5, std: 1 | Give lower and upper
          beta, mean: 0.5, std: 0.6 | std must be below 0.5
          triangular, lower: 0, mode: 5, upper: 2 | from lower to upper
          normal, mean: 0, std: 1, truncate: [2, 1] | Give the lower end first
          normal, mean: 0, std: 1, truncate: 0 | expected two ends
          normal, mean: 0, std: 1, truncate: [0, big] | 'big' is not a number
          lognormal, mean: 1, std: 1, truncate: [-2, -1] | never lies in [-2, -1]
          """)
  void refusesWithOneErrorThatGivesTheCure(String keys, String message) {
    VariablesFixture reading = VariablesFixture.ofVariable(keys);
    assertThat(reading.problems.errorCount()).isOne();
    assertThatThrownBy(reading::joint).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lognormal", "gumbel", "weibull", "frechet", "gamma", "triangular"})
  void keepsTheMeanToTheLastDigit(String family) {
    assertThat(
            VariablesFixture.ofVariable(family + ", mean: 210000, cov: 0.05").distribution().mean())
        .isEqualTo(210000);
  }

  @Test
  void sendsAPlainNumberToTheConstants() {
    assertThatThrownBy(new VariablesFixture("L: 2000")::joint)
        .hasMessageContaining("under constants");
  }

  @Test
  void listsEveryErrorOfAVariable() {
    assertThat(
            VariablesFixture.ofVariable("nromal, mean: x, std: -1, skew: 2").problems.errorCount())
        .isEqualTo(4);
  }

  @Test
  void warnsOfACovThatLooksLikePercent() {
    assertThat(VariablesFixture.ofVariable("Log-Normal, mean: 355, cov: 7").problems.warnings())
        .map(Diagnostic::text)
        .singleElement()
        .asString()
        .contains("write cov: 7%");
    assertThat(VariablesFixture.ofVariable("lognormal, mean: 355, cov: 150%").problems.warnings())
        .map(Diagnostic::text)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {".inf", "inf", "+.Inf", "null", "~"})
  void leavesAnEndOpen(String end) {
    Distribution halfNormal =
        VariablesFixture.ofVariable("normal, mean: 0, std: 1, truncate: [0, " + end + "]")
            .distribution();
    assertThat(halfNormal.mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma, shape: 0.001, scale: 1",
        "gamma, mean: 1, cov: 1e-4",
        "beta, alpha: 0.01, beta: 0.01",
        "beta, alpha: 1e7, beta: 3",
        "beta, mean: 0.5, cov: 1e-4",
        "weibull, mean: 1, cov: 2000%",
        "frechet, mean: 1, cov: 1e-7"
      })
  void copesWithExtremeShapes(String keys) {
    Distribution distribution = VariablesFixture.ofVariable(keys).distribution();
    assertThat(distribution.fromStandardNormal(-40)).isFinite();
    assertThat(distribution.fromStandardNormal(40)).isFinite();
    assertThat(distribution.toStandardNormal(distribution.fromStandardNormal(0.1)))
        .isCloseTo(0.1, within(1e-6));
  }
}
