package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Puts numbers in place of the formulas of constants that outputs have as their {@code time}. */
final class OutputTimes {

  private final Map<String, Double> constants;
  private final Set<String> used = new HashSet<>();

  OutputTimes(Map<String, Double> constants) {
    this.constants = constants;
  }

  YamlEntry resolvedIn(YamlEntry model) {
    return model.withTexts(key -> Spelling.fold(key).equals("outputs"), this::value);
  }

  /** The constants on which some time depends. */
  Set<String> used() {
    return used;
  }

  /** Any other text is left to the key's own reader. */
  private String value(YamlEntry entry) {
    String text = entry.content();
    Expression formula =
        entry.reportingTo(new Diagnostics()).attempt(() -> Expression.parse(text)).orElse(null);
    if (formula == null
        || !Spelling.fold(entry.key()).equals("time")
        || Set.of("last", "all").contains(Spelling.fold(text))) {
      return text;
    }
    if (!constants.keySet().containsAll(formula.names())) {
      entry.error(
          "'"
              + text
              + "' is no time. Write last, all, a number, or a formula of the names under constants.");
      return "1";
    }
    used.addAll(formula.names());
    return Double.toString(formula.evaluate(name -> Objects.requireNonNull(constants.get(name))));
  }
}
