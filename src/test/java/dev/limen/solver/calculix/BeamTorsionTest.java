package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cantilever of 2000 along x, which may turn along y at half its length, on the real ccx. */
class BeamTorsionTest {
  @TempDir Path folder;

  /** Semicolons end the lines of the section and the step. */
  private ResultFixture solve(boolean bent, String section, String step) throws Exception {
    int corner = bent ? 8 : 16;
    String deck =
        "*NODE, NSET=ALL\n"
            + lines(
                17,
                i ->
                    (i + 1)
                        + ", "
                        + 125 * Math.min(i, corner)
                        + ", "
                        + 125 * Math.max(i - corner, 0))
            + "*ELEMENT, TYPE=B32R, ELSET=E\n"
            + lines(8, e -> "%s, %s, %s, %s".formatted(e + 1, 2 * e + 1, 2 * e + 2, 2 * e + 3))
            + Strips.STEEL
            + "*DENSITY;7.85e-9;*BEAM SECTION, ELSET=E, MATERIAL=STEEL, SECTION=%s;0, 0, 1;*BOUNDARY;1, 1, 6;*STEP;%s;"
                .formatted(section, step)
            + "*NODE PRINT, NSET=ALL;U;*EL FILE, SECTION FORCES, OUTPUT=2D;S;*END STEP;";
    return ResultFixture.calculix(folder).deck(deck.replace(';', '\n')).solve();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      true  | *STATIC;*CLOAD;17,3,9                  | displacement, node: 17, component: z        | true
      true  | *STATIC;*CLOAD;17,3,9;17,1,9           | displacement, node: 17, component: x        | false
      true  | *STATIC;*DLOAD;E,P1,1                  | displacement, node: 17, component: z        | true
      true  | *STATIC;*DLOAD;E,P2,1                  | displacement, node: 17, component: y        | false
      true  | *STATIC;*CLOAD;17,1,9;17,6,9           | displacement, node: 17, component: x        | false
      true  | *STATIC;*CLOAD;17,3,9                  | section_moment, node: 5, component: torque, from: frd | false
      true  | *STATIC;*BOUNDARY;17,3;*CLOAD;9,3,9    | section_moment, node: 5, component: torque, from: frd | true
      false | *STATIC;*CLOAD;17,2,9;17,3,9;17,4,9    | displacement, node: 17, component: z        | false
      false | *STATIC;*BOUNDARY;17,4,4,0.001         | section_moment, node: 5, component: torque, from: frd | true
      true  | *FREQUENCY;2                           | frequency, mode: 1                          | true
      true  | *FREQUENCY;2;*BOUNDARY;ALL,3           | frequency, mode: 1                          | false
      false | *FREQUENCY;6                           | frequency, mode: 3                          | false
      false | *FREQUENCY;6                           | frequency, mode: 6                          | true
      false | *FREQUENCY;6;*BOUNDARY;ALL,4           | frequency, mode: 6                          | false
      false | *BUCKLE;2;*CLOAD;17,1,-9000            | buckling_factor, mode: 1                    | false
      false | *BUCKLE;2;*CLOAD;17,3,-9000            | buckling_factor, mode: 1                    | true
      """)
  void warnsOnlyWhereTwistingChangesTheOutput(
      boolean bent, String step, String output, boolean warns) throws Exception {
    var warnings = solve(bent, "RECT;100, 25", step).warnings("{quantity: " + output + "}");

    assertThat(warnings.stream().filter(text -> text.contains("twisting"))).hasSize(warns ? 1 : 0);
  }

  @Test
  void theAxialForceAtTheLoadedEndOfABoxIsThatOfStatics() throws Exception {
    ResultFixture run = solve(false, "BOX;100, 200, 6, 6, 6, 6", "*STATIC;*CLOAD;17,1,9000");
    String force = "{quantity: section_force, from: frd, reduce: max_abs, component: axial}";

    assertThat(run.value(force)).isCloseTo(9000, withinPercentage(1));
    assertThat(run.warnings(force)).isEmpty();
  }

  @Test
  void theWrongAxialForceOfABoxLeavesItsShearAlone() throws Exception {
    ResultFixture run =
        solve(false, "BOX;300, 600, 6, 6, 6, 6", "*STATIC;*CLOAD;7,1,9000;17,2,1000");
    String force = "{quantity: section_force, from: frd, reduce: max_abs, component: %s}";

    assertThat(run.warnings(force.formatted("axial, node: 7"))).isNotEmpty();
    assertThat(run.warnings(force.formatted("axial"))).isNotEmpty();
    assertThat(run.warnings(force.formatted("x"))).isNotEmpty();
    assertThat(run.warnings(force.formatted("y"))).isEmpty();
    assertThat(run.warnings(force.formatted("shear"))).isEmpty();
    assertThat(run.value(force.formatted("shear"))).isCloseTo(1000, withinPercentage(2));
  }
}
