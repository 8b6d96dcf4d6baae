package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.Ccx;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each step's own values, from both versions of ccx. The model is a unit cube that moves along z
 * only: an oscillator with a stiffness of 1000 and a mass of 1/3.
 */
class StepsTest {
  private static final String CUBE =
      """
      *NODE, NSET=NALL
      1, 0, 0, 0
      2, 1, 0, 0
      3, 1, 1, 0
      4, 0, 1, 0
      5, 0, 0, 1
      6, 1, 0, 1
      7, 1, 1, 1
      8, 0, 1, 1
      *ELEMENT, TYPE=C3D8, ELSET=EALL
      1, 1, 2, 3, 4, 5, 6, 7, 8
      *NSET, NSET=BASE
      1, 2, 3, 4
      *NSET, NSET=TOP
      5, 6, 7, 8
      *MATERIAL, NAME=M
      *ELASTIC
      1000., 0.
      *DENSITY
      1.
      *SOLID SECTION, ELSET=EALL, MATERIAL=M
      ** A weightless block on the same base gives the eigenvalue solver enough unknowns.
      *NODE
      21, 0, 0, -1
      22, 1, 0, -1
      23, 1, 1, -1
      24, 0, 1, -1
      *ELEMENT, TYPE=C3D8, ELSET=SPARE
      9, 21, 22, 23, 24, 1, 2, 3, 4
      *MATERIAL, NAME=LIGHT
      *ELASTIC
      1000., 0.
      *DENSITY
      1e-6
      *SOLID SECTION, ELSET=SPARE, MATERIAL=LIGHT
      *BOUNDARY
      BASE, 1, 3
      TOP, 1, 2
      """;
  private static final double OMEGA = Math.sqrt(3000);
  private static final String PRINT = "*NODE PRINT, NSET=TOP\nU\n";
  private static final String BOTH = PRINT + "*NODE FILE\nU\n";
  private static final String MODES = "*STEP\n*FREQUENCY, STORAGE=YES\n2\n*END STEP\n";
  private static final Percentage CLOSE = withinPercentage(0.01);

  @TempDir Path folder;

  private static String step(String procedure, double load, String requests) {
    return "*STEP\n%s\n*CLOAD\nTOP, 3, %s\n%s*END STEP\n".formatted(procedure, load / 4, requests);
  }

  private static String lift(String keys) {
    return "{quantity: displacement, node: 7, component: z, " + keys + "}";
  }

  private ResultFixture solve(Ccx ccx, String deck) throws Exception {
    return ResultFixture.calculix(folder, ccx).deck(deck).solve();
  }

  /** After it, the times of short steps all print alike. */
  private static String longCreep(String requests) {
    return CUBE.replace("*DENSITY", "*CREEP\n1e-30, 5, 0\n*DENSITY")
        + step("*VISCO, CETOL=0.01\n2e7, 1e8", 1, requests);
  }

  @ParameterizedTest
  @EnumSource
  void shortStepsAfterALongOneAreCountedByTheirIncrements(Ccx ccx) throws Exception {
    ResultFixture run =
        solve(
            ccx,
            longCreep(BOTH.replace("TOP", "TOP, FREQUENCY=3"))
                + step("*STATIC\n0.25, 1", 8, "")
                + step("*STATIC\n0.25, 1", 2, ""));

    for (String file : new String[] {"dat", "frd"}) {
      assertThat(run.value(lift("step: 1, from: " + file))).isCloseTo(0.001, CLOSE);
      assertThat(run.value(lift("step: 2, from: " + file))).isCloseTo(0.008, CLOSE);
      assertThat(run.value(lift("step: 3, from: " + file))).isCloseTo(0.002, CLOSE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStepThatTheFileDoesNotTellIsRefused(Ccx ccx) throws Exception {
    ResultFixture run =
        solve(
            ccx,
            longCreep(BOTH).replace("*BOUNDARY", "*TIME POINTS, NAME=T\n0.5\n*BOUNDARY")
                + step("*STATIC\n0.25, 1", 8, PRINT.replace("TOP", "TOP, TIME POINTS=T"))
                + step("*STATIC\n0.25, 1", 2, ""));

    if (ccx == Ccx.V2_20) {
      assertThat(run.unmatched(lift("step: 2"))).contains("from: frd", "ccx 2.23");
      assertThat(run.unmatched(lift("step: all, reduce: max"))).contains("from: frd");
    } else {
      assertThat(run.value(lift("step: 2"))).isCloseTo(0.008, CLOSE);
    }
    assertThat(run.value(lift("step: 2, from: frd"))).isCloseTo(0.008, CLOSE);
    assertThat(run.value(lift("step: 1"))).isCloseTo(0.001, CLOSE);
    assertThat(run.value(lift("time: last"))).isCloseTo(0.002, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void theLastStepIsTheDecksLastThatHasAState(Ccx ccx) throws Exception {
    ResultFixture run =
        solve(
            ccx,
            CUBE
                + step("*STATIC", 1, BOTH)
                + step("*STATIC", 8, "*NODE PRINT, NSET=BASE\nRF\n")
                + step("*BUCKLE\n1", -100, PRINT));

    assertThat(run.unmatched(lift("step: last"))).contains("which is step 2", "'step: 1'");
    assertThat(run.value(lift("step: last, from: frd"))).isCloseTo(0.008, CLOSE);
    // The buckling step's own load gives no result of the structure.
    assertThat(run.value(lift("time: last"))).isCloseTo(0.001, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void stepsAtOneTimeAreToldApartByTheirRequests(Ccx ccx) throws Exception {
    ResultFixture run =
        solve(
            ccx,
            CUBE
                + step("*STATIC", 1, PRINT + PRINT)
                + step("*STATIC, TIME RESET", 8, "*NODE PRINT, NSET=TOP\nRF, U\n")
                + step("*STATIC, TIME RESET", 3, "*NODE PRINT, NSET=TOP, FREQUENCY=0\n")
                + step("*STATIC, TIME RESET", 2, PRINT));

    assertThat(run.value(lift("step: 1"))).isCloseTo(0.001, CLOSE);
    assertThat(run.value(lift("step: 2"))).isCloseTo(0.008, CLOSE);
    assertThat(run.value("{quantity: force, node: 7, component: z, step: 2}")).isCloseTo(2, CLOSE);
    assertThat(run.unmatched(lift("step: 3"))).contains("step");
    assertThat(run.value(lift("step: 4"))).isCloseTo(0.002, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void twoModalDynamicStepsStayApart(Ccx ccx) throws Exception {
    String procedure = "*MODAL DYNAMIC\n0.005, 0.02";
    ResultFixture run =
        solve(ccx, CUBE + MODES + step(procedure, 8, BOTH) + step(procedure, 8, ""));

    for (String file : new String[] {"dat", "frd"}) {
      assertThat(run.value(lift("step: 2, from: " + file)))
          .isCloseTo(0.008 * (1 - Math.cos(OMEGA * 0.02)), CLOSE);
      assertThat(run.value(lift("step: 3, from: " + file)))
          .isCloseTo(0.008 * (1 - Math.cos(OMEGA * 0.04)), CLOSE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void sweepsStayApartWhetherTheyTouchOrOverlap(Ccx ccx) throws Exception {
    String sweep = "*STEADY STATE DYNAMICS\n";
    ResultFixture run =
        solve(
            ccx,
            CUBE
                + MODES
                + step(sweep + "1, 3, 3", 8, BOTH)
                + step(sweep + "3, 6, 3", 16, "")
                + step(sweep + "5, 7, 3", 8, ""));

    for (String file : new String[] {"dat", "frd"}) {
      String peak = "time: all, reduce: max, part: amplitude, from: " + file;
      assertThat(run.value(lift("step: 2, " + peak))).isCloseTo(amplitude(8, 3), CLOSE);
      assertThat(run.value(lift("step: 3, " + peak))).isCloseTo(amplitude(16, 6), CLOSE);
      assertThat(run.value(lift("step: 4, " + peak))).isCloseTo(amplitude(8, 7), CLOSE);
    }
  }

  private static double amplitude(double load, double frequency) {
    return load / 1000 / (1 - Math.pow(2 * Math.PI * frequency / OMEGA, 2));
  }

  @ParameterizedTest
  @EnumSource
  void aStaticStepAfterASweepThatPrintsNothingIsNoPartOfIt(Ccx ccx) throws Exception {
    ResultFixture run =
        solve(
            ccx,
            CUBE
                + MODES
                + step("*STEADY STATE DYNAMICS\n0.5, 1, 2", 1, "")
                + step("*STATIC", 8, PRINT));

    assertThat(run.value(lift("step: 3"))).isCloseTo(0.008, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void complexFrequenciesBelongToTheirOwnStep(Ccx ccx) throws Exception {
    // The top slides in x and y, against a shear stiffness of 500, while the cube spins about z.
    String spin = "*DLOAD\nEALL, CENTRIF, 1, 0.5, 0.5, 0, 0, 0, 1\n";
    ResultFixture run =
        solve(
            ccx,
            CUBE.replace("TOP, 1, 2", "TOP, 3, 3")
                + step("*STATIC", 0, spin + "*BOUNDARY\nTOP, 3, 3, 1e-6\n" + PRINT)
                + "*STEP, PERTURBATION\n*FREQUENCY, STORAGE=YES\n2\n*END STEP\n"
                + "*STEP, PERTURBATION\n*COMPLEX FREQUENCY, CORIOLIS\n2\n*END STEP\n");

    double omega = Math.sqrt(1500);
    assertThat(2 * Math.PI * run.value("{quantity: frequency, mode: 1, step: 2}"))
        .isCloseTo(omega, withinPercentage(0.2));
    // The backward whirl is slower by the rate of spin.
    assertThat(2 * Math.PI * run.value("{quantity: frequency, mode: 1, step: 3}"))
        .isCloseTo(omega - 1, withinPercentage(0.2));
    assertThat(run.value(lift("time: last"))).isCloseTo(1e-6, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void aBucklingStepThatWritesNothingIsNotCountedInTheFrdFile(Ccx ccx) throws Exception {
    ResultFixture run =
        solve(ccx, CUBE + step("*BUCKLE\n1", -100, "") + step("*BUCKLE\n1", -200, BOTH));

    // The geometric stiffness of a bar along its own axis is P / L.
    assertThat(run.value("{quantity: buckling_factor, mode: 1, step: 2, from: frd}"))
        .isCloseTo(1000 / 200.0, withinPercentage(0.5));
  }

  @ParameterizedTest
  @EnumSource
  void theTotalEffectiveMassIsThatOfTheFreeNodes(Ccx ccx) throws Exception {
    assertThat(solve(ccx, CUBE + MODES).value("{quantity: total_effective_mass, component: z}"))
        .isCloseTo(1 / 3.0, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void contactEnergyIsThatOfThePenaltySpring(Ccx ccx) throws Exception {
    String lid =
        """
        *NODE, NSET=LID
        11, 0, 0, 1
        12, 1, 0, 1
        13, 1, 1, 1
        14, 0, 1, 1
        15, 0, 0, 2
        16, 1, 0, 2
        17, 1, 1, 2
        18, 0, 1, 2
        *ELEMENT, TYPE=C3D8, ELSET=EALL
        2, 11, 12, 13, 14, 15, 16, 17, 18
        *SURFACE, NAME=BELOW
        1, S2
        *SURFACE, NAME=ABOVE
        2, S1
        *SURFACE INTERACTION, NAME=TOUCH
        *SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR
        1000
        *CONTACT PAIR, INTERACTION=TOUCH, TYPE=SURFACE TO SURFACE
        ABOVE, BELOW
        """;
    String press = "*BOUNDARY\nLID, 1, 2\nLID, 3, 3, -0.002\n*CONTACT PRINT, TOTALS=YES\nCELS\n";
    ResultFixture run = solve(ccx, CUBE + lid + step("*STATIC", 0, press));

    // The spring is as stiff as the cube, so it takes half of the travel.
    double energy = 1000 * 0.001 * 0.001 / 2;
    assertThat(run.value("{quantity: contact_energy, reduce: sum}"))
        .isCloseTo(energy, withinPercentage(0.5));
    assertThat(run.value("{quantity: total_contact_energy}"))
        .isCloseTo(energy, withinPercentage(0.5));
  }
}
