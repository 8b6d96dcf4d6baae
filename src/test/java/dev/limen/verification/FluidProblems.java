package dev.limen.verification;

import java.util.List;

/** Flow in a network of pipes, and between two walls. */
final class FluidProblems {
  private FluidProblems() {}

  static List<Problem> all() {
    return List.of(
        Problem.of(
            "Flow in a pipe",
            """
            Water with ρ = 1000 flows through two level pipes in a row, each with L = 50, A = 0.01,
            the hydraulic radius R = 0.03 and Manning's n = 0.012. The inlet is Δp = 20000 above the
            outlet, which has p₀ = 100000. The units are SI, and g = 9.81.
            """,
            "D",
            FluidProblems::pipe),
        Problem.of(
            "Flow between two walls",
            """
            A fluid with the viscosity μ = 2 fills a gap of h = 1. One wall moves with v = 1, and
            the pressure at the ends is p = 5. The moving wall is at T = 30 and the other at 10, and
            the conductivity is k = 1. Friction adds μv²/(8k) to the temperature in the middle, at
            node 2.
            """,
            "F3D8",
            FluidProblems::couette));
  }

  private static Specimen pipe(String label) {
    String deck =
        """
        *NODE, NSET=NALL
        1, -1, 0, 0
        2, 0, 0, 0
        3, 25, 0, 0
        4, 50, 0, 0
        5, 75, 0, 0
        6, 100, 0, 0
        7, 101, 0, 0
        *ELEMENT, TYPE=D, ELSET=ENDS
        1, 0, 1, 2
        4, 6, 7, 0
        *ELEMENT, TYPE=D, ELSET=PIPES
        2, 2, 3, 4
        3, 4, 5, 6
        *MATERIAL, NAME=WATER
        *DENSITY
        1000
        *FLUID CONSTANTS
        4200, 0.001, 293
        *CONDUCTIVITY
        0.6
        *FLUID SECTION, ELSET=PIPES, TYPE=PIPE MANNING, MATERIAL=WATER
        0.01, 0.03, 0.012
        *FLUID SECTION, ELSET=ENDS, TYPE=PIPE INOUT, MATERIAL=WATER
        *BOUNDARY
        2, 2, 2, 120000
        6, 2, 2, 100000
        NALL, 11, 11, 293
        *STEP
        *HEAT TRANSFER, STEADY STATE
        1, 1
        *DLOAD
        PIPES, GRAV, 9.81, 0, 0, -1
        *NODE PRINT, NSET=NALL
        MF, PN
        *NODE FILE
        MF
        *END STEP
        """;
    Specimen it = new Specimen(label, deck);
    double slope = 20_000 / (1000 * 9.81 * 100);
    double flow = 1000 * 0.01 * Math.pow(0.03, 2 / 3.0) * Math.sqrt(slope) / 0.012;
    it.both("mass_flow, node: 3", "(ρA/n) R^(2/3) √(Δp/(2ρgL))", flow);
    it.dat("network_pressure, node: 4", "p₀ + Δp/2", 110_000);
    return it;
  }

  private static Specimen couette(String label) {
    // The gap runs from the root to the tip, and the flow is along y.
    Mesh mesh = new Mesh(label, 4, 2, 1, unit -> new Vector(unit.x(), unit.y(), unit.z() / 4));
    String deck =
        mesh.cards()
            + mesh.set("ENDS", point -> point.y() % 1 == 0)
            + """
            *MATERIAL, NAME=OIL
            *DENSITY
            1
            *FLUID CONSTANTS
            1, 2
            *CONDUCTIVITY
            1
            *SOLID SECTION, ELSET=EALL, MATERIAL=OIL
            *INITIAL CONDITIONS, TYPE=FLUID VELOCITY
            NALL, 1, 0
            NALL, 2, 0
            NALL, 3, 0
            *INITIAL CONDITIONS, TYPE=PRESSURE
            NALL, 5
            *INITIAL CONDITIONS, TYPE=TEMPERATURE
            NALL, 10
            *STEP, INCF=5000
            *CFD, STEADY STATE
            1, 1
            *BOUNDARY
            NALL, 1, 1, 0
            NALL, 3, 3, 0
            ROOT, 2, 2, 0
            TIP, 2, 2, 1
            ENDS, 8, 8, 5
            ROOT, 11, 11, 10
            TIP, 11, 11, 30
            *NODE PRINT, NSET=NALL, FREQUENCYF=5000
            VF, PSF, TSF
            *EL PRINT, ELSET=EALL, FREQUENCYF=5000
            SVF
            *END STEP
            """;
    Specimen it = new Specimen(label, deck);
    it.dat("velocity, node: 2, component: y", "v/2", 0.5);
    it.dat("static_pressure, set: NALL, reduce: mean", "p", 5);
    it.dat("static_temperature, node: 2", "20 + μv²/(8k)", 20.25);
    it.dat("viscous_stress, set: EALL, component: xy, reduce: max", "μv/h", 2);
    return it;
  }
}
