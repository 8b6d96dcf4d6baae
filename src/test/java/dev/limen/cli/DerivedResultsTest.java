package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The results that engineers check, from the real solvers. */
class DerivedResultsTest {
  @TempDir Path folder;

  private Cli check(String name, String output) throws IOException {
    Requires.program(name.equals("base-shear-sum") ? "OpenSees" : "ccx");
    return check(Cases.copy(name, folder), output);
  }

  private Cli check(Path study, String output) throws IOException {
    String text = Files.readString(study);
    Files.writeString(
        study,
        text.substring(0, text.indexOf("  outputs:"))
            + "  outputs:\n    x: {"
            + output
            + "}\nlimit_state: 1e9 - x\n");
    return Cli.run("check", study, "--json");
  }

  private static double value(Cli check) {
    return check.exitedWith(0).json().at("/outputs/x").asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "step-and-mean | quantity: stress, set: EALL, component: xx, step: 1, reduce: mean | 1",
        "step-and-mean | quantity: stress, set: EALL, component: xx, step: last, reduce: mean | 0.1",
        "step-and-mean | quantity: stress, component: xx, step: all, across: mean, reduce: min | 0.1",
        "step-and-mean | quantity: stress, element: [1, 2], component: xx, time: 1.5, reduce: mean | 0.55",
        "sum-over-time | quantity: force, set: ROOT, component: z, time: all, across: sum, reduce: max_abs | 400",
        "sum-over-time | quantity: force, node: [1, 2, 3, 4], component: z, time: 0.6, reduce: sum | 240",
        "section-print-unreadable | quantity: section_force, set: CUT, component: z | -399.98",
        "section-print-unreadable | quantity: section_moment, set: CUT, component: bending | 36299.65",
        "harmonic-peak | quantity: displacement, node: 17, component: magnitude, time: all, reduce: max | 2.395",
        "base-shear-sum | file: shear.out, column: [1, 2], across: sum, reduce: max_abs | 100",
        "base-shear-sum | file: shear.out, each_row: (c1 + c2)/4, reduce: max_abs | 25",
        "base-shear-sum | file: shear.out, each_row: [c1 + c2, 3*c1], row: last, reduce: max_abs | 75"
      })
  void givesTheValueWithoutAWarning(String name, String output, double expected)
      throws IOException {
    Cli check = check(name, output);

    assertThat(value(check)).isCloseTo(expected, withinPercentage(0.05));
    assertThat(Cases.warnings(check.json())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sum-over-time | quantity: force, set: ROOT, component: z, time: all, reduce: sum | 1000",
        "base-shear-sum | file: shear.out, column: [1, 2], reduce: sum | 300"
      })
  void aSumOverTimeKeepsItsValueAndNamesAcross(String name, String output, double expected)
      throws IOException {
    Cli check = check(name, output);

    assertThat(value(check)).isCloseTo(expected, withinPercentage(0.05));
    assertThat(Cases.warnings(check.json())).singleElement().asString().contains("across: sum");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sum-over-time | quantity: force, set: ROOT, component: z, time: all, across: sum, reduce: max_abs | time 1",
        "step-and-mean | quantity: stress, component: xx, step: all, reduce: max | element 1",
        "harmonic-peak | quantity: displacement, component: z, time: all, reduce: max | 95.6",
        "base-shear-sum | file: shear.out, column: [1, 2], across: sum, reduce: max_abs | step 4"
      })
  void checkTellsWhereAndWhen(String name, String output, String place) throws IOException {
    assertThat(check(name, output).json().at("/found_at/x").asText()).contains(place);
    assertThat(Cli.run("check", folder.resolve("study.yaml")).out()).contains(place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "step-and-mean | quantity: stress, component: xx, step: 3, reduce: max | steps",
        "sum-over-time | quantity: force, node: [1, 12], component: z, reduce: sum | 12",
        "sum-over-time | quantity: force, node: 1, component: z, time: 1.5 | times",
        "step-and-mean | quantity: stress, component: xx, part: phase, reduce: max | steady-state",
        "base-shear-sum | file: shear.out, each_row: c1/h, reduce: max | columns c1, c2",
        "base-shear-sum | file: shear.out, each_row: c1 + c3, reduce: max | 2 columns"
      })
  void refusesWhatIsNotThere(String name, String output, String complaint) throws IOException {
    assertThat(check(name, output).exitedWith(2).err()).contains(complaint);
  }

  @Test
  void amplitudeAndPhaseAreThoseOfTheTwoParts() throws IOException {
    String at = "quantity: displacement, node: 17, component: z, time: 50, part: ";
    double real = value(check("harmonic-peak", at + "real"));
    Path study = folder.resolve("study.yaml");
    double imaginary = value(check(study, at + "imaginary"));

    assertThat(value(check(study, at + "amplitude")))
        .isCloseTo(Math.hypot(real, imaginary), within(1e-9));
    assertThat(value(check(study, at + "phase")))
        .isCloseTo(Math.toDegrees(Math.atan2(imaginary, real)), within(1e-6));
  }

  /** A cantilever of length 1000 with a load of 100 at its tip. */
  private Path beam(String elements, String requests) throws IOException {
    Requires.program("ccx");
    Files.writeString(
        folder.resolve("beam.inp"),
        "*NODE, NSET=NALL\n1, 0, 0, 0\n2, 250, 0, 0\n3, 500, 0, 0\n4, 750, 0, 0\n5, 1000, 0, 0\n"
            + "*MATERIAL, NAME=STEEL\n*ELASTIC\n200000., 0.3\n"
            + elements
            + "*BOUNDARY\n1, 1, 6\n*STEP\n*STATIC\n*CLOAD\n5, 2, ${P}\n"
            + requests
            + "*END STEP\n");
    return Files.writeString(
        folder.resolve("study.yaml"),
        "variables: {P: {distribution: normal, mean: 100, std: 10}}\nmodel:\n  adapter: calculix\n  deck: beam.inp\n  outputs:\n");
  }

  @Test
  void aU1BeamHasDisplacementsAndRotationsButNoStress() throws IOException {
    Path study =
        beam(
            """
        *USER ELEMENT, TYPE=U1, NODES=2, INTEGRATION POINTS=2, MAXDOF=6
        *ELEMENT, TYPE=U1, ELSET=EALL
        1, 1, 3
        2, 3, 5
        *BEAM SECTION, ELSET=EALL, MATERIAL=STEEL, SECTION=GENERAL
        400., 10000., 0., 10000., 0.85
        0., 1., 0.
        """,
            "*NODE PRINT, NSET=NALL\nU, RF\n*EL PRINT, ELSET=EALL\nS\n");

    assertThat(value(check(study, "quantity: displacement, node: 5, component: y")))
        .isCloseTo(1e11 / 6e9, withinPercentage(0.1));
    assertThat(value(check(study, "quantity: rotation, node: 5, component: z")))
        .isCloseTo(1e8 / 4e9, withinPercentage(0.1));
    assertThat(check(study, "quantity: stress, component: mises, reduce: max").exitedWith(2).err())
        .contains("U1 beam 1", "has no mises");
    assertThat(Cases.warnings(check(study, "quantity: force, node: 1, component: y").json()))
        .singleElement()
        .asString()
        .contains("U1");
  }

  @Test
  void sectionForcesOfBeamsAreNoStresses() throws IOException {
    Path study =
        beam(
            """
        *ELEMENT, TYPE=B32R, ELSET=EALL
        1, 1, 2, 3
        2, 3, 4, 5
        *BEAM SECTION, ELSET=EALL, MATERIAL=STEEL, SECTION=RECT
        20., 20.
        0., 0., 1.
        """,
            "*EL FILE, SECTION FORCES, OUTPUT=2D\nS\n");

    assertThat(
            value(check(study, "quantity: section_moment, component: bending, node: 3, from: frd")))
        .isCloseTo(5e4, withinPercentage(2));
    assertThat(
            check(study, "quantity: stress, component: mises, reduce: max, from: frd")
                .exitedWith(2)
                .err())
        .contains("section_force");
  }

  @Test
  void aTableIsReadBetweenTwoTimes() throws IOException {
    Path study =
        Studies.scripted(
            folder,
            "printf '0 0\\n1 10\\n3 50\\n' > t.out; echo load = 1 # ${S}\n",
            "",
            "limit_state: x");
    Cases.edit(study, "load: {pattern: 'load = (\\S+)'}", "x: {file: t.out, column: 2, time: 1.5}");

    assertThat(value(Cli.run("check", study, "--json"))).isEqualTo(20);
  }
}
