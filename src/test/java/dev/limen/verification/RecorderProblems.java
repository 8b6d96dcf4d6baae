package dev.limen.verification;

import static dev.limen.diagnostic.Code.PAST_THE_PEAK;
import static java.util.stream.Collectors.joining;

import dev.limen.verification.Check.Source;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** OpenSees's recorders, each in every format, from one script in Tcl and in Python. */
final class RecorderProblems {
  private static final List<String> FORMATS = List.of("text", "CSV", "XML", "binary");
  private static final Map<String, String> OPTIONS =
      Map.of("text", "-file", "CSV", "-fileCSV", "XML", "-xml", "binary", "-binary");

  private static final double TOP = 3 * 64 / (3 * 2000.0);
  private static final double DRIFT = 11 * TOP / 16 / 2;

  private RecorderProblems() {}

  static List<Problem> all() {
    return List.of(
        new Problem(
            "OpenSees: cantilever under a load that reverses",
            """
            A column of two elastic beams has L = 4 and EI = 2000. The load at its top is P = 3
            times a factor that is 1, 2, −3 and 0.5 at the times 1 to 4. The top moves by
            u = PL³/(3EI) for a factor of 1, and the middle by 5u/16. The drift of the upper half is
            d = (11u/16)/(L/2). `Node` records the displacements of the middle and the top, and
            `Element` the end forces of the lower beam. The last displacement is far below the peak,
            which draws a warning.
            """,
            Solver.OPENSEES,
            List.of(column())),
        new Problem(
            "OpenSees: drift of the cantilever",
            "The drift recorders of the same column give d for a factor of 1.\n",
            List.of(Solver.TCL),
            List.of(drift())),
        new Problem(
            "OpenSees: the same drift in Python",
            "The results are [wrong](#drift-recorders-in-python).\n",
            List.of(Solver.PYTHON),
            List.of(drift().wrong(Fault.PYTHON_DRIFT))),
        new Problem(
            "OpenSees: mass on a spring under a sudden load",
            """
            The mass m = 2 is on a spring with k = 800, so that ω = 20. The load P = 80 acts from
            the start, for 400 steps of 0.0005. Newmark's method starts without acceleration, which
            delays the motion by half a step: 0.3% of the displacement at t = 0.1.
            """,
            Solver.OPENSEES,
            List.of(oscillator())));
  }

  private static String column(Solver solver, String recorders) {
    String model =
        """
        model basic -ndm 2 -ndf 3
        node 1 0.0 0.0
        node 2 0.0 2.0
        node 3 0.0 4.0
        fix 1 1 1 1
        geomTransf Linear 1
        element elasticBeamColumn 1 1 2 1.0 2000.0 1.0 1
        element elasticBeamColumn 2 2 3 1.0 2000.0 1.0 1
        timeSeries Path 1 -dt 1.0 -values 0.0 1.0 2.0 -3.0 0.5 0.5
        """;
    String analysis = "integrator LoadControl 1.0\nanalysis Static\nanalyze 4\n";
    return script(solver, model, "3 3.0 0.0 0.0", recorders + analysis);
  }

  private static Specimen column() {
    String nodes = "-node 2 3 -dof 1 disp";
    String recorders =
        recorders("Node", "-time " + nodes)
            + recorders("Element", "-time -ele 1 globalForce")
            + recorders("EnvelopeNode", nodes)
            + recorders("EnvelopeElement", "-time -ele 1 globalForce");
    Specimen it = new Specimen("Beams", solver -> column(solver, recorders));
    check(it, "Node", "column: 3, row: last", "u/2", TOP / 2).warns(PAST_THE_PEAK);
    check(it, "Node", "column: 2, time: 1.5", "1.5 × 5u/16", 1.5 * 5 * TOP / 16);
    check(it, "Node", "each_row: (c3 - c2)/2, reduce: max_abs", "3d", 3 * DRIFT);
    check(it, "Element", "column: 2, row: 2", "−2P", -6);
    check(it, "Element", "column: 4, reduce: min", "−3PL", -36);

    check(it, "EnvelopeNode", "column: 2, row: 1", "−3u", -3 * TOP);
    check(it, "EnvelopeNode", "column: 2, row: 2", "2u", 2 * TOP);
    check(it, "EnvelopeNode", "column: [1, 2], row: 3, reduce: max", "3u", 3 * TOP);
    check(it, "EnvelopeElement", "column: 6, row: 3", "3PL", 36);
    return it;
  }

  private static Specimen drift() {
    String nodes = "-iNode 2 -jNode 3 -dof 1 -perpDirn 2";
    String recorders = recorders("Drift", nodes) + recorders("EnvelopeDrift", nodes);
    Specimen it = new Specimen("Beams", solver -> column(solver, recorders));
    check(it, "Drift", "column: 1, reduce: max", "2d", 2 * DRIFT);
    check(it, "Drift", "column: 1, row: 3", "−3d", -3 * DRIFT);
    check(it, "EnvelopeDrift", "column: 1, row: last", "3d", 3 * DRIFT);
    return it;
  }

  private static Specimen oscillator() {
    String model =
        """
        model basic -ndm 1 -ndf 1
        node 1 0.0
        node 2 0.0 -mass 2.0
        fix 1 1
        uniaxialMaterial Elastic 1 800.0
        element zeroLength 1 1 2 -mat 1 -dir 1
        timeSeries Constant 1
        """;
    String rest =
        recorders("Node", "-time -node 2 -dof 1 disp")
            + recorders("EnvelopeNode", "-time -node 2 -dof 1 vel")
            + recorders("EnvelopeElement", "-ele 1 force")
            + "integrator Newmark 0.5 0.25\nanalysis Transient\nanalyze 400 0.0005\n";
    Specimen it = new Specimen("Spring", solver -> script(solver, model, "2 80.0", rest));
    check(it, "Node", "column: 2, time: 0.1", "(1 − cos ωt)P/k", 0.1 * (1 - Math.cos(2)))
        .within(0.4);
    check(it, "Node", "column: 2, reduce: max", "2P/k", 0.2);
    check(it, "EnvelopeNode", "column: 2, row: 3", "ωP/k, the velocity", 2);
    check(it, "EnvelopeElement", "column: 2, row: 3", "2P", 160);
    return it;
  }

  private static String recorders(String kind, String arguments) {
    return FORMATS.stream()
        .map(
            format ->
                "recorder %s %s %s -precision 12 %s\n"
                    .formatted(kind, OPTIONS.get(format), file(kind, format), arguments))
        .collect(joining());
  }

  private static String file(String kind, String format) {
    return kind + "_" + format + ".out";
  }

  private static Check check(Specimen it, String kind, String keys, String formula, double value) {
    List<Source> sources =
        FORMATS.stream()
            .map(format -> new Source(format, "{file: %s, %s}".formatted(file(kind, format), keys)))
            .toList();
    return it.add(new Check(kind + ", " + keys, sources, formula, value));
  }

  /** The commands are written as in Tcl, and become calls in Python. */
  static String script(Solver solver, String model, String load, String rest) {
    String methods =
        """
        constraints Plain
        numberer Plain
        system BandGeneral
        test NormDispIncr 1e-9 5
        algorithm Newton
        """;
    if (solver == Solver.TCL) {
      return model + "pattern Plain 1 1 {load " + load + "}\n" + methods + rest + "wipe\n";
    }
    return (model + "pattern Plain 1 1\nload " + load + "\n" + methods + rest + "wipe\n")
        .lines()
        // In Python, only the drift recorders know Tcl's option for CSV.
        .map(line -> line.contains("Drift") ? line : line.replace("-fileCSV", "-csv"))
        .map(RecorderProblems::call)
        .collect(joining("\n", "import opensees as ops\n", "\n"));
  }

  private static String call(String command) {
    String[] words = command.split(" ", -1);
    return Stream.of(words)
        .skip(1)
        .map(word -> word.matches("-?\\d.*") ? word : "'" + word + "'")
        .collect(joining(", ", "ops." + words[0] + "(", ")"));
  }
}
