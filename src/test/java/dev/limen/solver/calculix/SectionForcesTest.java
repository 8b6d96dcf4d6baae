package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.beam;
import static dev.limen.solver.calculix.Strips.lines;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each member has its own section forces, by statics, where ccx writes the mean at a node. */
class SectionForcesTest {
  private static final String REQUEST = "*EL FILE, SECTION FORCES, OUTPUT=2D\nS\n";
  private static final String CLAMP = "*BOUNDARY\n1, 1, 6\n";

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  private static String force(String keys) {
    return "{quantity: section_force, from: frd, " + keys + "}";
  }

  private static String moment(String keys) {
    return "{quantity: section_moment, from: frd, " + keys + "}";
  }

  /** The beam along x, and from its tip an arm along z of so many elements, each 100 long. */
  private static String withArm(int elements) {
    return beam("B32R", "RECT", "10, 10")
        .replace(
            "*MATERIAL",
            "*NODE\n"
                + lines(2 * elements, i -> (10 + i) + ", 400, 0, " + 50 * (i + 1))
                + "*ELEMENT, TYPE=B32R, ELSET=ARM\n"
                + lines(
                    elements,
                    e -> "%s, %s, %s, %s".formatted(11 + e, 9 + 2 * e, 10 + 2 * e, 11 + 2 * e))
                + "*ELSET, ELSET=E\nARM\n*MATERIAL")
        .replace("210000, 0\n", "210000, 0\n*DENSITY\n0.01\n");
  }

  @ParameterizedTest
  @CsvSource({"RECT, '10, 10'", "BOX, '20, 10, 1, 1, 1, 1'"})
  void theShearJumpsUnderAPointLoad(String shape, String dimensions) throws Exception {
    ResultFixture run =
        solve(
            beam("B32R", shape, dimensions)
                + step(CLAMP + "*CLOAD\n5, 3, 300\n9, 3, 100\n", REQUEST));

    assertThat(run.value(force("node: 5, element: 2, component: z")))
        .isCloseTo(400, withinPercentage(0.5));
    assertThat(run.value(force("node: 5, element: 3, component: z")))
        .isCloseTo(100, withinPercentage(0.5));
    assertThat(run.value(force("node: 5, component: shear"))).isCloseTo(400, withinPercentage(0.5));
    assertThat(run.value(moment("node: 5, component: y"))).isCloseTo(-20000, withinPercentage(0.5));
  }

  /** Both sections have the area 56, and so the weight 0.56 for each unit of length. */
  @ParameterizedTest
  @CsvSource({"RECT, '8, 7'", "BOX, '20, 10, 1, 1, 1, 1'"})
  void theShearFollowsADistributedLoad(String shape, String dimensions) throws Exception {
    String deck =
        beam("B32R", shape, dimensions).replace("210000, 0\n", "210000, 0\n*DENSITY\n0.01\n");
    ResultFixture run =
        solve(deck + step("*BOUNDARY\n1, 1, 4\n9, 2, 3\n*DLOAD\nE, GRAV, 1, 0, 0, 1\n", REQUEST));

    assertThat(run.value(force("node: 1, component: z"))).isCloseTo(112, withinPercentage(1));
    assertThat(run.value(force("node: 3, component: z"))).isCloseTo(56, withinPercentage(1));
    assertThat(run.value(force("node: 9, component: z"))).isCloseTo(-112, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"B31", "B32R"})
  void aLoadAtEveryNodeLeavesEachElementItsOwnForces(String type) throws Exception {
    String loads = lines(4, i -> (3 + 2 * i) + ", 1, 10\n" + (3 + 2 * i) + ", 2, 20");
    ResultFixture run =
        solve(beam(type, "RECT", "10, 10") + step(CLAMP + "*CLOAD\n" + loads, REQUEST));

    assertThat(run.value(force("node: 5, component: axial"))).isCloseTo(30, withinPercentage(0.5));
    assertThat(run.value(force("node: 5, component: y"))).isCloseTo(60, withinPercentage(0.5));
    assertThat(run.value(moment("component: bending, reduce: max")))
        .isCloseTo(20 * 1000, withinPercentage(0.5));
  }

  @Test
  void aMemberUnderItsWeightHasItsOwnForcesAtAJoint() throws Exception {
    ResultFixture run =
        solve(withArm(4) + step(CLAMP + "*DLOAD\nARM, GRAV, 1, 1, 0, 0\n", REQUEST));

    assertThat(run.value(force("set: ARM, component: shear, reduce: max")))
        .isCloseTo(400, withinPercentage(1));
    assertThat(run.value(force("set: ARM, component: axial, reduce: max_abs")))
        .isCloseTo(0, within(1.0));
    assertThat(run.value(force("node: 9, element: 4, component: axial")))
        .isCloseTo(400, withinPercentage(1));
    assertThat(run.value(moment("set: ARM, component: bending, reduce: max")))
        .isCloseTo(400 * 200, withinPercentage(2));
  }

  @Test
  void aPointLoadOnAMiddleNodeSpoilsOnlyItsOwnElement() throws Exception {
    ResultFixture run =
        solve(beam("B32R", "RECT", "10, 10") + step(CLAMP + "*CLOAD\n6, 2, 100\n", REQUEST));

    assertThat(run.unmatched(moment("component: bending, reduce: max")))
        .contains("element 3", "middle node");
    assertThat(run.value(force("element: 2, node: 5, component: y")))
        .isCloseTo(100, withinPercentage(0.5));
    assertThat(run.value(moment("element: 2, node: 5, component: z")))
        .isCloseTo(5000, withinPercentage(0.5));
  }

  @Test
  void aFrameThatIsHeldInItsPlaneAtEveryNodeHasItsResultants() throws Exception {
    String held = "*NSET, NSET=ALL, GENERATE\n10, 17\n*BOUNDARY\nALL, 2\n";
    ResultFixture run = solve(withArm(4) + held + step(CLAMP + "*CLOAD\n17, 1, 100\n", REQUEST));

    assertThat(run.value(moment("set: ARM, component: bending, reduce: max")))
        .isCloseTo(40000, withinPercentage(0.5));
    assertThat(run.value(force("set: ARM, component: shear, reduce: max")))
        .isCloseTo(100, withinPercentage(0.5));
  }

  @Test
  void whatStaticsCannotGiveIsRefused() throws Exception {
    String tipLoad = CLAMP + "*CLOAD\n9, 2, 100\n";

    assertThat(
            solve(withArm(1) + step(CLAMP + "*DLOAD\nARM, GRAV, 1, 1, 0, 0\n", REQUEST))
                .unmatched(force("set: ARM, component: shear, reduce: max")))
        .contains("at node 9 the mean", "three elements");
    assertThat(
            solve(beam("B32", "RECT", "10, 10") + step(tipLoad, REQUEST))
                .unmatched(force("node: 3, component: shear")))
        .contains("wrong shear forces", "TYPE=B32R");
    assertThat(
            solve(beam("B31R", "RECT", "10, 10") + step(tipLoad, REQUEST))
                .unmatched(moment("node: 3, component: bending")))
        .contains("wrong moments");
    assertThat(
            solve(
                    beam("B32R", "RECT", "10, 10")
                        + step(tipLoad, REQUEST).replace("*STEP", "*STEP, NLGEOM"))
                .unmatched(force("node: 3, component: y")))
        .contains("NLGEOM");
  }

  @Test
  void aRoundBeamWarnsOfItsMomentsAndASolidPipeIsExact() throws Exception {
    String load = step(CLAMP + "*CLOAD\n9, 2, 100\n", REQUEST);
    String root = moment("node: 1, component: bending");

    assertThat(solve(beam("B32R", "CIRC", "20, 20") + load).codes(root))
        .containsExactly(Code.SECTION_FORCE_TOO_HIGH);
    assertThat(solve(beam("B32R", "PIPE", "10, 10") + load).value(root))
        .isCloseTo(40000, withinPercentage(0.5));
  }
}
