package dev.limen.solver.opensees;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderTest {
  @Property(seed = "1", tries = 50)
  void tclAndPythonGiveTheSameColumns(
      @ForAll @IntRange(min = 1, max = 9) int nodes, @ForAll @IntRange(min = 1, max = 6) int dofs) {
    String tcl =
        "recorder EnvelopeNode -file $dir/a.out -time -node"
            + " 7".repeat(nodes)
            + " -dof"
            + " 1".repeat(dofs)
            + " disp;# note";
    String python =
        "ops.recorder('Node', '-file', 'out/a.out', '-node'"
            + ", 7".repeat(nodes)
            + ", '-dof'"
            + ", 1".repeat(dofs)
            + ", 'disp')";

    assertThat(Recorder.in(tcl).orElseThrow().columns()).hasValue(2 * nodes * dofs);
    assertThat(Recorder.in(python).orElseThrow().columns()).hasValue(nodes * dofs);
    assertThat(Recorder.in(tcl).orElseThrow().file())
        .isEqualTo(Recorder.in(python).orElseThrow().file());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recorder Node -file a -node 1 $top -dof 1 disp",
        "recorder Node -file a -nodeRange 1 5 -dof 1 disp",
        "recorder('Node', '-file', 'a', '-node', 1, top, '-dof', 1, 'disp')",
        "recorder Element -file a -eleRange 1 5 -dof 1 force"
      })
  void columnsAreNotGuessed(String command) {
    assertThat(Recorder.in(command).orElseThrow().columns()).isEmpty();
  }
}
