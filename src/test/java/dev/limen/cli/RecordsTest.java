package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.refusal;
import static dev.limen.cli.Cases.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ground motions and {@code fragility} on the real solvers. */
class RecordsTest {
  /** An oscillator of unit mass with the period 0.8 s, and with 5% damping. */
  private static final String ELASTIC =
      """
      model basic -ndm 1 -ndf 1
      node 0 0; node 1 0 -mass 1; fix 0 1
      uniaxialMaterial Elastic 1 61.68503
      element zeroLength 1 0 1 -mat 1 -dir 1
      timeSeries Path 1 -dt [=gm.dt] -filePath [=gm.file] -factor [=gm.factor]
      pattern UniformExcitation 1 1 -accel 1
      rayleigh 0.785398 0 0 0
      recorder EnvelopeNode -file u.out -precision 12 -node 1 -dof 1 disp
      constraints Plain; numberer Plain; system BandGeneral; algorithm Linear
      integrator Newmark 0.5 0.25; analysis Transient
      analyze [=2*gm.steps] [=gm.dt/2]
      wipe
      """;

  private static final String RECORDS =
      """
      constants: {Sa: 0.3}
      variables:
        gm: {distribution: discrete, records: records/*.AT2, scale_to: {sa: Sa, period: 0.8}}
        C: {distribution: lognormal, median: 1, dispersion: 0.3}
      limit_state: C - 61.68503*u
      """;

  private static final String OPENSEES =
      RECORDS
          + "model: {adapter: opensees, deck: m.tcl, outputs: {u: {file: u.out, column: 1, row: 3}}}\n";
  private static final String FRAGILITY =
      "analyses: [{fragility: {constant: Sa, between: [0.05, 8], hazard: hazard.csv}}]\n";

  @TempDir Path folder;

  @BeforeEach
  void copyTheExample() throws IOException {
    FileUtils.copyDirectory(
        new File("examples/fragility"),
        folder.toFile(),
        file -> !file.getName().endsWith(".limen"));
    Files.writeString(folder.resolve("m.tcl"), ELASTIC);
  }

  private JsonNode check(String study) throws IOException {
    return Cli.run("check", Cases.study(folder, study), "--json").exitedWith(0).json();
  }

  @Test
  void anOscillatorInOpenSeesReachesTheSpectralAcceleration() throws IOException {
    Requires.program("OpenSees");
    JsonNode check = check(OPENSEES);
    assertClose(check.at("/outputs/u"), 0.3 / 61.68503, 1);
    assertThat(check.get("records")).hasSize(22);
    assertThat(check.at("/records/0").toString())
        .contains("\"file\":\"records/gm1.AT2\",\"dt\":0.02,\"steps\":450");
    // From a separate program.
    assertClose(check.at("/records/0/sa"), 0.97995, 0.1);
    assertClose(check.at("/records/6/sa"), 0.17673, 0.1);
  }

  /** A cube of unit mass on four springs. */
  @Test
  void soDoesOneInCalculix() throws IOException {
    Requires.program("ccx");
    Files.writeString(
        folder.resolve("m.inp"),
        """
        *NODE,NSET=N
        1,0,0,0
        2,1,0,0
        3,1,1,0
        4,0,1,0
        5,0,0,1
        6,1,0,1
        7,1,1,1
        8,0,1,1
        *ELEMENT,TYPE=C3D8,ELSET=BODY
        1,1,2,3,4,5,6,7,8
        *ELEMENT,TYPE=SPRING1,ELSET=SPRINGS
        2,1
        3,4
        4,5
        5,8
        *SPRING,ELSET=SPRINGS
        1
        15.42126
        *MATERIAL,NAME=M
        *ELASTIC
        1e7,0
        *DENSITY
        1
        *SOLID SECTION,ELSET=BODY,MATERIAL=M
        *BOUNDARY
        N,2,3
        *AMPLITUDE,NAME=GROUND
        ${gm.amplitude}
        *STEP
        *FREQUENCY,STORAGE=YES
        1
        *END STEP
        *STEP,INC=10000
        *MODAL DYNAMIC
        ${gm.dt},${gm.dt*gm.steps}
        *MODAL DAMPING
        1,1,0.05
        *DLOAD,AMPLITUDE=GROUND
        BODY,GRAV,${gm.factor},-1,0,0
        *NODE PRINT,NSET=N
        U
        *END STEP
        """);
    String model =
        "model: {adapter: calculix, deck: m.inp, outputs: {u: {quantity: displacement, node: 1, component: x, step: 2, time: all, reduce: max_abs}}}\n";
    assertClose(check(RECORDS + model).at("/outputs/u"), 0.3 / 61.68503, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "[=gm.factor] > 9.81 > does not scale the record",
        "gm.dt > 0.01 > different time steps",
        "[=gm.file] > [=gm] > a record gives gm.file",
        "gm.steps > gm.npts > a record gives gm.file"
      })
  void aDeckThatMissesAPartOfTheRecordIsRefused(String from, String to, String cause)
      throws IOException {
    Cases.edit(folder.resolve("m.tcl"), from, to);
    assertThat(refusal(folder, OPENSEES)).contains(cause, "m.tcl");
  }

  @Test
  void aRefusedRecordDrawsNoSecondError() throws IOException {
    assertThat(refusal(folder, OPENSEES.replace("records/*.AT2", "[none.AT2]") + FRAGILITY))
        .contains("none.AT2")
        .doesNotContain("nothing depends on");
  }

  /** The response is Sa itself, so the curve is that of C. */
  @Test
  void anElasticOscillatorHasItsClosedForm() throws IOException {
    Requires.program("OpenSees");
    JsonNode found = analyses(folder, OPENSEES + FRAGILITY).get(0);
    JsonNode state = found.at("/fragility/states/failure");
    assertClose(state.get("annual_rate"), 1e-4 * Math.exp(6.25 * 0.09 / 2), 7);
    assertClose(state.get("median"), 1, 3);
    assertClose(state.get("dispersion"), 0.3, 12);
    assertClose(found.get("pf"), state.get("annual_rate").asDouble(), 0.1);
    assertThat(found.get("solver_runs").asInt()).isLessThanOrEqualTo(30);
    assertThat(warnings(found)).isEmpty();

    JsonNode stricter =
        analyses(folder, OPENSEES.replace("C - 61", "0.8*C - 61") + FRAGILITY).get(0);
    assertClose(stricter.at("/fragility/states/failure/median"), 0.8, 3);
    assertThat(stricter.get("solver_runs").asInt()).isLessThanOrEqualTo(8);
  }

  @Test
  void aStateThatNeedsNoRunStillHasIntervals() throws IOException {
    Requires.program("OpenSees");
    String study = OPENSEES.replace("C - 61.68503*u", "{frame: C - 61.68503*u, pump: C/2 - Sa}");
    JsonNode pump = analyses(folder, study + FRAGILITY).get(0).at("/fragility/states/pump");

    Map.of("median_interval", 0.5, "dispersion_interval", 0.3)
        .forEach(
            (key, exact) ->
                assertThat(exact)
                    .isBetween(pump.get(key).get(0).asDouble(), pump.get(key).get(1).asDouble()));
  }

  /** One structure in fifty takes five times the load, and so gives half of the rate. */
  @Test
  void aRareCaseInTheDeckIsRun() throws IOException {
    Requires.program("OpenSees");
    Cases.edit(folder.resolve("m.tcl"), "[=gm.factor]", "[=gm.factor*weak]");
    String study =
        OPENSEES.replace(
            "  C:",
            "  weak: {distribution: discrete, values: [1, 5], probabilities: [0.98, 0.02]}\n  C:");
    JsonNode state = analyses(folder, study + FRAGILITY).get(0).at("/fragility/states/failure");
    assertClose(
        state.get("annual_rate"),
        1e-4 * Math.exp(6.25 * 0.09 / 2) * (0.98 + 0.02 * Math.pow(5, 2.5)),
        15);
  }

  @Test
  void theExampleHasItsThreeRatesAndGoesOnAfterItsBudget() throws IOException {
    Requires.program("OpenSees");
    Path study = folder.resolve("study.yaml");
    assertThat(Cli.run("run", study, "--workers", 2, "--max-runs", 20).exitedWith(3).out())
        .contains("Last estimates, not results", "collapse");
    JsonNode results = Cli.run("run", study, "--workers", 2, "--json").exitedWith(0).json();
    for (String line : Files.readAllLines(folder.resolve("references.csv")).subList(1, 4)) {
      String[] cells = line.split(",", -1);
      JsonNode state = results.requiredAt("/analyses/0/fragility/states/" + cells[0]);
      assertClose(state.get("annual_rate"), Double.parseDouble(cells[1]), 20);
      assertThat(
              Math.log(
                  state.at("/annual_rate_interval_records/1").asDouble()
                      / state.get("annual_rate").asDouble()))
          .isBetween(1.7 * Double.parseDouble(cells[2]), 3.2 * Double.parseDouble(cells[2]));
    }
    assertThat(results.at("/analyses/0/fragility/runs").size()).isLessThanOrEqualTo(150);
    assertThat(results.at("/verdict/level").asText()).isEqualTo("trusted");
    assertThat(Files.readAllLines(folder.resolve("storey.limen/runs.csv")).get(0)).endsWith(",Sa");
    assertThat(Cli.run("report", study).exitCode()).isZero();
    assertThat(folder.resolve("storey.limen/report.html"))
        .content()
        .contains(
            "Annual rate: collapse",
            "in 50 years",
            "data-shape=\"responses\"",
            "data-shape=\"hazard\"");
  }

  @Test
  void aRecordMayBeTakenOutAfterItsRunsAreStored() throws IOException {
    Requires.program("OpenSees");
    Path study = Cases.study(folder, OPENSEES + FRAGILITY);
    Cli.run("run", study, "--workers", 1, "--max-runs", 8).exitedWith(3);
    for (int i = 1; i < 20; i++) {
      Files.delete(folder.resolve("records/gm" + i + ".AT2"));
    }

    assertThat(
            Cli.run("run", study, "--workers", 1, "--max-runs", 8, "--json")
                .analysis(0)
                .get("status")
                .asText())
        .isEqualTo("budget_exhausted");
  }

  @Test
  void withoutOnFailureTheIntervalCoversBothMeaningsOfNoAnswer() throws IOException {
    Requires.program("OpenSees");
    Cases.edit(
        folder.resolve("m.tcl"), "wipe", "if {[=Sa] > 0.6} {puts \"limen: no answer\"}\nwipe");
    JsonNode found =
        analyses(folder, OPENSEES + FRAGILITY.replace("hazard.csv", "hazard.csv, tolerance: 30%"))
            .get(0);
    JsonNode ends = found.at("/fragility/states/failure/annual_rate_interval");
    assertThat(ends.get(0).asDouble()).isLessThan(1e-4 * Math.exp(6.25 * 0.09 / 2));
    assertThat(ends.get(1).asDouble()).isGreaterThan(1e-4 * Math.pow(0.6, -2.5));
    assertThat(warnings(found)).anyMatch(text -> text.contains("set on_failure: fail"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", FRAGILITY})
  void theRecordThatAllBrokenRunsShareIsNamed(String analyses) throws IOException {
    Requires.program("OpenSees");
    Cases.edit(
        folder.resolve("m.tcl"), "wipe", "if {[=gm.steps] == 800} {error \"too long\"}\nwipe");
    String study =
        OPENSEES.replace("records/*.AT2", "[records/gm1.AT2, records/gm2.AT2, records/gm3.AT2]");
    assertThat(
            Cli.run("run", Cases.study(folder, study + analyses), "--workers", 1)
                .exitedWith(3)
                .out())
        .contains("with records/gm2.AT2")
        .doesNotContain("on_failure");
  }
}
