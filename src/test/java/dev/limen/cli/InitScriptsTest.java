package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.limen.OpenSeesPy;
import dev.limen.Requires;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What init makes of scripts and decks as people write them. */
class InitScriptsTest {
  private static final String FUNCTION =
      """
      import opensees as ops

      kN = 1000.0

      def shape(b=0.1):
          return {'area': b*b}

      def analyse(k, P=10*kN, steps=2, label='bar'):
          ops.wipe()
          ops.model('basic', '-ndm', 1, '-ndf', 1)
          ops.node(1, 0.0)
          ops.node(2, 0.0)
          ops.fix(1, 1)
          ops.uniaxialMaterial('Elastic', 1, k)
          ops.element('zeroLength', 1, 1, 2, '-mat', 1, '-dir', 1)
          ops.timeSeries('Linear', 1)
          ops.pattern('Plain', 1, 1)
          ops.load(2, P)
          ops.integrator('LoadControl', 1.0)
          ops.analysis('Static', '-noWarnings')
          path = []
          for i in range(steps):
              ops.analyze(1)
              path.append(ops.nodeDisp(2, 1))
          return {'path': path, 'last': path[-1], 'name': label}

      if __name__ == '__main__':
          stiffness = 500*kN
          print(analyse(stiffness, steps=3))
      """;

  /** Its recorder comes too late to record anything. */
  private static final String BAR =
      """
      import opensees as ops
      ops.model('basic', '-ndm', 1, '-ndf', 1)
      ops.node(1, 0.0); ops.node(2, 0.0); ops.fix(1, 1)
      ops.uniaxialMaterial('Elastic', 1, 50.0)
      ops.element('zeroLength', 1, 1, 2, '-mat', 1, '-dir', 1)
      ops.timeSeries('Linear', 1); ops.pattern('Plain', 1, 1); ops.load(2, 2.0)
      ops.analysis('Static', '-noWarnings')
      ops.analyze(1)
      ops.recorder('Node', '-file', 'late.out', '-node', 2, '-dof', 1, 'disp')
      """;

  @TempDir Path folder;

  private Cli initPython(Path script) throws IOException {
    OpenSeesPy.addAlias(folder);
    return Cli.run("init", script, "--command", OpenSeesPy.interpreter());
  }

  private Path copy(String name, String file) throws IOException {
    return Cases.copy(name, folder).resolveSibling(file);
  }

  private JsonNode study() throws IOException {
    return new YAMLMapper().readTree(folder.resolve("study.yaml").toFile());
  }

  private void assertStudy(String variables, String output, double value) throws IOException {
    assertThat(study().get("variables").fieldNames())
        .toIterable()
        .containsExactly(variables.split(" ", -1));
    assertThat(study().get("limit_state").asText()).contains(output);
    JsonNode check = Cli.run("check", folder.resolve("study.yaml"), "--json").exitedWith(0).json();
    assertThat(check.get("outputs").get(output).asDouble()).isCloseTo(value, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unit-in-brackets | beam.py | E I q | tip | -7.232",
        "percent-in-label | bar.py | k P | Movement_at_50_service_load | 0.02",
        "dict-and-keyword | bar.py | fy E area length force | extension | 0.005714",
        "second-analysis | frame.py | k Fy P | real | 0.125"
      })
  void readsAPythonScript(String name, String file, String variables, String output, double value)
      throws IOException {
    Cli init = initPython(copy("init-" + name, file)).exitedWith(0);

    assertStudy(variables, output, value);
    assertThat(init.out().contains("more than once")).isEqualTo(name.equals("second-analysis"));
  }

  @Test
  void listsTheNumbersThatItPassesOver() throws IOException {
    Path script = copy("init-second-analysis", "frame.py");
    initPython(Cases.edit(script, "P = 12.0", "P = 10.0 + 2.0\nspare = 3.5")).exitedWith(0);

    assertThat(folder.resolve("study.yaml"))
        .content()
        .contains("P, line 5 of frame.py: ", "spare: ", "'uniaxialMaterial Steel01'");
  }

  @Test
  void choosesNoOutputThatTheTrialDidNotGive() throws IOException {
    Path script =
        Files.writeString(folder.resolve("bar.py"), BAR.replace("ops.analyze(1)", "pass"));

    assertThat(initPython(script).exitedWith(2).err()).contains("gave none of the results");
    assertThat(folder.resolve("study.yaml")).doesNotExist();
  }

  @Test
  void addsARecorderIfTheScriptsOwnGiveNothing() throws IOException {
    initPython(Files.writeString(folder.resolve("bar.py"), BAR)).exitedWith(0);

    assertStudy("E load", "max_displacement_x", 0.04);
  }

  @Test
  void recordsTheReactionsToAnImposedDisplacement() throws IOException {
    String script =
        BAR.replace(
            "ops.load(2, 2.0)",
            "u = 0.1; ops.sp(2, 1, u); ops.constraints('Lagrange'); ops.system('FullGeneral')");
    initPython(Files.writeString(folder.resolve("bar.py"), script)).exitedWith(0);

    assertStudy("E u", "max_reaction_x", 5);
  }

  @Test
  void printsWhatIsHeldBeforeTheScriptExits() throws IOException {
    String script = BAR + "tip = ops.nodeDisp(2)\nexit()\n";
    initPython(Files.writeString(folder.resolve("bar.py"), script)).exitedWith(0);

    assertStudy("E load", "tip", 0.04);
  }

  @Test
  void keepsAPoorResultIfTheAddedRecordersFail() throws IOException {
    String script =
        BAR.replace("ops.model", "ops.getNodeTags = None; ops.model")
            + "print('force', ops.eleForce(1, 2))\n";
    initPython(Files.writeString(folder.resolve("bar.py"), script)).exitedWith(0);

    assertStudy("load", "force", 2);
  }

  /** A beam of length 2 with EI = 100 under a load of 3 per length, and what else it takes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fix 1 1 1 0; fix 2 0 1 0 | | I E line_load | max_rotation_z | 0.01",
        "fix 1 1 1 1; fix 2 0 1 1 | | line_load | max_moment_z | 1",
        "fix 1 1 1 1 | reactions; puts \"Weight [nodeReaction 1 2]\" | I E line_load | max_displacement_y | 0.06"
      })
  void recordsMoreIfTheResultsSayLittle(
      String supports, @Nullable String end, String variables, String output, double value)
      throws IOException {
    Requires.program("OpenSees");
    String script =
        """
        model basic -ndm 2 -ndf 3
        node 1 0 0; node 2 2 0; %s
        geomTransf Linear 1
        set I 0.5; set E 200.0
        element elasticBeamColumn 1 1 2 [expr 1+1] $E $I 1
        pattern Plain 1 Linear {eleLoad -ele 1 -type -beamUniform -3.0}
        analysis Static
        analyze 1
        %s
        """
            .formatted(supports, Objects.toString(end, ""));
    Cli.run("init", Files.writeString(folder.resolve("beam.tcl"), script)).exitedWith(0);

    assertStudy(variables, output, value);
  }

  @Test
  void acceptsAMissingSetOnlyOnAPrintCard() throws IOException {
    Requires.program("ccx");
    Path deck =
        Cases.edit(
            copy("init-inclined-force-split", "tab.inp"),
            "*End step",
            "*Node print, nset=NONE\nRF\n*Boundry\n*End step");
    assertThat(Cli.run("init", deck).exitedWith(2).err())
        .contains("Correct or remove")
        .doesNotContain("accept_messages");

    Cli init = Cli.run("init", Cases.edit(deck, "*Boundry\n", "")).exitedWith(0);
    assertThat(init.out()).contains("names a set that does not exist");
    Cli.run("check", folder.resolve("study.yaml")).exitedWith(0);
  }

  @Test
  void printsAResultThatTclHolds() throws IOException {
    Requires.program("OpenSees");
    String script =
        """
        model basic -ndm 1 -ndf 1
        node 1 0; node 2 0; fix 1 1
        uniaxialMaterial Elastic 1 50.0
        element zeroLength 1 1 2 -mat 1 -dir 1
        pattern Plain 1 Linear {load 2 -1.0}
        analysis Static
        set path {}
        foreach i {1 2 3} {analyze 1; lappend path [nodeDisp 2 1]}""";
    Cli.run("init", Files.writeString(folder.resolve("bar.tcl"), script)).exitedWith(0);

    assertStudy("E load", "path", 0.06);
  }

  @Test
  void copiesTheCodeOfANotebook() throws IOException {
    Path script = copy("init-unit-in-brackets", "beam.py");
    List<Map<String, Object>> cells =
        List.of(
            Map.of("cell_type", "markdown", "source", "A beam"),
            Map.of("cell_type", "code", "source", "%%bash\nls -l"),
            Map.of("cell_type", "code", "source", List.of("%matplotlib inline\n", "!ls -l")),
            Map.of("cell_type", "code", "source", Files.readString(script)));
    Path notebook = folder.resolve("beam.ipynb");
    new ObjectMapper().writeValue(notebook.toFile(), Map.of("cells", cells));
    assertThat(initPython(notebook).exitedWith(2).err()).contains("beam.py", "already exists");

    Files.delete(script);
    initPython(notebook).exitedWith(0);
    assertStudy("E I q", "tip", -7.232);
  }

  @Test
  void leavesNothingOfADamagedNotebook() throws IOException {
    Path notebook = Files.writeString(folder.resolve("beam.ipynb"), "{\"cells\": [");

    assertThat(Cli.run("init", notebook).exitedWith(2).err()).contains("export it as a script");
    assertThat(Folders.children(folder)).containsExactly(notebook);
  }

  @Test
  void callsAFunctionThatReturnsADict() throws IOException {
    initPython(Files.writeString(folder.resolve("bar.py"), FUNCTION)).exitedWith(0);

    assertThat(study().at("/model/function").asText()).isEqualTo("bar.py:analyse");
    assertThat(study().at("/model/outputs").fieldNames())
        .toIterable()
        .containsExactly("path", "last");
    assertThat(folder.resolve("bar.py.ftl")).doesNotExist();
    assertStudy("k P", "path", 0.06);
  }

  @Test
  void callsAFunctionThatUsesNoSolver() throws IOException {
    String script = "def beam(M=80.0, W=0.5):\n    return dict(stress=M/W)\n";
    initPython(Files.writeString(folder.resolve("beam.py"), script)).exitedWith(0);

    assertStudy("M W", "stress", 160);
  }

  @Test
  void writesATemplateIfAnArgumentIsNotKnown() throws IOException {
    String script =
        FUNCTION
            .replace("steps=3", "steps=3, label='rod'")
            .replace("print(analyse", "print('last', analyse")
            .replace("'rod'))", "'rod')['last'])");
    initPython(Files.writeString(folder.resolve("bar.py"), script)).exitedWith(0);

    assertStudy("P stiffness", "last", 0.06);
  }

  @Test
  void writesATemplateIfTheFunctionCannotRunAlone() throws IOException {
    String script =
        FUNCTION
            .replace("ops.load(2, P)", "ops.load(tip, P)")
            .replace(
                "print(analyse(stiffness, steps=3))",
                "tip = 2; print('last', analyse(stiffness)['last'])");
    initPython(Files.writeString(folder.resolve("bar.py"), script)).exitedWith(0);

    assertStudy("P stiffness", "last", 0.04);
  }

  @Test
  void anInclinedForceIsOneVariable() throws IOException {
    Requires.program("ccx");
    Cli.run("init", copy("init-inclined-force-split", "tab.inp")).exitedWith(0);

    assertThat(study().get("variables").fieldNames())
        .toIterable()
        .containsExactly("E", "nu", "thickness", "load_factor");
  }

  @Test
  void componentsInOtherRatiosStayApart() throws IOException {
    Requires.program("ccx");
    Cli.run(
            "init",
            Cases.edit(copy("init-inclined-force-split", "tab.inp"), "3, 2, 300", "3, 2, 100"))
        .exitedWith(0);

    assertThat(study().get("variables")).hasSize(5);
  }

  @Test
  void leavesOutASolverThatCcxLacks() throws IOException {
    Requires.program("ccx");
    Cli init = Cli.run("init", copy("init-solver-not-linked", "tab.inp")).exitedWith(0);

    assertThat(init.out()).contains("leaves out SOLVER=PARDISO");
    assertThat(folder.resolve("tab.inp.ftl")).content().contains("*Static\n");
    Cli.run("check", folder.resolve("study.yaml")).exitedWith(0);
  }

  @Test
  void aSlowDeckGetsAUsualLimit() throws IOException {
    Path deck =
        Cases.edit(
            copy("init-inclined-force-split", "tab.inp"), "*End step", "*El file\nS\n*End step");
    Requires.program("sleep");
    Cli init = Cli.run("init", deck, "--command", "sleep 30", "--timeout", "1s").exitedWith(0);

    assertThat(init.out()).contains("did not finish in 1 s", "--timeout");
    assertThat(study().at("/model/command").toString()).isEqualTo("[\"sleep\",\"30\"]");
    assertThat(study().get("limit_state").asText()).isEqualTo("limit - max_stress");
    assertThat(study().at("/constants/limit").asDouble()).isEqualTo(350);
  }
}
