package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.limen.OpenSeesPy;
import dev.limen.Requires;
import dev.limen.Shell;
import dev.limen.io.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What init makes of small models, with the real solvers. */
class InitRulesTest {
  private static final String PYTHON_BAR =
      """
      import openseespy.opensees as ops

      kN = 1000.0
      E, A = 2e11, 1e-3
      P = 100*kN
      tip = 2
      G = 9.81
      dt = 0.01

      def bar(area, modulus):
          ops.uniaxialMaterial('Elastic', 1, modulus)
          ops.element('Truss', 1, 1, tip, area, 1)

      ops.model('basic', '-ndm', 1, '-ndf', 1)
      ops.node(1, 0.0)
      ops.node(tip, 2.0)
      ops.fix(1, 1)
      bar(A, modulus=E)
      ops.timeSeries('Linear', 1)
      ops.pattern('Plain', 1, 1)
      ops.load(tip, P + 0*G*dt)
      BEFORE
      ops.integrator('LoadControl', 1.0)
      ops.analysis('Static', '-noWarnings')
      ops.analyze(1)
      AFTER
      """;

  @TempDir Path folder;

  private Cli init(String name) throws IOException {
    Cases.copy("init-" + name, folder);
    Path deck =
        Folders.children(folder).stream()
            .filter(file -> file.toString().matches(".*\\.(inp|tcl)"))
            .findFirst()
            .orElseThrow();
    Requires.program(deck.toString().endsWith(".inp") ? "ccx" : "OpenSees");
    return Cli.run("init", deck).exitedWith(0);
  }

  private JsonNode study() throws IOException {
    return new YAMLMapper().readTree(folder.resolve("study.yaml").toFile());
  }

  private JsonNode check() {
    return Cli.run("check", folder.resolve("study.yaml"), "--json").exitedWith(0).json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "balanced-pair-split | E nu load | max_stress | 100",
        "criterion-is-input | E nu imposed | max_stress | 122.3",
        "first-load-case-ignored | E nu load_z load_y | max_displacement | 1.381",
        "free-free-frequency | E nu density | lowest_frequency | 599.19",
        "harmonic-response | E nu density damping load | max_displacement | 2.395",
        "idle-variables | E nu load | max_stress | 40.51",
        "nodal-thickness | E nu thickness load | max_displacement | 1.14755",
        "plastic-strain-missed | E fy load | max_plastic_strain | 0.02",
        "point-mass-missed | mass E nu density | lowest_frequency | 11.27",
        "rotation-as-displacement | E nu load | max_displacement | 1.724e-4",
        "section-forces-as-stress | load | max_bending | 5e5",
        "two-loads-tied | E nu load_z load_y | max_stress | 47.65",
        "first-column-only | kLow kTop push | drift | 0.02",
        "fixed-node-outputs | modulus push I | support | 20",
        "pset | modulus area pull | tip | 0.001",
        "record-in-option-list | stiffness scale | u | 0.03808"
      })
  void choosesVariablesThatMatterAndOutputsThatRespond(
      String name, String variables, String output, double value) throws IOException {
    init(name);

    assertThat(study().get("variables").fieldNames())
        .toIterable()
        .containsExactly(variables.split(" ", -1));
    JsonNode check = check();
    assertThat(check.get("outputs").get(output).asDouble()).isCloseTo(value, withinPercentage(0.1));
    assertThat(check.get("outputs")).allMatch(each -> each.asDouble() != 0);
    assertThat(Cases.warnings(check)).singleElement().asString().contains("PLACEHOLDER");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "criterion-is-input | limit - max_stress | the deck imposes its value",
        "idle-variables | limit - max_displacement | thermal expansion (STEEL): no step uses it",
        "pushover-control-node | capacity - applied_load | the reference load",
        "fixed-node-outputs | limit - top_dof1 | foot_dof1: {file: foot.out, column: 1, reduce: max_abs}  # it is zero"
      })
  void namesWhatItPassesOver(String name, String criterion, String comment) throws IOException {
    init(name);

    assertThat(study().get("limit_state").asText()).isEqualTo(criterion);
    assertThat(folder.resolve("study.yaml")).content().contains(comment);
  }

  @Test
  void aScriptThatRetriesGetsItsStudyAndTheLineToAdd() throws IOException {
    String line = "if {$ok == 0} {puts \"limen: converged\"}";
    assertThat(init("retry-refused").out()).contains(line);

    Files.writeString(folder.resolve("push.tcl.ftl"), line + "\n", StandardOpenOption.APPEND);
    assertThat(check().at("/outputs/u").asDouble()).isCloseTo(0.15, withinPercentage(0.01));
  }

  @Test
  void aScriptIsBlamedOnlyIfItFailsAsItStands() throws IOException {
    Requires.program("OpenSees");
    Path deck = Cases.copy("init-pset", folder).resolveSibling("bar.tcl");
    Cases.edit(deck, "model basic", "close [open [string reverse txt.seton]]\nmodel basic");
    assertThat(Cli.run("init", deck).exitedWith(2).err())
        .contains("Fix the deck first", "notes.txt");

    Files.writeString(folder.resolve("notes.txt"), "");
    assertThat(Cli.run("init", deck).exitedWith(0).out())
        .contains("model.files")
        .doesNotContain("Fix the deck");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "ops.recorder('Node', '-file', 'u.out', '-time', '-node', tip, '-dof', 1, 'disp') | pass | u | opensees",
        "pass | print('stretch:', ops.nodeDisp(tip, 1)) | stretch | openseespy.opensees",
        "pass | u = ops.nodeDisp(tip, 1); print(f'stretch = {u:.9e} m') | stretch | opensees",
        "pass | print('stretch %.9g' % ops.nodeDisp(tip, 1)) | stretch | opensees",
        "pass | pass | max_displacement_x | openseespy.opensees"
      })
  void takesAPythonScript(String before, String after, String output, String module)
      throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("bar.py"),
            PYTHON_BAR
                .replace("openseespy.opensees", module)
                .replace("BEFORE", before)
                .replace("AFTER", after));

    // The trial run takes python3 from the PATH, as in an activated conda environment.
    String path = OpenSeesPy.interpreter().getParent() + File.pathSeparator + System.getenv("PATH");
    OpenSeesPy.addAlias(folder);

    Shell.run(
        "'" + String.join("' '", Cli.command("init", script)) + "'", folder, Map.of("PATH", path));
    OpenSeesPy.useIn(folder.resolve("study.yaml"));

    assertThat(check().get("outputs").get(output).asDouble())
        .isCloseTo(0.001, withinPercentage(1e-6));
    assertThat(folder.resolve("bar.py.ftl"))
        .content()
        .contains("E, A = ${E}, ${A}\nP = ${P}*kN\ntip = 2\nG = 9.81\ndt = 0.01\n", "kN = 1000.0");
  }
}
