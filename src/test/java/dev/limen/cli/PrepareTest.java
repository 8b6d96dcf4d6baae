package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.SlurmSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SlurmSandbox.class)
class PrepareTest {
  private static final String MESHER =
      "prepare: [{command: [python3, mesher.py], writes: [mesh.inp]}]";
  private static final String SLURM = "run: {executor: slurm}\n";

  @TempDir Path folder;

  private Path meshedBar(String prepare) throws IOException {
    Requires.program("ccx");
    Requires.program("python3");
    return Cases.edit(
        Cases.copy("generated-mesh-refused", folder), "command: [sh, solve.sh]", prepare);
  }

  private static JsonNode check(Path study) {
    return Cli.run("check", study, "--json").exitedWith(0).json();
  }

  private static String stored(Path study) {
    return Cli.run("cache", study).out();
  }

  @Test
  void aMissingMeshPointsToPrepare() throws IOException {
    assertThat(Cli.run("check", meshedBar("")).exitedWith(2).err())
        .contains("mesh.inp", "model.prepare");
  }

  @Test
  void setsAreReadFromTheMeshOfTheRunAndNotFromAnOldOne() throws IOException {
    Path study = meshedBar(MESHER);
    Files.writeString(folder.resolve("mesh.inp"), "*NSET, NSET=TIP\n1\n");
    Cases.edit(study, "reduce: max_abs}", "reduce: max_abs, from: frd}");

    assertThat(check(study).at("/outputs/sag").asDouble())
        .isCloseTo(1.157301, withinPercentage(0.001));
    Files.delete(folder.resolve("mesh.inp"));
    check(study);
    assertThat(stored(study)).contains("1 run in");
  }

  @Test
  void theProgramItsScriptAndItsArgumentsArePartOfARun() throws IOException {
    Path study = meshedBar(MESHER);
    Path wrapper = Files.writeString(folder.resolve("mesh.sh"), "#!/bin/sh\npython3 mesher.py\n");
    wrapper.toFile().setExecutable(true);
    check(study);
    Cases.edit(folder.resolve("mesher.py"), "length / 50", "length / 25");
    check(study);
    check(Cases.edit(study, "[python3, mesher.py]", "[./mesh.sh]"));
    check(Cases.edit(study, "[./mesh.sh]", "[./mesh.sh, fine]"));
    Cases.edit(wrapper, "python3", "python3 -B");
    check(study);

    assertThat(stored(study)).contains("5 runs in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[sh, -c, 'echo no licence >&2; exit 3'] | step 1 of model.prepare (sh) ended with exit code 3; it last printed: no licence",
        "[sh, -c, 'echo done'] | step 1 of model.prepare (sh) did not write mesh.inp",
        "[sh, -c, 'echo meshing; sleep 60'] | step 1 of model.prepare. It last printed: meshing",
        "[no-such-mesher] | It is named in model.prepare"
      })
  void aStepThatFailsBreaksTheRunInItsOwnWords(String command, String complaint)
      throws IOException {
    Path study =
        meshedBar(
            "on_failure: fail\n  timeout: 500ms\n  "
                + MESHER.replace("[python3, mesher.py]", command));

    assertThat(Cli.run("check", study).exitedWith(4).err()).contains(complaint);
  }

  @Test
  void aStepsWarningIsQuoted() throws IOException {
    Path study =
        meshedBar(
            MESHER.replace("]}]", "]}, {command: [echo, 'Warning : 3 elements are inverted']}]"));

    assertThat(Cases.warnings(check(study)))
        .singleElement()
        .asString()
        .contains("3 elements are inverted");
  }

  @Test
  void aFirstJobLeavesItsModesForTheSecond() throws IOException {
    Requires.program("ccx");
    Path study = Cases.copy("harmonic-peak", folder);
    String deck = Files.readString(folder.resolve("bar.inp"));
    String modes = "*STEP\n*FREQUENCY, STORAGE=YES\n2\n*END STEP\n";
    Files.writeString(
        folder.resolve("modes.inp.ftl"), deck.substring(0, deck.indexOf(modes)) + modes);
    Cases.edit(folder.resolve("bar.inp"), modes, "");
    Cases.edit(
        study,
        "  outputs:",
        "  prepare:\n    - {command: [ccx, -i, modes], writes: modes.eig}\n    - {command: [cp, modes.eig, job.eig]}\n  outputs:");

    assertThat(check(study).at("/outputs/peak").asDouble())
        .isCloseTo(2.395, withinPercentage(0.05));
  }

  @Test
  void stepsRunOnTheNode() throws IOException {
    SlurmSandbox.require();
    Path study =
        meshedBar(MESHER.replace("[{", "[{command: [sh, -c, 'test -n \"$SLURM_JOB_ID\"']}, {"));
    Files.writeString(study, SLURM, StandardOpenOption.APPEND);

    assertThat(check(study).at("/outputs/sag").asDouble())
        .isCloseTo(1.157301, withinPercentage(0.001));
    Cases.edit(study, "writes: [mesh.inp]", "writes: [mesh.inp, 'more sets.inp']");
    Cases.edit(study, "mean: 250", "mean: 251");
    assertThat(Cli.run("check", study).exitedWith(4).err())
        .contains("step 2 of model.prepare (python3) did not write more sets.inp");
  }

  /**
   * The reference is the midpoint rule over 540 runs of gmsh and ccx, with the load and the
   * strength integrated exactly.
   */
  @Test
  void aPlateThatIsMeshedInEachRunConverges() {
    Requires.program("ccx");
    Requires.program("gmsh");

    JsonNode result =
        Cli.run(
                "run",
                "examples/plate-with-hole/study.yaml",
                "--out",
                folder,
                "--workers",
                2,
                "--json")
            .exitedWith(0)
            .analysis(0);

    assertThat(result.get("pf").asDouble()).isCloseTo(9.64e-4, withinPercentage(10));
    assertThat(result.get("solver_runs").asInt()).isLessThanOrEqualTo(80);
    assertThat(Cases.warnings(result)).isEmpty();
  }
}
