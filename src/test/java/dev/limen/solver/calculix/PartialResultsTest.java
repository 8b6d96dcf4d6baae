package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.BOTH_FILES;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results that are only a part of what an output means: of its load, its time or its members. */
class PartialResultsTest {
  private static final String BEAM = Strips.beam("B32R", "RECT", "10, 10") + "*BOUNDARY\n1, 1, 6\n";

  /** A mass of 1000 on a stiffness of 1000. */
  private static final String BAR =
      "*NODE, NSET=ALL\n1, 0, 0, 0\n2, 1, 0, 0\n3, 1, 1, 0\n4, 0, 1, 0\n5, 0, 0, 1\n6, 1, 0, 1\n7, 1, 1, 1\n8, 0, 1, 1\n*ELEMENT, TYPE=C3D8, ELSET=E\n1, 1, 2, 3, 4, 5, 6, 7, 8\n*NSET, NSET=END\n2, 3, 6, 7\n*MATERIAL, NAME=M\n*ELASTIC\n1000, 0\n*DENSITY\n3000\n*SOLID SECTION, ELSET=E, MATERIAL=M\n*BOUNDARY\n1, 1\n4, 1\n5, 1\n8, 1\n1, 2, 3\n2, 2, 3\n3, 3\n4, 3\n5, 2\n6, 2\n";

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  private static void gives(ResultFixture run, String output, double value, Code... codes) {
    assertThat(run.value(output)).as(output).isCloseTo(value, withinPercentage(1));
    assertThat(run.codes(output)).as(output).containsExactly(codes);
  }

  private static String pull(int force, String parameter) {
    return step("*CLOAD\n9, 1, " + force + "\n", BOTH_FILES).replace("*STEP", "*STEP" + parameter);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void aStaticPerturbationIsAnIncrement(String file) throws Exception {
    String xx = "{quantity: stress, component: xx, element: 2, reduce: max, from: " + file;
    String added = pull(900, ", PERTURBATION");
    ResultFixture run = solve(BEAM + pull(1000, "") + added + pull(300, ", PERTURBATION"));

    gives(run, xx + ", step: 1}", 10);
    gives(run, xx + ", step: 2}", 9);
    gives(run, xx + ", range: [3, 2]}", 6);
    gives(run, xx + "}", 3, Code.INCREMENT_ONLY);
    assertThat(run.codes(xx + ", step: all}")).contains(Code.INCREMENT_ONLY);
    assertThat(run.codes(xx + ", step: last}")).contains(Code.INCREMENT_ONLY);
    assertThat(run.unmatched(xx + ", range: [1, 2]}")).contains("write 'step: 2'");
    gives(solve(BEAM + step("", BOTH_FILES) + added), xx + "}", 9);
  }

  @ParameterizedTest
  @CsvSource({"FREQUENCY, frequency", "BUCKLE, buckling_factor"})
  void anEigenvalueStepAfterALoadStaysQuiet(String card, String quantity) throws Exception {
    ResultFixture run =
        solve(
            BEAM.replace("*BEAM SECTION", "*DENSITY\n7.85e-9\n*BEAM SECTION")
                + pull(1000, "")
                + "*STEP, PERTURBATION\n*"
                + card
                + "\n2\n*CLOAD\n9, 1, -100\n*END STEP\n");

    assertThat(run.codes("{quantity: " + quantity + ", mode: 1}")).isEmpty();
    gives(run, "{quantity: stress, component: xx, element: 2, reduce: max}", 10);
  }

  /** In hundredths, the step response is 1 - cos t, and the static one is t / 4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*STEP, INC=999;*DYNAMIC, DIRECT | 1 | 0.0199 |",
        "*STEP, INC=999;*DYNAMIC, DIRECT | 40 | | WIDE_TIME_GAP",
        "*STEP;*FREQUENCY, STORAGE=YES;2;*END STEP;*STEP, INC=999;*MODAL DYNAMIC | 1 | |",
        "*STEP;*FREQUENCY, STORAGE=YES;2;*END STEP;*STEP, INC=999;*MODAL DYNAMIC | 40 | | WIDE_TIME_GAP",
        "*STEP, INC=999, NLGEOM;*STATIC, DIRECT | 40 | | WIDE_TIME_GAP",
        "*STEP;*STATIC;1e-3, 1e-3;*NODE PRINT, NSET=ALL;U;*END STEP;*STEP, INC=999;*STATIC, DIRECT | 40 | 0.00755 |"
      })
  void aTimeAmongUnprintedIncrementsWarnsWhereTheResponseCanCurve(
      String start, int every, Double value, Code code) throws Exception {
    ResultFixture run =
        solve(
            BAR
                + start.replace(';', '\n')
                + "\n0.05, 4\n*CLOAD\nEND, 1, 2.5\n*NODE PRINT, NSET=ALL, FREQUENCY="
                + every
                + "\nU\n*END STEP\n");
    String at = "{quantity: displacement, component: x, node: 2, time: ";

    assertThat(run.codes(at + "3.02}").contains(Code.WIDE_TIME_GAP)).isEqualTo(code != null);
    assertThat(run.codes(at + "2}")).doesNotContain(Code.WIDE_TIME_GAP);
    if (value != null) {
      assertThat(run.value(at + "3.02}")).isCloseTo(value, withinPercentage(2));
    }
  }

  @Test
  void theShearOfASectionPrintWarnsInEveryComponentThatHoldsIt() throws Exception {
    String print = "*SECTION PRINT, SURFACE=CUT, NAME=C\nSOF\n";
    ResultFixture run =
        solve(
            Strips.shell("S8")
                + "*SURFACE, NAME=CUT\n2, S4\n"
                + step("*CLOAD\nTIP, 1, 100\n19, 1, 400\nTIP, 2, 500\n", print)
                + step("*CLOAD\nTIP, 2, 0\n", print));
    String force = "{quantity: section_force, set: CUT, component: ";

    assertThat(run.codes(force + "y, step: 1}")).containsExactly(Code.SECTION_FORCE_TOO_HIGH);
    assertThat(run.codes(force + "y, range: [1, 2]}")).containsExactly(Code.SECTION_FORCE_TOO_HIGH);
    assertThat(run.codes(force + "magnitude, step: 1}"))
        .containsExactly(Code.SECTION_FORCE_TOO_HIGH);
    assertThat(run.codes(force + "z, step: 1}")).isEmpty();
    gives(run, force + "x, step: 1}", 600);
    gives(run, force + "magnitude}", 600);
  }

  /** The outer member has the larger force in step 2, and the inner one the larger range. */
  @Test
  void aNodeBetweenMembersGivesTheLargestRange() throws Exception {
    String request = "*EL FILE, SECTION FORCES, OUTPUT=2D\nS\n";
    ResultFixture run =
        solve(
            BEAM
                + step("*CLOAD\n9, 2, 100\n5, 2, 200\n", request)
                + step("*CLOAD\n9, 2, 120\n5, 2, -70\n", request));
    String shear = "{quantity: section_force, from: frd, node: 5, component: y, ";

    gives(run, shear + "step: 2}", 120);
    gives(run, shear + "range: [1, 2]}", -250);
  }

  @Test
  void aLaterStepThatPrintsOnlyAPartWarns() throws Exception {
    String load = "*CLOAD\n9, 1, 1000\n";
    ResultFixture run =
        solve(
            BEAM
                + "*ELSET, ELSET=PART\n2\n"
                + step(load, BOTH_FILES)
                + step(load, "*EL PRINT, ELSET=PART\nS\n"));
    String peak = "{quantity: stress, component: xx, reduce: max, from: dat";
    assertThat(run.codes(peak + ", step: 1}")).isEmpty();
    for (String when : List.of("", ", step: last", ", step: all", ", time: all")) {
      assertThat(run.codes(peak + when + "}")).as(when).contains(Code.PARTLY_PRINTED);
    }
  }
}
