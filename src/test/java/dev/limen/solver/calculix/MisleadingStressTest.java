package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.BOTH_FILES;
import static dev.limen.solver.calculix.Strips.beam;
import static dev.limen.solver.calculix.Strips.shell;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.Ccx;
import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Values on the real ccx that are far too low draw a warning, and their sound twins draw none. */
class MisleadingStressTest {
  private static final String PEAK = "{quantity: stress, set: E, component: mises, reduce: max";

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  @ParameterizedTest
  @CsvSource({
    "BOX, '40, 20, 2, 0.4, 2, 0.4', 0, true",
    "RECT, '40, 10', 0, true",
    "BOX, '20, 20, 1, 1, 1, 1', 0, false",
    "PIPE, '10, 1', 0, false",
    "RECT, '40, 10', 1000, false"
  })
  void torsionDrawsAWarningWhereItsStressIsTooLowAndMatters(
      String shape, String dimensions, double load, boolean warns) throws Exception {
    String loads = "*BOUNDARY\n1, 1, 6\n*CLOAD\n9, 4, 10000\n9, 2, " + load + "\n";
    ResultFixture run = solve(beam("B32R", shape, dimensions) + step(loads, BOTH_FILES));

    assertThat(run.codes(PEAK + "}").contains(Code.SHEAR_TOO_LOW)).isEqualTo(warns);
    assertThat(run.codes(PEAK + ", from: frd}").contains(Code.SHEAR_TOO_LOW)).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({"S4, SHELL", "CPS4, SOLID"})
  void aMeanOfTwoMaterialsDrawsAWarningWhereItMatters(String type, String card) throws Exception {
    String sections =
        "*ELSET, ELSET=END\n8\n*MATERIAL, NAME=SOFT\n*ELASTIC\n70000, 0\n*%1$s SECTION, ELSET=E, MATERIAL=STEEL\n10\n*%1$s SECTION, ELSET=END, MATERIAL=SOFT\n10\n"
            .formatted(card);
    String deck =
        shell("S4", sections)
            .replace("TYPE=S4", "TYPE=" + type)
            .replace("ROOT, 1, 6", "ROOT, 1, 3");
    ResultFixture run = solve(deck + step("*CLOAD\nTIP, 2, 100\n*BOUNDARY\nALL, 3\n", BOTH_FILES));
    String strain = "{quantity: strain, component: xx, reduce: max, from: frd";

    assertThat(run.codes(strain + ", set: END}")).containsExactly(Code.MEAN_ACROSS_BORDER);
    assertThat(run.codes(strain + ", set: E}")).doesNotContain(Code.MEAN_ACROSS_BORDER);
  }

  @ParameterizedTest
  @CsvSource({"END, 10, true", "END, 12, false", "E, 10, false"})
  void aNodalThicknessThatEndsWithinAnEvenWallDrawsAWarning(String set, int nominal, boolean warns)
      throws Exception {
    String sections =
        "*ELSET, ELSET=END\n7, 8\n*SHELL SECTION, ELSET=E, MATERIAL=STEEL\n10\n*SHELL SECTION, ELSET=%s, MATERIAL=STEEL, NODAL THICKNESS\n%s\n*NODAL THICKNESS\nALL, 10.1\n"
            .formatted(set, nominal);
    ResultFixture run = solve(shell("S4", sections) + step("*CLOAD\nTIP, 3, 100\n", BOTH_FILES));

    assertThat(run.codes(PEAK + "}").contains(Code.KNOT_AT_FIELD_EDGE)).isEqualTo(warns);
    assertThat(run.codes(PEAK + ", from: frd}").contains(Code.KNOT_AT_FIELD_EDGE)).isEqualTo(warns);
    assertThat(run.codes(PEAK + ", element: 2}")).isEmpty();
  }

  @Test
  void aPointLoadThatTheModesDoNotKnowDrawsAWarning() throws Exception {
    String deck =
        beam("B32R", "RECT", "10, 10").replace("210000, 0\n", "210000, 0\n*DENSITY\n7.85e-9\n")
            + "*BOUNDARY\n1, 1, 6\n*STEP\n*FREQUENCY, STORAGE=YES\n10\n%s*END STEP\n"
            + "*STEP\n*STEADY STATE DYNAMICS\n0.1, 0.2, 2, 1\n*CLOAD\n9, 2, 10\n*NODE PRINT, NSET=ALL\nU\n*END STEP\n";
    String tip = "{quantity: displacement, node: 9, component: y}";

    assertThat(solve(deck.formatted("")).warnings(tip))
        .singleElement()
        .asString()
        .contains("'9, 2, 0'");
    ResultFixture cured = solve(deck.formatted("*CLOAD\n9, 2, 0\n"));
    assertThat(cured.warnings(tip)).isEmpty();
    assertThat(cured.value(tip))
        .isCloseTo(10 * Math.pow(400, 3) / (3 * 2.1e5 * 1e4 / 12), withinPercentage(1));
  }

  /** A wall under the strip at x = 200 holds it; the load is beyond the wall or on its foot. */
  @ParameterizedTest
  @CsvSource({"5, 25, true", "9, 29, false"})
  void aJunctionOfShellsDrawsAWarningAndAFoldDoesNot(int near, int far, boolean junction)
      throws Exception {
    int x = 50 * (near - 1);
    String wall =
        "*NODE\n41, %1$s, 0, -50\n42, %1$s, 40, -50\n*ELEMENT, TYPE=S4, ELSET=E\n9, %2$s, %3$s, 42, 41\n*MATERIAL"
            .formatted(x, near, far);
    String deck =
        shell("S4").replace("*MATERIAL", wall).replace("ROOT, 1, 6", "41, 1, 6\n42, 1, 6");
    ResultFixture run = solve(deck + step("*CLOAD\nROOT, 3, -100\n", BOTH_FILES));
    String strip =
        "{quantity: stress, element: [%s, %s], component: mises, reduce: max"
            .formatted(near - 2, near - 1);

    assertThat(run.value(strip + "}")).isCloseTo(6 * 200 * (x - 25) / 4000.0, withinPercentage(1));
    assertThat(run.codes(strip + ", from: frd}").contains(Code.MEAN_ACROSS_BORDER))
        .isEqualTo(junction);
  }

  @ParameterizedTest
  @CsvSource({"'5, 6, 40000', true", "'5, 2, 100', false"})
  void aMomentOnABeamMakesItsStressJumpAndAForceDoesNot(String load, boolean jumps)
      throws Exception {
    ResultFixture run =
        solve(
            beam("B32R", "RECT", "10, 10")
                + step("*BOUNDARY\n1, 1, 6\n*CLOAD\n" + load + "\n", BOTH_FILES));

    assertThat(
            run.codes("{quantity: stress, node: 5, component: xx, reduce: max, from: frd}")
                .contains(Code.MEAN_ACROSS_BORDER))
        .isEqualTo(jumps);
  }

  @Test
  void aPeakWithoutASetNeedsTheWholeModel() throws Exception {
    String deck =
        shell("S4")
            + "*ELSET, ELSET=END\n8\n"
            + step("*CLOAD\nTIP, 3, 1\n", "*EL PRINT, ELSET=%s\nS\n");
    String peak = "{quantity: stress, component: mises, reduce: max";

    assertThat(solve(deck.formatted("E")).codes(peak + "}")).isEmpty();
    ResultFixture part = solve(deck.formatted("END"));
    assertThat(part.codes(peak + "}")).containsExactly(Code.PARTLY_PRINTED);
    assertThat(part.codes(peak + ", set: END}")).isEmpty();
  }

  @Test
  void aReactionOfShellsIsCheckedInTheFrdFileToo() throws Exception {
    String sum = "{quantity: force, set: ROOT, component: z, reduce: sum, from: frd}";
    String request = "*NODE FILE\nRF\n";
    ResultFixture run = solve(shell("S4") + step("*DLOAD\nE, P, 0.01\n", request));

    assertThat(Math.abs(run.value(sum))).isCloseTo(160 * 15 / 16.0, withinPercentage(0.1));
    assertThat(run.codes(sum)).containsExactly(Code.OUT_OF_BALANCE);
    assertThat(solve(shell("S4") + step("*CLOAD\nTIP, 3, 80\n", request)).codes(sum)).isEmpty();
  }

  @Test
  void aSpringOfAnAxisymmetricModelMustBeGivenForItsSector() throws Exception {
    String deck =
        """
        *NODE, NSET=ALL
        1, 10, 0
        2, 20, 0
        3, 20, 10
        4, 10, 10
        *ELEMENT, TYPE=CAX4, ELSET=E
        1, 1, 2, 3, 4
        *ELEMENT, TYPE=SPRING1, ELSET=K
        2, 1
        3, 2
        *SPRING, ELSET=K
        2
        %s
        %s*SOLID SECTION, ELSET=E, MATERIAL=STEEL
        """
            + step("*CLOAD\n1, 2, 500\n2, 2, 500\n", "*NODE PRINT, NSET=ALL\nU\n");
    String lift = "{quantity: displacement, node: 1, component: y}";

    assertThat(solve(deck.formatted("50.", Strips.STEEL)).codes(lift))
        .containsExactly(Code.ELEMENT_FAULT);
    ResultFixture cured = solve(deck.formatted("${50/180}", Strips.STEEL));
    assertThat(cured.codes(lift)).isEmpty();
    assertThat(cured.value(lift)).isCloseTo(1000 / (2 * 50.0), withinPercentage(0.1));
  }

  /** A beam on pins with ν = 0.3, whose sag is P L³ / (48 E I). */
  @ParameterizedTest
  @CsvSource({
    "CIRC, '10, 10', '1, 4', 490.9, false",
    "PIPE, '5, 5', '1, 4', 490.9, true",
    "RECT, '10, 10', 'ALL, 3, 5', 833.3, false",
    "RECT, '10, 10', '1, 4', 833.3, true"
  })
  void aHeldRotationDrawsAWarningWhereItStiffensABeam(
      String shape, String dimensions, String held, double inertia, boolean right)
      throws Exception {
    String deck = beam("B32R", shape, dimensions).replace("210000, 0", "210000, 0.3");
    ResultFixture run =
        solve(
            deck
                + step(
                    "*BOUNDARY\n1, 1, 3\n9, 2, 3\n" + held + "\n*CLOAD\n5, 2, 10\n",
                    "*NODE PRINT, NSET=ALL\nU\n"));
    String sag = "{quantity: displacement, node: 5, component: y}";

    assertThat(
            Math.abs(run.value(sag) / (10 * Math.pow(400, 3) / (48 * 2.1e5 * inertia)) - 1) < 0.02)
        .isEqualTo(right);
    assertThat(run.codes(sag).isEmpty()).isEqualTo(right);
  }

  @ParameterizedTest
  @CsvSource({"0.3, true", "0, false"})
  void aBeamAlongAShellDrawsAWarningIfItsSectionWouldContract(double nu, boolean warns)
      throws Exception {
    ResultFixture run =
        solve(
            shell("S4").replace("210000, 0\n", "210000, " + nu + "\n")
                + "*ELEMENT, TYPE=B31, ELSET=RIB\n901, 1, 3\n902, 3, 5\n"
                + "*BEAM SECTION, ELSET=RIB, MATERIAL=STEEL, SECTION=RECT\n10, 30\n0, 1, 0\n"
                + step("*CLOAD\nTIP, 3, 10\n", "*NODE PRINT, NSET=ALL\nU\n"));

    assertThat(
            run.warnings("{quantity: displacement, node: 9, component: z}").stream()
                .anyMatch(text -> text.contains("rigid knots")))
        .isEqualTo(warns);
  }

  @Test
  void theAxialForceOfABoxIsRightOrDrawsAWarning() throws Exception {
    ResultFixture run =
        solve(
            beam("B32R", "BOX", "100, 200, 8, 8, 8, 8").replace("210000, 0", "210000, 0.3")
                + step(
                    "*BOUNDARY\n1, 1, 6\n*CLOAD\n9, 1, 1000\n",
                    "*EL FILE, SECTION FORCES, OUTPUT=2D\nS\n"));
    String most = "{quantity: section_force, from: frd, component: axial, reduce: max}";

    assertThat(run.value(most)).isGreaterThan(1050);
    assertThat(run.codes(most)).contains(Code.OUT_OF_BALANCE);
  }

  /** At M = 1.3 My, the surface has 1 / √(3 - 2 M / My) times the yield strain. */
  @Test
  void aSectionOfTwoPointsYieldsTooLateAndOneOfLayersDoesNot() throws Exception {
    String layers = "*SHELL SECTION, ELSET=E, COMPOSITE\n" + "1.25,, STEEL\n".repeat(8);
    String load = step("*CLOAD\nTIP, 3, 650\n7, 3, -650\n27, 3, -650\n", "*EL PRINT, ELSET=E\nE\n");
    String plastic = "210000, 0\n*PLASTIC\n150, 0\n150.1, 1\n";
    String strain = "{quantity: strain, element: 1, component: xx, reduce: max}";

    assertThat(solve(shell("S8R").replace("210000, 0\n", plastic) + load).codes(strain))
        .containsExactly(Code.YIELDS_TOO_LATE);
    ResultFixture cured = solve(shell("S8R", layers).replace("210000, 0\n", plastic) + load);
    assertThat(cured.codes(strain)).isEmpty();
    assertThat(cured.value(strain)).isCloseTo(150 / 2.1e5 / Math.sqrt(0.4), withinPercentage(5));
  }

  @ParameterizedTest
  @EnumSource(Ccx.class)
  void aForceThroughAnEquationIsRightOrDrawsAWarning(Ccx ccx) throws Exception {
    String deck =
        shell("S4", "*SOLID SECTION, ELSET=E, MATERIAL=STEEL\n10\n")
                .replace("TYPE=S4", "TYPE=CPS4")
                .replace("ROOT, 1, 6", "ROOT, 1, 2")
            + "*NODE, NSET=DRIVER\n99, 500, 0, 0\n*EQUATION\n2\n9, 1, 1, 99, 1, -1\n2\n29, 1, 1, 99, 1, -1\n";
    ResultFixture run =
        ResultFixture.calculix(folder, ccx)
            .deck(deck + step("*BOUNDARY\n99, 1, 1, 0.1\n", "*NODE PRINT, NSET=DRIVER\nRF\n"))
            .solve();
    String pull = "{quantity: force, node: 99, component: x}";

    assertThat(Math.abs(run.value(pull) - 21000) < 10).isEqualTo(ccx == Ccx.V2_23);
    assertThat(run.codes(pull).isEmpty()).isEqualTo(ccx == Ccx.V2_23);

    run.deck(
            deck
                + step(
                    "*CLOAD\n99, 1, 500\n",
                    "*NODE PRINT, NSET=DRIVER\nRF\n*NODE PRINT, NSET=ROOT\nRF\n"))
        .solve();
    assertThat(Math.abs(run.value(pull) - 500) < 1).isEqualTo(ccx == Ccx.V2_23);
    assertThat(run.codes(pull).isEmpty()).isEqualTo(ccx == Ccx.V2_23);
    assertThat(run.codes("{quantity: force, set: ROOT, component: x, reduce: sum}")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Ccx.class)
  void aNodeSetOfExpandedElementsIsRefusedWithItsCure(Ccx ccx) throws Exception {
    String deck =
        shell("S8", "*SOLID SECTION, ELSET=E, MATERIAL=STEEL\n10\n")
                .replace("TYPE=S8", "TYPE=CPS8")
                .replace("ROOT, 1, 6", "ROOT, 1, 2")
            + step("*CLOAD\nTIP, 1, 50\n", "*NODE FILE, OUTPUT=3D, NSET=ROOT\nRF\n");
    String sum = "{quantity: force, set: ROOT, component: x, reduce: sum, from: frd}";
    ResultFixture run = ResultFixture.calculix(folder, ccx);

    assertThat(run.deck(deck).solve().unmatched(sum)).contains("Take NSET off the file card");
    assertThat(Math.round(run.deck(deck.replace("3D, NSET=ROOT", "3D")).solve().value(sum)))
        .isEqualTo(-100);
  }

  @Test
  void theStressAlongAJunctionDoesNotJump() throws Exception {
    String wall =
        "*NODE\n41, 200, 0, -50\n42, 200, 40, -50\n*ELEMENT, TYPE=S4, ELSET=E\n9, 5, 25, 42, 41\n*NSET, NSET=NEAR, GENERATE\n1, 9\n41, 41\n*NSET, NSET=FAR, GENERATE\n21, 29\n42, 42\n*MATERIAL";
    String deck = shell("S4").replace("*MATERIAL", wall).replace("ROOT, 1, 6", "NEAR, 1, 3");
    ResultFixture run = solve(deck + step("*BOUNDARY\nFAR, 2, 2, 0.04\n", BOTH_FILES));

    assertThat(run.value(PEAK + ", from: frd}")).isCloseTo(210, withinPercentage(0.1));
    assertThat(run.codes(PEAK + ", from: frd}")).isEmpty();
  }

  /** Jourawski's formula gives the peak of a shear force of 100. */
  @ParameterizedTest
  @CsvSource({
    "RECT, '10, 20', 0.75",
    "PIPE, '10, 1', 3.344",
    "BOX, '40, 20, 1, 0.5, 1, 0.5', 2.81"
  })
  void theShearOfAShearForceDrawsAWarningWhereItIsAskedFor(
      String shape, String dimensions, double peak) throws Exception {
    ResultFixture run =
        solve(
            beam("B32R", shape, dimensions)
                + step("*BOUNDARY\n1, 1, 6\n*CLOAD\n9, 2, 100\n", BOTH_FILES));

    String warning =
        run.warnings(
                "{quantity: stress, element: 2, component: xy, surface: middle, reduce: max_abs}")
            .get(0);
    assertThat(Double.parseDouble(warning.replaceAll(".*up to (\\S+)\\. .*", "$1")))
        .isCloseTo(peak, withinPercentage(5));
    assertThat(run.codes(PEAK + "}")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"xz, true", "xy, false"})
  void soDoesThatThroughAShell(String component, boolean warns) throws Exception {
    ResultFixture run =
        solve(shell("S8R") + step("*CLOAD\nTIP, 3, 100\nTIP, 2, 100\n", BOTH_FILES));

    assertThat(
            run.codes(
                    "{quantity: stress, element: 2, reduce: max_abs, component: " + component + "}")
                .contains(Code.SHEAR_TOO_LOW))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({
    "S4R, section_moment, bending, ELEMENT_FAULT",
    "S8, section_force, shear, SECTION_FORCE_TOO_HIGH",
    "S8R, section_force, shear,"
  })
  void aSectionPrintWarnsOfElementsThatDoNotBalanceIt(
      String type, String quantity, String component, Code code) throws Exception {
    ResultFixture run =
        solve(
            shell(type)
                + "*SURFACE, NAME=CUT\n2, S4\n"
                + step("*CLOAD\nTIP, 3, 1\n", "*SECTION PRINT, NAME=CUT, SURFACE=CUT\nSOF\n"));

    assertThat(run.codes("{quantity: %s, set: CUT, component: %s}".formatted(quantity, component)))
        .isEqualTo(Stream.ofNullable(code).toList());
  }

  @ParameterizedTest
  @CsvSource({"RECT, '10, 10', false", "PIPE, '10, 1', true", "BOX, '20, 20, 1, 1, 1, 1', true"})
  void aSectionPrintOfAHollowBeamIsWrongAndSaysSo(String shape, String dimensions, boolean wrong)
      throws Exception {
    ResultFixture run =
        solve(
            Strips.beam("B32R", shape, dimensions)
                + "*BOUNDARY\n1, 1, 6\n*SURFACE, NAME=CUT\n2, S6\n"
                + step("*CLOAD\n9, 1, 100\n", "*SECTION PRINT, NAME=CUT, SURFACE=CUT\nSOF\n"));
    String axial = "{quantity: section_force, set: CUT, component: axial}";

    assertThat(Math.abs(Math.abs(run.value(axial)) - 100) > 5).isEqualTo(wrong);
    assertThat(run.codes(axial).contains(Code.ELEMENT_FAULT)).isEqualTo(wrong);
  }

  @Test
  void aSpringHasNoStress() throws Exception {
    String spring =
        "*NODE\n1, 0, 0, 0\n2, 1, 0, 0\n*ELEMENT, TYPE=SPRINGA, ELSET=E\n1, 1, 2\n*SPRING, ELSET=E\n\n10.\n*BOUNDARY\n1, 1, 3\n2, 2, 3\n";
    ResultFixture run = solve(spring + step("*CLOAD\n2, 1, 1\n", "*EL FILE\nS\n"));

    assertThat(run.unmatched(PEAK + ", from: frd}")).contains("a spring has no stress");
  }

  @Test
  void aMembraneThatIsAMechanismIsNotBlamedOnItsSupports() throws Exception {
    String membrane =
        shell("M3D8R", "*MEMBRANE SECTION, ELSET=E, MATERIAL=STEEL\n1\n")
            .replace("ROOT, 1, 6", "ROOT, 1, 3\nALL, 3");
    ResultFixture run =
        solve(membrane + step("*CLOAD\nTIP, 1, 100\n", BOTH_FILES + "*NODE PRINT, NSET=TIP\nU\n"));

    assertThat(run.codes(PEAK + ", surface: points}")).containsExactly(Code.ELEMENT_FAULT);
  }

  @ParameterizedTest
  @CsvSource({"RECT, '100, 40'", "RECT, '100, 100'", "BOX, '120, 60, 4, 4, 4, 4'"})
  void anAxialForceAtAClampIsNoTorsion(String shape, String dimensions) throws Exception {
    String column = beam("B32R", shape, dimensions).replace("210000, 0", "210000, 0.3");
    ResultFixture run =
        solve(column + step("*BOUNDARY\n1, 1, 6\n*CLOAD\n9, 1, -9000\n", BOTH_FILES));

    // The point force at the other end raises the stress of a box.
    List<Code> due = shape.equals("BOX") ? List.of(Code.ELEMENT_FAULT) : List.of();
    assertThat(run.codes(PEAK + "}")).isEqualTo(due);
    assertThat(run.codes(PEAK + ", from: frd}")).isEqualTo(due);
    assertThat(run.codes(PEAK + ", element: 1}")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3, 150, true", "40, 150, false", "3, 100, false"})
  void aCoarseSweepDrawsAWarningBetweenItsPoints(int points, int frequency, boolean warns)
      throws Exception {
    // The first frequency is 104.
    String steps =
        "*BOUNDARY;1, 1, 6;*STEP;*FREQUENCY, STORAGE=YES;2;*CLOAD;9, 3, 0;*END STEP;*STEP;*STEADY STATE DYNAMICS;100, 300, %s, 1;*MODAL DAMPING;1, 2, 0.02;*CLOAD;9, 3, 1;*NODE PRINT, NSET=ALL;U;*END STEP;"
            .formatted(points);
    String deck = beam("B32R", "RECT", "40, 20").replace("*BEAM", "*DENSITY;7.85e-9;*BEAM") + steps;

    assertThat(
            solve(deck.replace(';', '\n'))
                .codes(
                    "{quantity: displacement, node: 9, component: z, time: %s}"
                        .formatted(frequency)))
        .isEqualTo(warns ? List.of(Code.COARSE_SWEEP) : List.of());
  }
}
