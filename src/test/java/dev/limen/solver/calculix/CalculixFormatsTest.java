package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms of result files that the installed ccx cannot be made to write. */
class CalculixFormatsTest {
  static final String FRD_START =
      """
          1C
          1PSTEP                         1           1           1
        100CL  101 1.000000000           1                     0    1           1
       -4  DISP        4    1
       -5  D1          1    2    1    0
       -5  D2          1    2    2    0
       -5  D3          1    2    3    0
       -5  ALL         1    2    0    0    1ALL
      """;
  static final String FRD_END = " -3\n 9999\n";
  static final String DAT_START =
      "\n displacements (vx,vy,vz) for set TIP and time  0.1000000E+01\n\n";
  private static final String FRD_Y = "{quantity: displacement, node: 4, component: y, from: frd}";
  private static final String DAT_Y = "{quantity: displacement, node: 4, component: y}";

  private ResultFixture fixture;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    fixture = ResultFixture.calculix(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-5.28012E-0033.06745E-003-7.70711E-003",
        "-5,28012E-03 3,06745E-03-7,70711E-03",
        "5,28012E-0033,06745E-0037,70711E+003",
        "        -INF 3.06745E-03         NAN"
      })
  void windowsBuildsWriteWiderExponentsAndCommas(String values) {
    fixture.result(
        "job.frd", (FRD_START + " -1         4" + values + "\n" + FRD_END).replace("\n", "\r\n"));

    assertThat(fixture.value(FRD_Y)).isEqualTo(3.06745e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {" 1,000000000", "1.00000E+000", " 1.00000E+000"})
  void theTimeOfAFrdBlockHasTheSameForms(String time) {
    fixture.result(
        "job.frd",
        FRD_START.replace(" 1.000000000", time)
            + " -1         4 1.00000E+00 2.00000E+00 3.00000E+00\n"
            + FRD_END);

    assertThat(fixture.value(FRD_Y.replace("}", ", time: 1}"))).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"   -NAN(IND)   -NAN(IND)   -NAN(IND)", "-1.#IND0E+000-1.#IND0E+0001.#INF0E+000"})
  void windowsBuildsHaveTheirOwnWordsForNaN(String values) {
    assertThat(
            fixture
                .result("job.frd", FRD_START + " -1         4" + values + "\n" + FRD_END)
                .value(FRD_Y))
        .isNaN();
  }

  @Test
  void aDatFileDropsTheEOfLongExponents() {
    assertThat(
            fixture
                .result("job.dat", DAT_START + "   4  3.000000+119 -1.000000-120  0,000000E+00\n")
                .value(DAT_Y))
        .isEqualTo(-1e-120);
  }

  @Test
  void aShortOrMissingFileIsNeverRead() {
    assertThat(fixture.broken(DAT_Y)).contains("did not write job.dat");
    assertThat(
            fixture
                .result("job.dat", DAT_START + "  4  1.000000E+00 2.000000E+00 3.00")
                .broken(DAT_Y))
        .contains("cut short");
    assertThat(
            fixture.result("job.dat", DAT_START + "  4  1.000000E+00 2.000000E+00\n").broken(DAT_Y))
        .contains("line 4");
    assertThat(
            fixture
                .result("job.dat", DAT_START + "  4  1.000000E+00 ************ 1.0\n")
                .broken(DAT_Y))
        .contains("damaged");
    assertThat(
            fixture
                .result(
                    "job.frd",
                    FRD_START + " -1         4 1.00000E+00 2.00000E+00 3.00000E+00\n -3\n")
                .broken(FRD_Y))
        .contains("9999");
  }

  @Test
  void aDamagedRowIsQuotedAsItWasWritten() {
    assertThat(fixture.result("job.dat", DAT_START + "  4  1,000000E+00 2,00\n").broken(DAT_Y))
        .isEqualTo("line 4 of job.dat is cut short or damaged: 4 1,000000E+00 2,00");
  }

  @Test
  void contactThatHasOpenedHasNoPressure() {
    String title =
        "\n contact stress (slave node,press,tang1,tang2) for all contact elements and time 0.%d000000E+00\n\n";
    fixture.result(
        "job.dat",
        title.formatted(1) + "  12  1.500000E+02  0.0E+00  0.0E+00\n" + title.formatted(2));

    assertThat(fixture.value("{quantity: contact_stress, component: normal, reduce: max}"))
        .isZero();
    assertThat(fixture.value("{quantity: contact_stress, component: normal, node: 12}")).isZero();
    assertThat(
            fixture.value("{quantity: contact_stress, component: normal, reduce: max, time: all}"))
        .isEqualTo(150);
    assertThat(fixture.unmatched("{quantity: contact_stress, component: normal, node: 13}"))
        .contains("nodes 12");
    assertThat(fixture.codes("{quantity: contact_stress, component: normal, reduce: min}"))
        .contains(Code.ELEMENT_FAULT);
  }

  @Test
  void theModesOfEveryNodalDiameterCount() {
    String table =
        "\n     E I G E N V A L U E   O U T P U T\n\n  NODAL   MODE NO    EIGENVALUE\n DIAMETER\n\n  %d  1  0.1E+01  0.1E+01  0.%dE+01  0.0E+00\n";
    fixture.result("job.dat", table.formatted(0, 3) + table.formatted(1, 5));

    assertThat(fixture.unmatched("{quantity: frequency, mode: 1}")).contains("2 values");
    assertThat(fixture.value("{quantity: frequency, reduce: min}")).isEqualTo(3);
  }

  @Test
  void resultsInTheFrdFileCountEvenIfNoStepIsSeen() {
    fixture.result("job.dat", "");
    fixture.result(
        "job.frd", FRD_START + " -1         4 1.00000E+00 2.00000E+00 3.00000E+00\n" + FRD_END);

    assertThat(fixture.value(FRD_Y)).isEqualTo(2);
    assertThat(fixture.unmatched(FRD_Y.replace("node: 4", "set: TIP"))).endsWith("It has no sets.");
  }

  @Test
  void textMayFollowTheEndOfAStep() {
    fixture.deck("*STEP\n*STATIC\n*END STEP ** done\n");

    assertThat(fixture.result("job.dat", DAT_START + "  4  1.0E+00 2.0E+00 3.0E+00\n").value(DAT_Y))
        .isEqualTo(2);
  }

  @Test
  void aNumberOfTheDeckThatLosesItsExponentIsWarnedOf() {
    fixture.result("job.dat", DAT_START + "  4  1.0E+00 2.0E+00 3.0E+00\n");

    assertThat(fixture.deck("*NODE\n4, 6.123233995736766e-17, 9.\n").warnings(DAT_Y))
        .anyMatch(warning -> warning.contains("6.123233995736766E-17"));
    assertThat(fixture.deck("*CLOAD\n4, 1, 2.000000000000000000E+5\n").warnings(DAT_Y)).hasSize(1);
    assertThat(fixture.deck("*CLOAD\n4, 1, -0.0012345678901234567891\n").warnings(DAT_Y)).isEmpty();
  }
}
