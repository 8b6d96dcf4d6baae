package dev.limen.solver.opensees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.OpenSeesPy;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts on the real interpreters, for a spring that yields at a load of 10. */
class RealOpenSeesTest {
  private static final String STRETCH = "{file: out/u.out, row: last}";
  private static final String TCL =
      """
      model basic -ndm 1 -ndf 1
      node 1 0.0; node 2 0.0; fix 1 1
      uniaxialMaterial Steel01 1 10.0 100.0 0.1
      element zeroLength 1 1 2 -mat 1 -dir 1
      pattern Plain 1 Linear {load 2 20.0}
      recorder Node -file out/u.out -node 2 -dof 1 disp
      test NormDispIncr 1e-9 1
      analysis Static
      """;
  private static final String PYTHON =
      """
      from openseespy.opensees import *
      model("basic", "-ndm", 1, "-ndf", 1)
      node(1, 0.0); node(2, 0.0); fix(1, 1)
      uniaxialMaterial("Steel01", 1, 10.0, 100.0, 0.1)
      element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
      timeSeries("Linear", 1); pattern("Plain", 1, 1); load(2, 20.0)
      recorder("Node", "-file", "out/u.out", "-node", 2, "-dof", 1, "disp")
      test("NormDispIncr", 1e-9, 1)
      analysis("Static")
      """;

  @TempDir Path folder;

  private ResultFixture tcl(String ending) throws Exception {
    return new ResultFixture(folder, "adapter: opensees").deck(TCL + ending).solve();
  }

  private ResultFixture python(String ending) throws Exception {
    return new ResultFixture(folder, OpenSeesPy.keys(folder)).deck(PYTHON + ending).solve();
  }

  @Test
  void aRetryCountsOnlyIfTheScriptConfirmsIt() throws Exception {
    assertThat(tcl("analyze 1; test NormDispIncr 1e-9 20; analyze 1").noAnswer(STRETCH))
        .contains("limen: converged");
  }

  @Test
  void aTclScriptRecovers() throws Exception {
    ResultFixture run =
        tcl(
            "analyze 1; test NormDispIncr 1e-9 20; if {[analyze 1] == 0} {puts \"limen: converged\"}");

    assertThat(run.value(STRETCH)).isCloseTo(1.1, within(1e-9));
  }

  @Test
  void aPythonScriptRecovers() throws Exception {
    ResultFixture run =
        python(
            "analyze(1); test('NormDispIncr', 1e-9, 20)\nif analyze(1) == 0: print('limen: converged')");

    assertThat(run.value(STRETCH)).isCloseTo(1.1, within(1e-9));
  }

  @Test
  void aTestThatGoesOnUnconvergedHasNoAnswer() throws Exception {
    assertThat(tcl("test NormDispIncr 1e-9 1 5; analyze 1").noAnswer(STRETCH)).contains("going on");
  }

  @Test
  void givingUpWithAnErrorIsStillNonConvergence() throws Exception {
    assertThat(tcl("if {[analyze 1] != 0} {error \"gave up\"}").noAnswer(STRETCH))
        .contains("analyze failed", "gave up");
  }

  @Test
  void aTclErrorAfterTheAnalysisBreaksTheRun() throws Exception {
    assertThat(tcl("test NormDispIncr 1e-9 20; analyze 1; nonsense").broken(STRETCH))
        .contains("invalid command name \"nonsense\"");
  }

  @Test
  void aMissingGroundMotionBreaksTheRun() throws Exception {
    ResultFixture run =
        tcl("timeSeries Path 9 -dt 0.1 -filePath [pid].acc; test NormDispIncr 1e-9 20; analyze 1");

    assertThat(run.broken(STRETCH)).contains("could not open file");
  }

  @Test
  void pythonWithoutConvergenceHasNoAnswer() throws Exception {
    assertThat(python("analyze(1)").noAnswer(STRETCH)).contains("analyze failed");
  }

  @Test
  void aPythonExceptionIsQuoted() throws Exception {
    assertThat(python("test('NormDispIncr', 1e-9, 20); analyze(1); nonsense").broken(STRETCH))
        .contains("NameError");
  }
}
