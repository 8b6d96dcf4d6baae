package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.refusal;
import static dev.limen.cli.Cases.study;
import static dev.limen.cli.Cases.warnings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariableParametersTest {
  private static final double[] CORES = {
    31.2, 28.4, 35.1, 33.0, 29.7, 30.5, 36.8, 27.9, 32.2, 34.4, 30.1, 31.9
  };

  @TempDir Path folder;

  private JsonNode summary(String parameters) throws IOException {
    return Cli.run(
            "check",
            study(
                folder,
                "constants: {n: 200}\nvariables: {X: {distribution: "
                    + parameters
                    + "}}\nlimit_state: X + 1e6"),
            "--json")
        .exitedWith(0)
        .json()
        .requiredAt("/variables/0");
  }

  /** The expected values are SciPy's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      normal, mean: n, std: 0.02*n                       | 200 | 4 | 193.4206 | 206.5794
      lognormal, median: 0.02, dispersion: 0.3           | 0.02092056 | 0.00642006 | 0.01221027 | 0.03275931
      normal, quantiles: {0.05: 355, 95%: 455}           | 405 | 30.39784 | 355 | 455
      gumbel, location: 10, scale: 2, max_of: 50         | 18.97848 | 2.565100 | 15.62967 | 23.76444
      gev, location: 10, scale: 2, shape: 0.1 | 11.37257 | 2.984119 | 7.92172 | 16.91683
      gev, location: 10, scale: 2, shape: -0.2 | 10.81831 | 2.103092 | 7.546237 | 14.47907
      gpd, location: 5, scale: 2, shape: 0.2 | 7.5 | 3.227486 | 5.103115 | 13.20564
      pareto, shape: 4, scale: 3 | 4 | 1.414214 | 3.038718 | 6.344228
      """)
  void checkPrintsTheMomentsAndQuantiles(
      String parameters, double mean, double std, double low, double high) throws IOException {
    JsonNode variable = summary(parameters);

    assertClose(variable.get("mean"), mean, 0.01);
    assertClose(variable.get("std"), std, 0.01);
    assertClose(variable.at("/quantiles/0"), low, 0.01);
    assertClose(variable.at("/quantiles/1"), high, 0.01);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal",
        "lognormal",
        "gumbel",
        "gumbel_min",
        "weibull",
        "frechet",
        "gamma",
        "uniform",
        "gpd",
        "gev, shape: 0.1"
      })
  void aQuantileAndACovAreMet(String family) throws IOException {
    JsonNode variable = summary(family + ", quantiles: {0.95: 355}, cov: 0.2");

    assertClose(variable.at("/quantiles/1"), 355, 1e-4);
    assertClose(variable.get("std"), 0.2 * variable.get("mean").asDouble(), 1e-4);
  }

  @Test
  void theLargestOfManyIsExactInTheFarTail() throws IOException {
    JsonNode form =
        analyses(
                folder,
                "variables: {X: {distribution: normal, mean: 0, std: 1, max_of: 50}}\nlimit_state: 9 - X\nanalyses: [form]")
            .get(0);

    assertClose(form.get("pf"), 50 * 1.128588e-19, 1);
  }

  @Test
  void solveMovesAMean() throws IOException {
    JsonNode solved =
        analyses(
                folder,
                """
        constants: {nominal: 240}
        variables: {h: {distribution: normal, mean: nominal, std: 5}, S: {distribution: normal, mean: 200, std: 12}}
        limit_state: h - S
        target_beta: 3.8
        analyses: [{method: form, solve: {constant: nominal, between: [200, 300]}}]
        """)
            .get(0);

    assertClose(solved.at("/solve/value"), 249.4, 0.02);
    assertClose(solved.at("/variables/0/mean"), 249.4, 0.02);
  }

  @Test
  void aMatrixCorrelatesTheVariablesThatItNames() throws IOException {
    String study =
        Studies.RESISTANCE_AND_LOAD + "limit_state: R - S\nanalyses: [form]\ncorrelations: ";

    assertClose(
        analyses(folder, study + "{of: [R, S], matrix: [[1, 0.5], [0.5, 1]]}").at("/0/beta"),
        15 / Math.sqrt(13),
        0.01);
    assertThat(refusal(folder, study + "[[1, 0.5], [0.5, 1]]")).contains("{of: [R, S], matrix:");
    assertThat(refusal(folder, study + "{of: [R, S], matrix: [[1, 0.5], [0.2, 1]]}"))
        .contains("two values for R and S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      normal, mean: nominl, std: 1                  | 'nominl' is not a number or a constant
      normal, quantiles: {5: 355}, cov: 0.1         | a probability between 0 and 1
      normal, quantiles: {0.05: 3, 0.95: 2}         | a higher probability must have a higher value
      lognormal, median: 1                          | give two quantiles, or one with
      pareto, shape: 1.5, scale: 1                  | Give a shape above 2
      discrete, values: [1, 2], probabilities: [0.5, 0.4] | add up to 0.9
      discrete, values: [a, b]                      | only a deck can use
      discrete, files: none/*.acc                   | no file matches
      normal, data: none.csv                        | no such file
      """)
  void aSlipIsRefusedWithItsCure(String parameters, String message) throws IOException {
    assertThat(
            refusal(folder, "variables: {X: {distribution: " + parameters + "}}\nlimit_state: X"))
        .contains(message);
  }

  private JsonNode fitted(String table, Charset encoding, String family, double limit)
      throws IOException {
    Files.writeString(folder.resolve("cores.csv"), table, encoding);
    return Cli.run(
            "run",
            study(
                folder,
                "variables: {fc: {distribution: "
                    + family
                    + ", data: cores.csv, column: strength}}\nlimit_state: fc - "
                    + limit
                    + "\nanalyses: [form]"),
            "--json")
        .exitedWith(0)
        .json();
  }

  private static String table(String head, String separator, char decimal, int repeats) {
    return head
        + IntStream.range(0, repeats * CORES.length)
            .mapToObj(
                i ->
                    "K"
                        + i
                        + separator
                        + Double.toString(CORES[i % CORES.length]).replace('.', decimal)
                        + "\r\n")
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      core,strength~                              # ','  # .   # UTF-8
      Prüfung vom Mai;~~Kern;Strength [N/mm²]~    # ;    # ',' # windows-1252
      Cores, pier 3~core^strength~^(MPa)~         # ^    # .   # UTF-16
      core strength~                              # ' '  # .   # UTF-8
      """)
  void twelveTestsGiveStudentsDistribution(
      String head, String separator, char decimal, String encoding) throws IOException {
    JsonNode results =
        fitted(
            table(head.replace("~", "\r\n"), separator, decimal, 1).replace('^', '\t'),
            Charset.forName(encoding),
            "normal",
            24);

    double t = (StatUtils.mean(CORES) - 24) / Math.sqrt(StatUtils.variance(CORES) * 13 / 12);
    assertClose(results.at("/analyses/0/pf"), TDistribution.of(11).survivalProbability(t), 0.5);
    assertThat(results.at("/variables/0/fit/count").asInt()).isEqualTo(12);
    assertThat(warnings(results)).isEmpty();
    assertThat(warnings(results.at("/analyses/0"))).isEmpty();
  }

  @Test
  void moreTestsGiveAHigherIndexAndAFarDesignPointWarns() throws IOException {
    JsonNode few =
        fitted(table("core,strength\n", ",", '.', 1), UTF_8, "lognormal", 20).at("/analyses/0");
    JsonNode many =
        fitted(table("core,strength\n", ",", '.', 100), UTF_8, "lognormal", 20).at("/analyses/0");

    assertThat(few.get("beta").asDouble()).isLessThan(many.get("beta").asDouble() - 1);
    assertThat(warnings(few)).singleElement().asString().contains("far outside its data");
  }

  @Test
  void theFitIsByMaximumLikelihoodAndAPoorOneWarns() throws IOException {
    assertClose(
        fitted(table("core,strength\n", ",", '.', 1), UTF_8, "weibull", 24).at("/variables/0/std"),
        3.03598,
        0.05);
    assertThat(
            warnings(
                fitted(
                    table("core,strength\n", ",", '.', 1) + "X1,80\nX2,82\n", UTF_8, "normal", 24)))
        .singleElement()
        .asString()
        .contains("poorly");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core,strength\n1,n/a\n2,28.0\n3,35.2\n4,30.9\n",
        "strength\n31.5*\n28.0\n35.2\n30.9\n"
      })
  void aBadCellInTheFirstRowOfDataIsNotTakenForAHeader(String table) throws IOException {
    Files.writeString(folder.resolve("cores.csv"), table);

    assertThat(
            refusal(
                folder,
                "variables: {X: {distribution: normal, data: cores.csv, column: strength}}\nlimit_state: X"))
        .contains("cores.csv:2", "is not a number");
  }
}
