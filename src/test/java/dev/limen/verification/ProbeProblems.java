package dev.limen.verification;

import static java.lang.Math.PI;

import java.util.List;
import java.util.Locale;

/** Values at a point, along a line, and between two steps. */
final class ProbeProblems {
  private static final double E = 210_000;

  private ProbeProblems() {}

  static List<Problem> all() {
    return List.of(
        Problem.of(
            "Stress through the wall of a cylinder",
            """
            Lamé's cylinder has the radii a = 100 and b = 150, open ends, ν = 0.3 and the inner
            pressure p = 10. Its hoop and radial stresses are 8 ± 180000/r². Their membrane parts are
            20 and −4, and their bending parts at the bore are B = 4.839 and −B. Plane and solid
            elements model a quarter, in which the line lies at 30° and follows no edge of an element.
            The axisymmetric models also have a line that is oblique to the wall. Six elements
            through the wall and thirteen around it follow the stress within 1%.
            """,
            "C3D20R, C3D15, C3D10, CPS8, CAX8R, CAX6",
            ProbeProblems::cylinder),
        Problem.of(
            "Range between two load cases",
            """
            A cantilever has L = 400, b = 40, h = 10 and ν = 0. Step 1 pulls it by N = 8000. Step 2
            takes that away, and pushes the tip down by P = 100. The point at x = 130 lies within an
            element; in the solids it is on the top face, and in the shells in the middle. Shear adds
            0.1% to the deflection, and the mesh has eight elements.
            """,
            "C3D20R, S8R, S8R composite",
            ProbeProblems::cantilever));
  }

  private static Specimen cylinder(String label) {
    boolean ring = Family.of(label) == Family.AXISYMMETRIC;
    Mesh mesh =
        new Mesh(
            label,
            6,
            ring ? 2 : 13,
            1,
            unit -> {
              double radius = 100 + 50 * unit.x();
              double angle = PI / 2 * unit.y();
              return ring
                  ? new Vector(radius, 10 * unit.y(), 0)
                  : new Vector(radius * Math.cos(angle), radius * Math.sin(angle), 10 * unit.z());
            });
    String deck =
        mesh.cards()
            + mesh.set("FAR", point -> point.y() == 1)
            + "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n"
            + "*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL\n"
            + (mesh.family == Family.PLANE ? "1\n" : "")
            + "*BOUNDARY\nSIDE, 2\n"
            + (ring ? "" : "FAR, 1\n")
            + (mesh.family == Family.SOLID ? "UNDER, 3\n" : "")
            + step("*DLOAD\n" + mesh.pressure(point -> point.x() == 0, 10));
    Specimen it = new Specimen(label, deck);
    String line = "stress, line: [%s, %s], ".formatted(at(mesh, 100), at(mesh, 150));
    double b = 6 / 2500.0 * 180_000 * (125 * (1 / 100.0 - 1 / 150.0) - Math.log(1.5));
    String both = "linearise: membrane_bending, component: mises";
    it.both(line + "linearise: membrane, component: mises", "Mises of 20, −4", mises(20, -4))
        .within(1);
    it.both(line + "linearise: membrane, component: tresca", "20 + 4", 24).within(1);
    it.both(line + both, "Mises of 20 + B, −4", mises(20 + b, -4)).within(1);
    it.both(line + both + ", bending: all", "Mises of 20 + B, −4 − B", mises(20 + b, -4 - b))
        .within(1);
    if (ring) {
      it.both(
              "stress, line: [[150, 1], [100, 9]], bending: all, " + both,
              "Mises of 20 + B, −4 − B",
              mises(20 + b, -4 - b))
          .within(1);
    }
    it.both(line + "component: max_principal, reduce: min", "8 + 180000/b²", 16).within(1);
    it.both(line + "component: max_principal, reduce: mean", "pa/(b − a)", 20).within(1);
    it.both(
            "stress, at: %s, component: max_principal".formatted(at(mesh, 100)),
            "8 + 180000/a²",
            26)
        .within(1);
    it.both("stress, at: %s, component: tresca".formatted(at(mesh, 120)), "360000/120²", 25)
        .within(1);
    it.both(
            "strain, at: %s, component: max_principal".formatted(at(mesh, 120)),
            "(20.5 + 4.5ν)/E",
            21.85 / E)
        .within(1);
    it.both(
            "displacement, at: %s, component: %s".formatted(at(mesh, 120), "x"),
            ring ? "u = 120(20.5 + 4.5ν)/E" : "u cos 30°",
            120 * 21.85 / E * (ring ? 1 : Math.cos(PI / 6)))
        .within(0.1);
    return it;
  }

  private static String at(Mesh mesh, double radius) {
    return mesh.family == Family.AXISYMMETRIC
        ? "[%d, 3]".formatted((int) radius)
        : String.format(
            Locale.ROOT,
            "[%.2f, %.0f%s]",
            radius * Math.cos(PI / 6),
            radius / 2,
            mesh.family == Family.SOLID ? ", 3" : "");
  }

  private static double mises(double one, double other) {
    return Math.sqrt(one * one - one * other + other * other);
  }

  private static Specimen cantilever(String label) {
    boolean solid = Family.of(label) == Family.SOLID;
    Mesh mesh =
        new Mesh(label, 8, 2, 1, unit -> new Vector(400 * unit.x(), 40 * unit.y(), 10 * unit.z()));
    String section =
        solid
            ? "*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL\n"
            : label.contains("composite")
                ? "*SHELL SECTION, ELSET=EALL, COMPOSITE\n4, , STEEL\n6, , STEEL\n"
                : "*SHELL SECTION, ELSET=EALL, MATERIAL=STEEL\n10\n";
    String deck =
        mesh.cards()
            + "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0\n"
            + section
            + "*BOUNDARY\nROOT, 1, %d\n".formatted(solid ? 3 : 6)
            + step("*CLOAD\n" + mesh.tipLoad(new Vector(8000, 0, 0)))
            + step("*CLOAD\n" + mesh.tipLoad(new Vector(0, 0, -100)));
    Specimen it = new Specimen(label, deck);
    String top = solid ? "at: [130, 7, 10]" : "at: [130, 7, 0], surface: top";
    double bending = 100 * 270 / (40 * 100 / 6.0);
    it.both("stress, component: xx, " + top, "M/W", bending).within(0.5);
    it.both("stress, component: xx, range: [1, 2], " + top, "M/W − N/A", bending - 20).within(0.5);
    it.both("stress, component: xx, range: [2, 1], " + top, "N/A − M/W", 20 - bending).within(0.5);
    String worse =
        solid
            ? "line: [[130, 7, 0], [130, 7, 10]], linearise: membrane_bending"
            : "at: [130, 7, 0]";
    it.both("stress, component: mises, range: [1, 2], " + worse, "M/W + N/A", bending + 20)
        .within(0.5);
    String peak = "stress, set: EALL, component: mises, range: [1, 2], reduce: max";
    (solid ? it.frd(peak, "PL/W + N/A", 80) : it.both(peak, "PL/W + N/A", 80)).within(0.5);
    it.both(
            "displacement, at: [130, 7, 0], component: z, range: [1, 2]",
            "−Px²(3L − x)/(6EI)",
            -100 * 130 * 130 * 1070 / (6 * E * 40_000 / 12))
        .within(0.5);
    if (solid) {
      it.dat(
          "total_force, set: ROOT, component: magnitude, range: [1, 2]",
          "√(N² + P²)",
          Math.hypot(8000, 100));
    }
    return it;
  }

  private static String step(String loads) {
    return "*STEP\n*STATIC\n"
        + loads
        + """
        *NODE PRINT, NSET=NALL
        U
        *NODE PRINT, NSET=ROOT, TOTALS=ONLY
        RF
        *EL PRINT, ELSET=EALL
        S, E
        *NODE FILE
        U
        *EL FILE
        S, E
        *END STEP
        """;
  }
}
