package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonFunctionTest {
  /** The sag of two bars is lognormal, with the median 0.5 and the dispersion 0.25. */
  private static final String MODULE =
      """
      from parts import stiffness

      def analyse(E, P, bars=1, label="${not a placeholder}", *, unused: dict = {"a": [1, 2]}):
          def inner():
              return 1
          sags = [P / stiffness(E) * (i + 1) for i in range(bars)]
          return {"sag": sags[-1], "sags": sags, "M": 1, "m": 2, "name": label}

      if __name__ == "__main__":
          raise SystemExit("not for import")
      """;

  private static final String STUDY =
      """
      variables:
        E: {distribution: lognormal, median: 200, dispersion: 0.15, unit: GPa, note: from <the> mill}
        P: {distribution: lognormal, median: 100, dispersion: 0.2}
      constants: {bars: 2}
      model: {adapter: python, function: 'model.py:analyse'%s}
      """;
  private static final double PF = 2.7808e-3;

  @TempDir Path folder;

  @BeforeEach
  void writeTheModules() throws IOException {
    Requires.program("python3");
    Files.writeString(folder.resolve("model.py"), MODULE);
    Files.writeString(folder.resolve("parts.py"), "def stiffness(E):\n    return 2 * E\n");
  }

  private JsonNode check(String study) throws IOException {
    return Cli.run("check", Cases.study(folder, study), "--json")
        .exitedWith(0)
        .json()
        .get("outputs");
  }

  @Test
  void aFunctionIsTheModelAndItsModulesArePartOfEachRun() throws IOException {
    String study = STUDY.formatted("") + "limit_state: 1 - sag\n";
    assertClose(analyses(folder, study).get(0).get("pf"), PF, 6);
    assertThat(analyses(folder, study).get(0).get("solver_runs").asInt()).isZero();
    double before = check(study).get("sag").asDouble();
    Cases.edit(folder.resolve("parts.py"), "2 * E", "4 * E");
    assertClose(check(study).get("sag"), before / 2, 1e-6);
  }

  @Test
  void listsAreReducedAndDefinitionsAreShownWithUnits() throws IOException {
    String study =
        STUDY.formatted(
                ", outputs: {worst: {value: sags, reduce: max_abs, unit: mm, note: at the tip}}")
            + "define: {use: worst*M*m/4}\nshow: [use]\nlimit_state: 0.5 - use\nanalyses: [form]\n";
    assertThat(Cli.run("run", Cases.study(folder, study)).exitedWith(0).out())
        .contains("worst (mm)", "at the tip", "E (GPa)", "from <the> mill");
    JsonNode found = analyses(folder, study).get(0);
    assertClose(found.get("pf"), PF, 1);
    assertClose(found.at("/outputs/use/at_design_point"), 0.5, 0.5);
    assertClose(check(study).get("use"), 0.25 * Math.exp(0.02 - 0.01125), 1e-6);
    assertThat(folder.resolve("study.limen/report.html"))
        .content()
        .contains("worst (mm)", "at the tip", "from &lt;the&gt; mill");
  }

  @Test
  void aRoundNumberIsNotTakenForARoundedOne() throws IOException {
    Files.writeString(
        folder.resolve("model.py"),
        "def analyse(E, P):\n    return {'sags': [20.1875, 1.0], 'sag': P / E}\n");
    String study =
        STUDY.formatted(", outputs: {worst: {value: sags, reduce: max}}")
            + "limit_state: worst - 20*sag\n";

    Cli checked = Cli.run("check", Cases.study(folder, study)).exitedWith(0);
    assertThat(checked.out() + checked.err()).doesNotContain("significant digits");
  }

  @Test
  void whatIsShownNeedNotBeInTheLimitState() throws IOException {
    String study =
        STUDY.formatted(", outputs: {first: {value: sags, row: 1}}")
            + "define: {twice: 2*first}\nshow: [twice]\nlimit_state: 1 - sag\n";

    assertClose(analyses(folder, study).get(0).at("/outputs/twice/at_design_point"), 1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "return {'P': 2 * P, 'sag': P / E} | true",
        "P = 2 * P; return dict(sag=P / E, P=P) | true",
        "P *= 2; return {'P': P, 'sag': P / E} | true",
        "out = {'sag': P / E}; out['P'] = P + 1; return out | true",
        "return {'P': P, 'sag': P / E} | false",
        "out = dict(P=P, sag=P / E); return out | false",
        "loads = {'P': 2 * P}; return {'sag': loads['P'] / E} | false"
      })
  void aReturnedValueMayNotHideBehindAVariable(String body, boolean isRefused) throws IOException {
    Files.writeString(
        folder.resolve("model.py"),
        "def analyse(E, P):\n    " + body.replace("; ", "\n    ") + "\n");
    String study = STUDY.formatted("") + "limit_state: 200 - P*sag\n";

    if (isRefused) {
      assertThat(refusal(folder, study)).contains("returns a value 'P'", "{value: P}");
    } else {
      assertThat(StudyFile.load(Cases.study(folder, study)).source().warnings()).isEmpty();
    }
  }

  @Test
  void aConstantThatMissesItsParameterByItsSpellingDrawsAWarning() throws IOException {
    String study = STUDY.formatted("").replace("bars", "Bars") + "limit_state: 1 - sag\n";

    assertThat(StudyFile.load(Cases.study(folder, study)).source().warnings())
        .singleElement()
        .asString()
        .contains("'Bars'", "spelled 'bars'");
  }

  @Test
  void anExceptionIsABrokenRunInItsOwnWords() throws IOException {
    Cases.edit(folder.resolve("parts.py"), "return 2 * E", "raise ValueError('no such section')");
    assertThat(
            Cli.run("check", Cases.study(folder, STUDY.formatted("") + "limit_state: 1 - sag\n"))
                .err())
        .contains("broke", "ValueError: no such section")
        .doesNotContain("call_function");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1 - sag > 1 - sagg > unknown name 'sagg'",
        "analyse > analyze > Did you mean 'analyse'",
        "model.py > other.py > names no Python file",
        "P: { > Q: { > parameter 'P' is no variable",
        "python > openseespy > belongs to adapter: python",
        "1 - sag > '1 - sag\nshow: [E]' > is no definition or output"
      })
  void aSlipIsRefusedWithItsCure(String from, String to, String message) throws IOException {
    assertThat(refusal(folder, (STUDY.formatted("") + "limit_state: 1 - sag\n").replace(from, to)))
        .contains(message);
  }

  @Test
  void keywordArgumentsGetAllThatIsKnownBeforeTheRun() throws IOException {
    Files.writeString(
        folder.resolve("model.py"),
        "def analyse(E, **more):\n    return {'soft': more.get('bars', 9) * more.get('share', 9) / E}\n");
    String study =
        STUDY.formatted("")
            + "define: {margin: 1 - sag, sag: P*soft, share: 1/bars}\nlimit_state: margin\n";
    JsonNode found = analyses(folder, study).get(0);

    assertClose(found.get("pf"), PF, 6);
    assertThat(found.get("warnings")).isEmpty();
  }

  @Test
  void aVariableThatOnlyMovesAJumpIsNotIdle() throws IOException {
    Files.writeString(
        folder.resolve("model.py"),
        "def analyse(E, P):\n    return {'slip': P / 200 + (2 if P > 0.4 * E else 0)}\n");

    assertThat(
            analyses(folder, STUDY.formatted("") + "limit_state: 2.9 - slip\nanalyses: [fosm]\n")
                .get(0)
                .get("warnings"))
        .isEmpty();
  }

  @Test
  void keysThatOnlyARunShowsAreOutputsToo() throws IOException {
    Files.writeString(
        folder.resolve("model.py"),
        "def analyse(**values):\n    out = {'sag': values['P'] / values['E']}\n    return out\n");
    assertClose(check(STUDY.formatted("") + "limit_state: 1 - sag\n").get("sag"), 0.5, 1);
    assertThat(
            Cli.run("check", Cases.study(folder, STUDY.formatted("") + "limit_state: 1 - sway\n"))
                .err())
        .contains("returned/sway");
  }

  @Test
  void theMessagesOfOpenSeesAreJudgedAndRecordsArrive() throws IOException {
    Path python = Requires.programIn("LIMEN_TEST_OPENSEES_PYTHON", "a Python with OpenSees");
    Files.writeString(folder.resolve("pulse.txt"), "dt = 0.01\n" + "0.2\n".repeat(100));
    Files.writeString(
        folder.resolve("model.py"),
        """
        import opensees as ops

        def analyse(gm, k, tries=10):
            ops.model("basic", "-ndm", 1, "-ndf", 1)
            ops.node(0, 0.0); ops.node(1, 0.0, "-mass", 1.0); ops.fix(0, 1)
            ops.uniaxialMaterial("Elastic", 1, k)
            ops.element("zeroLength", 1, 0, 1, "-mat", 1, "-dir", 1)
            ops.timeSeries("Path", 1, "-dt", gm.dt, "-filePath", gm.file, "-factor", gm.factor)
            ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
            ops.test("NormDispIncr", 1e-12, tries); ops.algorithm("Newton"); ops.system("BandGeneral")
            ops.constraints("Plain"); ops.numberer("Plain"); ops.integrator("Newmark", 0.5, 0.25); ops.analysis("Transient")
            sways = []
            for _ in range(gm.steps):
                ops.analyze(1, gm.dt)
                sways.append(ops.nodeDisp(1, 1))
            return dict(sways=sways)
        """);
    String study =
        """
        variables:
          k: {distribution: lognormal, mean: 40, cov: 0.1}
          gm: {distribution: discrete, records: pulse.txt, scale_to: {pga: 0.4}}
        model: {adapter: python, function: 'model.py:analyse', command: ['%s'], outputs: {u: {value: sways, reduce: max_abs}}}
        limit_state: 1 - u
        """
            .formatted(python);
    // A sudden load gives twice its static sway.
    assertClose(check(study).get("u"), 2 * 0.4 / 40, 0.5);
    assertThat(Cli.run("check", Cases.study(folder, study + "constants: {tries: 1}\n")).err())
        .contains("has no answer", "failed to converge");
  }
}
