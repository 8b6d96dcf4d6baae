package dev.limen.study.variables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelationKeysTest {
  private static final String VARIABLES =
      """
      a: {distribution: normal, mean: 0, std: 1}
      b: {distribution: normal, mean: 0, std: 1}
      load: {distribution: lognormal, mean: 1, std: 1}
      c: {distribution: normal, mean: 0, std: 1}
      """;

  private static VariablesFixture read(String items) {
    return new VariablesFixture(VARIABLES + "correlations: [" + items + "]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {between: [a, laod], rho: 0.3} | Did you mean 'load'?
          {between: [a, a], rho: 0.3} | with itself
          {between: [a, b, c], rho: 0.3} | expected two variables
          {between: [a, b]} | 'rho' is missing
          {between: [a, b], rho: 0.3, kind: rank} | unknown key 'kind'
          {between: [a, b], rho: 1} | under define
          {between: [a, load], rho: 0.9} | Give a rho between -0.832555 and 0.832555
          {between: [a, b], rho: 0.3}, {between: [b, a], rho: 0.3} | already correlated on line 5
          {between: [a, b], rho: 0.9}, {between: [a, c], rho: 0.9} | among a, b, c cannot all hold
          """)
  void refusesWithOneErrorThatGivesTheCure(String items, String message) {
    VariablesFixture reading = read(items);
    assertThat(reading.problems.errorCount()).isOne();
    assertThatThrownBy(reading::joint).hasMessageContaining(message);
  }

  @Test
  void correlatesTheNamedPair() {
    double[] x = read("{between: [c, a], rho: 0.6}").joint().toPhysical(new double[] {1, 0, 0, 0});
    assertThat(x[3]).isBetween(0.6 - 1e-12, 0.6 + 1e-12);
  }

  @Test
  void addsNoErrorForAVariableThatIsAlreadyRefused() {
    VariablesFixture reading =
        new VariablesFixture(
            VARIABLES + "d: {distribution: normal}\ncorrelations: [{between: [a, d], rho: 0.3}]");
    assertThat(reading.problems.errorCount()).isOne();
  }
}
