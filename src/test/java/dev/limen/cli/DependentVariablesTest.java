package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.refusal;
import static dev.limen.cli.Cases.study;
import static dev.limen.cli.Cases.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependentVariablesTest {
  /** R is normal with mean 20k = 18 and variance 4k² + 1 = 4.24; with S, the variance is 5.24. */
  private static final String LINEAR =
      """
      constants: {k: 0.9}
      variables:
        S: {distribution: normal, mean: 11, std: 1}
        R: {distribution: normal, mean: k*m, std: 1, characteristic: 15}
        m: {distribution: normal, mean: 20, std: 2}
      """;

  private static final double BETA = 7 / Math.sqrt(5.24);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "auto, 0.5",
    "form, 0.01",
    "{algorithm: hlrf}, 0.01",
    "sorm, 0.01",
    "fosm, 0.01",
    "importance_sampling, 0.5",
    "subset, 2",
    "'{method: monte_carlo, samples: 200000}', 1.5",
    "'{method: reduced_monte_carlo, samples: 200000}', 1.5"
  })
  void everyMethodTakesAnUncertainMean(String method, double percent) throws IOException {
    JsonNode found = analyses(folder, LINEAR + "limit_state: R - S\nanalyses: [" + method + "]");

    assertClose(found.at("/0/beta"), BETA, percent);
  }

  @Test
  void theResultsHaveItsValueAndItsOverallMoments() throws IOException {
    Path study = study(folder, LINEAR + "limit_state: R - S\nanalyses: [form]");

    JsonNode result = Cli.run("run", study, "--json").exitedWith(0).json();

    assertClose(result.at("/variables/1/mean"), 18, 0.01);
    assertClose(result.at("/variables/1/std"), Math.sqrt(4.24), 0.1);
    assertClose(result.at("/variables/1/quantiles/0"), 18 - 1.645 * Math.sqrt(4.24), 0.1);
    JsonNode form = result.at("/analyses/0");
    assertClose(form.at("/design_point/R"), 11 + 7 / 5.24, 0.01);
    assertClose(form.at("/partial_factors/R"), 15 / (11 + 7 / 5.24), 0.01);
    assertClose(form.at("/importance/m"), 3.24 / 5.24, 0.1);
    assertClose(form.at("/importance/R"), 1 / 5.24, 0.1);
    assertClose(form.at("/sensitivities/m/mean"), 0.9 / Math.sqrt(5.24), 0.1);
    assertThat(warnings(result)).isEmpty();
    assertThat(Cli.run("check", study).exitedWith(0).out()).contains("R depends on m.");
  }

  /** The parent is a gev variable with a shape of 1.04. The references are scipy's. */
  @Test
  void itHasNoMomentsIfItInheritsAHeavyTail() throws IOException {
    Cases.copy("fit-shape-capped", folder);
    Path study =
        study(
            folder,
            """
            variables:
              Q: {distribution: gev, data: peaks.csv}
              share: {distribution: normal, mean: 0.1*Q, std: 1}
              scatter: {distribution: normal, mean: 0, std: share^2 + 1}
              capped: {distribution: normal, mean: 'min(Q, 20)', std: 1}
            limit_state: 90 - share - scatter - capped
            analyses: [fosm]
            """);

    JsonNode variables = Cli.run("run", study, "--json").json().required("variables");

    assertThat(variables.at("/1/heavy_tail").asBoolean()).isTrue();
    assertThat(variables.at("/3/heavy_tail").isMissingNode()).isTrue();
    assertClose(variables.at("/3/mean"), 14.766, 0.1);
    assertThat(Cli.run("check", study).exitedWith(0).out())
        .containsPattern("share +normal +- +- ")
        .containsPattern("scatter +normal +- +- ")
        .contains("It inherits a tail that is too heavy for a std.");
  }

  /** The references integrate scipy's distribution functions over the parent. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gamma, mean: 2*p, std: 1                             | 0.012399
          beta, alpha: p, beta: 2, upper: 4*p                  | 0.031075
          uniform, lower: p, upper: 5*p                        | 0.1035
          weibull, quantiles: {0.05: 1.6*p, 95%: 3*p + 1}      | 0.027986
          gamma, quantiles: {0.05: 1.4*p}, mean: 2*p           | 0.070753
          lognormal, quantiles: {0.05: 1.8*p}, cov: 10%        | 0.0018111
          lognormal, median: 2*p, dispersion: p/40             | 0.0091265
          normal, mean: 8, std: 2, truncate: [p, .inf], max_of: p | 0.0017485
          """)
  void anyParameterMayDepend(String distribution, double pf) throws IOException {
    JsonNode found =
        analyses(
            folder,
            """
            variables:
              x: {distribution: %s}
              p: {distribution: lognormal, mean: 5, cov: 0.1}
            limit_state: x - 7
            analyses: [{method: importance_sampling, samples: 2000}]
            """
                .formatted(distribution));

    assertClose(found.at("/0/pf"), pf, 10);
  }

  @Test
  void fosmTakesTheMomentsAtTheMeansOfTheParents() throws IOException {
    JsonNode found =
        analyses(
            folder,
            """
            variables:
              a: {distribution: normal, mean: 10, std: 1}
              b: {distribution: exponential, mean: a, std: 2}
            limit_state: b - 4
            analyses: [fosm]
            """);

    assertClose(found.at("/0/beta"), 6 / Math.sqrt(5), 0.1);
  }

  @ParameterizedTest
  @CsvSource({"form, 0.1", "auto, 5"})
  void parentsMayBeDiscreteCorrelatedDefinedOrDependent(String method, double percent)
      throws IOException {
    JsonNode found =
        analyses(
            folder,
            """
            variables:
              z: {distribution: normal, mean: y + shift, std: 1 + d}
              y: {distribution: normal, mean: total, std: 1}
              a: {distribution: normal, mean: 4, std: 1}
              b: {distribution: normal, mean: 3, std: 1}
              d: {distribution: discrete, values: [0, 1], probabilities: [0.9, 0.1]}
            correlations: [{between: [a, b], rho: 0.5}]
            define: {shift: -d, total: a + b}
            limit_state: z
            analyses: [%s]
            """
                .formatted(method));

    double pf =
        0.9 * StandardNormal.survival(7 / Math.sqrt(5))
            + 0.1 * StandardNormal.survival(6 / Math.sqrt(8));
    assertClose(found.at("/0/pf"), pf, percent);
  }

  /** The parent seems to be used in nothing but a comparison. */
  @Test
  void aParentMayAlsoSwitchTheLimitState() throws IOException {
    JsonNode found =
        analyses(folder, LINEAR + "limit_state: R - S + if(m > 24, 1, 0)\nanalyses: [auto]");

    assertClose(found.at("/0/beta"), BETA, 0.5);
  }

  @Test
  void aFieldMayHaveAnUncertainMean() throws IOException {
    JsonNode found =
        analyses(
            folder,
            """
            variables:
              m: {distribution: normal, mean: n, std: 1}
              n: {distribution: normal, mean: 6, std: 1}
            fields:
              k: {distribution: normal, mean: m, std: 1, correlation_length: 5, over: [[0, 10]], variance: 0.9999}
            limit_state: k.at(5)
            analyses: [form]
            """);

    assertClose(found.at("/0/beta"), 6 / Math.sqrt(3), 0.1);
    assertThat(Cli.run("check", folder.resolve("study.yaml")).exitedWith(0).err()).isEmpty();
  }

  @Test
  void aSweepMovesAConstantBesideTheParent() throws IOException {
    JsonNode found =
        analyses(
            folder,
            LINEAR
                + "limit_state: R - S\nanalyses: [{method: form, sweep: {constant: k, values: [0.8, 1]}}]");

    assertClose(found.at("/0/sweep/points/0/beta"), 5 / Math.sqrt(4.56), 0.01);
    assertClose(found.at("/0/sweep/points/1/beta"), 9 / Math.sqrt(6), 0.01);
    rows().forEach(row -> assertThat(row[3]).isCloseTo(row[1] - row[0], within(1e-6)));
  }

  /** The columns S, R, m and one more of runs.csv. */
  private List<double[]> rows() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("study.limen/runs.csv"));
    int first = List.of(lines.get(0).split(",")).indexOf("S");
    return lines.stream()
        .skip(1)
        .map(
            line ->
                Stream.of(line.split(","))
                    .skip(first)
                    .limit(4)
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  @Test
  void aDeckThatReadsOnlyTheChildFollowsTheParent() throws IOException {
    String model = Cases.awk(folder, "${R}", "$1") + "limit_state: y - S\n";
    String study = LINEAR + model + "analyses: [form, auto]";

    JsonNode first = analyses(folder, study);

    assertClose(first.at("/0/beta"), BETA, 0.1);
    assertClose(first.at("/1/beta"), BETA, 0.5);
    assertThat(warnings(first.get(0))).isEmpty();
    rows().forEach(row -> assertThat(row[3]).isCloseTo(row[1], within(1e-6)));
    JsonNode again = Cli.run("run", study(folder, study), "--workers", 1, "--json").json();
    assertThat(again.at("/analyses").findValues("solver_runs"))
        .hasSize(2)
        .allMatch(runs -> runs.asInt() == 0);
    Path deck = folder.resolve("study.limen/" + again.get("design_point_deck").asText());
    assertThat(Double.parseDouble(Files.readString(deck.resolve("deck.txt")).strip()))
        .isCloseTo(11 + 7 / 5.24, within(0.05));

    JsonNode changed = analyses(folder, LINEAR.replace("k*m", "m") + model + "analyses: [auto]");
    assertClose(changed.at("/0/beta"), 9 / Math.sqrt(6), 0.5);
  }

  @Test
  void rareImpossibleParametersDrawAWarningOnlyWhereTheyMatter() throws IOException {
    String study =
        """
        variables:
          a: {distribution: normal, mean: 4.5, std: 1}
          b: {distribution: normal, mean: 0, std: a}
        limit_state: %s - b
        analyses: [form]
        """;

    assertThat(warnings(analyses(folder, study.formatted(10)).get(0))).isEmpty();
    assertThat(warnings(analyses(folder, study.formatted(25)).get(0)))
        .singleElement()
        .asString()
        .contains("b has no value", "about 3e-06", "std is -", "truncate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          normal, mean: twice, std: 1    | define: {twice: 2*c} | in a circle: b -> twice -> c -> b.
          normal, mean: 1, std: b        |                      | in a circle: b -> b.
          normal, mean: 1, std: a - 8    |                      | impossible with a probability of about 2e-02: at a = 7.99
          lognormal, median: 1, dispersion: a - 8 |             | dispersion is -
          normal, mean: sqrt(a - 8), std: 1 |                   | 'sqrt(a - 8)' is NaN
          normal, mean: a, std: 1        | correlations: [{between: [a, b], rho: 0.2}] | Correlate those variables instead
          normal, mean: a, std: 1        | correlations: {of: [a, b], matrix: [[1], [0.2, 1]]} | Correlate those variables instead
          normal, mean: 1, std: 1, characteristic: a |          | a characteristic value is fixed
          discrete, values: [1, 2], probabilities: [a/20, 1 - a/20] | | Draw a uniform variable
          normal, mean: k, std: 1        | fields: {k: {distribution: normal, mean: 1, std: 1, correlation_length: 1, over: [[0, 1]]}} | no output or field
          """)
  void whatCannotHoldIsRefusedOnce(String distribution, @Nullable String more, String cause)
      throws IOException {
    String study =
        """
        variables:
          a: {distribution: normal, mean: 10, std: 1}
          b: {distribution: %s}
          c: {distribution: normal, mean: b, std: 1}
        limit_state: a + b + c
        %s
        """
            .formatted(distribution, more == null ? "" : more);

    assertThat(refusal(folder, study)).contains(cause).containsOnlyOnce("error: ");
  }
}
