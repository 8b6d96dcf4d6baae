package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.BOTH_FILES;
import static dev.limen.solver.calculix.Strips.beam;
import static dev.limen.solver.calculix.Strips.shell;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.Ccx;
import dev.limen.diagnostic.Code;
import dev.limen.init.Drafts;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stresses of shells, beams and solids on the real ccx: the surface, or a refusal. */
class SurfaceStressTest {
  private static final String PEAK = "{quantity: stress, set: E, component: mises, reduce: max";

  /** Down at the tip, for 6 P L / (b t²) = 120 in the top of the strip's root. */
  private static final String TIP_LOAD = "*CLOAD\nTIP, 3, -100\n";

  private static final String PLASTIC = "210000, 0\n*PLASTIC\n200, 0\n210, 1\n";

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void eachSurfaceOfAShellHasItsOwnStress(String file) throws Exception {
    ResultFixture run = solve(shell("S8R") + step(TIP_LOAD, BOTH_FILES));
    String root = "{quantity: stress, element: 1, component: xx, from: " + file;

    assertThat(run.value(root + ", surface: top, reduce: max}")).isCloseTo(120, within(0.1));
    assertThat(run.value(root + ", surface: top, reduce: min}")).isCloseTo(90, within(0.1));
    assertThat(run.value(root + ", surface: bottom, reduce: min}")).isCloseTo(-120, within(0.1));
    assertThat(run.value(root + ", surface: middle, reduce: max_abs}")).isCloseTo(0, within(0.1));
    // A flat shell's own axes are the global ones.
    assertThat(run.codes(root + ", reduce: max}")).isEmpty();
  }

  @Test
  void theIntegrationPointsAndTheDecksOwnNodesCanBeChosen() throws Exception {
    ResultFixture run = solve(shell("S8R") + step(TIP_LOAD, BOTH_FILES + "*NODE FILE\nU, RF\n"));
    double gauss = 1 / Math.sqrt(3);

    assertThat(run.value(PEAK + ", surface: points}"))
        .isCloseTo(120 * gauss * (1 - (1 - gauss) / 8), within(0.1));
    assertThat(run.value("{quantity: stress, node: 2, component: xx, surface: top, from: frd}"))
        .isCloseTo(105, within(0.1));
    assertThat(run.value("{quantity: force, set: ROOT, component: z, reduce: sum, from: frd}"))
        .isCloseTo(200, within(0.01));
    assertThat(run.value("{quantity: displacement, node: 9, component: z, from: frd}"))
        .isCloseTo(-200 * Math.pow(400, 3) / (3 * 2.1e5 * 40 * 1000 / 12), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void aStiffLayerInsideACompositeGoverns(String file) throws Exception {
    String layers =
        "*MATERIAL, NAME=SOFT\n*ELASTIC\n2100, 0\n*SHELL SECTION, ELSET=E, COMPOSITE\n1,, SOFT\n8,, STEEL\n1,, SOFT\n";
    ResultFixture run = solve(shell("S8R", layers) + step(TIP_LOAD, BOTH_FILES));
    double inertia = 40 * (512 + (1000 - 512) / 100.0) / 12;

    assertThat(run.value(PEAK + ", from: " + file + "}"))
        .isCloseTo(80000 * 4 / inertia, withinPercentage(0.5));
    assertThat(
            run.value(
                "{quantity: stress, component: xx, reduce: max, surface: top, from: " + file + "}"))
        .isCloseTo(80000 * 5 / inertia / 100, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({"dat, V2_20", "frd, V2_20", "dat, V2_23", "frd, V2_23"})
  void aRoundBeamHasNoCornersAndABoxMayHaveUnequalWalls(String file, Ccx ccx) throws Exception {
    String loads = "*BOUNDARY\n1, 1, 6\n*CLOAD\n9, 2, 60\n9, 3, 80\n";
    String output = "{quantity: stress, component: xx, reduce: max, from: " + file + "}";
    ResultFixture run = ResultFixture.calculix(folder, ccx);

    assertThat(
            run.deck(beam("B32R", "PIPE", "10, 2") + step(loads, BOTH_FILES)).solve().value(output))
        .isCloseTo(40000 * 10 / (Math.PI * (1e4 - 4096) / 4), withinPercentage(1));
    assertThat(
            run.deck(beam("B32R", "BOX", "40, 20, 2, 1, 2, 1") + step(loads, BOTH_FILES))
                .solve()
                .value(output))
        .isCloseTo(
            24000 * 20 * 12 / (20 * Math.pow(40, 3) - 18 * Math.pow(36, 3))
                + 32000 * 10 * 12 / (40 * Math.pow(20, 3) - 36 * Math.pow(18, 3)),
            withinPercentage(2));
  }

  @Test
  void onePointThroughTheThicknessIsRefusedUnlessTheMiddleIsMeant() throws Exception {
    ResultFixture run = solve(shell("S4R") + step("*CLOAD\nTIP, 1, 2000\n", BOTH_FILES));

    assertThat(run.unmatched(PEAK + "}")).contains("TYPE=S4R", "*ELEMENT, TYPE=S4.");
    assertThat(run.unmatched(PEAK + ", from: frd}")).contains("one integration point");
    assertThat(run.value(PEAK + ", surface: middle}")).isCloseTo(10, within(0.01));
  }

  @Test
  void aSectionThatHasYieldedInBendingIsRefusedAlsoAfterItsUnloading() throws Exception {
    String deck = shell("S8R").replace("210000, 0\n", PLASTIC);
    ResultFixture run =
        solve(
            deck
                + step(TIP_LOAD, BOTH_FILES)
                + step("*CLOAD\nTIP, 3, -320\n", "")
                + step("*CLOAD\nTIP, 3, -10\n", ""));

    assertThat(run.value(PEAK + ", step: 1}")).isCloseTo(120, within(0.5));
    assertThat(run.value(PEAK + ", time: 1}")).isCloseTo(120, within(0.5));
    assertThat(run.unmatched(PEAK + ", step: 2}")).contains("has yielded", "'*EL FILE' and 'S'");
    assertThat(run.unmatched(PEAK + "}")).contains("has yielded");
    assertThat(run.codes(PEAK + ", step: 1, from: frd}")).isEmpty();
    assertThat(run.codes(PEAK + ", step: 2, from: frd}")).containsExactly(Code.YIELDED_SECTION);
  }

  @Test
  void aSectionThatYieldsInTensionIsRead() throws Exception {
    String deck = shell("S4").replace("210000, 0\n", PLASTIC);
    ResultFixture run =
        solve(deck + step("*BOUNDARY\nTIP, 1, 1, 1\n", "*EL PRINT, ELSET=E\nS, PEEQ\n"));

    assertThat(run.value(PEAK + "}")).isCloseTo(200, within(0.5));
    assertThat(run.codes("{quantity: plastic_strain, reduce: max}"))
        .containsExactly(Code.PEAK_INSIDE_ELEMENT);
    assertThat(run.codes("{quantity: plastic_strain, reduce: max, surface: points}")).isEmpty();
  }

  @Test
  void aSetThatIsWrittenInPartIsRefused() throws Exception {
    ResultFixture run =
        solve(shell("S8R") + step(TIP_LOAD, "*NODE FILE, NSET=TIP, OUTPUT=2D\nU\n"));

    assertThat(
            run.unmatched("{quantity: displacement, set: E, component: z, reduce: min, from: frd}"))
        .contains("no displacement for nodes 1, 2, 3", "Take NSET off");
  }

  @Test
  void aNodeThatASpringSharesWithAShellHasOneDisplacement() throws Exception {
    String spring =
        "*NODE\n99, 400, 0, -10\n*ELEMENT, TYPE=SPRINGA, ELSET=K\n99, 9, 99\n*SPRING, ELSET=K\n\n1.e-3\n*BOUNDARY\n99, 1, 3\n";
    ResultFixture run = solve(shell("S8R") + spring + step(TIP_LOAD, "*NODE FILE\nU\n"));

    assertThat(run.value("{quantity: displacement, node: 9, component: z, from: frd}"))
        .isCloseTo(-200 * Math.pow(400, 3) / (3 * 2.1e5 * 40 * 1000 / 12), withinPercentage(0.5));
  }

  @Test
  void trussesAreNeverAveragedAtAJoint() throws Exception {
    String deck =
        beam("T3D2", "", "2")
            + step(
                "*BOUNDARY\n1, 1\nALL, 2, 3\n*CLOAD\n4, 1, -100\n5, 1, 100\n", "*EL FILE%s\nS\n");

    assertThat(solve(deck.formatted("")).unmatched(PEAK + ", from: frd}"))
        .contains("mean stress of all members", "OUTPUT=3D");
    assertThat(solve(deck.formatted(", OUTPUT=3D")).value(PEAK + ", from: frd}"))
        .isCloseTo(50, within(0.01));
  }

  @Test
  void localAxesDrawAWarningUnlessTheyAreMeant() throws Exception {
    String turned =
        "*ORIENTATION, NAME=PLY\n0, 1, 0, -1, 0, 0\n*SHELL SECTION, ELSET=E, MATERIAL=STEEL, ORIENTATION=PLY\n10\n";
    ResultFixture run = solve(shell("S8R", turned) + step(TIP_LOAD, BOTH_FILES));
    String along = "{quantity: stress, component: yy, reduce: max";

    assertThat(run.codes(along + "}")).containsExactly(Code.LOCAL_AXES);
    assertThat(run.codes(along + ", axes: local}")).isEmpty();
    assertThat(run.value(along + ", axes: local}")).isCloseTo(120, within(0.1));
    assertThat(run.unmatched(along + ", axes: local, from: frd}"))
        .contains("in global axes", "GLOBAL=NO");
  }

  @ParameterizedTest
  @CsvSource({"2, -100, true", "1, 100, false"})
  void aSolidWarnsWhereItsPointsLieWellBelowItsNodes(int direction, double load, boolean warns)
      throws Exception {
    String deck =
        shell("S4", "*SOLID SECTION, ELSET=E, MATERIAL=STEEL\n10\n")
            .replace("TYPE=S4", "TYPE=CPS4")
            .replace("ROOT, 1, 6", "ROOT, 1, 2");
    ResultFixture run =
        solve(deck + step("*CLOAD\nTIP, %s, %s\n".formatted(direction, load), BOTH_FILES));
    String peak = "{quantity: stress, component: xx, reduce: max";

    assertThat(run.value(peak + "}") < 0.9 * run.value(peak + ", from: frd}")).isEqualTo(warns);
    assertThat(run.codes(peak + "}").contains(Code.PEAK_INSIDE_ELEMENT)).isEqualTo(warns);
    assertThat(run.codes(peak + ", surface: points}")).isEmpty();
    assertThat(run.unmatched(peak + ", surface: top}")).contains("only shells and beams");
  }

  @Test
  void initTakesTheStressOfSolidsFromTheNodesWhereBothFilesHaveIt() throws Exception {
    String deck =
        shell("S4", "*SOLID SECTION, ELSET=E, MATERIAL=STEEL\n10\n").replace("TYPE=S4", "TYPE=CPS4")
            + step("*CLOAD\nTIP, 2, -100\n", "*EL PRINT, ELSET=E\nS\n*EL FILE\nS\n");

    assertThat(Drafts.of(folder.resolve("a.inp"), deck).outputs())
        .singleElement()
        .asString()
        .contains("quantity: stress", "set: E", "from: frd");
  }

  @Test
  void initAddsTheCardsThatTheSurfaceNeeds() throws Exception {
    Drafts flat =
        Drafts.of(
            folder.resolve("a.inp"), shell("S8R") + step(TIP_LOAD, "*EL FILE, OUTPUT=2D\nS\n"));
    Drafts yields =
        Drafts.of(
            folder.resolve("b.inp"),
            shell("S8R").replace("210000, 0\n", PLASTIC)
                + step(TIP_LOAD, "*EL PRINT, ELSET=E\nS\n"));
    Drafts truss =
        Drafts.of(
            folder.resolve("c.inp"),
            beam("T3D2", "", "2") + step("*CLOAD\n9, 1, 5\n", "*EL FILE\nS\n"));

    assertThat(flat.template()).contains("*EL FILE, OUTPUT=3D\nS\n");
    assertThat(truss.template()).contains("*EL FILE, OUTPUT=3D\nS\n");
    assertThat(yields.template()).contains("*EL FILE\nS\n*END STEP");
    assertThat(yields.outputs())
        .singleElement()
        .asString()
        .contains("quantity: stress", "from: frd");
  }
}
