package dev.limen.solver.calculix;

import java.util.Arrays;
import java.util.regex.Pattern;

/** The kinds of element whose results are read in different ways. */
enum ElementFamily {
  SOLID("D?C3D.*"),
  /** Plane, axisymmetric and membrane elements, which do not bend. */
  PLANE("D?C(P[SE]|AX).*|M3D.*"),
  SHELL("S\\d.*"),
  BEAM("B\\d.*"),
  TRUSS("T[23]D.*"),
  USER_BEAM("U1"),
  /** Springs, masses, gaps and networks. */
  OTHER(".*");

  private final Pattern types;

  ElementFamily(String types) {
    this.types = Pattern.compile(types);
  }

  static ElementFamily of(String type) {
    return Arrays.stream(values())
        .filter(family -> family.types.matcher(type).matches())
        .findFirst()
        .orElse(OTHER);
  }

  /** Whether CalculiX makes a solid of it, with nodes of its own. */
  boolean isExpanded() {
    return this == PLANE || this == SHELL || isLine();
  }

  boolean bends() {
    return this == SHELL || this == BEAM;
  }

  boolean isLine() {
    return this == BEAM || this == TRUSS;
  }
}
