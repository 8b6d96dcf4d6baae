package dev.limen.study.variables;

import dev.limen.expression.Expression;
import dev.limen.expression.FormulaTable;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads variables whose parameters are formulas of constants, definitions and other variables. Each
 * is read after those that it uses, with the numbers that its formulas have at their means.
 */
public final class ParameterFormulas {
  private static final Set<String> WITH_FORMULAS =
      Stream.concat(
              ParameterKeys.KEYS.keys().stream().map(Key::name),
              Stream.of(
                  "median", "quantiles", "truncate", "max_of", "characteristic", "probabilities"))
          .map(Spelling::fold)
          .collect(Collectors.toSet());

  /** Such a text is surely no number, so it gets the errors of a formula. */
  private static final Pattern OF_A_TABLE = Pattern.compile("\\b(interp|sum_over)\\s*\\(");

  private final Map<String, Double> constants;
  private final Map<String, ? extends FormulaTable> tables;
  private final StandardModels standards;
  private final Map<String, YamlEntry> variables = new LinkedHashMap<>();
  private final Map<String, YamlEntry> definitions = new LinkedHashMap<>();
  private final Map<String, VariableDefinition> read = new HashMap<>();

  /** NaN for a name whose error is reported. */
  private final Map<String, Double> atMeans;

  /** The dependent variables and the definitions that parameters use, each after its own names. */
  private final Map<String, Term> terms = new LinkedHashMap<>();

  private final List<String> path = new ArrayList<>();
  private final Set<String> used = new LinkedHashSet<>();

  public ParameterFormulas(
      Map<String, Double> constants,
      Map<String, ? extends FormulaTable> tables,
      StandardModels standards,
      List<YamlEntry> variables,
      List<YamlEntry> definitions) {
    this.constants = constants;
    this.tables = tables;
    this.standards = standards;
    this.atMeans = new HashMap<>(constants);
    variables.forEach(entry -> this.variables.put(entry.key(), entry));
    definitions.forEach(entry -> this.definitions.put(entry.key(), entry));
  }

  /** Those without errors, in the order of the file. */
  public List<VariableDefinition> variables() {
    variables.values().forEach(this::visitVariable);
    return variables.keySet().stream().filter(read::containsKey).map(read::get).toList();
  }

  StandardModels standards() {
    return standards;
  }

  /** For a field, which then knows only these constants. */
  ParameterFormulas at(Map<String, Double> values) {
    return new ParameterFormulas(values, tables, standards, List.of(), List.of());
  }

  /** The constants that the variables use. */
  public Set<String> used() {
    return used;
  }

  /** A study's formulas, in which each dependent variable is a definition. */
  public Formulas addTo(Formulas formulas) {
    Map<String, Term> all = new LinkedHashMap<>(terms);
    all.putAll(formulas.definitions());
    return new Formulas(formulas.constants(), all, formulas.limitStates(), formulas.system());
  }

  /** Reads an entry with numbers in place of its formulas, and tells it what it depends on. */
  Optional<VariableDefinition> read(
      YamlEntry entry, Function<YamlEntry, Optional<VariableDefinition>> reader, boolean isField) {
    Set<String> names = namesIn(entry, WITH_FORMULAS);
    for (String name : names) {
      visit(name);
    }
    Optional<VariableDefinition> atTheMeans =
        reader.apply(
            entry.withTexts(key -> WITH_FORMULAS.contains(Spelling.fold(key)), this::value));
    if (names.stream().anyMatch(name -> valueOf(name).isNaN())) {
      return Optional.empty();
    }
    List<String> parents = parents(names);
    // A field follows the constants by itself, but knows no definitions.
    if (isField ? constants.keySet().containsAll(names) : parents.isEmpty()) {
      return atTheMeans;
    }
    if (!parents(namesIn(entry, Set.of("characteristic"))).isEmpty()) {
      return entry.refuse(
          "a characteristic value is fixed, so it cannot depend on a variable. Write a number, or a formula of constants.");
    }
    return atTheMeans.flatMap(
        own ->
            entry.attempt(
                () ->
                    own.with(
                        new ConditionalDistribution(
                            List.copyOf(names),
                            new ConditionalParameters(entry, own, List.copyOf(names), tables)::at,
                            parents,
                            formulas()))));
  }

  /** Every name on which an entry's parameters depend. */
  Set<String> reach(YamlEntry entry) {
    return formulas().reach(namesIn(entry, WITH_FORMULAS));
  }

  private Formulas formulas() {
    return new Formulas(constants, new LinkedHashMap<>(terms), Map.of());
  }

  /** The variables among these names, or behind those that are definitions. */
  private List<String> parents(Set<String> names) {
    Map<String, Term> defined = new HashMap<>(terms);
    defined.keySet().removeAll(variables.keySet());
    return new Formulas(constants, defined, Map.of())
        .reach(names).stream().filter(read::containsKey).toList();
  }

  private Set<String> namesIn(YamlEntry entry, Set<String> keys) {
    Set<String> names = new LinkedHashSet<>();
    entry.withTexts(
        key -> keys.contains(Spelling.fold(key)),
        value -> {
          ConditionalParameters.formula(value, tables)
              .ifPresent(formula -> names.addAll(formula.names()));
          return "";
        });
    return names;
  }

  private void visit(String name) {
    YamlEntry variable = variables.get(name);
    YamlEntry definition = definitions.get(name);
    if (constants.containsKey(name)) {
      used.add(name);
    } else if (path.contains(name)) {
      refuseCircle(path.subList(path.indexOf(name), path.size()));
    } else if (variable != null) {
      visitVariable(variable);
    } else if (definition != null && !atMeans.containsKey(name)) {
      visitDefinition(definition);
    }
  }

  /** A circle of definitions alone is refused where they are read. */
  private void refuseCircle(List<String> circle) {
    circle.stream()
        .flatMap(name -> Stream.ofNullable(variables.get(name)))
        .findFirst()
        .ifPresent(
            entry ->
                entry.error(
                    "the parameters depend on each other in a circle: %s -> %s. Give one of these variables parameters that do not use the next name."
                        .formatted(String.join(" -> ", circle), circle.get(0))));
  }

  private void visitVariable(YamlEntry entry) {
    String name = entry.key();
    if (atMeans.containsKey(name) && !constants.containsKey(name)) {
      return;
    }
    path.add(name);
    Optional<VariableDefinition> variable =
        read(entry, own -> VariableKeys.read(own, standards, keys -> {}), false);
    path.remove(name);
    atMeans.put(name, variable.map(own -> own.distribution().mean()).orElse(Double.NaN));
    variable.ifPresent(
        own -> {
          read.put(name, own);
          own.conditional().ifPresent(given -> terms.put(name, given.valueAt(own.jointName())));
        });
  }

  /** Its errors of syntax are reported where the definitions are read. */
  private void visitDefinition(YamlEntry entry) {
    String text = entry.content();
    Optional<Expression> formula =
        entry.reportingTo(new Diagnostics()).attempt(() -> Expression.parse(text, tables));
    path.add(entry.key());
    for (String name : formula.map(Expression::names).orElse(Set.of())) {
      visit(name);
    }
    path.remove(entry.key());
    formula.ifPresent(own -> terms.put(entry.key(), Term.of(own)));
    atMeans.put(entry.key(), formula.map(own -> evaluate(own, entry)).orElse(Double.NaN));
  }

  private Double valueOf(String name) {
    return atMeans.getOrDefault(name, Double.NaN);
  }

  private String value(YamlEntry entry) {
    if (OF_A_TABLE.matcher(entry.content()).find()
        && entry.parse(text -> Expression.parse(text, tables)).isEmpty()) {
      return "1";
    }
    return ConditionalParameters.formula(entry, tables)
        .map(formula -> evaluate(formula, entry))
        .map(value -> value.isNaN() ? "1" : value.toString())
        .orElse(entry.content());
  }

  /** NaN after an error. */
  private double evaluate(Expression formula, YamlEntry entry) {
    Set<String> names = formula.names();
    Set<String> known = new LinkedHashSet<>(constants.keySet());
    known.addAll(variables.keySet());
    known.addAll(definitions.keySet());
    names.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name ->
                entry.error(
                    "'%s' is not a number or a constant. A parameter may use constants, other variables and definitions of those, but no output or field. %s"
                        .formatted(name, Spelling.suggest(name, known))));
    if (names.stream().anyMatch(name -> valueOf(name).isNaN())) {
      return Double.NaN;
    }
    double value = formula.evaluate(this::valueOf);
    if (!Double.isFinite(value)) {
      entry.error(
          "'%s' is %s %s. %s"
              .formatted(
                  entry.content(),
                  value,
                  parents(formula.names()).isEmpty() ? "with these constants" : "at the means",
                  formula.tableMiss(this::valueOf).orElse("Check the formula.")));
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
