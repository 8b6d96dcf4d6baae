package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.SolverStudy;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pf given evidence, and over a service life, against exact values. */
class EvidenceTest {
  private static final String MEASURED = "given: [{measured: R, value: 22, std: 1.5}]\n";

  /** R given that measurement is normal. */
  private static final double MEAN = (25 * 2.25 + 22 * 9) / 11.25;

  private static final double STD = Math.sqrt(9 * 2.25 / 11.25);

  @TempDir Path folder;

  private static double beta(double c) {
    return (MEAN - 10 * c) / Math.hypot(STD, 4 * c);
  }

  private JsonNode analysis(String rest) throws IOException {
    return Cases.analyses(folder, Studies.RESISTANCE_AND_LOAD + rest).get(0);
  }

  private static void assertPf(JsonNode holder, double pf, double percent) {
    Cases.assertClose(holder.get("pf"), pf, percent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "measurement",
        "proof-load",
        "years",
        "inspection",
        "portal-weak",
        "portal-strong"
      })
  void behindASolverItTakesAtMostTwiceTheRuns(String name) throws IOException {
    Requires.program("awk");
    SolverStudy study = SolverStudy.named(name);
    JsonNode analysis = Cli.runAfresh(study.file(), folder, 1).at("/analyses/0");
    int plainRuns =
        Cli.runAfresh(study.plainIn(folder), folder, 1).at("/analyses/0/solver_runs").asInt();

    assertPf(analysis, study.pf(), 5);
    assertThat(analysis.get("solver_runs").asInt()).isLessThanOrEqualTo(2 * plainRuns);
    assertThat(analysis.get("diagnostics").findValuesAsText("code"))
        .isEqualTo(name.equals("portal-weak") ? List.of("unlikely_evidence") : List.of());
    if (name.equals("proof-load")) {
      assertPf(analysis.get("prior"), 3.903e-3, 5);
      Cases.assertClose(analysis.at("/evidence/0/failure_probability"), 0.264, 3);
    } else if (name.equals("years")) {
      assertPf(analysis.at("/lifetime/points/0"), 3.426e-4, 5);
      Cases.assertClose(analysis.at("/lifetime/points/49/annual_pf"), 2.886e-3, 5);
    } else if (name.equals("inspection")) {
      assertPf(analysis.get("prior"), 2.26e-2, 5);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"auto", "monte_carlo", "importance_sampling", "subset", "reduced_monte_carlo"})
  void aMeasurementUpdatesEveryFigure(String method) throws IOException {
    JsonNode analysis =
        analysis(
            "limit_state: R - c*S\ntarget_beta: 2.95\n" + MEASURED + "analyses: [" + method + "]");

    assertPf(analysis, StandardNormal.survival(beta(1)), 3);
    assertPf(analysis.get("prior"), StandardNormal.survival(3), 15);
    Cases.assertClose(analysis.at("/updated/R/mean"), MEAN, 0.2);
    Cases.assertClose(analysis.at("/updated/R/std"), STD, 3);
    Cases.assertClose(analysis.at("/importance/R"), STD * STD / (STD * STD + 16), 10);
    Cases.assertClose(
        analysis.at("/design_point/R"), MEAN - beta(1) * STD * STD / Math.hypot(STD, 4), 0.2);
    Cases.assertClose(analysis.at("/evidence/0/predicted/std"), 3, 5);
    Cases.assertClose(
        analysis.at("/evidence/0/probability"),
        2 * StandardNormal.survival(3 / Math.sqrt(11.25)),
        10);
    assertThat(analysis.get("warnings")).isEmpty();
  }

  @Test
  void theIntervalHoldsOverSeeds() throws IOException {
    Path study =
        Studies.formula(
            folder, "limit_state: R - S\n" + MEASURED + "analyses: [importance_sampling]");
    int holds = 0;
    for (int seed = 1; seed <= 20; seed++) {
      JsonNode interval = Cli.runAfresh(study, folder, seed).at("/analyses/0/interval");
      double pf = StandardNormal.survival(beta(1));
      holds += interval.get(0).asDouble() <= pf && pf <= interval.get(1).asDouble() ? 1 : 0;
    }

    assertThat(holds).isGreaterThanOrEqualTo(19);
  }

  /**
   * The product of A and B is as good as known, along a curve. Then ln A is normal, with half its
   * variance.
   */
  @ParameterizedTest
  @CsvSource({"1, 1e-2, false", "1, 1e-4, false", "4, 1e-3, true"})
  void sharpOrSurprisingEvidenceDoesNotStarveTheSample(
      double product, double error, boolean isUnlikely) throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                """
                variables:
                  A: {distribution: lognormal, mu: 0, sigma: 0.2}
                  B: {distribution: lognormal, mu: 0, sigma: 0.2}
                limit_state: A - %s
                given: [{measured: A*B, value: %s, std: %s}]
                """
                    .formatted(
                        Math.sqrt(product) * Math.exp(-3.5 * 0.2 / Math.sqrt(2)), product, error))
            .get(0);

    assertPf(analysis, StandardNormal.survival(3.5), 4);
    assertThat(analysis.get("diagnostics").findValuesAsText("code").contains("unlikely_evidence"))
        .isEqualTo(isUnlikely);
  }

  @Test
  void aModeThatTheEvidenceLeavesGovernsWhateverItsUnit() throws IOException {
    JsonNode analysis =
        analysis(
            "limit_state: {weak: R/18 - 1, loaded: 1e6*(28 - S)}\ngiven: [{survived: R - 19}]\n");

    assertPf(analysis, StandardNormal.survival(4.5), 3);
    assertThat(analysis.at("/limit_states/weak/pf").asDouble()).isZero();
    Cases.assertClose(
        analysis.at("/evidence/0/failure_probability"), StandardNormal.survival(2), 3);
  }

  /** The size of e is known but not its sign, and only the unlikely sign fails. */
  @Test
  void aSmallPartOfWhatTheEvidenceLeavesMayHoldAllFailures() throws IOException {
    Path study =
        Cases.study(
            folder,
            """
            variables:
              e: {distribution: normal, mean: 0.8, std: 1}
              M: {distribution: normal, mean: 5, std: 0.7}
            limit_state: M + 1.5*e
            given: [{measured: e^2, value: 6.25, std: 0.02}]
            analyses: [subset]
            """);
    double negative = 1 / (1 + Math.exp(2 * 0.8 * 2.5));

    for (int seed = 1; seed <= 5; seed++) {
      assertPf(
          Cli.runAfresh(study, folder, seed).at("/analyses/0"),
          negative * StandardNormal.survival(1.25 / 0.7),
          4);
    }
  }

  @Test
  void theYearsBetweenTheEndsOfALifeAreRun() throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                "variables: {S: {distribution: normal, mean: 10, std: 1}}\nconstants: {year: 0}\n"
                    + Cases.awk(
                        folder, "${S} ${year}", "$1 / (14.5 - 1.5 * sin(3.14159 * $2 / 20))")
                    + "limit_state: 1 - y\nanalyses: [{lifetime: {constant: year, to: 20, renewed: [S]}}]")
            .get(0);

    double surviving = 1;
    for (int year = 1; year <= 20; year++) {
      surviving *= StandardNormal.cdf(4.5 - 1.5 * Math.sin(Math.PI * year / 20));
    }
    assertPf(analysis, 1 - surviving, 5);
  }

  @Test
  void aRepairInTheDeckIsFoundToTheYearAndDrawsAWarning() throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                "variables: {S: {distribution: normal, mean: 10, std: 1}}\nconstants: {year: 0}\n"
                    + Cases.awk(
                        folder, "${S} ${year}", "$1 / (14 - 0.1 * ($2 > 13 ? $2 - 13 : $2))")
                    + "limit_state: 1 - y\nanalyses: [{lifetime: {constant: year, to: 24, renewed: [S]}}]")
            .get(0);

    Cases.assertClose(
        analysis.at("/lifetime/points/12/annual_pf"), StandardNormal.survival(2.7), 10);
    assertThat(analysis.get("warnings").toString()).contains("Pf jumps from one step to the next");
  }

  /** Only the rare case decays, and it has hardly begun to when the test is made. */
  @Test
  void eachCaseIsRunAsItWouldHaveBeenObserved() throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                """
                variables:
                  R: {distribution: normal, mean: 100, std: 5}
                  d: {distribution: discrete, values: [0, 1], probabilities: [0.999, 0.001]}
                constants: {year: 40}
                limit_state: y - 60
                given: [{survived: y - 70, at: {year: 5}}]
                """
                    + Cases.awk(folder, "${R} ${d} ${year}", "$1 - $2 * $3"))
            .get(0);

    assertPf(analysis, 0.001 / 2, 5);
  }

  @Test
  void aMeasuredPointOfAFieldTellsOfItsNeighbour() throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                """
                fields: {k: {distribution: normal, mean: 10, std: 1, correlation_length: 2, over: [[0, 10]]}}
                limit_state: k.at(4) - 8
                given: [{measured: k.at(5), value: 10.5, std: 0.2}]
                """)
            .get(0);

    double rho = Math.exp(-0.25);
    assertPf(
        analysis,
        StandardNormal.survival((2 + rho * 0.5 / 1.04) / Math.sqrt(1 - rho * rho / 1.04)),
        3);
  }

  @Test
  void designQuestionsAreAnsweredGivenTheEvidence() throws IOException {
    String model = Cases.awk(folder, "${R} ${S} ${c}", "$1 - $2*$3");
    JsonNode analyses =
        Cases.analyses(
            folder,
            Studies.RESISTANCE_AND_LOAD
                + model
                + MEASURED
                + """
                limit_state: y
                target_beta: 3.5
                analyses:
                  - sweep: {constant: c, values: [0.8, 1.2]}
                  - solve: {constant: c, between: [0.5, 1.5]}
                  - optimize: {constants: {c: [0.5, 1.5]}, minimize: -c}
                """);

    assertPf(analyses.at("/0/sweep/points/0"), StandardNormal.survival(beta(0.8)), 5);
    assertPf(analyses.at("/0/sweep/points/1"), StandardNormal.survival(beta(1.2)), 5);
    assertThat(beta(analyses.at("/1/solve/value").asDouble())).isCloseTo(3.5, within(0.02));
    assertThat(beta(analyses.at("/2/optimize/values/c").asDouble())).isBetween(3.5, 3.54);
  }

  @Test
  void aFurtherMeasurementTakesFewNewRunsAndReplays() throws IOException {
    String study =
        Studies.RESISTANCE_AND_LOAD
            + Cases.awk(folder, "${R} ${S}", "$2/$1")
            + "limit_state: 1 - y\n";
    Cases.analyses(folder, study);

    // The response to a known load of 11 measures R to 0.1%.
    study += "given: [{measured: y, value: 0.5, std: 0.0005, at: {S: 11}}]\n";
    JsonNode updated = Cases.analyses(folder, study).get(0);
    JsonNode again = Cases.analyses(folder, study).get(0);

    assertPf(updated, StandardNormal.survival(3), 5);
    assertThat(updated.get("solver_runs").asInt()).isLessThan(15);
    assertThat(again.get("solver_runs").asInt()).isZero();
    assertThat(again.get("pf")).isEqualTo(updated.get("pf"));
  }

  /** Only S is random, so the years are independent. */
  @ParameterizedTest
  @CsvSource({"annual, 2.7, 7, FAIL", "cumulative, 2.45, 7, FAIL", "annual, 2, , PASS"})
  void aLifeTellsWhenItsTargetIsLost(String period, double target, Double lost, String check)
      throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                """
                variables: {S: {distribution: normal, mean: 0, std: 1}}
                constants: {year: 0}
                limit_state: 3.95 - 0.19*year - S
                target_beta: %s
                analyses: [{lifetime: {constant: year, to: 8, renewed: S, survived: 2, target: %s}}]
                """
                    .formatted(target, period))
            .get(0);

    double surviving = 1;

    for (int year = 3; year <= 8; year++) {
      double annual = StandardNormal.survival(3.95 - 0.19 * year);
      surviving *= 1 - annual;
      JsonNode point = analysis.at("/lifetime/points").get(year - 1);
      Cases.assertClose(point.get("annual_pf"), annual, 6);
      assertPf(point, 1 - surviving, 4);
    }
    assertThat(analysis.at("/lifetime/points/1/pf").asDouble()).isZero();
    assertThat(analysis.at("/lifetime/target_lost_at").numberValue()).isEqualTo(lost);
    assertThat(analysis.get("target").asText()).isEqualToIgnoringCase(check);
  }

  @Test
  void aLifeInWhichMostFailKeepsItsLateYearsRight() throws IOException {
    JsonNode analysis =
        analysis(
            "limit_state: 14 - S + 0*R\nanalyses: [{lifetime: {constant: c, to: 20, renewed: [S]}}]");

    assertPf(analysis, 1 - Math.pow(StandardNormal.cdf(1), 20), 1);
    Cases.assertClose(analysis.at("/lifetime/points/19/annual_pf"), StandardNormal.survival(1), 8);
  }

  @Test
  void evidenceThatCannotHoldGivesNoResult() throws IOException {
    Cli run =
        Cli.run(
            "run",
            Studies.formula(folder, "limit_state: R - S\ngiven: [{survived: -abs(R)}]"),
            "--json");

    assertThat(run.analysis(0).get("message").asText()).contains("agree with the evidence");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "given: [{measured: R, value: 20}] | needs an error above zero",
        "given: [{measured: R, value: 20, std: 0}] | needs an error above zero",
        "given: [{measured: R, value: 20, std: 5%}] | in the unit of the value",
        "given: [{measured: R, std: 1}] | 'value' is missing",
        "given: [{measured: Q, value: 20, std: 1}] | unknown name 'Q'",
        "given: [{survived: R, likelihood: R}] | has one of",
        "given: [{survived: limit_state, value: 20}] | write at: {P: 450}",
        "given: [{survived: limit_state, at: {T: 20}}] | 'T' is neither",
        "given: [{survived: limit_state, at: {S: R}}] | names under constants",
        "given: [{survived: R}]; analyses: [form] | form cannot take the evidence",
        "analyses: [{method: sorm, lifetime: {constant: c, to: 5}}] | sorm cannot take a lifetime",
        "analyses: [{lifetime: {constant: c, to: 5, step: 2}}] | whole number of steps",
        "analyses: [{lifetime: {constant: c, to: 5, survived: 5}}] | before 'to'",
        "analyses: [{lifetime: {constant: c, to: 5, renewed: [T]}}] | 'T' is not a variable",
        "given: [{survived: limit_state}]; analyses: [{lifetime: {constant: c, to: 5, renewed: [S]}}] | Give the value that it had then",
        "correlations: [{between: [R, S], rho: 0.3}]; analyses: [{lifetime: {constant: c, to: 5, renewed: [S]}}] | Renew both"
      })
  void aSlipIsRefusedWithItsCure(String keys, String cure) throws IOException {
    assertThat(
            Cases.refusal(
                folder,
                Studies.RESISTANCE_AND_LOAD + "limit_state: R - c*S\n" + keys.replace("; ", "\n")))
        .contains(cure);
  }

  @Test
  void theLifeThatFailsIsQuotedAndOneTimeDoesNotStandForIt() throws IOException {
    Path study =
        Studies.formula(
            folder,
            """
      limit_state: R - S
      target_beta: 2.6
      analyses:
        - {lifetime: {constant: c, to: 2, renewed: [S]}, tolerance: 1%}
        - {lifetime: {constant: c, to: 10, renewed: [S]}}
      """);

    assertThat(Cli.run("run", study).out())
        .contains("does not meet the target beta 2.6 from c 0 to 10");
    assertThat(Cli.run("run", study, "--method", "auto").out())
        .contains("Do not sign", "not for its lifetime");
  }

  @Test
  void anObservationWithinALifeNeedsItsTime() throws IOException {
    Path study =
        Studies.formula(
            folder,
            """
      limit_state: R - c - S
      given: [{measured: R - c, value: 20, std: 1}]
      analyses: [{lifetime: {constant: c, to: 5}}]
      """);

    assertThat(Cli.run("check", study).exitedWith(2).err()).contains("depends on c");
  }

  /** The exact Pf of the first step is 1e-9, and that of the last 1.3e-3. */
  @Test
  void aMuchSaferStepIsNotTakenToMissTheTarget() throws IOException {
    JsonNode analysis =
        analysis(
            Cases.awk(folder, "${R} ${S} ${c}", "$1 + 5*(4 - $3) - $2")
                + "limit_state: y\ntarget_beta: 2.8\nanalyses: [{lifetime: {constant: c, to: 4}}]");

    assertThat(analysis.at("/lifetime/target_may_be_lost_at").isNull()).isTrue();
    assertThat(analysis.at("/lifetime/points/0/interval/1").asDouble()).isBetween(1e-9, 1e-4);
  }

  @Test
  void aModeThatGovernsOnlyAfterAProofLoadHasNoIdleVariable() throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                """
     variables:
       R1: {distribution: lognormal, mean: 85, cov: 0.2}
       R2: {distribution: lognormal, mean: 100, cov: 0.08}
       S: {distribution: gumbel, mean: 40, cov: 0.15}
       W: {distribution: gumbel, mean: 35, cov: 0.25}
     limit_state: 1 - y
     given: [{survived: limit_state, at: {S: 95, W: 0}}]
     """
                    + Cases.awk(folder, "${R1} ${R2} ${S} ${W}", "($3/$1 > $4/$2 ? $3/$1 : $4/$2)"))
            .get(0);

    assertPf(analysis, 7.78e-5, 5);
    assertThat(analysis.get("warnings")).isEmpty();
  }

  /** The first member governs only until its repair. The reference is by sampling the formulas. */
  @Test
  void aModeThatGovernsOnlyBeforeARepairIsFound() throws IOException {
    JsonNode analysis =
        Cases.analyses(
                folder,
                """
     variables:
       R1: {distribution: lognormal, mean: 125, cov: 0.15}
       R2: {distribution: lognormal, mean: 110, cov: 0.15}
       S: {distribution: gumbel, mean: 45, cov: 0.2}
     constants: {year: 0}
     define: {left: "1 - if(year <= 6, 0.05*year, 0.01*(year - 6))"}
     limit_state: 1 - y
     analyses: [{lifetime: {constant: year, to: 12, renewed: [S]}}]
     """
                    + Cases.awk(
                        folder, "${R1} ${R2} ${S} ${left}", "$3 / ($1*$4 < $2 ? $1*$4 : $2)"))
            .get(0);

    assertPf(analysis, 1.46e-2, 5);
  }

  /** The second bar is far from failing until it is found at half its area. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aModeThatTheEvidenceBringsNearIsFound(int seed) throws IOException {
    String study =
        """
      variables:
        A: {distribution: lognormal, median: 2.4, dispersion: 0.25}
        P: {distribution: lognormal, median: 220, dispersion: 0.08}
        Q: {distribution: lognormal, median: 125, dispersion: 0.3}
      limit_state: 280 - y
      given: [{measured: log(A), value: 0.15, std: 0.01}]
      run: {seed: %s}
      """
                .formatted(seed)
            + Cases.awk(folder, "${A} ${P} ${Q}", "$2 > $3/$1 ? $2 : $3/$1");
    var normal = NormalDistribution.of(0, 1);
    double exact =
        1
            - normal.cumulativeProbability(Math.log(280 / 220.0) / 0.08)
                * normal.cumulativeProbability((Math.log(280 / 125.0) + 0.1512) / 0.30017);
    Cases.assertClose(Cases.analyses(folder, study).get(0).get("pf"), exact, 8);
  }
}
