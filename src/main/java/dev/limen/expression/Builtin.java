package dev.limen.expression;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The functions that a formula may call. */
enum Builtin {
  IF(3, 3),
  MIN(1, Integer.MAX_VALUE),
  MAX(1, Integer.MAX_VALUE),
  ABS(1, 1),
  SQRT(1, 1),
  EXP(1, 1),
  LOG(1, 1),
  LOG10(1, 1),
  SIN(1, 1),
  COS(1, 1),
  TAN(1, 1),
  ASIN(1, 1),
  ACOS(1, 1),
  ATAN(1, 1),
  ATAN2(2, 2),
  SINH(1, 1),
  COSH(1, 1),
  TANH(1, 1),
  GAMMA(1, 1),
  PHI(1, 1),
  PHI_INV(1, 1),
  FLOOR(1, 1),
  INTERP(3, 3),
  SUM_OVER(2, 2);

  private final int fewestArguments;
  private final int mostArguments;

  Builtin(int fewestArguments, int mostArguments) {
    this.fewestArguments = fewestArguments;
    this.mostArguments = mostArguments;
  }

  static Optional<Builtin> named(String name) {
    return Arrays.stream(values()).filter(function -> function.keyword().equals(name)).findFirst();
  }

  /** What to write instead of a call to an unknown function. */
  static String adviceFor(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    String meant =
        lowerCase.equals("ln")
            ? "log"
            : lowerCase.replaceFirst("^arc", "a").replaceFirst("^phi", "Phi");
    if (named(meant).isPresent()) {
      return "Did you mean '" + meant + "'?";
    }
    if (lowerCase.equals("pow")) {
      return "Write a power as x^y.";
    }
    return "To multiply, put * before the bracket. The functions are "
        + Arrays.stream(values()).map(Builtin::keyword).collect(Collectors.joining(", "))
        + ".";
  }

  String keyword() {
    // A small phi would be the density.
    return name().toLowerCase(Locale.ROOT).replaceFirst("^phi", "Phi");
  }

  int fewestArguments() {
    return fewestArguments;
  }

  boolean takes(int arguments) {
    return fewestArguments <= arguments && arguments <= mostArguments;
  }
}
