package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.beam;
import static dev.limen.solver.calculix.Strips.shell;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.Ccx;
import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stress of shells and beams after an earlier load, on the real ccx. */
class ResidualStressTest {
  private static final String STEEL = "210000, 0.3\n*PLASTIC\n250, 0\n250.1, 0.1\n";
  private static final String DAT = "*EL PRINT, ELSET=E\nS\n";
  private static final String FRD = "*EL FILE\nS\n";
  private static final String PEEQ = "*EL PRINT, ELSET=E\nS, PEEQ\n";
  private static final String PEAK = "{quantity: stress, component: xx, reduce: max_abs";
  private static final String LOST = "bent beyond yield, or crept, in step 1";
  private static final String UNSEEN = "yielded or crept in step 1";

  @TempDir Path folder;

  private static String bar(String type, String material) {
    return beam(type, "RECT", "20, 40").replace("210000, 0\n", material) + "*BOUNDARY\n1, 1, 6\n";
  }

  /** As a multiple of the moment of first yield. */
  private static String moment(double share) {
    return "*CLOAD\n9, 5, " + Math.round(share * 250 * 20 * 1600 / 6) + "\n";
  }

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  private static void assertWarns(ResultFixture run, String output, String text) {
    assertThat(run.codes(output)).contains(Code.ELEMENT_FAULT);
    assertThat(run.warnings(output)).anyMatch(warning -> warning.contains(text));
  }

  /** Mechanics gives 100 + 75. */
  @ParameterizedTest
  @EnumSource(Ccx.class)
  void aProofLoadInEitherFileDrawsAWarning(Ccx ccx) throws Exception {
    ResultFixture run =
        ResultFixture.calculix(folder, ccx)
            .deck(bar("B32R", STEEL) + step(moment(1.3), FRD) + step(moment(-0.4), DAT))
            .solve();

    assertThat(run.value(PEAK + ", step: 2}")).isCloseTo(97, within(5.0));
    assertWarns(run, PEAK + ", step: 2}", LOST);
    assertWarns(run, PEAK + ", from: frd}", LOST);
    assertThat(run.codes(PEAK + ", step: 1, from: frd}")).doesNotContain(Code.ELEMENT_FAULT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"B31", "B32", "B32R"})
  void aBeamThatStayedElasticIsQuietAndOneThatWasUnloadedIsNot(String type) throws Exception {
    String later = step(moment(0), FRD) + step(moment(-0.4), "");
    ResultFixture run = solve(bar(type, STEEL) + step(moment(0.9), DAT) + later);

    assertThat(run.codes(PEAK + "}")).isEmpty();
    assertThat(run.codes(PEAK + ", from: frd}")).isEmpty();
    assertWarns(
        solve(bar(type, STEEL) + step(moment(1.2), DAT) + later), PEAK + ", from: frd}", LOST);
  }

  @ParameterizedTest
  @CsvSource({"CIRC, '20, 20', 490", "PIPE, '10, 2', 290", "BOX, '20, 20, 2, 2, 2, 2', 490"})
  void roundAndHollowBeamsAreJudgedAtTheirSurface(String shape, String size, double firstYield)
      throws Exception {
    String deck = beam("B32R", shape, size).replace("210000, 0\n", STEEL) + "*BOUNDARY\n1, 1, 6\n";
    String later = step("*CLOAD\n9, 3, -100\n", "");

    for (String file : new String[] {DAT, FRD}) {
      String output = PEAK + (file.equals(FRD) ? ", from: frd}" : "}");
      String low = step("*CLOAD\n9, 3, " + 0.9 * firstYield + "\n", file);
      assertThat(solve(deck + low + later).codes(output)).isEmpty();
    }
    String high = step("*CLOAD\n9, 3, " + Math.round(1.12 * firstYield) + "\n", FRD);
    assertWarns(solve(deck + high + later), PEAK + ", from: frd}", LOST);
  }

  @Test
  void aClampKeepsThePointsOfACompositeFromYielding() throws Exception {
    String layers = "*SHELL SECTION, ELSET=E, COMPOSITE\n" + "2.5,, STEEL\n".repeat(4);
    String deck = shell("S8R", layers).replace("210000, 0\n", STEEL);
    String later = step("*CLOAD\nTIP, 3, 50\n", PEEQ + FRD);

    assertThat(
            solve(deck + step("*CLOAD\nTIP, 3, -180\n", DAT + FRD) + later)
                .codes(PEAK + ", from: frd}"))
        .isEmpty();
    assertWarns(solve(deck + step("*CLOAD\nTIP, 3, -280\n", "") + later), PEAK + "}", UNSEEN);
    assertWarns(solve(deck + step("*CLOAD\nTIP, 3, -280\n", FRD) + later), PEAK + "}", LOST);
  }

  /** Its two points never reach the yield stress, so it has no plastic strain. */
  @ParameterizedTest
  @CsvSource({"S8R, dat", "S8R, frd", "S4, dat", "S4, frd"})
  void theSurfaceOfAShellYieldsBeforeItsPoints(String type, String file) throws Exception {
    String deck = shell(type).replace("210000, 0\n", STEEL);
    String later = step("*CLOAD\nTIP, 3, 50\n", "");
    String output = PEAK + ", from: " + file + "}";

    assertWarns(solve(deck + step("*CLOAD\nTIP, 3, -280\n", PEEQ + FRD) + later), output, LOST);
    assertThat(solve(deck + step("*CLOAD\nTIP, 3, -180\n", PEEQ + FRD) + later).codes(output))
        .isEmpty();
  }

  @Test
  void aStepWithoutStressesDrawsAWarningUnlessThePlasticStrainClearsIt() throws Exception {
    String first = bar("B32R", STEEL) + step(moment(1.3), "");
    String elastic = bar("B32R", STEEL) + step(moment(0.9), "");

    assertWarns(solve(first + step(moment(-0.4), DAT)), PEAK + ", step: 2}", UNSEEN);
    assertWarns(
        solve(first + step(moment(-0.4), "*EL FILE\nS, PEEQ\n")), PEAK + ", from: frd}", UNSEEN);
    assertThat(solve(elastic + step(moment(-0.4), PEEQ)).codes(PEAK + "}")).isEmpty();
    assertThat(solve(elastic + step(moment(-0.4), PEEQ + FRD)).codes(PEAK + ", from: frd}"))
        .isEmpty();
  }

  @Test
  void aStretchLeavesNoResidualStress() throws Exception {
    String deck = shell("S4").replace("210000, 0\n", STEEL.replace("0.3", "0"));
    String back = step("*BOUNDARY\nTIP, 1, 1, 0.8\n", FRD);

    assertThat(
            solve(deck + step("*BOUNDARY\nTIP, 1, 1, 1\n", "") + back).codes(PEAK + ", from: frd}"))
        .isEmpty();
  }

  @Test
  void aLoadThatOnlyRisesIsNoUnloading() throws Exception {
    ResultFixture run = solve(bar("B32R", STEEL) + step(moment(1.1), FRD) + step(moment(1.25), ""));

    assertThat(run.codes(PEAK + ", from: frd}")).containsExactly(Code.YIELDED_SECTION);
  }

  @Test
  void anAmplitudeUnloadsWithinOneStep() throws Exception {
    String cycle =
        "*AMPLITUDE, NAME=A\n0, 0, 0.5, 1, 1, -0.2\n*STEP\n*STATIC, DIRECT\n0.25, 1\n*CLOAD, AMPLITUDE=A\nTIP, 3, -280\n";
    ResultFixture run =
        solve(shell("S8R").replace("210000, 0\n", STEEL) + cycle + FRD + "*END STEP\n");

    assertWarns(run, PEAK + ", from: frd}", LOST);
    assertThat(run.codes(PEAK + ", time: 0.25, from: frd}")).isEmpty();
  }

  @Test
  void creepLeavesAResidualStressToo() throws Exception {
    String deck = bar("B32R", "210000, 0.3\n*CREEP\n1e-15, 5, 0\n");
    String hold = "*STEP, INC=1000\n*VISCO, CETOL=1e-3\n0.1, 1\n%s" + DAT + "*END STEP\n";
    String later = step(moment(0.05), "");

    assertWarns(solve(deck + hold.formatted(moment(1)) + later), PEAK + ", step: 2}", LOST);
    assertThat(solve(deck + hold.formatted(moment(0.2)) + later).codes(PEAK + ", step: 2}"))
        .isEmpty();
  }
}
