package dev.limen.verification;

import static java.lang.Math.PI;

import java.util.List;

/** A mass on a spring, in each kind of dynamic step. */
final class OscillatorProblems {
  private OscillatorProblems() {}

  static List<Problem> all() {
    return List.of(
        Problem.of(
            "Mass on a spring",
            """
            The mass m = 2 is on a spring with k = 800, so that ω = 20. Step 1 finds the mode.
            Step 2 is a `*MODAL DYNAMIC` step under the sudden load P = 80, which ends at t = 0.1.
            Step 3 sweeps a harmonic load P up to the frequency Ω = 4π, with the damping ratio
            ζ = 0.1 and r = Ω/ω. Stiffer oscillators stand beside this one, since ccx needs more
            unknowns than modes.
            """,
            "SPRINGA",
            OscillatorProblems::oscillator));
  }

  private static Specimen oscillator(String label) {
    StringBuilder deck = new StringBuilder();
    for (int i = 1; i <= 20; i++) {
      deck.append(
          """
          *NODE, NSET=MOVING
          %1$d, 100, %1$d, 0
          *NODE, NSET=FIXED
          10%1$d, 0, %1$d, 0
          *ELEMENT, TYPE=SPRINGA, ELSET=K%1$d
          %1$d, 10%1$d, %1$d
          *ELEMENT, TYPE=MASS, ELSET=MASSES
          10%1$d, %1$d
          *SPRING, ELSET=K%1$d

          %2$d.
          """
              .formatted(i, 800 * i * i));
    }
    deck.append(
        """
        *MASS, ELSET=MASSES
        2.
        *BOUNDARY
        FIXED, 1, 3
        MOVING, 2, 3
        *STEP
        *FREQUENCY, STORAGE=YES
        2
        *NODE FILE
        U
        *END STEP
        *STEP
        *MODAL DYNAMIC
        0.01, 0.1
        *CLOAD
        1, 1, 80
        *NODE PRINT, NSET=MOVING
        U, V
        *NODE FILE
        U, V
        *END STEP
        *STEP
        *STEADY STATE DYNAMICS
        1, 2, 3
        *MODAL DAMPING
        1, 2, 0.1
        *CLOAD
        1, 1, 80
        *NODE PRINT, NSET=MOVING
        U
        *NODE FILE
        U
        *END STEP
        """);
    Specimen it = new Specimen(label, deck.toString());
    it.both("frequency, mode: 1", "ω/(2π)", 20 / (2 * PI));
    it.dat("participation_factor, mode: 1, component: x, reduce: max_abs", "√m", Math.sqrt(2));
    it.dat("effective_mass, mode: 1, component: x", "m", 2);
    it.dat("total_effective_mass, component: x", "20m", 40);
    String at = ", node: 1, component: x, step: ";
    it.both("displacement" + at + 2, "(1 − cos ωt)P/k", 0.1 * (1 - Math.cos(2)));
    it.both("velocity" + at + 2, "ω sin(ωt) P/k", 2 * Math.sin(2));
    double ratio = 4 * PI / 20;
    double real = 1 - ratio * ratio;
    double imaginary = 0.2 * ratio;
    it.both(
        "displacement" + at + "3, part: amplitude",
        "(P/k)/√((1 − r²)² + (2ζr)²)",
        0.1 / Math.hypot(real, imaginary));
    it.both(
        "displacement" + at + "3, part: phase",
        "−atan(2ζr/(1 − r²))",
        -Math.toDegrees(Math.atan2(imaginary, real)));
    return it;
  }
}
