package dev.limen.solver.opensees;

import dev.limen.deck.Span;
import dev.limen.deck.script.ScriptCommand;
import dev.limen.deck.script.ScriptWord;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a script writes it: alone, or before units as in {@code 210.0*(N/mm**2)}.
 *
 * @param factor what follows the number: its units and further numbers
 */
record WrittenNumber(Span span, String digits, String factor) {
  /** No leading zero on a whole number, which Tcl would read as octal. */
  private static final String NUMBER =
      "[-+]?(?!0\\d+\\b(?!\\.))(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

  /** In {@code 0.85*30e6} the property is the second number, unless that only converts a unit. */
  private static final String COEFFICIENT =
      "(?:0?\\.\\d+\\s*\\*\\s*(?=(?!10*\\.?0*[eE])[\\d.]+[eE]))?";

  private static final Pattern PRODUCT =
      Pattern.compile(
          "(?:\\[expr\\s*\\{?)?(?:[\\s(]|-(?=[\\s(]))*+"
              + COEFFICIENT
              + "("
              + NUMBER
              + ")[\\s)]*+((?!\\*\\*)[*/](?:[\\w\\s$.,*/()]|(?<=[\\d.][eE]|\\*\\*)-)*+)?[\\s}]*\\]?");

  static Optional<WrittenNumber> in(
      ScriptCommand command, ScriptWord word, Predicate<String> isUnit) {
    Matcher product = PRODUCT.matcher(word.text());
    if (!product.matches()) {
      return Optional.empty();
    }
    String factor = Objects.requireNonNullElse(product.group(2), "").replaceAll("\\$\\w+\\.", "");
    Span span =
        command.script().span(word.start() + product.start(1), word.start() + product.end(1));
    return Optional.of(new WrittenNumber(span, product.group(1), factor.strip()))
        .filter(number -> DataFlow.variables(factor).allMatch(isUnit));
  }

  double value() {
    return Double.parseDouble(digits);
  }

  String formula() {
    return digits + factor;
  }

  boolean isWhole() {
    return digits.matches("[-+]?\\d+");
  }
}
