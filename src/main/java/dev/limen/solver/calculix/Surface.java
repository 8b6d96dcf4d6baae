package dev.limen.solver.calculix;

import java.util.Locale;

/** Where in the section of a shell or a beam its stress or strain is taken. */
public enum Surface {
  /** Both faces of a shell and of each of its layers; the outline of a beam. */
  OUTER,
  /** Towards a shell's normal, or a beam's second axis. */
  TOP,
  BOTTOM,
  MIDDLE,
  /** The integration points, as printed. */
  POINTS;

  String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
