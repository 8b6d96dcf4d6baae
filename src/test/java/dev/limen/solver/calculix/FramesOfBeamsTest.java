package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.BOTH_FILES;
import static dev.limen.solver.calculix.Strips.lines;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statically determinate steel frames on the real ccx, against statics at joints and kinks. */
class FramesOfBeamsTest {
  private static final String FORCES = "*EL FILE, SECTION FORCES, OUTPUT=2D\nS\n";
  private static final String CLAMP = "*BOUNDARY\n1, 1, 6\n*CLOAD\n";
  private static final String PEAK = "{quantity: stress, component: mises, reduce: max";

  /** A quarter circle of eight straight members, with kinks of 11.25 degrees. */
  private static final List<Vector2D> ARCH =
      IntStream.rangeClosed(0, 8)
          .mapToObj(
              i ->
                  new Vector2D(Math.cos(i * Math.PI / 16), Math.sin(i * Math.PI / 16))
                      .scalarMultiply(2000))
          .toList();

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  /** Members from corner to corner, each of so many elements. */
  private static String frame(String type, int elements, String section, List<Vector2D> corners) {
    int span = type.equals("B31") ? 1 : 2;
    int nodes = span * elements;
    int members = corners.size() - 1;
    return "*NODE\n"
        + lines(
            members * nodes + 1,
            i -> {
              int member = Math.min(i / nodes, members - 1);
              double share = (double) i / nodes - member;
              var at = new Vector2D(1 - share, corners.get(member), share, corners.get(member + 1));
              return String.format(Locale.ROOT, "%d, %.6f, %.6f, 0", i + 1, at.getX(), at.getY());
            })
        + "*ELEMENT, TYPE=%s, ELSET=E\n".formatted(type)
        + lines(
            members * elements,
            e ->
                "%s, %s, %s".formatted(e + 1, span * e + 1, span * e + 2)
                    + (span == 2 ? ", " + (2 * e + 3) : ""))
        + "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n*DENSITY\n1\n"
        + "*BEAM SECTION, ELSET=E, MATERIAL=STEEL, SECTION=%s\n0, 0, 1\n".formatted(section);
  }

  /** The right support carries 22000, so the apex has M = 132e6, and M/W is 88. */
  @ParameterizedTest
  @CsvSource({"1000, ''", "3000, ''", "3000, ', NLGEOM'"})
  void theApexOfAPortalHasTheStressOfBeamTheory(int rise, String options) throws Exception {
    List<Vector2D> corners =
        List.of(
            Vector2D.ZERO,
            new Vector2D(0, 4000),
            new Vector2D(6000, 4000 + rise),
            new Vector2D(12000, 4000),
            new Vector2D(12000, 0));
    String loads = "*BOUNDARY\n1, 1, 3\n33, 2, 3\n17, 3\n*CLOAD\n17, 2, -40000\n9, 1, 6000\n";
    ResultFixture run =
        solve(
            frame("B32R", 4, "RECT\n100, 300", corners)
                + step(loads, BOTH_FILES).replace("*STEP", "*STEP" + options));

    assertThat(run.value(PEAK + "}")).isCloseTo(88, withinPercentage(1.5));
    assertThat(run.value(PEAK + ", from: frd}")).isCloseTo(88, withinPercentage(1.5));
    assertThat(run.value("{quantity: strain, component: max_principal, reduce: max}"))
        .isCloseTo(88 / 210000.0, withinPercentage(1.5));
  }

  @Test
  void anInitialTemperatureWithoutHeatingLeavesTheStrainAtAClamp() throws Exception {
    List<Vector2D> corners = List.of(Vector2D.ZERO, new Vector2D(0, 2000));
    ResultFixture run =
        solve(
            frame("B32R", 8, "RECT\n100, 100", corners)
                + "*NSET, NSET=WARM, GENERATE\n1, 17\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nWARM, 20\n"
                + step(CLAMP + "17, 3, 10000\n", BOTH_FILES));

    assertThat(run.value("{quantity: strain, component: max_principal, reduce: max}"))
        .isCloseTo(120 / 210000.0, withinPercentage(1));
  }

  @Test
  void aPipeInBendingAndTorsionHasItsStressAtTheClampAndTheKnee() throws Exception {
    List<Vector2D> corners =
        List.of(Vector2D.ZERO, new Vector2D(0, 4000), new Vector2D(2000, 4000));
    ResultFixture run =
        solve(frame("B32R", 4, "PIPE\n80, 8", corners) + step(CLAMP + "17, 3, 2000\n", BOTH_FILES));
    double modulus = Math.PI * (Math.pow(80, 4) - Math.pow(72, 4)) / (4 * 80);

    assertThat(run.value(PEAK + "}"))
        .isCloseTo(Math.sqrt(8e6 * 8e6 + 0.75 * 4e6 * 4e6) / modulus, withinPercentage(1));
    assertThat(run.value(PEAK + ", element: 5}")).isCloseTo(4e6 / modulus, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"B32R, 1, 70", "B32R, 3, 110", "B31, 4, 2"})
  void eachMemberOfAPolygonHasItsOwnForces(String type, int elements, double error)
      throws Exception {
    int tip = 8 * elements * (type.equals("B31") ? 1 : 2) + 1;
    ResultFixture run =
        solve(
            frame(type, elements, "RECT\n50, 100", ARCH)
                + step(CLAMP + tip + ", 2, -5000\n", FORCES));

    for (int member : new int[] {0, 1, 2, 7}) {
      double slope = (member + 0.5) * Math.PI / 16;
      String force =
          "{quantity: section_force, from: frd, reduce: max_abs, element: %s, component: "
              .formatted(member * elements + 1);
      assertThat(run.value(force + "shear}")).isCloseTo(5000 * Math.sin(slope), within(error));
      assertThat(run.value(force + "axial}")).isCloseTo(5000 * Math.cos(slope), within(200.0));
    }
  }

  @ParameterizedTest
  @CsvSource({"B31, ''", "B32R, '*DLOAD\nE, GRAV, 1e-9, 0, -1, 0\n'"})
  void aShearThatKinksHideIsRefusedAndTheMomentIsGiven(String type, String weight)
      throws Exception {
    String loads = CLAMP + (type.equals("B31") ? 9 : 17) + ", 2, -5000\n" + weight;
    ResultFixture run = solve(frame(type, 1, "RECT\n50, 100", ARCH) + step(loads, FORCES));

    assertThat(run.unmatched("{quantity: section_force, from: frd, component: shear, reduce: max}"))
        .contains("near a kink", "five elements");
    assertThat(run.value("{quantity: section_moment, from: frd, component: bending, reduce: max}"))
        .isCloseTo(5000 * 2000, withinPercentage(3));
  }

  /** On a pin and a roller, each rafter has N = −(P/2) sin α from a load P at the ridge. */
  @ParameterizedTest
  @CsvSource({
    "B32R, 16, RECT, '100, 200'",
    "B32R, 8, BOX, '100, 200, 8, 8, 8, 8'",
    "B31, 16, RECT, '100, 200'"
  })
  void theAxialForceAtAShallowRidgeIsThatOfStatics(
      String type, int elements, String shape, String sizes) throws Exception {
    int ridge = (type.equals("B31") ? 1 : 2) * elements + 1;
    String loads =
        "*BOUNDARY\n1, 1, 3\n%2$s, 2, 3\n%1$s, 3\n*CLOAD\n%1$s, 2, -40000\n"
            .formatted(ridge, 2 * ridge - 1);
    List<Vector2D> corners = List.of(Vector2D.ZERO, new Vector2D(4000, 600), new Vector2D(8000, 0));
    ResultFixture run =
        solve(frame(type, elements, shape + "\n" + sizes, corners) + step(loads, FORCES));
    String output = "{quantity: section_force, from: frd, component: axial, node: " + ridge + "}";

    assertThat(run.value(output))
        .isCloseTo(-20000 * 600 / Math.hypot(4000, 600), within(0.01 * 20000));
    assertThat(run.warnings(output)).isEmpty();
  }

  /** Each foot takes half of the sway load, so the knees have M = 5000 × 3000. */
  @Test
  void theKneeOfAPortalOfB31HasTheMomentOfStatics() throws Exception {
    List<Vector2D> corners =
        List.of(
            Vector2D.ZERO, new Vector2D(0, 3000), new Vector2D(4000, 3000), new Vector2D(4000, 0));
    String loads =
        "*BOUNDARY\n1, 1, 3\n%3$s, 1, 3\n%1$s, 3\n%2$s, 3\n*CLOAD\n%1$s, 1, 5000\n%2$s, 1, 5000\n";
    String moment = "{quantity: section_moment, from: frd, component: bending, ";
    ResultFixture run =
        solve(frame("B31", 8, "RECT\n60, 120", corners) + step(loads.formatted(9, 17, 25), FORCES));

    for (int element : new int[] {8, 9}) {
      assertThat(run.value(moment + "node: 9, element: " + element + "}"))
          .isCloseTo(15e6, withinPercentage(1.5));
    }
    assertThat(
            solve(
                    frame("B31", 3, "RECT\n60, 120", corners)
                        + step(loads.formatted(4, 7, 10), FORCES))
                .unmatched(moment + "reduce: max}"))
        .contains("at a joint", "B32R");
  }

  @Test
  void beamsOnTheSameNodesAreRefusedForThatReason() throws Exception {
    String twins =
        "*ELEMENT, TYPE=B32R, ELSET=E\n"
            + lines(4, e -> "%s, %s, %s, %s".formatted(e + 5, 2 * e + 1, 2 * e + 2, 2 * e + 3));
    String deck = Strips.beam("B32R", "RECT", "10, 10").replace("*MATERIAL", twins + "*MATERIAL");

    assertThat(
            solve(deck + step(CLAMP + "9, 2, 100\n", FORCES))
                .unmatched(
                    "{quantity: section_moment, from: frd, component: bending, reduce: max}"))
        .contains("on the nodes of another beam", "*EL PRINT")
        .doesNotContain("three elements");
  }
}
