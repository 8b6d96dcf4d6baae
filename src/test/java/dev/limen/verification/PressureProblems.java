package dev.limen.verification;

import static dev.limen.verification.Bar.E;
import static java.lang.Math.PI;

import java.util.List;

/** Bodies under pressure, from inside or from each other. */
final class PressureProblems {
  private PressureProblems() {}

  static List<Problem> all() {
    return List.of(
        Problem.of(
            "Thick cylinder under pressure",
            """
            Lamé's cylinder has the radii a = 100 and b = 200, the length h = 20, ν = 0.3 and the
            inner pressure p = 60. Its ends are held, and C = pa²/(b² − a²). Node 1 is on the bore
            and on the x axis. Plane and solid elements model a quarter. The stress falls as 1/r²,
            which eight quadratic elements through the wall follow within 1%.
            """,
            "C3D20R, CPE8, CAX8, CAX8R, CAX6",
            PressureProblems::cylinder),
        Problem.of(
            "Two blocks in contact",
            """
            A block is pressed on another by p = 10 in step 1, and by 2p in step 2. The contact has
            the linear stiffness K = 10000 and the area A. It is a square of 10 × 10, or a ring with
            the radii 10 and 20.
            """,
            "C3D8, CPE4, CAX4, S4",
            PressureProblems::contact));
  }

  private static Specimen cylinder(String label) {
    boolean ring = Family.of(label) == Family.AXISYMMETRIC;
    Mesh mesh =
        new Mesh(
            label,
            8,
            ring ? 1 : 8,
            1,
            unit -> {
              double radius = 100 + 100 * unit.x();
              double angle = PI / 2 * unit.y();
              return ring
                  ? new Vector(radius, 20 * unit.y(), 0)
                  : new Vector(radius * Math.cos(angle), radius * Math.sin(angle), 20 * unit.z());
            });
    String deck =
        mesh.cards()
            + mesh.set("FAR", point -> point.y() == 1)
            + "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n"
            + "*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL\n"
            + (mesh.family == Family.PLANE ? "20\n" : "")
            + "*BOUNDARY\nSIDE, 2\nFAR, %d\n".formatted(ring ? 2 : 1)
            + (mesh.family == Family.SOLID ? "NALL, 3\n" : "")
            + "*STEP\n*STATIC\n*DLOAD\n"
            + mesh.pressure(point -> point.x() == 0, 60)
            + """
            *NODE PRINT, NSET=ROOT
            U
            *NODE PRINT, NSET=SIDE, TOTALS=ONLY
            RF
            *NODE OUTPUT
            U
            *ELEMENT OUTPUT
            S
            *END STEP
            """;
    Specimen it = new Specimen(label, deck);
    double constant = 60 / 3.0;
    it.both(
        "displacement, node: 1, component: x",
        "(1 + ν)Ca(1 − 2ν + b²/a²)/E",
        1.3 * constant * 100 * (1 - 0.6 + 4) / E);
    it.frd("stress, node: 1, component: max_principal", "C(1 + b²/a²)", 5 * constant).within(1);
    it.frd("stress, set: EALL, component: tresca, reduce: max", "2Cb²/a²", 8 * constant).within(1);
    it.dat(
        "total_force, set: SIDE, component: y",
        ring ? "−2νpπa²" : "−pah",
        ring ? -0.6 * 60 * PI * 100 * 100 : -60 * 100 * 20);
    return it;
  }

  private static Specimen contact(String label) {
    Family family = Family.of(label);
    boolean solid = family == Family.SOLID;
    // Squares from x = 10 to 20: upright for plane elements, and level for the others.
    StringBuilder deck = new StringBuilder("*NODE, NSET=NALL\n");
    int[] levels = solid ? new int[] {0, 10, 10, 20} : new int[] {0, 10};
    for (int node = 0; node < 4 * levels.length; node++) {
      int x = (node + 1) % 4 < 2 ? 10 : 20;
      int y = node % 4 < 2 ? 0 : 10;
      int level = levels[node / 4];
      Vector at = family.isFlat() ? new Vector(x, y + level, 0) : new Vector(x, y, level);
      deck.append(node + 1 + ", " + at + "\n");
    }
    deck.append(
        """
        *ELEMENT, TYPE=%s, ELSET=EALL
        %s
        *NSET, NSET=BASE, GENERATE
        1, %d
        *MATERIAL, NAME=STEEL
        *ELASTIC
        210000, 0
        *%s SECTION, ELSET=EALL, MATERIAL=STEEL
        %s*SURFACE, NAME=LOWER
        1, %s
        *SURFACE, NAME=UPPER
        2, S1
        *SURFACE INTERACTION, NAME=SOFT
        *SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR
        10000
        *CONTACT PAIR, INTERACTION=SOFT, TYPE=SURFACE TO SURFACE
        UPPER, LOWER
        *BOUNDARY
        %s
        """
            .formatted(
                label,
                solid
                    ? "1, 1, 2, 3, 4, 5, 6, 7, 8\n2, 9, 10, 11, 12, 13, 14, 15, 16"
                    : "1, 1, 2, 3, 4\n2, 5, 6, 7, 8",
                family.isFlat() ? 2 : 4,
                family.isShell() ? "SHELL" : "SOLID",
                solid || family == Family.AXISYMMETRIC ? "" : "10\n",
                family.isFlat() ? "S3" : "S2",
                family.isFlat() ? "NALL, 1\nBASE, 2" : "NALL, 1, 2\nBASE, 3"));
    String step =
        """
        *STEP
        *STATIC
        1, 1
        *DLOAD
        2, %s
        *CONTACT PRINT, TOTALS=YES
        CSTR, CDIS, CELS
        *CONTACT FILE
        CSTR
        *END STEP
        """;
    // A positive pressure on a shell acts along its normal.
    String load = solid ? "P2, " : family.isFlat() ? "P3, " : "P, -";
    Specimen it = new Specimen(label, deck + step.formatted(load + 10) + step.formatted(load + 20));
    double energy = 10 * 10 / (2 * 10_000.0) * (label.equals("CAX4") ? 300 * PI : 100);
    it.both("contact_stress, component: normal, reduce: max, step: 1", "p", 10);
    it.both("contact_stress, component: normal, reduce: max", "2p", 20);
    it.dat("contact_displacement, component: normal, reduce: min", "−2p/K", -20 / 10_000.0);
    it.dat("contact_energy, reduce: sum", "2p²A/K", 4 * energy);
    it.dat("total_contact_energy, step: 1", "p²A/(2K)", energy);
    return it;
  }
}
