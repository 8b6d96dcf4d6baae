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

  /** The spring yields at 105, which is half of the second load above the first. */
  @ParameterizedTest
  @ValueSource(strings = {"peak", "max"})
  void theFactorOfThePermanentLoadIsNoPeak(String reduce) throws Exception {
    ResultFixture run =
        solve(
            "",
            "0.15\nuniaxialMaterial Elastic 2 1e-6\nelement zeroLength 2 1 2 -mat 2 -dir 1",
            true,
            70,
            "DisplacementControl 2 1 0.01");
    assertThat(run.value("{file: u, column: 1, reduce: " + reduce + "}"))
        .isCloseTo(0.5, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "'time: 0.35, row: last', 0.135",
    "time: -0.25, 0.075",
    "'time: -0.25, row: first', 0.075"
  })
  void aFallingLoadFactorIsReadBetweenItsRows(String keys, double sway) throws Exception {
    ResultFixture run =
        solve("", "99", false, 70, "LoadControl 0.1; analyze 5; integrator LoadControl -0.1");
    assertThat(run.value("{file: u, column: 2, " + keys + "}")).isCloseTo(sway, within(1e-9));
  }

  @Test
  void thePassOnTheWayBackHasTheSetThatYieldingLeft() throws Exception {
    ResultFixture run =
        solve(
            "",
            "0.1\nuniaxialMaterial Elastic 2 700\nelement zeroLength 2 1 2 -mat 2 -dir 1",
            false,
            140,
            "LoadControl 0.1; analyze 10; test NormUnbalance 1e-8 500; algorithm ModifiedNewton -initial; integrator LoadControl -0.05");
    assertThat(run.value("{file: u, column: 2, time: 0.33}")).isCloseTo(0.083, within(1e-9));
    assertThat(run.value("{file: u, column: 2, time: 0.33, row: 2}"))
        .isCloseTo(0.2 - 0.067, within(1e-9));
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
