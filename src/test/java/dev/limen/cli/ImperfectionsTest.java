package dev.limen.cli;

import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.edit;
import static dev.limen.cli.Cases.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.Shell;
import dev.limen.SlurmSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A pinned column that is bowed by w like its mode n gains w·P/(n²·Pe − P). Euler's load Pe is
 * 69,950 for a width of 60.
 */
@ExtendWith(SlurmSandbox.class)
class ImperfectionsTest {
  private static final String STUDY =
      """
      name: column
      variables:
        w: {distribution: normal, mean: 1, std: 0.5}
        P: {distribution: lognormal, mean: 40000, cov: 0.08}
      constants: {b: 60}
      model:
        adapter: calculix
        deck: column.inp
        command: [./solve.sh]
        imperfections: [{from: buckle.inp, mode: 1, amplitude: w}]
        outputs:
          bow: {quantity: displacement, node: 111, component: y}
      limit_state: 3 - bow + 0*b
      analyses: [{method: form}]
      """;
  private static final String STEP =
      "prepare: [{command: [./solve.sh, -i, buckle], writes: buckle.frd}]\n  outputs:";

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeColumn() throws IOException {
    Requires.program("ccx");
    for (String name : List.of("buckle.inp", "column.inp", "model.inp")) {
      Files.copy(Path.of("examples", "imperfect-column", name), folder.resolve(name));
    }
    Files.writeString(folder.resolve("buckled.log"), "");
    Files.writeString(
            folder.resolve("solve.sh"),
            "#!/bin/sh\ngrep -q BUCKLE \"$2.inp\" && echo \"job $SLURM_JOB_ID\" >> "
                + folder
                + "/buckled.log\nexec ccx \"$@\"\n")
        .toFile()
        .setExecutable(true);
    study = Cases.study(folder, STUDY);
  }

  /** At the quarter point. */
  private static double bow(int mode, double w, double load, double width) {
    return w * Math.sin(mode * Math.PI / 4) * load / (mode * mode * 69_950 * width / 60 - load);
  }

  /** The bow turns the section, so a neighbouring fibre moves by another amount along it. */
  @Test
  void aPointFollowsTheMaterial() throws IOException {
    Cases.edit(
        study,
        "limit_state:",
        "    ofNode: {quantity: displacement, node: 111, component: x}\n    ofPoint: {quantity: displacement, at: [500, 0], component: x}\nlimit_state:");

    JsonNode outputs = Cli.run("check", study, "--json").exitedWith(0).json().get("outputs");

    Cases.assertClose(outputs.get("ofPoint"), outputs.get("ofNode").asDouble(), 0.001);
  }

  private List<String> bucklingRuns() throws IOException {
    return Files.readAllLines(folder.resolve("buckled.log"));
  }

  private JsonNode check() {
    return Cli.run("check", study, "--json").exitedWith(0).json();
  }

  private void varyWidth() throws IOException {
    edit(folder.resolve("model.inp"), "\n60\n", "\n${b}\n");
    edit(study, "constants: {b: 60}", "  b: {distribution: normal, mean: 60, std: 3}");
  }

  /** Runs the study, and compares each run with the formula. */
  private JsonNode runAndCompare(int mode) throws IOException {
    JsonNode result = Cli.run("run", study, "--json").json();
    List<String> lines = Files.readAllLines(folder.resolve("column.limen/runs.csv"));
    List<String> head = List.of(lines.get(0).split(",", -1));
    assertThat(lines).hasSizeGreaterThan(8);
    for (String line : lines.subList(1, lines.size())) {
      ToDoubleFunction<String> cell =
          name ->
              head.contains(name)
                  ? Double.parseDouble(line.split(",", -1)[head.indexOf(name)])
                  : 60;
      double expected =
          bow(mode, cell.applyAsDouble("w"), cell.applyAsDouble("P"), cell.applyAsDouble("b"));
      assertThat(cell.applyAsDouble("bow"))
          .as(line)
          .isCloseTo(expected, Percentage.withPercentage(2));
    }
    return result;
  }

  @Test
  void aFixedDeckRunsOnceForAllModesAndCalls() throws IOException {
    edit(study, "amplitude: w}]", "amplitude: w}, {from: buckle.inp, mode: 2, amplitude: 0}]");
    Cli.run("status", study);
    assertThat(bucklingRuns()).isEmpty();

    JsonNode result = runAndCompare(1);
    check();
    Cli.run("cache", "prune", study, "--outdated").exitedWith(0);
    Cli.run("run", edit(study, "mean: 40000", "mean: 41000")).exitedWith(0);
    Cli.run("report", study).exitedWith(0);

    assertThat(bucklingRuns()).hasSize(1);
    assertThat(warnings(result.at("/analyses/0"))).isEmpty();
    Path deck = folder.resolve("column.limen").resolve(result.get("design_point_deck").asText());
    assertThat(deck.resolve("_limen/modes")).content().contains("*NODE\n1,");
  }

  @Test
  void anEditedBucklingDeckMakesNewRuns() throws IOException {
    check();
    edit(folder.resolve("buckle.inp"), "-10000", "-20000");
    check();

    assertThat(bucklingRuns()).hasSize(2);
    assertThat(Cli.run("cache", study).out()).contains("4 runs in");
  }

  @Test
  void aVariedDeckRunsForEachWidthAndKeepsTheSignOfAnAntisymmetricMode() throws IOException {
    varyWidth();
    edit(edit(study, "mode: 1", "mode: 2"), "method: form", "method: monte_carlo, samples: 20");

    runAndCompare(2);
    assertThat(bucklingRuns()).hasSize(1 + 20);
    Cli.run("run", study);
    assertThat(bucklingRuns()).hasSize(1 + 20);
  }

  @Test
  void aVariableOfTheBucklingDeckAloneIsAnInput() throws IOException {
    Files.move(
        edit(folder.resolve("buckle.inp"), "-10000", "${-P/4}"), folder.resolve("buckle.inp.ftl"));

    JsonNode result = runAndCompare(1);

    assertThat(bucklingRuns().size()).isBetween(3, result.at("/analyses/0/solver_runs").asInt());
  }

  @Test
  void aStepOfPrepareThatDoesNotVaryRunsOnce() throws IOException {
    edit(edit(study, "from: buckle.inp", "from: buckle.frd"), "outputs:", STEP);
    Files.writeString(folder.resolve("buckle.frd"), "old");

    runAndCompare(1);

    assertThat(bucklingRuns()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"buckle.inp", "buckle.frd"})
  void theMeshMayComeFromPrepare(String from) throws IOException {
    Files.move(folder.resolve("model.inp"), folder.resolve("source.txt"));
    edit(
        edit(study, "from: buckle.inp", "from: " + from),
        "outputs:",
        from.endsWith("frd") ? STEP : "prepare: []\n  outputs:");
    edit(
        study,
        "prepare: [",
        "prepare: [{command: [cp, source.txt, model.inp], writes: model.inp}, ");

    assertClose(check().at("/outputs/bow"), bow(1, 1, 40_000, 60), 1);
    assertThat(bucklingRuns()).hasSize(1);
  }

  @Test
  void aCoarseModelAndASecondOneShareTheJob() throws IOException {
    edit(Files.copy(folder.resolve("column.inp"), folder.resolve("quick.inp")), "0.25, 1", "1, 1");
    edit(study, "  outputs:", "  coarse: {deck: quick.inp}\n  outputs:");
    edit(
        study,
        "model:\n",
        "models:\n other: {adapter: calculix, command: [./solve.sh], deck: quick.inp, imperfections: [{from: buckle.inp, mode: 2, amplitude: w}],"
            + " outputs: {second: {quantity: displacement, node: 111, component: y}}}\n first:\n");
    edit(study, "3 - bow", "3 - bow - second");

    JsonNode outputs = check().get("outputs");

    assertClose(outputs.get("bow"), bow(1, 1, 40_000, 60), 1);
    assertClose(outputs.get("second"), bow(2, 1, 40_000, 60), 2);
    assertThat(bucklingRuns()).hasSize(1);
  }

  /** A spring at midspan lifts the symmetric mode above the other, from a k of about 280. */
  @Test
  void modesThatChangeTheirOrderAreFollowed() throws IOException {
    String spring =
        "*ELEMENT, TYPE=SPRING1, ELSET=BRACE\n900, 121\n*SPRING, ELSET=BRACE\n2\n${k?string('0.0')}\n*STEP";
    edit(folder.resolve("buckle.inp"), "*STEP", spring);
    edit(study, "constants:", "  k: {distribution: uniform, lower: 150, upper: 500}\nconstants:");
    edit(study, "method: form", "method: monte_carlo, samples: 12");

    assertThat(warnings(runAndCompare(2).at("/analyses/0")))
        .anyMatch(text -> text.contains("Add an imperfection for the next mode"));
    assertThat(warnings(Cli.run("run", study, "--json").analysis(0)))
        .anyMatch(text -> text.contains("change their order"));
  }

  @Test
  void aFixedResultFileNeedsNoJob() throws IOException {
    Shell.run("ccx buckle", folder, Map.of());
    edit(study, "from: buckle.inp", "from: buckle.frd");

    assertClose(check().at("/outputs/bow"), bow(1, 1, 40_000, 60), 1);
    assertThat(bucklingRuns()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "buckle.inp | *NODE FILE, OUTPUT=2D | *NODE PRINT, NSET=NALL | Add *NODE FILE, OUTPUT=2D",
        "buckle.inp | , OUTPUT=2D | , OUTPUT=3D | *NODE FILE, OUTPUT=2D",
        "buckle.inp | 141, 1 | NOWHERE, 1 | Correct the job",
        "buckle.inp | -10000 | ${Q} | Q",
        "study.yaml | mode: 1 | mode: 7 | Ask for more on the line after *BUCKLE",
        "study.yaml | buckle.inp | buckel.inp | there is no file buckel.inp"
      })
  void aFaultyJobIsRefusedWithItsCure(String file, String from, String to, String cure)
      throws IOException {
    edit(folder.resolve(file), from, to);

    assertThat(Cli.run("check", study).exitedWith(2).err()).contains(cure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"continuous"})
  void theJobRunsOnTheNodes(String schedule) throws IOException {
    SlurmSandbox.require();
    varyWidth();
    edit(
        study,
        "analyses:",
        "run: {executor: slurm, workers: 2, schedule: " + schedule + "}\nanalyses:");

    edit(study, "[{method: form}]", "[{method: auto}]");

    JsonNode auto = runAndCompare(1).at("/analyses/0");

    assertThat(auto.get("status").asText()).isEqualTo("converged");
    assertThat(bucklingRuns()).hasSizeGreaterThan(5).allMatch(line -> line.matches("job \\d+"));
  }
}
