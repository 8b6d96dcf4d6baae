package dev.limen.solver.calculix;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decks of a steel member along x, 400 long, whose last node is 9 and whose elements are E. */
final class Strips {
  static final String STEEL = "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0\n";
  static final String BOTH_FILES = "*EL PRINT, ELSET=E\nS, E\n*EL FILE\nS, E\n";

  private Strips() {}

  /** Nine nodes in a row, and beams with their first axis along y. */
  static String beam(String type, String shape, String dimensions) {
    int span = type.matches("B32R?|T3D3") ? 2 : 1;
    return "*NODE, NSET=ALL\n"
        + lines(9, i -> (i + 1) + ", " + 50 * i + ", 0, 0")
        + "*ELEMENT, TYPE=%s, ELSET=E\n".formatted(type)
        + lines(
            8 / span,
            e ->
                (e + 1)
                    + IntStream.rangeClosed(1, span + 1)
                        .mapToObj(i -> ", " + (span * e + i))
                        .collect(Collectors.joining()))
        + STEEL
        + (shape.isEmpty()
            ? "*SOLID SECTION, ELSET=E, MATERIAL=STEEL\n" + dimensions + "\n"
            : "*BEAM SECTION, ELSET=E, MATERIAL=STEEL, SECTION=%s\n%s\n0, 1, 0\n"
                .formatted(shape, dimensions));
  }

  /** Shells 40 wide in the x-y plane, clamped at x = 0. Nodes 1 to 9 lie on one edge. */
  static String shell(String type, String section) {
    boolean linear = type.startsWith("S4");
    return "*NODE, NSET=ALL\n"
        + lines(
            27, i -> (i / 9 * 10 + i % 9 + 1) + ", " + 50 * (i % 9) + ", " + 20 * (i / 9) + ", 0")
        + "*ELEMENT, TYPE=%s, ELSET=E\n".formatted(type)
        + lines(
            linear ? 8 : 4,
            e ->
                (e + 1)
                    + (linear
                            ? IntStream.of(1, 2, 22, 21)
                            : IntStream.of(1, 3, 23, 21, 2, 13, 22, 11))
                        .mapToObj(node -> ", " + (node + (linear ? e : 2 * e)))
                        .collect(Collectors.joining()))
        + "*NSET, NSET=ROOT\n1, 21"
        + (linear ? "" : ", 11")
        + "\n*NSET, NSET=TIP\n9, 29\n"
        + STEEL
        + section
        + "*BOUNDARY\nROOT, 1, 6\n";
  }

  static String shell(String type) {
    return shell(type, "*SHELL SECTION, ELSET=E, MATERIAL=STEEL\n10\n");
  }

  static String step(String loads, String requests) {
    return "*STEP\n*STATIC\n" + loads + requests + "*END STEP\n";
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.apply(i) + "\n")
        .collect(Collectors.joining());
  }
}
