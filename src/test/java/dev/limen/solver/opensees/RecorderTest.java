package dev.limen.solver.opensees;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.deck.FileSearch;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderTest {
  @TempDir Path folder;

  /** The script is Python if it has a call. */
  private static Recorder recorder(String script) throws IOException {
    Path file = Files.writeString(Files.createTempFile("recorder", ""), script);
    List<Recorder> recorders = new ArrayList<>();
    try {
      (script.contains("recorder(") ? OpenSeesFiles.PYTHON : OpenSeesFiles.TCL)
          .commands(
              file,
              PlaceholderSyntax.SQUARE,
              new FileSearch(file.getParent()),
              command -> Recorder.of(command).ifPresent(recorders::add));
    } finally {
      Files.delete(file);
    }
    assertThat(recorders).hasSize(1);
    return recorders.get(0);
  }

  @Property(seed = "1", tries = 50)
  void tclAndPythonGiveTheSameColumns(
      @ForAll @IntRange(min = 1, max = 9) int nodes, @ForAll @IntRange(min = 1, max = 6) int dofs)
      throws IOException {
    Recorder tcl =
        recorder(
            "set dir out; recorder EnvelopeNode -file $dir/a.out -time -node"
                + " 7".repeat(nodes)
                + " -dof"
                + " 1".repeat(dofs)
                + " disp;# note");
    Recorder python =
        recorder(
            "ops.recorder('Node', '-file', 'out/a.out', '-node'"
                + ", 7".repeat(nodes)
                + ", '-dof'"
                + ", 1".repeat(dofs)
                + ", 'disp')");

    assertThat(tcl.leastColumns()).isEqualTo(2 * nodes * dofs);
    assertThat(python.leastColumns()).isEqualTo(nodes * dofs);
    assertThat(tcl.file().exact()).isEqualTo(python.file().exact()).contains("out/a.out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recorder Node -file a -node 1 $top -dof 1 disp",
        "recorder Node -file a -nodeRange 1 5 -dof 1 disp",
        "recorder('Node', '-file', 'a', '-node', 1, top, '-dof', 1, 'disp')",
        "recorder('Node', '-file', 'a', '-node', 1, *tops, '-dof', 1, 'disp')",
        "recorder Element -file a -eleRange 1 5 -dof 1 force"
      })
  void columnsAreNotGuessed(String command) throws IOException {
    assertThat(recorder(command).leastColumns()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          opensees   | recorder Node -file out/u.out \\~  -node 1 2 -dof 1 disp
          opensees   | eval recorder Node -file out/u.out -node 1 2 -dof 1 disp
          opensees   | set n u; recorder Node -file out/$n.out -node 1 2 -dof 1 disp
          opensees   | proc r {} {recorder Node -file out/u.out -node 1 2 -dof 1 disp}; r; r
          openseespy | ops.recorder('Node', '-file', 'out/u.out',~  '-node', 1, 2, '-dof', 1, 'disp')
          openseespy | ops.recorder('Node', '-file', os.path.join('out', 'u.out'), '-node', 1, 2, '-dof', 1, 'disp')
          """)
  void loadingAndReadingFindTheSameRecorder(String adapter, String script) throws IOException {
    String output = "{file: out/u.out, row: last}";
    ResultFixture fixture =
        new ResultFixture(folder, "adapter: " + adapter).deck(script.replace('~', '\n'));
    fixture.model(output).deck().render(Map.of()).layOut(fixture.run(""));

    assertThat(fixture.run("out")).isEmptyDirectory();
    assertThat(fixture.result("out/u.out", "0.5\n").unmatched(output)).contains("asks for 2");
  }

  @Test
  void anEnvelopeMustHoldThreeRowsOfExtremes() {
    String output = "{file: u, reduce: max_abs}";
    ResultFixture fixture =
        new ResultFixture(folder, "adapter: opensees")
            .deck("recorder EnvelopeNode -file u -precision 12 -node 2 -dof 1 disp");

    assertThat(fixture.result("u", "-1\n").broken(output)).contains("cut short");
    assertThat(fixture.result("u", "-1\n1\n1\n-3\n").broken(output)).contains("cut short");
    assertThat(fixture.result("u", "7\n0\n0\n").codes(output))
        .containsExactly(Code.ENVELOPE_MISREAD);
  }

  @Test
  void readsAScriptThatIsOnlyListed() {
    ResultFixture fixture =
        new ResultFixture(folder, "adapter: openseespy, files: [frame.tcl]")
            .deck("start()")
            .write("frame.tcl", "recorder Node -file u.out -node 1 2 -dof 1 disp")
            .result("u.out", "0.5\n");

    assertThat(fixture.unmatched("{file: u.out, row: last}")).contains("asks for 2");
  }
}
