package dev.limen.solver.calculix;

import java.util.Locale;

/** The two files in which CalculiX writes results. */
public enum ResultFile {
  DAT,
  FRD;

  String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}
