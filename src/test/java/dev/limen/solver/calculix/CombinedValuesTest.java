package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that must share their axes, or their phase, before they are combined. */
class CombinedValuesTest {
  /**
   * A unit square in the plane x = 0, of thickness 1, so that its own axes are not the global ones.
   */
  private static final String SHELL =
      """
      *NODE,NSET=N
      1,0,0,0
      2,0,1,0
      3,0,1,1
      4,0,0,1
      *ELEMENT,TYPE=S4,ELSET=E
      1,1,2,3,4
      *MATERIAL,NAME=M
      *ELASTIC
      1000,0
      *DENSITY
      1
      *SHELL SECTION,ELSET=E,MATERIAL=M
      1
      *BOUNDARY
      N,1,1
      1,2,3
      2,3,3
      """;

  private static final String STEP =
      "*STEP\n*STATIC\n*CLOAD\n3,3,%s\n4,3,%1$s\n*EL PRINT,ELSET=E%s\nS\n*EL FILE%s\nS\n*END STEP\n";

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return new ResultFixture(folder, "adapter: calculix").deck(deck).solve();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void aRangeBetweenLocalAndGlobalAxesIsRefused(String file) throws Exception {
    String output =
        "{quantity: stress, set: E, component: mises, range: [1, 2], reduce: max, from: "
            + file
            + "}";
    String first = SHELL + STEP.formatted(0.5, ",GLOBAL=YES", "");
    assertThat(solve(first + STEP.formatted(-0.5, "", ",GLOBAL=NO")).unmatched(output))
        .contains("cannot be subtracted");
    assertThat(solve(first + STEP.formatted(-0.5, ",GLOBAL=YES", "")).value(output))
        .isCloseTo(2, withinPercentage(0.1));
  }

  /** A unit cube that is clamped at x = 0, so that it bends under a load at x = 1. */
  private static final String CUBE =
      """
      *NODE,NSET=N
      1,0,0,0
      2,1,0,0
      3,1,1,0
      4,0,1,0
      5,0,0,1
      6,1,0,1
      7,1,1,1
      8,0,1,1
      *ELEMENT,TYPE=C3D8,ELSET=E
      1,1,2,3,4,5,6,7,8
      *NSET,NSET=ROOT
      1,4,5,8
      *NSET,NSET=TIP
      2,3,6,7
      *MATERIAL,NAME=M
      *ELASTIC
      1000,0
      *DENSITY
      1
      *SOLID SECTION,ELSET=E,MATERIAL=M
      *BOUNDARY
      ROOT,1,3
      """;

  private static final String SHAKEN_CUBE =
      CUBE
          + """
          *STEP
          *FREQUENCY,STORAGE=YES
          2
          *END STEP
          *STEP
          *STEADY STATE DYNAMICS
          1,2,2
          *MODAL DAMPING
          1,2,0.05
          *CLOAD
          TIP,2,1
          *NODE FILE
          U,RF
          *EL FILE
          S
          *EL PRINT,ELSET=E
          S
          *END STEP
          """;

  @ParameterizedTest
  @ValueSource(strings = {"xx", "max_principal"})
  void aPeakInsideASolidIsSeenInASteadyState(String component) throws Exception {
    assertThat(
            solve(SHAKEN_CUBE)
                .codes("{quantity: stress, time: all, reduce: max, component: " + component + "}"))
        .contains(Code.PEAK_INSIDE_ELEMENT);
  }

  @Test
  void aForceWithoutItsImaginaryPartIsRefused() throws Exception {
    assertThat(
            solve(SHAKEN_CUBE)
                .unmatched(
                    "{quantity: force, set: ROOT, component: y, reduce: sum, from: frd, part: amplitude}"))
        .contains("imaginary part");
  }

  @ParameterizedTest
  @CsvSource({"section_force, shear", "section_moment, bending"})
  void aSizeBetweenTwoTimesFollowsAReversal(String quantity, String component) throws Exception {
    String step =
        "*STEP\n*STATIC\n*CLOAD\nTIP,2,%s\n*SECTION PRINT,SURFACE=CUT,NAME=C\nSOF,SOM\n*END STEP\n";
    ResultFixture run =
        solve(CUBE + "*SURFACE,NAME=CUT\n1,S6\n" + step.formatted(3) + step.formatted(-1));
    String output = "{quantity: " + quantity + ", set: CUT, component: " + component + ", time: ";

    assertThat(run.value(output + "1.5}"))
        .isPositive()
        .isCloseTo(run.value(output + "2}"), withinPercentage(0.1));
  }

  /**
   * Two unit masses on springs of 100 and 400, shaken between their frequencies: they move against
   * each other.
   */
  @Test
  void aSumInASteadyStateIsTheAmplitudeOfTheTotal() throws Exception {
    StringBuilder deck = new StringBuilder("*MATERIAL,NAME=M\n*ELASTIC\n1e8,0\n*DENSITY\n1\n");
    for (int body = 1; body <= 2; body++) {
      deck.append(
          """
          *NODE,NSET=N
          #1,0,0,0
          #2,1,0,0
          #3,1,1,0
          #4,0,1,0
          #5,0,0,1
          #6,1,0,1
          #7,1,1,1
          #8,0,1,1
          *ELEMENT,TYPE=C3D8,ELSET=BODY
          #0,#1,#2,#3,#4,#5,#6,#7,#8
          *ELEMENT,TYPE=SPRING1,ELSET=S#
          #1,#1
          *SPRING,ELSET=S#
          1
          %s.
          """
              .replace("#", "" + body)
              .formatted(100 * body * body));
    }
    deck.append(
        """
        *SOLID SECTION,ELSET=BODY,MATERIAL=M
        *NSET,NSET=TWO
        11,21
        *BOUNDARY
        N,2,3
        *STEP
        *FREQUENCY,STORAGE=YES
        2
        *END STEP
        *STEP
        *STEADY STATE DYNAMICS
        2,2.5,2
        *MODAL DAMPING
        1,2,1e-5
        *CLOAD
        TWO,1,1
        *NODE PRINT,NSET=TWO
        U
        *END STEP
        """);
    double square = Math.pow(4 * Math.PI, 2);
    assertThat(
            solve(deck.toString())
                .value(
                    "{quantity: displacement, set: TWO, component: x, step: 2, time: 2, reduce: sum}"))
        .isCloseTo(Math.abs(1 / (100 - square) + 1 / (400 - square)), withinPercentage(0.1));
  }
}
