package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.Ccx;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A value that ccx gets wrong draws a warning, and a right one draws none. The models are 4 long,
 * from the set A to the set B.
 */
@ParameterizedClass
@EnumSource(Ccx.class)
class SolverFaultsTest {
  private static final String MATERIAL = "*MATERIAL, NAME=M\n*ELASTIC\n1e6, 0\n*DENSITY\n2\n";
  private static final String PLAN =
      """
      *NODE, NSET=A
      1, 0, 0, 0
      2, 0, 1, 0
      *NODE, NSET=MID
      3, 2, 0, 0
      4, 2, 1, 0
      *NODE, NSET=B
      5, 4, 0, 0
      6, 4, 1, 0
      *ELEMENT, TYPE=S4, ELSET=E
      1, 1, 3, 4, 2
      2, 3, 5, 6, 4
      """;
  private static final String STRIP =
      PLAN + MATERIAL + "*SHELL SECTION, ELSET=E, MATERIAL=M\n0.1\n";
  private static final String BEAM =
      """
      *NODE, NSET=A
      1, 0, 0, 0
      *NODE, NSET=MID
      3, 2, 0, 0
      *NODE, NSET=B
      5, 4, 0, 0
      *ELEMENT, TYPE=B31, ELSET=E
      1, 1, 3
      2, 3, 5
      *BEAM SECTION, ELSET=E, MATERIAL=M, SECTION=RECT
      0.2, 0.1
      0, 0, 1
      """
          + MATERIAL;

  /** Two cubes that touch, away from the rest. */
  private static final String PADS =
      """
      *NODE, NSET=FOOT
      11, 0, 3, 0
      12, 1, 3, 0
      13, 1, 4, 0
      14, 0, 4, 0
      25, 0, 3, 2
      26, 1, 3, 2
      27, 1, 4, 2
      28, 0, 4, 2
      *NODE
      15, 0, 3, 1
      16, 1, 3, 1
      17, 1, 4, 1
      18, 0, 4, 1
      21, 0, 3, 1
      22, 1, 3, 1
      23, 1, 4, 1
      24, 0, 4, 1
      *ELEMENT, TYPE=C3D8, ELSET=PADS
      11, 11, 12, 13, 14, 15, 16, 17, 18
      12, 21, 22, 23, 24, 25, 26, 27, 28
      *SOLID SECTION, ELSET=PADS, MATERIAL=M
      *SURFACE, NAME=LOWER
      11, S2
      *SURFACE, NAME=UPPER
      12, S1
      *SURFACE INTERACTION, NAME=TOUCH
      *SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR
      1e7, 1
      *CONTACT PAIR, INTERACTION=TOUCH, TYPE=%s TO SURFACE
      UPPER, LOWER
      *BOUNDARY
      FOOT, 1, 3
      """;

  private static final String CLAMP = "*BOUNDARY\nA, 1, 6\n";
  private static final String PRINT =
      "*NODE PRINT, NSET=A, TOTALS=YES\nRF\n*NODE PRINT, NSET=MID\nU\n";

  @Parameter Ccx ccx;
  @TempDir Path folder;

  private static String step(String cards) {
    return "*STEP\n*STATIC\n" + cards + PRINT + "*END STEP\n";
  }

  private static String total(String keys) {
    return "{quantity: total_force, set: A, component: " + keys + "}";
  }

  private static String sag(String keys) {
    return "{quantity: displacement, node: 3, component: z, " + keys + "}";
  }

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder, ccx).deck(deck).solve();
  }

  private static List<Code> codes(ResultFixture run, String output) {
    return run.read(output).diagnostics().stream().map(Diagnostic::code).toList();
  }

  private ResultFixture solveRenewed(String model, String supports) throws Exception {
    String cards = "*BOUNDARY, OP=NEW\nA, 1, 3\nB, 1, 3\n" + supports + "*CLOAD\nMID, 3, 0.1\n";
    return solve(model + step(cards) + step(cards));
  }

  @Test
  void aClampThatIsGivenAgainAfterOpNewIsLost() throws Exception {
    ResultFixture run = solveRenewed(STRIP, "A, 4, 6\nB, 4, 6\n");

    // Hinges give at least four times the deflection of clamps.
    assertThat(run.value(sag("step: 2"))).isGreaterThan(4 * run.value(sag("step: 1")));
    assertThat(codes(run, sag("step: 2"))).containsExactly(Code.SUPPORT_LOST);
    assertThat(run.warnings(sag("time: last")))
        .singleElement()
        .asString()
        .contains("from step 2", "Remove OP=NEW");
    assertThat(codes(run, sag("step: all, reduce: max"))).containsExactly(Code.SUPPORT_LOST);
    assertThat(codes(run, sag("step: 1"))).isEmpty();
    assertThat(codes(run, sag("time: 1"))).isEmpty();
  }

  @Test
  void opNewLeavesHingesTheRotationAboutANormalAndKnotsAlone() throws Exception {
    String walls = "*NODE\n7, 0, 0, 1\n8, 0, 1, 1\n*ELEMENT, TYPE=S4, ELSET=E\n3, 1, 2, 8, 7\n";
    for (String[] model : new String[][] {{"", ""}, {"", "A, 6, 6\n"}, {walls, "A, 4, 6\n"}}) {
      ResultFixture run = solveRenewed(STRIP + model[0], model[1]);

      assertThat(run.value(sag("step: 2")))
          .isCloseTo(run.value(sag("step: 1")), withinPercentage(0.01));
      assertThat(codes(run, sag("step: 2"))).isEmpty();
    }
  }

  @Test
  void surfaceContactSpoilsTheForcesAtAClampedShell() throws Exception {
    String pull = step("*CLOAD\nB, 1, 50\nB, 3, 0.005\n");
    ResultFixture run = solve(STRIP + PADS.formatted("SURFACE") + CLAMP + pull);

    assertThat(run.value(total("x"))).isNotCloseTo(-100, withinPercentage(10));
    assertThat(codes(run, total("x"))).containsExactly(Code.OUT_OF_BALANCE);
    assertThat(run.warnings("{quantity: force, node: 1, component: x}"))
        .singleElement()
        .asString()
        .contains("NODE TO SURFACE");
    assertThat(run.value(total("z"))).isCloseTo(-0.01, withinPercentage(0.1));
    assertThat(codes(run, total("z"))).isEmpty();
    assertThat(codes(run, sag("time: last"))).isEmpty();

    ResultFixture cured = solve(STRIP + PADS.formatted("NODE") + CLAMP + pull);
    assertThat(cured.value(total("x"))).isCloseTo(-100, withinPercentage(0.1));
    assertThat(codes(cured, total("x"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SURFACE", "NODE"})
  void theLeastContactPressureWarnsOnlyWhereTheContactOpens(String type) throws Exception {
    String top = "*NSET, NSET=TOP\n25, 26, 27, 28\n";
    String move =
        "*STEP, NLGEOM\n*STATIC\n*BOUNDARY\nTOP, 3, 3, %s\n*CONTACT PRINT\nCSTR\n*END STEP\n";
    ResultFixture run =
        solve(MATERIAL + PADS.formatted(type) + top + move.formatted(-1e-4) + move.formatted(0.5));
    String least = "{quantity: contact_stress, component: normal, reduce: min, step: %s}";

    assertThat(run.value(least.formatted(1))).isPositive();
    assertThat(codes(run, least.formatted(1))).isEmpty();
    assertThat(codes(run, least.formatted("all"))).containsExactly(Code.ELEMENT_FAULT);
  }

  @Test
  void theOlderVersionPrintsAnAxialForceForABentBeam() throws Exception {
    ResultFixture run = solve(BEAM + CLAMP + step("*CLOAD\nB, 2, 1\nB, 3, 1\n"));

    boolean wrong = Math.abs(run.value(total("x"))) > 1;
    assertThat(wrong).isEqualTo(ccx == Ccx.V2_20);
    assertThat(codes(run, total("x"))).isEqualTo(wrong ? List.of(Code.OUT_OF_BALANCE) : List.of());
    assertThat(run.value(total("y"))).isCloseTo(-1, within(1e-4));
    assertThat(codes(run, total("y"))).isEmpty();
  }

  /** The supported nodes take a quarter of an even load, which their printed forces lack. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      S4   | E, P, 1             | z | 4
      S4   | E, GRAV, 5, 0, 0, 2 | z | 4
      CPS4 | E, P1, 10           | y | 4
      CPS4 | E, GRAV, 5, 0, 1, 0 | y | 4
      B31  | E, GRAV, 5, 0, 1, 0 | y | 0.8
      """)
  void aLoadOnTheSupportsIsMissedUnlessItIsSmall(String type, String load, String axis, double sum)
      throws Exception {
    String model =
        switch (type) {
          case "S4" -> STRIP + CLAMP;
          case "B31" -> BEAM + CLAMP;
          default -> STRIP.replace("S4", type).replace("SHELL", "SOLID") + "*BOUNDARY\nA, 1, 2\n";
        };
    String more = "*CLOAD\n5, %d, %s\n".formatted(axis.equals("y") ? 2 : 3, 10 * sum);
    ResultFixture run = solve(model + step("*DLOAD\n" + load + "\n") + step(more));

    assertThat(run.value(total(axis + ", step: 1"))).isCloseTo(-0.75 * sum, withinPercentage(0.1));
    assertThat(run.warnings(total(axis + ", step: 1")))
        .singleElement()
        .asString()
        .contains("supported nodes themselves");
    assertThat(
            codes(
                run,
                "{quantity: force, set: A, step: 1, reduce: max_abs, component: " + axis + "}"))
        .containsExactly(Code.OUT_OF_BALANCE);
    assertThat(run.value(total(axis))).isCloseTo(-11 * sum, withinPercentage(3));
    assertThat(codes(run, total(axis))).isEmpty();
  }

  @Test
  void anAxisymmetricModelIsInBalanceAroundItsFullCircle() throws Exception {
    String disc = PLAN.replace("S4", "CAX4") + MATERIAL + "*SOLID SECTION, ELSET=E, MATERIAL=M\n";
    String cards = "*BOUNDARY\nB, 2, 2\n*DLOAD\n1, P3, 1\n*CLOAD\n3, 2, -5\n";
    ResultFixture run = solve(disc + step(cards).replace("NSET=A", "NSET=B"));

    String rim = total("y").replace("A", "B");
    assertThat(run.value(rim)).isCloseTo(4 * Math.PI + 5, withinPercentage(0.1));
    assertThat(codes(run, rim)).isEmpty();
  }

  @Test
  void loadsFollowTheRulesOfLaterStepsAndUnknownOnesAreNotJudged() throws Exception {
    ResultFixture run =
        solve(
            STRIP
                + CLAMP
                + "*AMPLITUDE, NAME=HALF\n0, 0.5, 1, 0.5\n"
                + step("*CLOAD\nB, 1, 1\nB, 1, 2\n")
                + step("*CLOAD\n5, 1, 7\n")
                + step("*CLOAD, OP=NEW\nMID, 1, 1\n")
                + step("*CLOAD, AMPLITUDE=HALF\nMID, 1, 8\n"));

    double[] loads = {6, 10, 2, 8};
    for (int i = 0; i < loads.length; i++) {
      String output = total("x, step: " + (i + 1));
      assertThat(run.value(output)).isCloseTo(-loads[i], withinPercentage(0.01));
      assertThat(codes(run, output)).isEmpty();
    }
  }

  @Test
  void aTimeInsideAStepIsNotHeldAgainstItsFullLoad() throws Exception {
    String pull =
        step("*CLOAD\nB, 1, 1\n").replace("\n*STATIC", ", NLGEOM\n*STATIC, DIRECT\n0.25, 1");
    ResultFixture run = solve(STRIP + CLAMP + pull);

    assertThat(run.value(total("x, time: 0.5"))).isCloseTo(-1, withinPercentage(0.01));
    assertThat(codes(run, total("x, time: 0.5"))).isEmpty();
  }

  @Test
  void aLoadThatReachesNoSupportIsOutOfBalance() throws Exception {
    // CalculiX drops a load on a node that belongs to no element.
    ResultFixture run =
        solve(STRIP + "*NODE\n9, 9, 0, 0\n" + CLAMP + step("*CLOAD\nB, 1, 1\n9, 1, 1\n"));

    assertThat(run.value(total("x"))).isCloseTo(-2, withinPercentage(0.01));
    assertThat(run.warnings(total("x"))).singleElement().asString().contains("sum of the loads");
  }

  @Test
  void aLongNumberThatOnlyTheRunHasIsFound() throws Exception {
    ResultFixture run = solve(STRIP + CLAMP + step("*CLOAD\nB, 1, 1\n"));
    assertThat(codes(run, sag("time: last"))).isEmpty();

    run.result("job.inp", "*INCLUDE, INPUT=mesh.inp\n" + step(""))
        .result("mesh.inp", "*NODE\n1, 6.123233995736766e-16, 0, 0\n");
    assertThat(codes(run, sag("time: last"))).containsExactly(Code.NUMBER_CUT_SHORT);
  }

  /** A roof with a slope of 3 in 4, clamped at its foot, under a pressure that follows it. */
  @Test
  void aBalanceClearsAReactionUnderAFollowingPressure() throws Exception {
    String roof =
        STRIP
            .replaceAll("(?m)^([34], 2, .), 0$", "$1, 1.5")
            .replaceAll("(?m)^([56], 4, .), 0$", "$1, 3");
    String held = "*BOUNDARY\nA, 1, 3\nA, 5\n";
    ResultFixture run =
        solve(
            roof
                + "*ELSET, ELSET=TOP\n2\n"
                + held
                + step("*DLOAD\nTOP, P, 0.01\n").replace("*STEP", "*STEP, NLGEOM"));

    assertThat(run.value(total("z"))).isCloseTo(-0.02, withinPercentage(1));
    assertThat(codes(run, total("z"))).isEmpty();
  }
}
