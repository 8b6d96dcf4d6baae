package dev.limen.study;

import dev.limen.expression.Formulas;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.Normal;
import dev.limen.probability.RandomVariable;
import dev.limen.study.SymbolTable.SymbolKind;
import dev.limen.study.variables.CorrelationKeys;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.OverallDistribution;
import dev.limen.study.variables.ParameterFormulas;
import dev.limen.study.variables.StandardModels;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.variables.VariableKeys;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code variables}, {@code fields} and {@code correlations}. */
final class RandomInputKeys {
  private static final int MOST_VARIABLES = 1000;

  /** Impossible parameters that are rarer than this are judged against Pf, once that is known. */
  private static final double MOST_IMPOSSIBLE = 1e-4;

  private final YamlMap root;
  private final SymbolTable names;
  private final Map<String, StudyTable> tables;
  private final StandardModels standards;
  private final Map<String, Double> constants = new LinkedHashMap<>();
  private final ParameterFormulas parameters;

  private final List<VariableDefinition> variables;
  private final List<FieldDefinition> fields = new ArrayList<>();

  /** Declares the variables and fields. */
  RandomInputKeys(YamlMap root, SymbolTable names, Map<String, StudyTable> tables) {
    this.tables = tables;
    this.root = root;
    this.names = names;
    standards =
        root.find(StudyKeys.STANDARDS)
            .map(file -> StandardModels.with(file, root.owner().diagnostics()))
            .orElse(StandardModels.BUILT_IN);

    // One that has an error of its own must not draw a second where it is used.
    root.all(StudyKeys.CONSTANTS)
        .forEach(entry -> constants.put(entry.key(), entry.as(ValueType.NUMBER).orElse(1.0)));
    root.entry(StudyKeys.VARIABLES).ifPresent(this::check);
    if (!root.has(StudyKeys.VARIABLES) && !root.has(StudyKeys.FIELDS)) {
      root.reportMissing(
          StudyKeys.VARIABLES, "{E: {distribution: lognormal, mean: 210000, cov: 0.05}}");
    }
    root.all(StudyKeys.VARIABLES).forEach(entry -> names.declare(entry, SymbolKind.VARIABLE));
    parameters = parameters(constants, root.owner().diagnostics());
    variables = parameters.variables();
    for (YamlEntry entry : root.all(StudyKeys.FIELDS)) {
      names.declare(entry, SymbolKind.FIELD);
      FieldDefinition.read(entry, parameters).ifPresent(fields::add);
    }
  }

  private void check(YamlEntry section) {
    if (section.isList()) {
      section.error(
          "variables are not a list. Leave out the dashes, and start each line with the name, as in R: {distribution: normal, mean: 300, std: 30}");
      // Every use of a name would be an error too.
      section.diagnostics().throwIfAny();
    }
    int count = root.all(StudyKeys.VARIABLES).size();
    if (count > MOST_VARIABLES) {
      section.error(count + " variables are over the limit of " + MOST_VARIABLES + ". Use fewer.");
      section.diagnostics().throwIfAny();
    }
    if (count == 0 && (section.isEmpty() || section.isMap()) && !root.has(StudyKeys.FIELDS)) {
      section.error(
          "there are none. Add one, such as X: {distribution: normal, mean: 1, std: 0.1}");
    }
  }

  private ParameterFormulas parameters(Map<String, Double> values, Diagnostics diagnostics) {
    return new ParameterFormulas(
        values,
        tables,
        standards,
        root.all(StudyKeys.VARIABLES).stream()
            .map(entry -> entry.reportingTo(diagnostics))
            .toList(),
        root.all(StudyKeys.DEFINE).stream().map(entry -> entry.reportingTo(diagnostics)).toList());
  }

  /** With the dependent variables among the definitions. */
  Formulas addTo(Formulas formulas) {
    return parameters.addTo(formulas);
  }

  List<VariableDefinition> variables() {
    return variables;
  }

  List<FieldDefinition> fields() {
    return fields;
  }

  Map<String, Double> constants() {
    return constants;
  }

  /** Of the variables' parameters. */
  Set<String> usedConstants() {
    return parameters.used();
  }

  /** The variables, then the fields by their distribution at one point. */
  List<VariableDefinition> declared() {
    return Stream.concat(variables.stream(), fields.stream().map(FieldDefinition::marginal))
        .toList();
  }

  /** With the terms of the fields. */
  List<RandomVariable> all() {
    return all(variables);
  }

  private List<RandomVariable> all(List<VariableDefinition> given) {
    return Stream.concat(
            given.stream().map(VariableDefinition::variable),
            fields.stream()
                .flatMap(field -> field.initialTerms().stream())
                .map(term -> new RandomVariable(term, new Normal(0, 1))))
        .toList();
  }

  /** Once the decks are read. Empty if a correlation cannot be used. */
  Optional<RandomInputs> join(Set<String> inDeck) {
    return join(variables, constants, inDeck, root.owner().diagnostics());
  }

  private Optional<RandomInputs> join(
      List<VariableDefinition> given,
      Map<String, Double> values,
      Set<String> inDeck,
      Diagnostics diagnostics) {
    // A later standard normal variable never moves an earlier physical one, so it costs no run.
    List<RandomVariable> ordered =
        all(given).stream()
            .sorted(Comparator.comparing(variable -> !inDeck.contains(variable.name())))
            .toList();
    Optional<JointDistribution> joint =
        root.entry(StudyKeys.CORRELATIONS)
            .map(
                entry ->
                    new CorrelationKeys(ordered, names.of(SymbolKind.VARIABLE))
                        .read(entry.reportingTo(diagnostics)))
            .orElseGet(() -> Optional.of(JointDistribution.independent(ordered)));
    return joint.map(
        each ->
            new RandomInputs(
                given,
                List.copyOf(fields),
                each,
                overall(given, each, values, diagnostics),
                parameters.used(),
                others -> {
                  Diagnostics later = new Diagnostics();
                  List<VariableDefinition> changed = parameters(others, later).variables();
                  later.throwIfAny();
                  Optional<RandomInputs> inputs = join(changed, others, inDeck, later);
                  later.throwIfAny();
                  return inputs.orElseThrow();
                }));
  }

  private Map<String, OverallDistribution> overall(
      List<VariableDefinition> given,
      JointDistribution joint,
      Map<String, Double> values,
      Diagnostics diagnostics) {
    Map<String, OverallDistribution> overall = new LinkedHashMap<>();
    for (VariableDefinition variable :
        Stream.concat(given.stream(), fields.stream().map(FieldDefinition::marginal)).toList()) {
      if (variable.conditional().isPresent()) {
        var each = new OverallDistribution(variable.conditional().get(), joint, values);
        overall.put(variable.name(), each);
        each.impossibleBeyond(MOST_IMPOSSIBLE)
            .ifPresent(names.entry(variable.name()).reportingTo(diagnostics)::error);
      }
    }
    return overall;
  }

  /** What they say, without comments, labels or layout, and with their data and standard models. */
  String question() {
    return Stream.of(
                StudyKeys.VARIABLES,
                StudyKeys.CORRELATIONS,
                StudyKeys.FIELDS,
                StudyKeys.SYSTEM,
                StudyKeys.GIVEN)
            .flatMap(key -> root.entry(key).stream())
            .map(RandomInputKeys::withoutLabels)
            .collect(Collectors.joining())
        + variables.stream()
            .flatMap(variable -> variable.fit().stream())
            .map(fit -> fit.data().toString())
            .collect(Collectors.joining())
        + declared().stream()
            .flatMap(variable -> variable.standard().stream())
            .map(standard -> standard.model().figures())
            .collect(Collectors.joining());
  }

  /** In the form of {@link YamlEntry#content}, which earlier fingerprints have. */
  private static String withoutLabels(YamlEntry section) {
    return section.isMap()
        ? section.map().orElseThrow().entries().stream()
            .map(
                each ->
                    each.key()
                        + ": "
                        + (each.isMap() ? each.without(VariableKeys.LABELS) : each).content())
            .toList()
            .toString()
        : section.content();
  }
}
