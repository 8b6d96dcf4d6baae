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

  /**
   * What stands before the property, as in {@code 0.85*30e6} and {@code 0.25*pi*0.02**2}. A power
   * of ten only converts a unit.
   */
  private static final String COEFFICIENT =
      "(?:0?\\.\\d+\\s*\\*\\s*(?=(?!10*\\.?0*[eE])[\\d.]+[eE])"
          + "|(?:0?\\.25\\s*\\*\\s*)?(?:[$\\w.]*\\b(?i:pi)|3\\.14\\d*)\\s*\\*[\\s(]*(?=[\\d.]+[\\s)]*\\*\\*))?";

  private static final Pattern PRODUCT =
      Pattern.compile(
          "(?:\\[expr\\s*\\{?)?(?:[\\s(]|-(?=[\\s(]))*+"
              + COEFFICIENT
              + "("
              + NUMBER
              + ")[\\s)]*+((?:(?!\\*\\*)|(?<=\\*[\\s(]{0,3}[\\d.]{1,20}[\\s)]{0,3}))[*/](?:[\\w\\s$.,*/()]|(?<=[\\d.][eE]|\\*\\*)-)*+)?[\\s}]*\\]?");

  static Optional<WrittenNumber> in(
      ScriptCommand command, ScriptWord word, Predicate<String> isUnit) {
    Matcher product = PRODUCT.matcher(word.text());
    if (!product.matches()) {
      return Optional.empty();
    }
    String factor = Objects.requireNonNullElse(product.group(2), "").replaceAll("\\$\\w+\\.", "");
    String before = word.text().substring(0, product.start(1));
    // A Python word has a $ before each name, which the script lacks.
    boolean verbatim = command.script().text().startsWith(before, word.start());
    int start = word.start() + (verbatim ? before : before.replace("$", "")).length();
    Span span = command.script().span(start, start + product.group(1).length());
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
