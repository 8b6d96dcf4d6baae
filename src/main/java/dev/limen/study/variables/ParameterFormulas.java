package dev.limen.study.variables;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts numbers in place of the formulas of constants among a variable's parameters. */
public final class ParameterFormulas {
  private static final Set<String> WITH_FORMULAS =
      Stream.concat(
              ParameterKeys.KEYS.keys().stream().map(Key::name),
              Stream.of(
                  "median", "quantiles", "truncate", "max_of", "characteristic", "probabilities"))
          .map(Spelling::fold)
          .collect(Collectors.toSet());
  private static final Pattern OPEN_END = Pattern.compile("(?i)[+-]?inf(inity)?|null|none");

  private final Map<String, Double> constants;
  private final Set<String> used = new LinkedHashSet<>();

  public ParameterFormulas(Map<String, Double> constants) {
    this.constants = constants;
  }

  public YamlEntry resolve(YamlEntry variable) {
    return variable.withTexts(key -> WITH_FORMULAS.contains(Spelling.fold(key)), this::value);
  }

  /** The constants that the resolved entries use. */
  public Set<String> used() {
    return used;
  }

  /** What is no formula stays, and is refused as a number. */
  private String value(YamlEntry entry) {
    String text = entry.content();
    if (Scalars.isNumber(text) || OPEN_END.matcher(text).matches()) {
      return text;
    }
    Expression formula;
    try {
      formula = Expression.parse(text);
    } catch (IllegalArgumentException noFormula) {
      return text;
    }
    List<String> names = List.copyOf(formula.names());
    used.addAll(names);
    Optional<String> unknown =
        names.stream().filter(name -> !constants.containsKey(name)).findFirst();
    double value =
        unknown.isPresent()
            ? Double.NaN
            : formula
                .compile(names::indexOf)
                .applyAsDouble(names.stream().mapToDouble(constants::get).toArray());
    if (unknown.isPresent()) {
      entry.error(
          "'"
              + unknown.get()
              + "' is not a number or a constant. "
              + (constants.isEmpty()
                  ? "Write a number, or declare it under constants."
                  : Spelling.suggest(unknown.get(), constants.keySet())));
    } else if (!Double.isFinite(value)) {
      entry.error("'" + text + "' is " + value + " with these constants. Check the formula.");
    }
    return Double.isFinite(value) ? Double.toString(value) : "1";
  }
}
