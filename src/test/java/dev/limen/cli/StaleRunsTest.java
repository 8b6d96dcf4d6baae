package dev.limen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Await;
import dev.limen.Requires;
import dev.limen.SlurmSandbox;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The store never gives the run of another model. */
@ExtendWith(SlurmSandbox.class)
class StaleRunsTest {
  @TempDir Path folder;

  private Path study(String name) throws IOException {
    Requires.program("python3");
    return Cases.copy("stale-runs/" + name, folder);
  }

  private static JsonNode analysis(Path study) {
    return Cli.run("run", "--json", study).exitedWith(0).analysis(0);
  }

  private static void assertBeta(Path study, double beta, boolean fromStore) {
    JsonNode result = analysis(study);
    assertThat(result.get("beta").asDouble()).isCloseTo(beta, within(1e-3));
    assertThat(result.get("solver_runs").asInt() == 0).isEqualTo(fromStore);
    assertThat(Cases.warnings(result)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"./solve.py", "python3, solve.py", "./wrapper.sh"})
  void aScriptsOwnModuleCounts(String command) throws IOException {
    Path study = Cases.edit(study("imported-module-stale"), "./solve.py", command);
    Files.writeString(
            folder.resolve("wrapper.sh"), "#!/bin/sh\npython3 -B \"$(dirname \"$0\")/solve.py\"\n")
        .toFile()
        .setExecutable(true);

    assertBeta(study, 3, false);
    Cases.edit(folder.resolve("section.py"), "1.0", "1.2");
    assertBeta(study, 1.5, false);
    Cases.edit(folder.resolve("section.py"), "1.2", "1.0");
    assertBeta(study, 3, true);
  }

  @Test
  void aModuleThatAFunctionFindsOnItsPathCounts() throws IOException {
    Requires.program("python3");
    Path library = Files.createDirectories(folder.resolve("library"));
    Files.writeString(library.resolve("section.py"), "W = 1.0\n");
    Files.writeString(
        folder.resolve("model.py"),
        "import section\ndef analyse(S):\n    return {'load': S * section.W}\n");
    Path python =
        Files.writeString(
            folder.resolve("python3"),
            "#!/bin/sh\nPYTHONPATH='" + library + "' exec python3 \"$@\"\n");
    python.toFile().setExecutable(true);
    Path study =
        Cases.study(
            folder,
            """
        variables:
          R: {distribution: normal, mean: 25, std: 3}
          S: {distribution: normal, mean: 10, std: 4}
        model: {adapter: python, function: 'model.py:analyse', command: ['%s']}
        limit_state: R - load
        analyses: [fosm]
        """
                .formatted(python));

    assertBeta(study, 3, false);
    assertBeta(study, 3, true);
    Cases.edit(library.resolve("section.py"), "1.0", "2.0");
    assertBeta(study, 5 / Math.sqrt(73), false);
  }

  @Test
  void anUpgradedOpenSeesPyMakesRunsStale() throws IOException {
    Path study = study("imported-module-stale");
    Path library = Files.createDirectories(folder.resolve("site-packages/openseespy"));
    Files.move(folder.resolve("section.py"), library.resolve("__init__.py"));
    Cases.edit(folder.resolve("solve.py"), "from section", "from openseespy");
    Files.writeString(
        folder.resolve("python.yaml"), "environment: {PYTHONPATH: '" + library.getParent() + "'}");
    Cases.edit(study, "adapter: command", "adapter: python.yaml");

    assertBeta(study, 3, false);
    assertBeta(study, 3, true);
    Cases.edit(library.resolve("__init__.py"), "1.0", "1.2");
    assertBeta(study, 1.5, false);
  }

  @Test
  void aFileInAnArgumentCountsUnlessRunsWriteIt() throws IOException {
    Path factor = Files.writeString(folder.resolve("factor.txt"), "1");
    Path log = Files.writeString(folder.resolve("starts.txt"), "earlier\n");
    Path study =
        Studies.scripted(
            folder,
            "echo start >> \"$2\"; awk '{ printf \"load = %.9e\\n\", $1 * ${S} }' \"$(echo \"$1\" | cut -d= -f2)\"",
            "",
            "limit_state: R - load\nanalyses: [fosm]");
    Cases.edit(study, "[sh, solve.sh]", "[sh, solve.sh, '--factor=" + factor + "', '" + log + "']");

    assertBeta(study, Studies.beta(1), false);
    assertBeta(study, Studies.beta(1), true);
    Files.writeString(factor, "2");
    assertBeta(study, Studies.beta(2), false);
  }

  @Test
  void setsComeFromTheMeshThatTheRunWroteAlsoWhenItIsReadAgain() throws IOException {
    Requires.program("ccx");
    Path study = study("remeshed-stale-set");

    assertThat(Cli.run("check", "--json", study).exitedWith(0).json().at("/outputs/sag").asDouble())
        .isCloseTo(1.157301, within(1e-5));
    Cases.edit(study, "max_abs", "min");
    assertThat(
            Cli.run("check", "--json", study, "--max-runs", 0)
                .exitedWith(0)
                .json()
                .at("/outputs/sag")
                .asDouble())
        .isCloseTo(-1.157301, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "slurm"})
  void aRunDuringWhichItsScriptChangedIsNotStored(String executor) throws Exception {
    if (executor.equals("slurm")) {
      SlurmSandbox.require();
    }
    Path study =
        Cases.edit(study("slurm-edit-while-queued"), "executor: slurm", "executor: " + executor);
    Path script = folder.resolve("solve.py");
    Cases.edit(
        script,
        "time.sleep(1)",
        "import os\nhome = os.path.dirname(__file__)\nopen(home + '/started', 'a')\nwhile not os.path.exists(home + '/go'): time.sleep(0.05)");

    var edited = CompletableFuture.supplyAsync(() -> Cli.run("run", study));
    Await.until(
        "a run has started", () -> edited.isDone() || Files.exists(folder.resolve("started")));
    Cases.edit(script, "1.0 *", "2.0 *");
    Files.createFile(folder.resolve("go"));

    assertThat(edited.get().exitedWith(4).out()).contains("changed while the study ran");
    Cases.edit(script, "2.0 *", "1.0 *");
    assertThat(analysis(study).get("pf").asDouble()).isEqualTo(0.25);
  }

  @Test
  void aRunThatOverwritesALinkedMeshIsNotStored() throws IOException {
    Files.writeString(folder.resolve("mesh.txt"), "1 2 3\n".repeat(200_000));
    Path study =
        Studies.scripted(
            folder,
            "echo 4 >> mesh.txt; echo 'load = ${S}'",
            " files: mesh.txt,",
            "limit_state: R - load");

    assertThat(Cli.run("check", study).exitedWith(2).err())
        .contains("has changed since the study began");
    assertThat(Cli.run("cache", "export", study).out().lines()).hasSizeLessThan(2);
  }

  @Test
  void nodesRunTheProgramThatWasHashedWhateverSbatchExportSays() throws Exception {
    SlurmSandbox.require();
    Path study = study("slurm-export-other-python");
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.writeString(
            bin.resolve("python3"),
            "#!/bin/sh\nawk '{ printf \"load = %.9e\\n\", 1.2 * $1 }' load.txt\n")
        .toFile()
        .setExecutable(true);

    ProcessBuilder limen = new ProcessBuilder(Cli.command("run", study)).redirectErrorStream(true);
    limen.environment().put("SBATCH_EXPORT", "PATH=/usr/bin:/bin");
    limen.environment().merge("PATH", bin.toString(), (rest, first) -> first + ":" + rest);

    assertThat(new String(limen.start().getInputStream().readAllBytes(), UTF_8))
        .containsPattern("beta +1.500");
  }

  @Test
  void aJobThatCanNeverStartShowsItsReasonAndEndsTheStudy() throws Exception {
    SlurmSandbox.require();
    Path study =
        Studies.scripted(
            folder,
            "echo 'load = ${S}'",
            "",
            "limit_state: R - load\nrun: {executor: slurm, slurm: {partition: short, time: 2h}}");

    var run = CompletableFuture.supplyAsync(() -> Cli.run("run", study, "--method", "form"));
    Await.until(
        "status gives the reason",
        () -> Cli.run("status", study).out().contains("for the reason PartitionTimeLimit"));

    assertThat(run.get().exitedWith(4).out()).contains("can never start (PartitionTimeLimit)");
    assertThat(SlurmSandbox.activeTasks()).isEmpty();
  }

  private Path sharing(String name, String script, String runKeys) throws IOException {
    return Studies.scripted(
        Files.createDirectory(folder.resolve(name)),
        script,
        "",
        "limit_state: R - load\nanalyses: [{method: monte_carlo, samples: 12}]\nrun: {store: ../store, workers: 2, "
            + runKeys
            + "}");
  }

  @Test
  void aSmallLimitRemovesOnlyTheStudysOwnResultFiles() throws IOException {
    analysis(sharing("large", "echo 'load = ${S}'", "seed: 1"));
    List<Path> kept = Folders.children(folder.resolve("store/results"));
    Path small = sharing("small", "echo 'load = ${S}'", "seed: 2, keep_results: 1kB");

    analysis(small);
    Cli.run("cache", "prune", small).exitedWith(0);

    assertThat(Folders.children(folder.resolve("store/results")))
        .containsAll(kept)
        .hasSizeBetween(13, 16);
  }

  @Test
  void twoStudiesAtOnceMakeEachRunOnce() throws Exception {
    String script =
        "echo start >> ../../../../starts; until [ $(wc -l < ../../../../starts) -gt 2 ]; do sleep 0.05; done; echo 'load = ${S}'";
    Process other =
        new ProcessBuilder(Cli.command("run", sharing("one", script, "seed: 1")))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();

    JsonNode result = analysis(sharing("two", script, "seed: 1"));

    assertThat(other.waitFor()).isZero();
    assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(12);
    assertThat(result.get("solver_runs").asInt() + result.get("cache_hits").asInt()).isEqualTo(12);
  }
}
