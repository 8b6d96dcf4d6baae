package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unit mass on a spring of 10,000, whose period is 0.063. */
class UnseenTimesTest {
  private static final String OSCILLATOR =
      """
      *NODE,NSET=N
      1,0,0,0
      2,1,0,0
      *ELEMENT,TYPE=SPRINGA,ELSET=K
      1,1,2
      *ELEMENT,TYPE=MASS,ELSET=M
      2,2
      *SPRING,ELSET=K

      10000.
      *MASS,ELSET=M
      1.
      *BOUNDARY
      1,1,3
      2,2,3
      *AMPLITUDE,NAME=A
      """;

  @TempDir Path folder;

  private boolean warns(String rest, String when) throws Exception {
    return new ResultFixture(folder, "adapter: calculix")
        .deck(OSCILLATOR + rest)
        .solve()
        .codes("{quantity: displacement, node: 2, component: x, reduce: max, time: " + when + "}")
        .contains(Code.WIDE_TIME_GAP);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "20, true"})
  void aPeakNeedsEnoughPrintedTimes(int every, boolean warns) throws Exception {
    String step =
        "0,1,10,1\n*STEP,INC=1000\n*DYNAMIC,DIRECT,ALPHA=0\n0.001,0.1\n*CLOAD,AMPLITUDE=A\n2,1,100\n*NODE PRINT,NSET=N,FREQUENCY=%s\nU\n*END STEP\n";

    assertThat(warns(step.formatted(every), "all")).isEqualTo(warns);
  }

  /** The second step goes from 1 to 2, by way of a value at its middle. */
  @ParameterizedTest
  @CsvSource({
    "3, all, true",
    "1.9, all, false",
    "1.9, 1.5, true",
    "1.5, 1.5, false",
    "3, 2, false"
  })
  void aLinearStepDoesNotFollowItsAmplitude(double middle, String when, boolean warns)
      throws Exception {
    String step = "*STEP\n*STATIC\n*CLOAD%s\n2,1,100\n*NODE PRINT,NSET=N\nU\n*END STEP\n";
    String steps = step.formatted("") + step.formatted(",AMPLITUDE=A");

    assertThat(warns("0,1,0.5," + middle + ",1,2\n" + steps, when)).isEqualTo(warns);
  }
}
