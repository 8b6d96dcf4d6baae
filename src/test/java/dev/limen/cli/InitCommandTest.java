package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
  private static final String STEEL = "*MATERIAL,NAME=STEEL\n*ELASTIC\n200000.,0.3\n";

  /** It stretches by PL/EA = 0.5. */
  private static final String BAR =
      """
      *NODE,NSET=ALL
      1,0,0,0
      2,1000,0,0
      *ELEMENT,TYPE=T3D2,ELSET=BAR
      1,1,2
      *INCLUDE,INPUT=steel.inp
      *SOLID SECTION,ELSET=BAR,MATERIAL=STEEL
      100.
      *BOUNDARY
      1,1,3
      2,2,3
      *STEP
      *STATIC
      *CLOAD
      2,1,-10000.
      *NODE PRINT,NSET=ALL
      U
      *END STEP
      """;

  private static final String TCL_BAR =
      """
      source steel.tcl
      set A 100
      set P 10000.0
      set tip 2
      model basic -ndm 1 -ndf 1
      node 1 0.0
      node $tip 1000.0
      fix 1 1
      uniaxialMaterial Elastic 1 $E
      element truss 1 1 $tip $A 1
      pattern Plain 1 Linear {load $tip $P}
      recorder Node -file out/tip.out -time -node $tip -dof 1 disp
      integrator LoadControl 1.0
      analysis Static
      analyze 1
      puts "stretch: [nodeDisp $tip 1]"
      """;

  @TempDir Path root;

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve("my model").resolve(name).normalize();
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private JsonNode outputsAfterInit(Path deck) {
    Cli.run("init", deck).exitedWith(0);
    return Cli.run("check", "--json", deck.resolveSibling("study.yaml"))
        .exitedWith(0)
        .json()
        .get("outputs");
  }

  private void assertFirstBeta(Path deck) {
    Cli run = Cli.run("run", "--json", deck.resolveSibling("study.yaml")).exitedWith(0);

    assertThat(run.analysis(0).get("beta").asDouble()).isBetween(2.0, 4.5);
    assertThat(run.err()).contains("PLACEHOLDER");
  }

  @Test
  void writesAStudyBesideTheDeckAndLeavesTheDeck() throws IOException {
    Path steel = write("steel.inp", STEEL);
    Path deck = write("bar: #1.inp", BAR);

    assertThat(Cli.run("init", deck).exitedWith(0).out())
        .contains("Variables: E, ", "area, load", "limen check");
    assertThat(Folders.fileSizes(deck.getParent()))
        .containsOnlyKeys(
            "bar: #1.inp",
            "bar: #1.inp.ftl",
            "steel.inp",
            "steel.inp.ftl",
            "study.yaml",
            "limen.schema.json");
    assertThat(deck).hasContent(BAR);
    assertThat(steel).hasContent(STEEL);
    assertThat(Files.readString(deck.resolveSibling("study.yaml")))
        .startsWith("# yaml-language-server: $schema=limen.schema.json\n")
        .contains(
            "#   standard: steel_modulus\n  E: {distribution: lognormal, mean: 200000, cov: 0.05}  # PLACEHOLDER",
            "load: {distribution: normal, mean: -10000, std: 1000}  # PLACEHOLDER",
            "#   standard: permanent_load; or imposed, wind or snow",
            "deck: 'bar: #1.inp.ftl'");
  }

  @Test
  void leadsToAFirstBetaOnCalculix() throws IOException {
    Requires.program("ccx");
    write("steel.inp", STEEL);
    Path deck = write("bar.inp", BAR);

    assertThat(outputsAfterInit(deck).get("max_displacement").asDouble())
        .isCloseTo(0.5, withinPercentage(0.01));
    assertFirstBeta(deck);
  }

  @Test
  void leadsToAFirstBetaOnOpenSees() throws IOException {
    Requires.program("OpenSees");
    write("steel.tcl", "set E 2e5\n");
    Path deck = write("bar.tcl", TCL_BAR);
    JsonNode outputs = outputsAfterInit(deck);

    assertThat(outputs.get("tip").asDouble()).isEqualTo(0.5);
    assertThat(outputs.get("stretch").asDouble()).isCloseTo(0.5, withinPercentage(1e-9));
    assertFirstBeta(deck);
  }

  @Test
  void addsARecorderToASilentScript() throws IOException {
    Requires.program("OpenSees");
    write("steel.tcl", "set E 2e5\n");
    Path deck = write("bar.tcl", TCL_BAR.replaceAll("(?m)^(recorder|puts).*", ""));

    assertThat(outputsAfterInit(deck).get("node_2_x").asDouble()).isEqualTo(0.5);
  }

  @Test
  void takesAWideSilentDeckWhoseMaterialLiesElsewhere() throws IOException {
    Requires.program("ccx");
    write("../shared/steel.inp", "\uFEFF" + STEEL);
    String text =
        BAR.replace("steel.inp", "..\\shared\\steel.inp").replace("*NODE PRINT,NSET=ALL\nU\n", "");
    Path deck =
        Files.writeString(
            write("bar.inp", ""), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);

    assertThat(outputsAfterInit(deck).get("max_displacement").asDouble())
        .isCloseTo(0.5, withinPercentage(0.1));
    assertThat(Folders.fileSizes(root.resolve("shared"))).containsOnlyKeys("steel.inp");
    assertThat(deck.resolveSibling("included-1-steel.inp.ftl")).content().contains("${E}");
  }

  @Test
  void givesTheSameResultWithALargeInlineMesh() throws IOException {
    Requires.program("ccx");
    write("steel.inp", STEEL);
    Path deck =
        write("bar.inp", BAR.replace("2,1000", "** a long mesh\n".repeat(100_000) + "2,1000"));

    assertThat(outputsAfterInit(deck).get("max_displacement").asDouble())
        .isCloseTo(0.5, withinPercentage(0.01));
  }

  @Test
  void guessesTheLimitWithoutASolver() throws IOException, InterruptedException {
    write("steel.inp", STEEL);
    Path deck = write("bar.inp", BAR);
    ProcessBuilder init =
        new ProcessBuilder(Cli.command("init", "bar.inp")).directory(deck.getParent().toFile());
    init.environment().put("PATH", root.toString());
    Process process = init.redirectErrorStream(true).start();

    assertThat(process.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("ccx is not on the PATH");
    assertThat(process.waitFor()).isZero();
    assertThat(deck.resolveSibling("study.yaml")).content().contains("only a guess");
  }

  @ParameterizedTest
  @ValueSource(strings = {"study.yaml", "bar.inp.ftl", "steel.inp.ftl"})
  void overwritesNothing(String name) throws IOException {
    write("steel.inp", STEEL);
    write(name, "mine");

    assertRefused(write("bar.inp", BAR), name + ": this file already exists");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mesh.inp    | *NODE                       | no static, dynamic
          bare.inp    | *STEP~*STATIC~*END STEP     | no material constant
          lost.inp    | *NODE~*INCLUDE,INPUT=no.msh | lost.inp:2: the included file
          loop.inp    | *INCLUDE,INPUT=loop.inp     | includes itself
          open.inp    | *STEP~*BUCKLE~*CLOAD~1,1,1  | open.inp:1: this *STEP
          model.py    | import math                 | init reads CalculiX decks
          bar.inp.ftl | *NODE                       | a template already
          """)
  void refusesWithTheReason(String name, String text, String reason) throws IOException {
    assertRefused(write(name, text.replace('~', '\n')), reason);
  }

  @Test
  void refusesADeckWithACardThatTheSolverIgnores() throws IOException {
    Requires.program("ccx");
    write("steel.inp", STEEL);

    assertRefused(write("bar.inp", BAR.replace("*CLOAD", "*CLAOD")), "CLAOD");
  }

  private void assertRefused(Path deck, String reason) throws IOException {
    Map<String, Long> before = Folders.fileSizes(root);

    assertThat(Cli.run("init", deck).exitedWith(2).err()).contains(reason);
    assertThat(Folders.fileSizes(root)).isEqualTo(before);
  }
}
