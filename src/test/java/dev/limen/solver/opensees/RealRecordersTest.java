package dev.limen.solver.opensees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.OpenSeesPy;
import dev.limen.diagnostic.Code;
import dev.limen.execution.ModelDefinition;
import dev.limen.solver.ResultFixture;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Two springs of stiffness 100 in a row, under 100 times 1, -3, 2 and 0.5 at the times 1 to 4. By
 * hand, node 2 moves by those factors and node 3 by twice as much.
 */
class RealRecordersTest {
  private static final String TCL =
      """
      model basic -ndm 1 -ndf 1
      node 1 0; node 2 0; node 3 0; fix 1 1
      uniaxialMaterial Elastic 1 100.0
      element zeroLength 1 1 2 -mat 1 -dir 1
      element zeroLength 2 2 3 -mat 1 -dir 1
      timeSeries Path 1 -dt 1 -values {0 1 -3 2 0.5 0.5}
      pattern Plain 1 1 {load 3 100}
      %s
      integrator LoadControl 1
      analysis Static
      analyze 4
      """;
  private static final String PYTHON =
      """
      import opensees as ops
      ops.model('basic', '-ndm', 1, '-ndf', 1)
      for tag in (1, 2, 3): ops.node(tag, 0.0)
      ops.fix(1, 1)
      ops.uniaxialMaterial('Elastic', 1, 100.0)
      for tag in (1, 2): ops.element('zeroLength', tag, tag, tag + 1, '-mat', 1, '-dir', 1)
      ops.timeSeries('Path', 1, '-dt', 1.0, '-values', 0, 1, -3, 2, 0.5, 0.5)
      ops.pattern('Plain', 1, 1)
      ops.load(3, 100.0)
      %s
      ops.integrator('LoadControl', 1.0)
      ops.analysis('Static')
      ops.analyze(4)
      ops.wipe()
      """;
  private static final String ENVELOPE =
      "recorder EnvelopeNode -file u -precision 12 -node 2 3 -dof 1 disp";

  @TempDir Path folder;

  /** A tilde stands for a line end, and NODES for the usual end of a recorder. */
  private ResultFixture solve(String recorder) throws Exception {
    boolean python = recorder.contains("ops.");
    String nodes =
        python
            ? "'-precision', 12, '-node', 2, 3, '-dof', 1, 'disp'"
            : "-precision 12 -node 2 3 -dof 1 disp";
    return new ResultFixture(folder, python ? OpenSeesPy.keys(folder) : "adapter: opensees")
        .deck(
            (python ? PYTHON : TCL).formatted(recorder.replace("NODES", nodes).replace('~', '\n')))
        .solve();
  }

  private static void assertReads(ResultFixture run, String keys, double byHand) {
    String output = "{file: u, " + keys + "}";
    assertThat(run.value(output)).as(keys).isCloseTo(byHand, within(1e-9));
    assertThat(run.warnings(output)).as(keys).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2 | recorder EnvelopeNode -file u NODES
          2 | recorder EnvelopeNode -file u -closeOnWrite NODES
          2 | recorder NodeEnvelope -file u -closeOnWrite NODES
          2 | recorder EnvelopeNode -xml u -closeOnWrite NODES
          2 | recorder EnvelopeNode -binary u -closeOnWrite NODES
          2 | recorder EnvelopeNode -fileCSV u -closeOnWrite NODES
          4 | recorder EnvelopeNode -file u -closeOnWrite -time NODES
          4 | set flags {-time -closeOnWrite}; eval recorder EnvelopeNode -file u $flags NODES
          4 | recorder EnvelopeNode -file u {*}[string tolower -TIME] -closeOnWrite NODES
          2 | recorder EnvelopeNode -file [string tolower U] -closeOnWrite NODES
          2 | recorder [string map {x n} Exvelope]Node -file u -closeOnWrite NODES
          2 | proc keep {} {~recorder EnvelopeNode -file u -closeOnWrite NODES~}~[string tolower KEEP]
          2 | ops.recorder('EnvelopeNode', '-file', 'u', '-closeOnWrite', NODES)
          4 | ops.recorder("EnvelopeNode", "-xml", "u", "-time",~ "-closeOnWrite", NODES)
          4 | flags = ['-time', '-closeOnWrite']~ops.recorder('EnvelopeNode', '-file', 'u', *flags, NODES)
          2 | words = ['EnvelopeNode', '-file', 'u', '-closeOnWrite', NODES]~ops.recorder(*words)
          """)
  void anEnvelopeGivesTheExtremesOfTheWholeHistory(int column, String recorder) throws Exception {
    ResultFixture run = solve(recorder);
    String tip = "column: " + column;

    assertReads(run, tip + ", row: 1", -6);
    assertReads(run, tip + ", row: 2", 4);
    assertReads(run, tip + ", row: 3", 6);
    assertReads(run, tip + ", row: last", 6);
    assertReads(run, tip + ", reduce: min", -6);
    assertReads(run, tip + ", reduce: max", 4);
    assertReads(run, tip + ", reduce: max_abs", 6);
    assertReads(run, "each_row: 10 - c" + column + ", reduce: min", 6);
    assertThat(run.unmatched("{file: u, " + tip + ", row: 6}")).contains("has 3 rows");
    assertThat(run.unmatched("{file: u, " + tip + ", time: 2}")).contains("is an envelope");
  }

  @Test
  void anEnvelopeOfElementsGivesItsFinalRows() throws Exception {
    ResultFixture run =
        solve(
            "recorder EnvelopeElement -csv u -closeOnWrite -time -precision 12 -ele 1 2 deformation");

    assertReads(run, "column: [2, 4], row: 2, reduce: max", 2);
    assertReads(run, "each_row: [c2/4, c4/2], reduce: max_abs", 1.5);
    assertReads(run, "column: [2, 4], across: max_abs, reduce: max", 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "column: 1, reduce: mean",
        "column: 1, reduce: sum",
        "column: [1, 2], row: 3, reduce: sum",
        "column: [1, 2], across: min, reduce: max",
        "each_row: abs(c1), reduce: min",
        "column: 1, across: max_abs, reduce: min",
        "each_row: c2 - c1, row: 3"
      })
  void whatAnEnvelopeCannotGiveIsWarnedOf(String keys) throws Exception {
    assertThat(solve(ENVELOPE).codes("{file: u, " + keys + "}"))
        .containsExactly(Code.ENVELOPE_MISREAD);
  }

  @Test
  void aPeakAmongThinnedRowsIsWarnedOf() throws Exception {
    String peak = "{file: u, column: 1, reduce: max_abs}";

    assertThat(solve("recorder Node -file u -dT 1 NODES").codes(peak))
        .containsExactly(Code.WIDE_TIME_GAP);
    assertThat(solve("recorder Node -file u NODES").codes(peak)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recorder Node -file u -time NODES",
        "recorder Node -xml u -time -closeOnWrite NODES",
        "set flag -time; recorder Node -binary u $flag NODES",
        "recorder Node -file [string tolower U] -time NODES",
        "recorder Node -file u -time NODES; file mkdir old; recorder Node -file old/u NODES",
        "recorder Node -file u -time NODES; recorder EnvelopeNode -file [pid] NODES",
        "proc keep {} {~recorder Node -file u \\~ -time NODES~}~[string tolower KEEP]",
        "flags = ['-time']~ops.recorder('Node', '-file', 'u', *flags, NODES)"
      })
  void aHistoryIsReadBetweenItsTimes(String recorder) throws Exception {
    ResultFixture run = solve(recorder);

    assertReads(run, "column: 3, time: 2.25", -6 + 0.25 * (4 + 6));
    assertReads(run, "column: 3, row: 3", 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recorder Node -file u NODES",
        "recorder Node -xml u -precision 12 -node 2 [llength {a b c}] -dof 1 disp",
        "ops.recorder('Node', '-file', 'u', NODES)",
        "ops.recorder('Node', '-file', 'u', '-node', *range(2, 4), '-dof', 1, 'disp')"
      })
  void timeIsRefusedWithoutATimeColumn(String recorder) throws Exception {
    assertThat(solve(recorder).unmatched("{file: u, column: 2, time: 1.5}"))
        .contains("has no -time");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recorder Node -file [string tolower U] NODES",
        "recorder Node -file u {*}[string trim { }] NODES",
        "proc keep {} {~recorder Node -file u NODES~}~[string tolower KEEP]",
        "words = ['Node', '-file', 'u', NODES]~ops.recorder(*words)"
      })
  void timeIsWarnedOfWhereTheRecorderIsNotKnown(String recorder) throws Exception {
    assertThat(solve(recorder).codes("{file: u, column: 2, time: 1.5}"))
        .containsExactly(Code.TIME_COLUMN_UNKNOWN);
  }

  @Test
  void aTableOfTheScriptsOwnIsNoEnvelopeAndNeedsNoFlag() throws Exception {
    ResultFixture run =
        solve(
            ENVELOPE.replace("-file u", "-file other")
                + "\nset out [open u w]; puts $out \"-1 -3\\n0 0\\n1 3\"; close $out");

    assertReads(run, "column: 2, reduce: max", 3);
    assertReads(run, "column: 2, time: 0.5", 1.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ops.recorder('Drift', '-file', 'u', '-iNode', 1, 2, '-jNode', 2, 3, '-dof', 1, '-perpDirn', 2) | failed to create recorder
          ops.element('Truss', 3, 1, 2, 1.0, 7) | none found with tag: 7
          element truss 3 1 2 1.0 7             | none found with tag: 7
          uniaxialMaterial Steel01 2 x 2 3      | want: uniaxialMaterial Steel01
          """)
  void theCauseOfAnErrorIsQuoted(String command, String cause) throws Exception {
    assertThat(solve(command).broken("{file: u}")).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EnvelopeNode -closeOnWrite | row: 3          | true
          EnvelopeNode -closeOnWrite | row: last       | false
          EnvelopeNode               | row: 3          | false
          EnvelopeNode               | reduce: max     | true
          EnvelopeNode               | reduce: max_abs | false
          EnvelopeNode -time         | time: 1         | true
          Node                       | time: 1         | true
          Node -time                 | time: 1         | false
          Node -closeOnWrite         | reduce: max     | false
          """)
  void onlyValuesThatMayHaveChangedCountAsMisread(String recorder, String keys, boolean misread)
      throws Exception {
    ModelDefinition model =
        new ResultFixture(folder, "adapter: opensees")
            .deck("recorder " + recorder + " -file u -node 2 3 -dof 1 disp")
            .model("{file: u, column: 2, " + keys + "}");
    TableCheck check = new ScriptSummary(model.deck(), "converged").recorderCheck();

    assertThat(check.wasMisread((TableOutput) model.outputs().get(0).output())).isEqualTo(misread);
  }
}
