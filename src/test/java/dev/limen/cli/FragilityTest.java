package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.awk;
import static dev.limen.cli.Cases.study;
import static dev.limen.cli.Cases.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FragilityTest {
  /** The capacity over the demand has the median 1.2 and the dispersion 0.5. */
  private static final String STUDY =
      """
      constants: {Sa: 1}
      variables:
        C: {distribution: lognormal, median: 1.2, dispersion: 0.3}
        D: {distribution: lognormal, median: 1, dispersion: 0.4}
      """;

  private static final String FORMULA = STUDY + "limit_state: C - Sa*D\n";
  private static final double RATE = 1e-4 * Math.pow(1.2, -3) * Math.exp(9 * 0.25 / 2);

  @TempDir Path folder;

  private String sweep(String method, String values, double least, double most) throws IOException {
    Files.writeString(
        folder.resolve("hazard.csv"),
        DoubleStream.iterate(least, sa -> sa <= most, sa -> 2 * sa)
            .mapToObj(sa -> sa + ";" + 1e-4 * Math.pow(sa, -3) + "\n")
            .collect(Collectors.joining("", "Sa;rate\n", ""))
            .replace('.', ','));
    return "analyses: [{method: "
        + method
        + ", sweep: {constant: Sa, values: ["
        + values
        + "], fit: lognormal, hazard: hazard.csv}}]\n";
  }

  private static void assertClosedForm(JsonNode found, double percent) {
    assertClose(found.at("/sweep/median"), 1.2, percent);
    assertClose(found.at("/sweep/dispersion"), 0.5, percent);
    assertClose(found.at("/sweep/annual_rate"), RATE, 2 * percent);
    assertThat(warnings(found)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"form, 0.1", "auto, 2", "monte_carlo, 2"})
  void aPowerLawHazardHasItsClosedForm(String method, double percent) throws IOException {
    assertClosedForm(
        analyses(folder, FORMULA + sweep(method, "0.005, 0.2, 0.4, 0.8, 1.6, 3.2, 500", 0.05, 10))
            .get(0),
        percent);
  }

  @Test
  void aSolverSharesItsRunsAlongTheCurve() throws IOException {
    JsonNode found =
        analyses(
                folder,
                STUDY
                    + awk(folder, "${Sa} ${D}", "$1*$2")
                    + "limit_state: C - y\n"
                    + sweep("auto", "0.05, 0.2, 0.4, 0.8, 1.6, 3.2, 20", 0.05, 10))
            .get(0);

    assertClosedForm(found, 2);
    assertThat(found.get("solver_runs").asInt()).isLessThanOrEqualTo(50);
    Cases.assertClose(found.at("/sweep/annual_rate_interval/0"), RATE, 7.5);
    Cases.assertClose(found.at("/sweep/annual_rate_interval/1"), RATE, 7.5);
    assertThat(Cli.run("report", folder.resolve("study.yaml")).exitCode()).isZero();
    assertThat(folder.resolve("study.limen/report.html"))
        .content()
        .contains("Annual rate of failure", "Dispersion", "the lognormal curve");
  }

  /** From 0.3 to 0.45, the demand is tripled. Each part of the rate is an integral over Sa. */
  @Test
  void aBandOfHigherDemandCounts() throws IOException {
    sweep("form", "", 0.025, 20);
    String study =
        STUDY
            + "limit_state: C - if(abs(Sa - 0.375) < 0.075, 3, 1)*Sa*D\n"
            + "analyses: [{method: form, fragility: {constant: Sa, between: [0.05, 4], hazard: hazard.csv}}]";
    double rate = RATE;
    for (int i = 0; i < 150; i++) {
      double sa = 0.3005 + i / 1000.0;
      rate +=
          3e-7
              * Math.pow(sa, -4)
              * (StandardNormal.cdf(2 * Math.log(sa / 0.4))
                  - StandardNormal.cdf(2 * Math.log(sa / 1.2)));
    }

    assertClose(analyses(folder, study).get(0).get("pf"), rate, 7.5);
  }

  /** A rare defect fails at 0.05 with a Pf of 5e-12, which no sample can confirm. */
  @Test
  void aNegligiblePointDoesNotVoidTheRate() throws IOException {
    String study =
"""
constants: {Sa: 0.3}
variables:
  C: {distribution: lognormal, median: 1.5, dispersion: 0.25}
  d: {distribution: discrete, values: [1, 0.15], probabilities: [0.995, 0.005]}
limit_state: C*d - Sa
""";
    JsonNode found =
        analyses(folder, study + sweep("auto", "0.05, 0.5, 1, 2, 4", 0.025, 20)).get(0);

    double rate =
        1e-4 * (0.995 * Math.pow(1.5, -3) + 0.005 * Math.pow(0.225, -3)) * Math.exp(9 * 0.0625 / 2);
    assertClose(found.at("/sweep/annual_rate"), rate, 4);
  }

  @Test
  void aCurveMayEndAtExactlyOne() throws IOException {
    sweep("auto", "1, 2", 0.025, 20);
    String study =
        STUDY
            + """
    limit_state: {slight: 0.2 - Sa*D, collapse: 5*C - Sa*D}
    analyses: [{fragility: {constant: Sa, between: [0.005, 8], hazard: hazard.csv}}]
    """;
    JsonNode found = analyses(folder, study).get(0);

    assertClose(found.at("/fragility/states/slight/annual_rate"), 1e-4 / 0.008 * Math.exp(0.72), 4);
    assertThat(Cli.run("check", folder.resolve("study.yaml")).out())
        .containsPattern("hazard.csv is read as 10 rows(?s).*0\\.025 +6\\.4 ");
  }

  @Test
  void whatIsNotCoveredDrawsAWarning() throws IOException {
    assertThat(warnings(analyses(folder, FORMULA + sweep("form", "0.8, 1.2, 3", 0.05, 10)).get(0)))
        .singleElement()
        .asString()
        .contains("below Sa = 0.8, where the sweep ends");
    assertThat(warnings(analyses(folder, FORMULA + sweep("form", "0.2, 1.2, 3", 0.05, 1)).get(0)))
        .singleElement()
        .asString()
        .contains("above Sa = 0.8, where the hazard table ends");
  }

  @Test
  void aCurveOfAnotherShapeIsSaidNotToFit() throws IOException {
    assertThat(
            warnings(
                analyses(
                        folder,
                        STUDY
                            + "limit_state: C - if(Sa < 1, Sa, Sa^4)*D\n"
                            + sweep("form", "0.2, 0.4, 0.8, 1.1, 1.3, 1.6", 0.05, 10))
                    .get(0)))
        .anyMatch(warning -> warning.contains("does not fit"));
  }

  @ParameterizedTest
  @CsvSource({
    "annual-rate-between-points, failure, 1.234e-4",
    "annual-rate-between-stripes, failure, 3.366e-4",
    "damage-states-one-curve, slight, 1.083e-2",
    "damage-states-one-curve, extensive, 8.67e-5",
    "hazard-header-ignored, failure, 1.87e-4",
    "hazard-level-at-datum, failure, 1.589e-3",
    "hazard-not-annual, failure, 5.91e-4"
  })
  void aRateThatWasWrongLiesInItsInterval(String name, String state, double rate)
      throws IOException {
    JsonNode results = Cli.run("run", Cases.copy(name, folder), "--json").exitedWith(0).json();
    JsonNode found = results.requiredAt("/analyses/0/fragility/states/" + state);
    assertClose(found.get("annual_rate"), rate, 3);
    assertThat(rate)
        .isBetween(
            found.at("/annual_rate_interval/0").asDouble(),
            found.at("/annual_rate_interval/1").asDouble());
    assertThat(warnings(results.at("/analyses/0"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "form"})
  void fragilityChoosesItsOwnValuesWithoutRecordsToo(String method) throws IOException {
    sweep(method, "1, 2", 0.025, 20);
    JsonNode found =
        analyses(
                folder,
                FORMULA
                    + "analyses: [{method: %s, fragility: {constant: Sa, between: [0.05, 8], hazard: hazard.csv}}]"
                        .formatted(method))
            .get(0);
    assertClose(found.at("/fragility/states/failure/annual_rate"), RATE, 4);
    assertClose(found.at("/fragility/states/failure/median"), 1.2, 2);
    assertClose(found.get("pf"), RATE, 4);
    assertThat(warnings(found)).isEmpty();
  }

  @Test
  void theTableOfRunsHasTheSweptConstant() throws IOException {
    Requires.program("OpenSees");
    Cli.run("run", Cases.copy("sweep-value-not-in-csv", folder)).exitedWith(0);
    List<String> lines = Files.readAllLines(folder.resolve("spring.limen/runs.csv"));
    assertThat(lines.get(0)).startsWith("analysis,k,u,").endsWith(",P");
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      assertThat(Double.parseDouble(cells[cells.length - 1]))
          .isCloseTo(Double.parseDouble(cells[1]) * Double.parseDouble(cells[2]), within(1e-9));
    }
  }

  @Test
  void aBudgetThatEndsEarlyLeavesARoughWholeCurve() throws IOException {
    Path study =
        study(
            folder,
            STUDY
                + awk(folder, "${Sa} ${C} ${D}", "$2 - $1*$3")
                + "limit_state: y\nanalyses: [{sweep: {constant: Sa, values: [0.3, 0.45, 0.6, 0.8]}}]");

    JsonNode points =
        Cli.run("run", study, "--max-runs", 16, "--workers", 1, "--json")
            .exitedWith(3)
            .analysis(0)
            .at("/sweep/points");

    assertThat(points)
        .hasSize(4)
        .allSatisfy(
            point ->
                assertClose(
                    (point.hasNonNull("pf") ? point : point.get("last_estimate")).get("pf"),
                    NormalDistribution.of(0, 1)
                        .cumulativeProbability(Math.log(point.get("value").asDouble() / 1.2) / 0.5),
                    50));
  }

  @Test
  void theHeadlineNamesItsValueAndKeepsTheTwoVerdictsApart() throws IOException {
    String out =
        Cli.run(
                "run",
                study(
                    folder,
                    FORMULA
                        + "target_beta: 2\nanalyses: [{method: form, sweep: {constant: Sa, values: [0.2, 0.3]}}]"))
            .exitedWith(0)
            .out();

    assertThat(out)
        .contains(
            "The structure does not meet the target beta 2 at Sa = 1",
            "Use the result with care",
            "- form (sqp) converged, but it is a first-order");
    assertThat(folder.resolve("study.limen/report.html"))
        .content()
        .contains("Failure probability Pf at Sa = 1", "C - Sa*D", "lognormal")
        .containsPattern("class=\"quoted\">\\s*<tr><td class=\"text\">1<");
  }
}
