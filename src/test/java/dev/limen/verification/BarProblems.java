package dev.limen.verification;

import static dev.limen.verification.Bar.AREA;
import static dev.limen.verification.Bar.DENSITY;
import static dev.limen.verification.Bar.E;
import static java.lang.Math.PI;

import dev.limen.diagnostic.Code;
import java.util.List;

/** Bars in a uniform state, which every family of elements can model. */
final class BarProblems {
  private static final double LENGTH = 100;
  private static final double MASS = DENSITY * AREA * LENGTH;

  private BarProblems() {}

  static List<Problem> all() {
    return List.of(
        Problem.of(
            "Bar in tension, then heated",
            """
            A bar with L = 100, a section of 20 × 10 (A = 200) and ν = 0.3 lies along
            n = (0.36, 0.8, 0.48). Plane elements have n = (0.6, 0.8, 0). B32R and T3D2 lie along y,
            and so does the axisymmetric model, a tube of the same area. The springs have the
            stiffness of the bar. The ends are moved to give a strain of ε/2 in step 1, and
            ε = 0.001 in step 2. Step 3 keeps the length and adds T = 50, with α = 1.2e-5. Node 2 is
            at half the length. OUTER is one half of the bar.
            """,
            """
            C3D8, C3D20R, C3D10, C3D6, CPS4, CPS6, CAX4, CAX8, S4, S8R, S6, S8R composite, B31,
            B32R, T3D2, SPRINGA\
            """,
            BarProblems::tension),
        Problem.of(
            "Bar beyond yield, then unloaded",
            """
            The bar of problem 1 lies along y. It yields at f = 300, and hardens by H = 2000 for
            each unit of plastic strain. Step 1 stretches it to ε = 0.005, so that σ = (f + Hε)/(1 +
            H/E). Step 2 takes back Δε = 0.001. The plastic strain of a shell or beam is known only
            inside its section, which draws a warning unless `surface: points` asks for it.
            """,
            "C3D8I, C3D15, CPS8R, CAX6, S4, S8R, S8R composite, B31, B32R, T3D2",
            BarProblems::yielding),
        Problem.of(
            "Heat flow along a bar",
            """
            The bar of problem 1 has the conductivity k = 50. Its root is at T₀ = 20. Its tip is 100
            warmer in step 1, and ΔT = 300 warmer in step 2. CUT is the section at half the length,
            and faces the tip.
            """,
            "C3D4, C3D20, CPS4, CPE8, CAX4, CAX8, S4, S8, S8R composite, B31",
            BarProblems::conduction),
        Problem.of(
            "Falling bar",
            """
            The bar of problem 1, with the mass m = ρAL, falls along y with g = 9810. Two `*DYNAMIC`
            steps of 0.1 each end at t = 0.2.
            """,
            "C3D8I, C3D10, CPE4, CPS6, CPE8, CAX8, CAX8R, S4, S8R, S6 composite, B31, B32R",
            BarProblems::falling),
        Problem.of(
            "Axial vibration of a bar",
            """
            A bar along y with L = 1000, ν = 0 and the mass m is fixed at its root, and can move
            only along its axis. The speed of sound is c = √(E/ρ), and modes have unit modal mass.
            Sixteen linear elements give the second frequency 0.4% too high, and the first mode's
            values within 0.5%. The total effective mass lacks the mass at the support: 2/3 of a
            linear element (4.2%), or 1/5 of a quadratic one (1.3%).
            """,
            "C3D8, C3D8I, C3D20, CPE4, CPS8, CAX4, CAX8, S4, S8, S8R composite, B31, B32, T3D2",
            BarProblems::vibration));
  }

  private static Specimen tension(String label) {
    double strain = 1e-3;
    double thermal = 1.2e-5 * 50;
    double poisson = 0.3;
    Bar bar =
        label.matches("B32R|T3D2") ? Bar.alongY(label, LENGTH, 2) : Bar.skew(label, LENGTH, 2);
    boolean spring = bar.family == Family.SPRING;
    String requests =
        """
        *NODE PRINT, NSET=NALL
        U, NT
        *NODE PRINT, NSET=TIP, TOTALS=YES
        RF
        *EL PRINT, ELSET=OUTER, GLOBAL=YES
        S, E, ME, ENER
        *EL PRINT, ELSET=OUTER, TOTALS=YES
        ELSE, EVOL, EMAS
        *NODE FILE
        U, RF, NT
        *EL FILE
        S, E, ME, ENER
        """;
    String deck =
        bar.steel(poisson)
            + "*EXPANSION\n1.2e-5\n"
            + bar.section()
            + bar.cut()
            + (label.equals("B31") ? bar.ownAxes("ROOT") : "")
            + "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 0\n"
            + stretch(bar, strain / 2, -poisson * strain / 2, 0, requests)
            + stretch(bar, strain, -poisson * strain, 0, requests)
            + stretch(bar, strain, thermal - poisson * (strain - thermal), 50, requests);
    Specimen it = new Specimen(label, bar.apart(deck));
    double stress = E * strain;
    double ny = bar.n.y();
    String y = ", component: y";
    double moved = strain * LENGTH * ny;
    it.both("displacement, node: 2, step: 1" + y, "εL n_y/4", moved / 4);
    it.both("displacement, node: 2, step: 2" + y, "εL n_y/2", moved / 2);
    String force = "force, set: TIP, step: 2, reduce: sum" + y;
    if (bar.family == Family.COMPOSITE) {
      it.dat(force, "EAε n_y", stress * AREA * ny);
      it.frd(force, "EAε n_y", stress * AREA * ny).refused("composite");
    } else {
      it.both(force, "EAε n_y", stress * AREA * ny);
    }
    it.dat("total_force, set: TIP, step: 1, component: magnitude", "EAε/2", stress * AREA / 2);
    double energy = stress * strain / 2;
    double volume = AREA * LENGTH / 2;
    it.dat("internal_energy, set: OUTER, step: 2, reduce: sum", "Eε²AL/4", energy * volume);
    it.dat("total_internal_energy, set: OUTER, step: 1", "Eε²AL/16", energy * volume / 4);
    if (spring) {
      return it;
    }
    String of = ", set: OUTER, reduce: max, component: ";
    double elastic = strain - thermal;
    it.both("stress, step: 1" + of + "mises", "Eε/2", stress / 2);
    it.both("stress, step: all" + of + "tresca", "Eε", stress);
    it.both("stress" + of + "max_principal", "E(ε − αT)", E * elastic);
    it.both("stress, time: 1.5" + of + "yy", "0.75 Eε n_y²", 0.75 * stress * ny * ny);
    if (bar.n.z() != 0) {
      double shear = (1 + poisson) * strain;
      it.both("stress, step: 2" + of + "xz", "Eε n_x n_z", stress * bar.n.x() * bar.n.z());
      it.both("strain, step: 2" + of + "yz", "(1 + ν)ε n_y n_z", shear * ny * bar.n.z());
    }
    it.both("strain, step: 2" + of + "mises", "2(1 + ν)ε/3", 2 * (1 + poisson) * strain / 3);
    it.both("strain, step: 2" + of + "mid_principal", "−νε", -poisson * strain);
    it.both("strain" + of + "min_principal", "αT − ν(ε − αT)", thermal - poisson * elastic);
    it.both("mechanical_strain" + of + "max_principal", "ε − αT", elastic);
    it.both("temperature, node: 2", "T", 50);
    it.both("energy_density, set: OUTER, step: 2, reduce: max", "Eε²/2", energy);
    it.dat(
        "total_internal_energy, set: OUTER", "E(ε − αT)²AL/4", E * elastic * elastic * volume / 2);
    it.dat("volume, set: OUTER, step: 1, reduce: sum", "AL/2", volume);
    it.dat("total_volume, set: OUTER, step: 1", "AL/2", volume);
    it.dat("total_mass, set: OUTER, step: 1", "ρAL/2", MASS / 2);
    if (bar.hasFaces()) {
      bar.onCut(it.dat("section_force, set: CUT, step: 2, component: axial", "EAε", stress * AREA));
      bar.onCut(it.dat("section_force, set: CUT" + y, "EA(ε − αT) n_y", E * elastic * AREA * ny));
    }
    return it;
  }

  /** The ends follow the lateral strain too, so that they do not disturb the uniform state. */
  private static String stretch(
      Bar bar, double along, double across, double heat, String requests) {
    // Trusses and springs have no stiffness across their axis, so all their nodes are moved.
    boolean pinned = bar.family == Family.TRUSS || bar.family == Family.SPRING;
    return "*STEP\n*STATIC\n*BOUNDARY\n"
        + bar.mesh.displace(
            point -> pinned || point.x() % 1 == 0,
            point -> bar.n.times(along * LENGTH * point.x()).plus(bar.aside(point).times(across)))
        + (bar.family == Family.BEAM ? "ROOT, 4, 6\n" : "")
        // Otherwise ccx moves only the four corners of a quadratic beam's section.
        + (bar.mesh.type.equals("B32R") ? "TIP, 4, 6\n" : "")
        + "*TEMPERATURE\nNALL, %s\n".formatted(heat)
        + requests
        + bar.printCut("SOF")
        + "*END STEP\n";
  }

  private static Specimen yielding(String label) {
    Bar bar = Bar.alongY(label, LENGTH, 2);
    String deck =
        bar.steel(0.3)
            + "*PLASTIC\n300, 0\n500, 0.1\n"
            + bar.section()
            + "*BOUNDARY\nROOT, 2\n"
            + bar.guides()
            + """
            *STEP
            *STATIC
            0.5, 1
            *BOUNDARY
            TIP, 2, 2, 0.5
            *NODE PRINT, NSET=TIP, TOTALS=ONLY
            RF
            *EL PRINT, ELSET=EALL
            S, PEEQ
            *EL FILE
            S, PEEQ
            *END STEP
            *STEP
            *STATIC
            1, 1
            *BOUNDARY
            TIP, 2, 2, 0.4
            *END STEP
            """;
    Specimen it = new Specimen(label, bar.apart(deck));
    double stress = (300 + 2000 * 0.005) / (1 + 2000 / E);
    String mises = "stress, set: EALL, component: mises, reduce: max";
    it.dat("total_force, set: TIP, step: 1, component: y", "σA", stress * AREA);
    it.both(mises + ", time: all", "σ", stress);
    it.both(mises, "σ − EΔε", stress - E * 0.001);
    String plastic = "plastic_strain, set: EALL, reduce: max";
    Check inside = it.both(plastic, "ε − σ/E", 0.005 - stress / E);
    if (bar.family.isShell() || bar.family == Family.BEAM) {
      inside.warns(Code.PEAK_INSIDE_ELEMENT);
      it.dat(plastic + ", surface: points", "ε − σ/E", 0.005 - stress / E);
    }
    return it;
  }

  private static Specimen conduction(String label) {
    Bar bar = Bar.skew(label, LENGTH, 2);
    String step =
        """
        *STEP
        *HEAT TRANSFER, STEADY STATE
        1, 1
        *BOUNDARY
        ROOT, 11, 11, 20
        TIP, 11, 11, %s
        *NODE PRINT, NSET=NALL
        NT
        *NODE PRINT, NSET=TIP, TOTALS=YES
        RFL
        *EL PRINT, ELSET=EALL, GLOBAL=YES
        HFL
        *NODE FILE
        NT, RFL
        *EL FILE
        HFL
        %s*END STEP
        """;
    String deck =
        bar.steel(0.3)
            + "*CONDUCTIVITY\n50\n"
            + bar.section()
            + bar.cut()
            + "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 20\n"
            + step.formatted(120, bar.printCut("FLUX"))
            + step.formatted(320, bar.printCut("FLUX"));
    Specimen it = new Specimen(label, deck);
    double flux = 50 * 300 / LENGTH;
    String of = "heat_flux, set: EALL, reduce: max, component: ";
    it.both("temperature, node: 2", "T₀ + ΔT/2", 20 + 300 / 2.0);
    it.both(of + "magnitude, step: 1", "kΔT/(3L)", flux / 3)
        .wrongIf(bar.family == Family.COMPOSITE, Fault.COMPOSITE_FLUX);
    it.both(of + "y", "−kΔT n_y/L", -flux * bar.n.y())
        .wrongIf(bar.family == Family.COMPOSITE, Fault.COMPOSITE_FLUX);
    String heat = "heat_generation, set: TIP, reduce: sum";
    if (bar.family == Family.COMPOSITE) {
      it.dat(heat, "kAΔT/L", flux * AREA);
      it.frd(heat, "kAΔT/L", flux * AREA).wrongIf(true, Fault.COMPOSITE_FLUX);
    } else {
      it.both(heat, "kAΔT/L", flux * AREA);
    }
    it.dat("total_heat_generation, set: TIP, step: 1", "kAΔT/(3L)", flux * AREA / 3);
    if (bar.hasFaces()) {
      bar.onCut(it.dat("total_surface_flux, set: CUT", "−kAΔT/L", -flux * AREA));
    }
    return it;
  }

  private static Specimen falling(String label) {
    Bar bar = Bar.alongY(label, LENGTH, 2);
    String step =
        """
        *STEP
        *DYNAMIC, DIRECT, ALPHA=0
        0.05, 0.1
        *DLOAD
        EALL, GRAV, 9810, 0, -1, 0
        *NODE PRINT, NSET=TIP
        U, V
        *EL PRINT, ELSET=EALL, TOTALS=YES
        ELKE
        *NODE OUTPUT
        U, V
        *END STEP
        """;
    Specimen it = new Specimen(label, bar.steel(0.3) + bar.section() + step + step);
    double speed = 9810 * 0.2;
    it.both("displacement, node: 3, component: y", "−gt²/2", -speed * 0.2 / 2);
    String velocity = "velocity, node: 3, component: y, step: 1";
    Check printed = it.dat(velocity, "−gt/2", -speed / 2);
    Check filed = it.frd(velocity, "−gt/2", -speed / 2);
    it.dat("kinetic_energy, set: EALL, reduce: sum", "m(gt)²/2", MASS * speed * speed / 2);
    it.dat("total_kinetic_energy, set: EALL, time: 0.1", "m(gt)²/8", MASS * speed * speed / 8);
    it.checks.forEach(check -> check.wrongIf(bar.isHalved(), Fault.HALF_MASS));
    printed.wrongIf(bar.family != Family.SOLID, Fault.VELOCITY);
    filed.wrongIf(bar.family.isFlat() || bar.family == Family.COMPOSITE, Fault.VELOCITY);
    return it;
  }

  private static Specimen vibration(String label) {
    Bar bar = Bar.alongY(label, 1000, 16);
    String deck =
        bar.steel(0)
            + bar.section()
            + "*BOUNDARY\nROOT, 2\nNALL, 1\n"
            + (bar.family.isFlat() ? "" : "NALL, 3\n")
            + (bar.family == Family.BEAM ? "NALL, 5\n" : "")
            + """
            *STEP
            *FREQUENCY
            2
            *NODE PRINT, NSET=TIP
            U
            *NODE FILE
            U
            *END STEP
            """;
    Specimen it = new Specimen(label, deck);
    double mass = DENSITY * AREA * bar.length;
    double first = Math.sqrt(E / DENSITY) / (4 * bar.length);
    double share = 8 / (PI * PI);
    it.both("frequency, mode: 1", "c/(4L)", first).within(0.1);
    it.both("frequency, mode: 2", "3c/(4L)", 3 * first).within(0.4);
    it.both("displacement, mode: 1, node: 3, component: magnitude", "√(2/m)", Math.sqrt(2 / mass))
        .within(0.1);
    boolean internalNodes = label.matches("C3D8I|S4|B31|T3D2");
    it.dat(
            "participation_factor, mode: 1, component: y, reduce: max_abs",
            "√(8m)/π",
            Math.sqrt(share * mass))
        .within(0.3)
        .wrongIf(internalNodes, Fault.EFFECTIVE_MASS);
    it.dat("effective_mass, mode: 1, component: y", "8m/π²", share * mass)
        .within(0.5)
        .wrongIf(internalNodes, Fault.EFFECTIVE_MASS);
    it.dat("total_effective_mass, component: y", "m", mass)
        .within(bar.mesh.quadratic ? 1.3 : 4.2)
        .wrongIf(internalNodes, Fault.EFFECTIVE_MASS);
    return it;
  }
}
