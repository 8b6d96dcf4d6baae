package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.Evaluation;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two separate unit cubes, each free to strain evenly. */
class LoadPathTest {
  private static final String CUBES =
      "*NODE, NSET=ALL\n"
          + Strips.lines(
              16, i -> "%d, %d, %d, %d".formatted(i + 1, (i + 1) / 2 % 2, i / 2 % 2, i / 4))
          + "*ELEMENT, TYPE=C3D8, ELSET=E\n1, 1, 2, 3, 4, 5, 6, 7, 8\n2, 9, 10, 11, 12, 13, 14, 15, 16\n*NSET, NSET=X\n1, 4, 5, 8, 9, 12, 13, 16\n*NSET, NSET=Y\n1, 2, 5, 6, 9, 10, 13, 14\n*SURFACE, NAME=S1\n1, S4\n*SURFACE, NAME=S2\n2, S4\n*AMPLITUDE, NAME=UP\n0, 0, 1, 1\n*AMPLITUDE, NAME=ON\n0, 1, 1, 1\n*BOUNDARY\nX, 1\nY, 2\n1, 3\n9, 3\n*MATERIAL, NAME=M\n*ELASTIC\n2e7, 0\n%s*SOLID SECTION, ELSET=E, MATERIAL=M\n";

  @TempDir Path folder;

  private ResultFixture solve(String material, String first, String second) throws Exception {
    String step =
        "*STEP, NLGEOM, INC=200\n*STATIC\n0.25, 1, 1e-4, 0.25\n%s\n*EL PRINT, ELSET=E\nS\n*END STEP\n";
    String deck = CUBES.formatted(material) + step.formatted(first) + step.formatted(second);
    return ResultFixture.calculix(folder).deck(deck.replace(';', '\n')).solve();
  }

  /** A quarter into step 2, the new load on cube 1 is 10, and the old one is still 100. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | 1 | yy | *DLOAD;1, P5, 100 | *DLOAD;1, P4, 40
          true  | 2 | xx | *DLOAD;2, P4, 100 | *DLOAD;1, P4, 40
          true  | 2 | xx | *DSLOAD;S2, P, 100 | *DSLOAD;S1, P, 40
          true  | 2 | xx | *DLOAD;2, P4, 100 | *DLOAD, AMPLITUDE=UP;1, P4, 40
          true  | 2 | xx | *DLOAD;2, P4, 100 | *DLOAD, OP=NEW;1, P4, 40;2, P4, 100
          false | 2 | xx | *DLOAD;2, P4, 100 | *DLOAD, AMPLITUDE=UP;1, P4, 40;*DLOAD, AMPLITUDE=ON;2, P4, 100
          false | 1 | yy | *DLOAD;1, P5, 100;1, P4, 0 | *DLOAD;1, P4, 40
          false | 1 | zz | *DLOAD;1, P2, 100;1, P1, 100;2, P4, 0 | *DLOAD;1, P4, 40
          false | 2 | xx | *CLOAD;10, 1, -25;11, 1, -25;14, 1, -25;15, 1, -25 | *CLOAD;2, 1, -10;3, 1, -10;6, 1, -10;7, 1, -10
          """)
  void warnsWhereTheWayThroughAStepIsWrong(
      boolean wrong, int cube, String old, String first, String second) throws Exception {
    ResultFixture run = solve("", first, second);
    String stress =
        "{quantity: stress, reduce: min, element: %d, component: %s".formatted(cube, old);

    assertThat(Math.abs(run.value(stress + ", time: 1.25}") + 100) > 1).isEqualTo(wrong);
    assertThat(run.codes(stress + ", time: 1.25}").contains(Code.WRONG_RAMP)).isEqualTo(wrong);
    assertThat(run.codes(stress + ", time: all}").contains(Code.WRONG_RAMP)).isEqualTo(wrong);
    for (String sound : new String[] {"}", ", time: 2}", ", time: 1}", ", step: all}"}) {
      assertThat(run.value(stress + sound)).isCloseTo(-100, within(0.1));
      assertThat(run.codes(stress + sound)).as(sound).doesNotContain(Code.WRONG_RAMP);
    }
  }

  /** By von Mises, a pressure of 100 leaves a tension of 237.2 across it. */
  @Test
  void aLimitFactorIsRightOrWarns() throws Exception {
    String factor = "{quantity: limit_factor}";
    String steel = "*PLASTIC\n300, 0\n";
    String pull = "*DLOAD;1, P4, -600";

    assertThat(codes(solve(steel, "*DLOAD;1, P5, 100", pull).read(factor)))
        .contains(Code.WRONG_RAMP);
    Evaluation cured = solve(steel, "*DLOAD;1, P5, 100;1, P4, 0", pull).read(factor);
    assertThat(valueOf(cured)).isCloseTo(237.2 / 600, within(0.002));
    assertThat(codes(cured)).isEmpty();
  }

  @Test
  void aModelThatYieldsRemembersTheWay() throws Exception {
    ResultFixture run =
        solve("*PLASTIC\n110, 0\n900, 0.01\n", "*DLOAD;1, P5, 100", "*DLOAD;1, P4, -90");
    String stress = "{quantity: stress, reduce: min, element: 1, component: yy";

    assertThat(run.codes(stress + "}")).contains(Code.WRONG_RAMP);
    assertThat(run.codes(stress + ", step: 1}")).doesNotContain(Code.WRONG_RAMP);
  }

  @Test
  void aLimitFactorWarnsOfAnElementThatCannotBend() throws Exception {
    String deck =
        Strips.beam("B31R", "RECT", "10, 10")
            + "*BOUNDARY\n1, 1, 6\n"
            + Strips.step("*CLOAD\n9, 2, 1\n", "");
    ResultFixture run = ResultFixture.calculix(folder).deck(deck).solve();

    assertThat(run.codes("{quantity: limit_factor}")).contains(Code.ELEMENT_FAULT);
  }

  private static double valueOf(Evaluation read) {
    return read.outputs().values().iterator().next().value();
  }

  private static List<Code> codes(Evaluation read) {
    return read.diagnostics().stream().map(Diagnostic::code).toList();
  }
}
