package dev.limen.verification;

import dev.limen.verification.Check.Source;
import java.util.List;

/** Peaks and limit loads. */
final class CapacityProblems {
  private static final String CUBE =
      """
      *NODE, NSET=NALL
      1, 0, 0, 0
      2, 10, 0, 0
      3, 10, 10, 0
      4, 0, 10, 0
      5, 0, 0, 10
      6, 10, 0, 10
      7, 10, 10, 10
      8, 0, 10, 10
      *ELEMENT, TYPE=C3D8, ELSET=EALL
      1, 1, 2, 3, 4, 5, 6, 7, 8
      *NSET, NSET=BASE
      1, 2, 3, 4
      *NSET, NSET=TOP
      5, 6, 7, 8
      *MATERIAL, NAME=STEEL
      *ELASTIC
      210000, 0.3
      *PLASTIC
      300, 0
      300.01, 1
      *SOLID SECTION, ELSET=EALL, MATERIAL=STEEL
      *BOUNDARY
      BASE, 3, 3
      1, 1, 2
      2, 2, 2
      *AMPLITUDE, NAME=SLOWING
      0, 0, 0.2, 0.6, 1, 1
      """;
  private static final String STEP =
      """
      *STEP, INC=1000
      *STATIC
      0.02, 1, 1e-4, 0.02
      %s
      *NODE PRINT, NSET=BASE, TOTALS=YES
      RF
      *NODE FILE
      RF
      *END STEP
      """;

  private CapacityProblems() {}

  static List<Problem> all() {
    return List.of(
        new Problem(
            "Limit load of a bar",
            """
            A bar with A = 100 and fy = 300 does not harden, so it carries A·fy = 30000. It is stretched to
            seven times its yield strain, or loaded towards P = 40000 until the solver stops. That load rises
            in one step, along an `*AMPLITUDE`, or in two steps of P/2 each. The limit lies within the last increment.
            """,
            Solver.CALCULIX,
            List.of(
                stretched(),
                loaded("ramp", "*CLOAD"),
                loaded("amplitude", "*CLOAD, AMPLITUDE=SLOWING"),
                inTwoSteps())),
        new Problem(
            "Snap-through of two springs",
            """
            Two springs with k = 1000 meet at a height of 10, from supports at a = 100 on each side, so that
            their length is L = √(a² + 10²). Their joint is pushed down by 9. The force has its peak
            2ka((L/a)^(2/3) − 1)^(3/2) on the way, between two increments.
            """,
            Solver.CALCULIX,
            List.of(snapThrough())),
        new Problem(
            "OpenSees: a spring that softens",
            """
            A spring of `Concrete01` has the strength f = 30 at a shortening of 0.002. It is shortened by 0.003,
            and the recorder's time is the load.
            """,
            Solver.OPENSEES,
            List.of(softening())));
  }

  private static Specimen stretched() {
    var it = new Specimen("C3D8 stretched", CUBE + STEP.formatted("*BOUNDARY\nTOP, 3, 3, 0.1"));
    it.dat("total_force, set: BASE, component: z, time: all, reduce: peak", "A·fy", 30000);
    it.both("force, set: BASE, component: z, time: all, across: sum, reduce: peak", "A·fy", 30000);
    return it;
  }

  private static Specimen loaded(String label, String card) {
    var it = new Specimen("C3D8 " + label, CUBE + STEP.formatted(card + "\nTOP, 3, 10000"));
    limitFactor(it, "", "A·fy/P", 0.75);
    return it;
  }

  private static Specimen inTwoSteps() {
    var it =
        new Specimen(
            "C3D8 two steps",
            CUBE
                + STEP.formatted("*CLOAD\nTOP, 3, 5000")
                + STEP.formatted("*CLOAD\n5, 3, 10000\n6, 3, 10000\n7, 3, 10000\n8, 03, 10000"));
    limitFactor(it, "", "A·fy/P", 0.75);
    limitFactor(it, ", step: 2", "(A·fy − P/2)/(P/2)", 0.5);
    it.dat("total_force, set: BASE, component: z, step: 1", "−P/2", -20000);
    return it;
  }

  private static void limitFactor(Specimen it, String keys, String formula, double value) {
    String output = "limit_factor" + keys;
    it.add(
            new Check(
                output, List.of(new Source("sta", "{quantity: " + output + "}")), formula, value))
        .within(0.2);
  }

  private static Specimen snapThrough() {
    var it =
        new Specimen(
            "SPRINGA",
            """
            *NODE, NSET=NALL
            1, -100, 0, 0
            2, 0, 10, 0
            3, 100, 0, 0
            *NSET, NSET=ENDS
            1, 3
            *ELEMENT, TYPE=SPRINGA, ELSET=EALL
            1, 1, 2
            2, 2, 3
            *SPRING, ELSET=EALL

            1000.
            *BOUNDARY
            ENDS, 1, 3
            2, 1, 1
            2, 3, 3
            *STEP, NLGEOM
            *STATIC
            0.02, 1, 1e-4, 0.02
            *BOUNDARY
            2, 2, 2, -9
            *NODE PRINT, NSET=ENDS, TOTALS=ONLY
            RF
            *END STEP
            """);
    it.dat(
        "total_force, set: ENDS, component: y, time: all, reduce: peak",
        "2ka((L/a)^(2/3) − 1)^(3/2)",
        2e5 * Math.pow(Math.cbrt(1.01) - 1, 1.5));
    return it;
  }

  private static Specimen softening() {
    String model =
        """
        model basic -ndm 1 -ndf 1
        node 1 0.0
        node 2 0.0
        fix 1 1
        uniaxialMaterial Concrete01 1 -30.0 -0.002 -5.0 -0.006
        element zeroLength 1 1 2 -mat 1 -dir 1
        timeSeries Linear 1
        """;
    String rest =
        """
        recorder Node -file curve.out -precision 12 -time -node 2 -dof 1 disp
        integrator DisplacementControl 2 1 -0.00003
        analysis Static
        analyze 100
        """;
    var it =
        new Specimen("Spring", solver -> RecorderProblems.script(solver, model, "2 -1.0", rest));
    String keys = "column: 1, reduce: peak, drop: 10%";
    it.add(
        new Check(
            "Node, " + keys,
            List.of(new Source("text", "{file: curve.out, " + keys + "}")),
            "f",
            30));
    return it;
  }
}
