package dev.limen.solver.calculix;

import static dev.limen.solver.calculix.Strips.BOTH_FILES;
import static dev.limen.solver.calculix.Strips.lines;
import static dev.limen.solver.calculix.Strips.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.diagnostic.Code;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs at a point, along a line and between steps, where they are hard to get or refused. */
class ProbeTest {
  private static final String ALL = BOTH_FILES + "*NODE PRINT, NSET=ALL\nU\n*NODE FILE\nU\n";
  private static final String SECTION = "*SOLID SECTION, ELSET=E, MATERIAL=STEEL\n";

  @TempDir Path folder;

  private ResultFixture solve(String deck) throws Exception {
    return ResultFixture.calculix(folder).deck(deck).solve();
  }

  /** Four-node elements in rows, numbered along x. LEFT and RIGHT are the ends of the rows. */
  private static String grid(
      String type, int nx, int ny, BiFunction<Double, Double, double[]> map) {
    int row = nx + 1;
    return "*NODE, NSET=ALL\n"
        + lines(
            row * (ny + 1),
            n -> {
              double[] at = map.apply(n % row / (double) nx, Math.floorDiv(n, row) / (double) ny);
              return String.format(Locale.ROOT, "%d, %.9f, %.9f", n + 1, at[0], at[1]);
            })
        + "*ELEMENT, TYPE=%s, ELSET=E\n".formatted(type)
        + lines(
            nx * ny,
            e -> {
              int n = e / nx * row + e % nx + 1;
              return "%d, %d, %d, %d, %d".formatted(e + 1, n, n + 1, n + row + 1, n + row);
            })
        + "*NSET, NSET=LEFT\n"
        + lines(ny + 1, j -> "" + (j * row + 1))
        + "*NSET, NSET=RIGHT\n"
        + lines(ny + 1, j -> "" + (j + 1) * row)
        + Strips.STEEL;
  }

  private static String plate(String type, int nx, int ny) {
    return grid(type, nx, ny, (x, y) -> new double[] {40 * x, 10 * y});
  }

  /** A strain of 0.001 along x gives 210 below y = 5, and 70 above. */
  private static String twoMetals(String requests) {
    return plate("CPS4", 4, 4)
        + "*ELSET, ELSET=HARD, GENERATE\n1, 8\n*ELSET, ELSET=SOFT, GENERATE\n9, 16\n"
        + "*MATERIAL, NAME=ALU\n*ELASTIC\n70000, 0\n"
        + "*SOLID SECTION, ELSET=HARD, MATERIAL=STEEL\n1\n*SOLID SECTION, ELSET=SOFT, MATERIAL=ALU\n1\n"
        + "*BOUNDARY\nLEFT, 1\n1, 2\n"
        + step("*BOUNDARY\nRIGHT, 1, 1, 0.04\n", requests);
  }

  private static String xx(String keys) {
    return "{quantity: stress, component: xx, " + keys + "}";
  }

  private static void gives(ResultFixture run, String output, double value) {
    assertThat(run.value(output)).as(output).isCloseTo(value, withinPercentage(0.1));
    assertThat(run.warnings(output)).as(output).isEmpty();
  }

  @Test
  void aBorderBetweenMaterialsKeepsItsJump() throws Exception {
    ResultFixture run = solve(twoMetals(ALL));

    gives(run, xx("at: [13, 4.9]"), 210);
    gives(run, xx("at: [13, 5], set: HARD"), 210);
    gives(run, xx("at: [10, 5], set: SOFT"), 70);
    gives(run, xx("at: [13, 1], from: frd"), 210);
    gives(run, "{quantity: displacement, component: x, at: [13, 5]}", 0.013);
    gives(run, xx("line: [[13, 0], [13, 10]], linearise: membrane"), 140);
    gives(run, xx("line: [[10, 10], [10, 0]], linearise: membrane_bending"), 245);
    gives(
        run,
        xx("line: [[0, 0], [40, 10]], linearise: membrane_bending, bending: all, reduce: min"),
        35);
    gives(run, xx("line: [[3, 0], [31, 5]], reduce: min"), 210);
    gives(run, xx("line: [[3, 2.5], [3, 7.5]], reduce: mean"), 140);
    assertThat(run.unmatched(xx("at: [13, 5]"))).contains("Choose the side with 'set'");
    assertThat(run.unmatched(xx("line: [[0, 5], [40, 5]], reduce: max"))).contains("'set'");
    assertThat(run.codes(xx("at: [13, 4.9], set: HARD, from: frd")))
        .contains(Code.MEAN_ACROSS_BORDER);
  }

  @Test
  void whatLiesOutsideTheMaterialIsRefusedWithItsDistance() throws Exception {
    ResultFixture run = solve(twoMetals(ALL));

    assertThat(run.unmatched(xx("at: [13, 10.1]"))).contains("element is 14, at a distance of 0.1");
    assertThat(run.unmatched(xx("at: [340, -400]"))).contains("element is 4, at a distance of 500");
    assertThat(run.unmatched(xx("at: [13, 6], set: HARD"))).contains("outside the set HARD");
    assertThat(run.unmatched(xx("at: [13, 6], set: NONE"))).contains("no set NONE");
    assertThat(run.unmatched(xx("line: [[13, 0], [13, 11]], linearise: membrane")))
        .contains("outside the material");
    assertThat(run.codes(xx("line: [[13, 0], [13, 9]], linearise: membrane")))
        .containsExactly(Code.LINE_WITHIN_WALL);
    gives(run, xx("line: [[13, 0], [13, 5]], linearise: membrane, set: HARD"), 210);
  }

  @Test
  void aResultThatIsNotPrintedIsRefusedWithItsCure() throws Exception {
    ResultFixture run = solve(twoMetals("*EL PRINT, ELSET=HARD\nS\n*NODE FILE\nU\n"));

    gives(run, xx("at: [13, 4]"), 210);
    assertThat(run.unmatched(xx("at: [13, 9]"))).contains("element 14", "*EL PRINT");
    assertThat(run.unmatched("{quantity: displacement, component: x, at: [13, 9]}"))
        .contains("*NODE PRINT", "from: frd");
  }

  @Test
  void aFacetedRingHasItsTrueSurfaceButNoChordThroughItsHole() throws Exception {
    String ring =
        grid(
            "CPS4",
            4,
            8,
            (x, y) ->
                new double[] {
                  (100 + 10 * x) * Math.cos(y * Math.PI / 2),
                  (100 + 10 * x) * Math.sin(y * Math.PI / 2)
                });
    String heat =
        "*EXPANSION\n1e-5\n"
            + SECTION
            + "1\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, 0\n*BOUNDARY\n1, 2\n5, 2\n41, 1\n";
    ResultFixture run = solve(ring + heat + step("*TEMPERATURE\nALL, 100\n", ALL));
    String growth = "{quantity: displacement, component: magnitude, ";

    // Half way between two nodes, the circle of radius 110 lies 0.53 outside the mesh.
    assertThat(run.value(growth + "at: [109.47, 10.78]}")).isCloseTo(0.11, withinPercentage(0.6));
    assertThat(run.unmatched(growth + "at: [110.5, 10.88]}")).contains("outside");
    assertThat(run.unmatched(growth + "line: [[105, 0], [0, 105]], reduce: max}"))
        .contains("outside");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void aTemperatureAndItsFluxAreInterpolated(String file) throws Exception {
    ResultFixture run =
        solve(
            plate("CPS4", 4, 2)
                + "*CONDUCTIVITY\n50\n"
                + SECTION
                + "1\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, 0\n*STEP\n*HEAT TRANSFER, STEADY STATE\n*BOUNDARY\nLEFT, 11, 11, 20\nRIGHT, 11, 11, 100\n"
                + "*NODE PRINT, NSET=ALL\nNT\n*EL PRINT, ELSET=E\nHFL\n*NODE FILE\nNT\n*EL FILE\nHFL\n*END STEP\n");

    gives(run, "{quantity: temperature, at: [13, 3], from: %s}".formatted(file), 46);
    gives(run, "{quantity: heat_flux, component: x, at: [13, 3], from: %s}".formatted(file), -100);
  }

  @ParameterizedTest
  @CsvSource({"2, true, dat", "2, true, frd", "24, false, dat", "24, false, frd"})
  void coarseLinearElementsDrawTheirWarningAtAPointToo(int layers, boolean warns, String file)
      throws Exception {
    String turn =
        "*BOUNDARY\n"
            + lines(
                layers + 1, j -> (j + 1) * 41 + ", 1, 1, " + (float) (0.08 * j / layers - 0.04));
    ResultFixture run =
        solve(
            plate("CPS4R", 40, layers)
                + SECTION
                + "1\n*BOUNDARY\nLEFT, 1\n1, 2\n"
                + step("", ALL)
                + step(turn, ALL));
    String top = xx("at: [20.3, 10], range: [1, 2], from: " + file);

    assertThat(run.codes(top).contains(Code.PEAK_INSIDE_ELEMENT)).isEqualTo(warns);
    assertThat(run.value(top)).isCloseTo(210, withinPercentage(warns ? 60 : 5));
    assertThat(run.codes(xx("at: [20.3, 10], step: 1, from: " + file))).isEmpty();
    assertThat(
            run.codes(xx("set: E, range: [1, 2], reduce: max, from: " + file))
                .contains(Code.PEAK_INSIDE_ELEMENT))
        .isEqualTo(warns);
  }

  @Test
  void aShellIsReadFromItsMidSurfaceAndABeamOnlyForItsMotion() throws Exception {
    ResultFixture shell = solve(Strips.shell("S8R") + step("*CLOAD\nTIP, 3, -50\n", ALL));

    gives(shell, xx("at: [130, 20, 0], surface: bottom"), -40.5);
    gives(shell, xx("line: [[100, 20, 0], [250, 20, 0]], reduce: max"), 45);
    assertThat(shell.unmatched(xx("at: [130, 20, 0]"))).contains("'surface'");
    assertThat(shell.unmatched(xx("at: [130, 20, 5]"))).contains("choose a face with 'surface'");
    assertThat(shell.unmatched(xx("line: [[0, 0], [0, 40]], linearise: membrane")))
        .contains("surface: middle");

    ResultFixture beam =
        solve(
            Strips.beam("B32R", "RECT", "40, 10")
                + "*BOUNDARY\n1, 1, 6\n"
                + step("*CLOAD\n9, 1, 84000\n", ALL));
    assertThat(beam.value("{quantity: displacement, component: x, at: [130, 0, 0]}"))
        .isCloseTo(0.13, withinPercentage(1));
    assertThat(beam.unmatched(xx("at: [130, 0, 0]"))).contains("element 2", "'element'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void aRangeTakesItsOwnStepsAndLeavesOutWhatTheyShare(String file) throws Exception {
    String requests = ALL + "*NODE PRINT, NSET=LEFT\nRF\n*NODE FILE\nU, RF\n";
    ResultFixture run =
        solve(
            plate("CPS4", 2, 1)
                + "*DENSITY\n1\n"
                + SECTION
                + "1\n*BOUNDARY\nLEFT, 1\n1, 2\n"
                + step("*DLOAD\nE, GRAV, 1, 1, 0, 0\n*CLOAD\nRIGHT, 1, 100\n", requests)
                + step("*CLOAD\nRIGHT, 1, 900\n", requests)
                + step("*CLOAD\nRIGHT, 1, -300\n", requests));
    String from = ", from: " + file;
    String force = "{quantity: force, set: LEFT, component: x, reduce: sum" + from;

    gives(
        run,
        "{quantity: stress, set: E, component: mises, range: [1, 3], reduce: max" + from + "}",
        80);
    gives(run, xx("set: E, range: [3, 2], across: mean" + from), 240);
    gives(run, force + ", range: [1, 3]}", 800);
    assertThat(run.codes(force + ", step: 1}")).contains(Code.OUT_OF_BALANCE);
    assertThat(run.unmatched(xx("at: [1, 1], range: [1, 4]" + from))).contains("step 4");
    assertThat(run.unmatched(xx("at: [1, 1], range: [4, 5]" + from))).contains("steps 1, 2, 3");
  }

  /** A pull of 20000 on 400 mm² gives 50, and a moment of 27000 at x = 130 gives ±40.5. */
  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void eachPointOfAShellHasItsWorseFaceBeforeAnyReduction(String file) throws Exception {
    String loads =
        "*CLOAD\nTIP, 1, 3333.333\n19, 1, 13333.333\nTIP, 3, -16.66667\n19, 3, -66.66667\n";
    ResultFixture run = solve(Strips.shell("S8R") + step("", ALL) + step(loads, ALL));
    String mises = "{quantity: stress, component: mises, from: " + file + ", ";
    String line = "line: [[110, 20, 0], [150, 20, 0]], ";

    for (String keys :
        List.of(
            line + "reduce: mean",
            line + "range: [2, 1], reduce: mean",
            line + "step: all, across: mean, reduce: max",
            "at: [130, 20, 0], reduce: min")) {
      gives(run, mises + keys + "}", 90.5);
    }
    gives(run, mises + line + "reduce: min}", 87.5);
    gives(run, mises.replace("mises", "max_principal") + line + "reduce: mean}", 90.5);
    gives(run, xx(line + "surface: bottom, reduce: mean, from: " + file), 9.5);
    gives(run, xx(line + "reduce: min, from: " + file), 6.5);
    assertThat(run.unmatched(xx(line + "reduce: mean, from: " + file))).contains("surface: top");
    // A set has both faces as places of their own.
    gives(run, xx("element: 2, reduce: mean, from: " + file), 50);
    gives(run, xx("element: 2, surface: top, reduce: mean, from: " + file), 87.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "frd"})
  void theFacesOfASliceAreNoSurfaceAtWhichAPeakIsLost(String file) throws Exception {
    String slice =
        "*NODE, NSET=ALL\n"
            + lines(378, n -> "%d, %d, %d, %d".formatted(n + 1, n % 21, n / 21 % 9, n / 189))
            + "*ELEMENT, TYPE=C3D8R, ELSET=E\n"
            + lines(
                160,
                e ->
                    Stream.of(1, 2, 23, 22, 190, 191, 212, 211)
                        .map(n -> ", " + (n + e + e / 20))
                        .reduce("" + (e + 1), String::concat))
            + Strips.STEEL
            + SECTION
            + "*BOUNDARY\nALL, 3\n1, 2\n190, 2\n"
            + lines(18, j -> (21 * j + 1) + ", 1");
    String turn =
        "*BOUNDARY\n" + lines(18, j -> 21 * (j + 1) + ", 1, 1, " + (j % 9 - 4) * 5 + "e-3");
    ResultFixture run = solve(slice + step(turn, ALL));

    gives(run, xx("at: [10.3, 5.5, 0.5], from: " + file), 78.75);
    assertThat(run.codes(xx("at: [0, 5.5, 0.5], from: " + file)))
        .contains(Code.PEAK_INSIDE_ELEMENT);
  }

  /** The amplitude has no sign, so it is not linear across the neutral axis. */
  @Test
  void anAmplitudeIsTakenAfterTheInterpolation() throws Exception {
    ResultFixture run =
        solve(
            plate("CPS4", 8, 1)
                + "*DENSITY\n7.85e-9\n"
                + SECTION
                + "1\n*BOUNDARY\nLEFT, 1, 2\n"
                + "*STEP\n*FREQUENCY, STORAGE=YES\n6\n*CLOAD\nRIGHT, 2, 0\n*END STEP\n"
                + "*STEP\n*STEADY STATE DYNAMICS\n1, 2, 2\n*MODAL DAMPING\n1, 6, 0.02\n*CLOAD\nRIGHT, 2, 1\n*EL PRINT, ELSET=E\nS\n*END STEP\n");
    double top = run.value(xx("at: [12, 10]"));

    assertThat(top).isCloseTo(2 * 28 / (100 / 6.0), withinPercentage(15));
    assertThat(run.value(xx("at: [12, 7.5]"))).isCloseTo(top / 2, withinPercentage(0.1));
    assertThat(run.unmatched(xx("at: [12, 10], range: [1, 2]"))).contains("steady-state");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "at: [1] | [x, y, z]",
        "at: [1, 2], node: 3, from: frd | take the place of",
        "at: [1, 2], linearise: membrane | along a 'line'",
        "at: [1, 2], line: [[0, 0], [1, 1]], reduce: max | not both",
        "line: [[0, 0], [1, 1]] | Add 'linearise'",
        "line: [[1, 1], [1, 1]], reduce: max | no length",
        "line: [1, 2, 3], reduce: max | two ends",
        "line: [[0, 0], [1, 1]], linearise: membrane, bending: all | membrane_bending",
        "range: [1, 1] | different steps",
        "range: [1, 2, 3] | two steps",
        "range: [1, 2], step: 2 | Remove 'step'"
      })
  void aChoiceThatNoFileCouldMeetIsRefusedBeforeAnyRun(String keys, String cure) {
    assertThatThrownBy(() -> ResultFixture.calculix(folder).model(xx(keys)))
        .hasMessageContaining(cure);
  }

  @Test
  void everyKeyIsPartOfTheOutputsIdentity() {
    String keys =
        "line: [[0, 0.50], [1e1, 1]], linearise: membrane_bending, bending: all, range: [1, 2]";

    assertThat(ResultFixture.calculix(folder).model(xx(keys)).outputs().get(0).output().key())
        .isEqualTo(
            "dat stress component=xx line=0,0.5;10,1 linearise=membrane_bending bending=all range=1,2 reduce=max_abs");
  }

  @ParameterizedTest
  @CsvSource({
    "TETRAHEDRON, 000 200 020 002 100 110 010 001 101 011",
    "WEDGE, 000 200 020 002 202 022",
    "HEXAHEDRON, 000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021"
  })
  void aPointIsFoundInAThinSkewCurvedElement(Shape shape, String places) {
    List<Vector3D> nodes =
        Stream.of(places.split(" "))
            .map(it -> new Vector3D(it.chars().mapToDouble(c -> (c - '0') / 2.0).toArray()))
            .map(
                it ->
                    new Vector3D(
                        100 * it.getX() + 60 * it.getY(),
                        50 * it.getY(),
                        it.getZ() + 9 * it.getX() * it.getX()))
            .toList();
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      // Many of these lie on a face or an edge.
      double[] natural =
          random
              .doubles(3)
              .map(x -> Math.max(0, 1.5 * x - 0.5) / (shape == Shape.HEXAHEDRON ? 1 : 3))
              .toArray();
      Vector3D point = shape.at(natural, nodes).position();

      assertThat(shape.nearest(point, nodes)).containsExactly(natural, within(1e-5));
    }
  }
}
