package dev.limen.solver.opensees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A spring of stiffness 700 under a permanent load of 70, and then 70 times the time. */
class RestartTest {
  private static final String RECORDER =
      "recorder Node -file u -time -precision 12 -node 2 -dof 1 disp";
  private static final String SCRIPT =
      """
      model basic -ndm 1 -ndf 1
      node 1 0; node 2 0; fix 1 1
      uniaxialMaterial ElasticPP 1 700.0 %s
      element zeroLength 1 1 2 -mat 1 -dir 1
      system FullGeneral; test NormUnbalance 1e-8 20
      %s
      pattern Plain 1 Linear {load 2 70}
      integrator LoadControl 0.1; analysis Static
      if {[analyze 10] != 0} {exit}
      loadConst -time 0.0
      %s
      pattern Plain 2 Linear {load 2 %s}
      integrator %s
      analyze 20
      """;

  @TempDir Path folder;

  private ResultFixture solve(
      String keys, String yields, boolean early, int load, String integrator) throws Exception {
    return new ResultFixture(folder, "adapter: opensees" + keys)
        .deck(
            SCRIPT.formatted(
                yields, early ? RECORDER : "", early ? "" : RECORDER, load, integrator))
        .solve();
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.1", "0.6, 0.3", "1.0, 0.3", "0.6, 1.1"})
  void aRestartThatTheRowsShowIsFollowed(double step, double time) throws Exception {
    ResultFixture run = solve("", "99", true, 70, "LoadControl " + step);
    String output = "{file: u, column: 2, row: last, time: " + time + "}";

    assertThat(run.value(output)).isCloseTo(0.1 + 0.1 * time, within(1e-9));
    assertThat(run.codes(output)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"LoadControl 1.5", "DisplacementControl 2 1 0.3"})
  void aRestartThatTheRowsHideWarns(String integrator) throws Exception {
    String output = "{file: u, column: 2, time: 1.2}";

    assertThat(solve("", "99", true, 70, integrator).codes(output))
        .containsExactly(Code.TIME_COLUMN_UNKNOWN);
  }

  @Test
  void aStopUnderThePermanentLoadIsNoCapacity() throws Exception {
    String progress = "\nprogress: {file: u, column: 1, row: last, complete: 1}";

    assertThat(
            solve(progress.replace("\n", ", "), "0.085", true, 70, "LoadControl 0.05")
                .unmatched("{quantity: limit_factor}"))
        .contains("Start to record after");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "column: 2, time: 1.3",
        "each_row: c2 / c1, row: 3",
        "column: [1, 2], across: sum, row: 3",
        "column: 2, reduce: mean"
      })
  void roundCellsDoNotBlurADerivedValue(String keys) throws Exception {
    ResultFixture run = solve("", "99", false, 71, "DisplacementControl 2 1 0.05");

    assertThat(run.printed("{file: u, " + keys + "}").resolution()).isLessThan(1e-9);
    assertThat(run.codes("{file: u, " + keys + "}")).isEmpty();
  }
}
