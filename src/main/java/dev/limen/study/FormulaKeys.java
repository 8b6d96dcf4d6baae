package dev.limen.study;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.expression.Expression;
import dev.limen.expression.FailureLogic;
import dev.limen.expression.FormulaSlips;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.probability.RandomVariable;
import dev.limen.study.SymbolTable.SymbolKind;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads {@code constants}, {@code define} and {@code limit_state}, once the other names are
 * declared.
 */
record FormulaKeys(
    YamlMap root, SymbolTable names, List<FieldDefinition> fields, Map<String, StudyTable> tables) {
  private static final Pattern POINT_OF_A_FIELD = Pattern.compile("(.*)\\.at\\((.*)\\)");
  private static final int MOST_DEFINITIONS = 1000;

  /** What could be read; errors go to the file's diagnostics. */
  Formulas read(Map<String, Term> given, List<YamlMap> observations) {
    Map<String, Double> constants = new LinkedHashMap<>();
    for (YamlEntry entry : root.all(StudyKeys.CONSTANTS)) {
      if (names.declare(entry, SymbolKind.CONSTANT)) {
        entry.as(ValueType.NUMBER).ifPresent(value -> constants.put(entry.key(), value));
      }
    }
    Map<String, Term> definitions = definitions();
    Map<String, Term> limitStates =
        given.isEmpty()
            ? root.find(StudyKeys.LIMIT_STATE).map(this::limitStates).orElse(Map.of())
            : given;
    GivenKeys.formulasIn(observations, limitStates.keySet())
        .forEach(
            (name, entry) ->
                expression(entry).ifPresent(formula -> definitions.put(name, Term.of(formula))));
    Map<String, Term> all = new LinkedHashMap<>();
    Stream.concat(definitions.values().stream(), limitStates.values().stream())
        .flatMap(term -> term.names().stream())
        .distinct()
        .forEach(this::notePointOfAField);
    fields.stream()
        .filter(FieldDefinition::hasRegion)
        .forEach(field -> all.putAll(field.definitions()));
    all.putAll(definitions);
    FailureLogic system =
        root.entry(StudyKeys.SYSTEM)
            .flatMap(entry -> system(entry, limitStates.keySet()))
            .orElseGet(() -> FailureLogic.anyOf(limitStates.keySet()));
    return new Formulas(constants, all, limitStates, system);
  }

  private static Optional<FailureLogic> system(YamlEntry entry, Set<String> limitStates) {
    if (limitStates.contains("")) {
      return entry.refuse(
          "a system joins named limit states. Name them, as in limit_state: {a: R1 - S, b: R2 - S}.");
    }
    Optional<FailureLogic> logic = entry.parse(FailureLogic::parse);
    List<String> named = logic.map(FailureLogic::names).orElse(List.of());
    for (String name : named) {
      if (!limitStates.contains(name) && !limitStates.isEmpty()) {
        entry.error("'" + name + "' is not a limit state. " + Spelling.suggest(name, limitStates));
      }
    }
    for (String name : limitStates) {
      if (logic.isPresent() && !named.contains(name)) {
        entry.warn(
            Code.LIMIT_STATE_LEFT_OUT,
            "the limit state %s is not in the system, so it does not count in Pf. Add it, or remove it."
                .formatted(name));
      }
    }
    return logic.filter(unused -> limitStates.containsAll(named));
  }

  /** For a name such as {@code k.at(2.5)}. */
  private void notePointOfAField(String name) {
    Matcher point = POINT_OF_A_FIELD.matcher(name);
    for (FieldDefinition field : fields) {
      if (point.matches() && field.name().equals(point.group(1))) {
        try {
          field.readAt(
              name,
              Arrays.stream(point.group(2).split(",", -1)).mapToDouble(Scalars::number).toArray());
        } catch (IllegalArgumentException noPlace) {
          names.entry(field.name()).error(String.valueOf(noPlace.getMessage()));
        }
      }
    }
  }

  /** An objective or a constraint. What it depends on is added to the names that are used. */
  Optional<Term> ofDesign(YamlEntry entry, Formulas formulas, Set<String> used) {
    Optional<Expression> formula = expression(entry);
    Set<String> own = formula.map(Expression::names).orElse(Set.of());
    used.addAll(formulas.reach(own));
    return own.stream().anyMatch(POINT_OF_A_FIELD.asMatchPredicate())
        ? entry.refuse("name the value of a field under 'define', and use that name here.")
        : formula.map(Term::of);
  }

  /** For formulas that have no errors. */
  void warnOfSlips(Formulas formulas, List<RandomVariable> variables) {
    Map<String, Double> typical = new LinkedHashMap<>();
    for (RandomVariable variable : variables) {
      double mean = variable.distribution().mean();
      typical.put(
          variable.name(), mean + Math.copySign(variable.distribution().standardDeviation(), mean));
    }
    FormulaSlips slips = new FormulaSlips(formulas, typical);
    for (YamlEntry entry : root.all(StudyKeys.DEFINE)) {
      slips
          .inAny(Expression.parse(entry.content(), tables))
          .forEach(slip -> entry.warn(slip.code(), slip.text()));
    }
    if (root.has(StudyKeys.LIMIT_STATE)) {
      YamlEntry all = root.entry(StudyKeys.LIMIT_STATE).orElseThrow();
      for (YamlEntry entry : all.isMap() ? all.map().orElseThrow().entries() : List.of(all)) {
        for (Diagnostic slip : parse(entry).map(slips::inLimitState).orElse(List.of())) {
          entry.warn(slip.code(), slip.text());
        }
      }
    }
  }

  private Map<String, Term> definitions() {
    List<YamlEntry> entries = root.all(StudyKeys.DEFINE);
    if (entries.size() > MOST_DEFINITIONS) {
      entries
          .get(MOST_DEFINITIONS)
          .error("definitions are over the limit of " + MOST_DEFINITIONS + ". Join some.");
      root.owner().diagnostics().throwIfAny();
    }
    List<YamlEntry> declared =
        entries.stream().filter(entry -> names.declare(entry, SymbolKind.DEFINED)).toList();
    Map<String, Term> written = terms(declared);
    Map<String, Term> ordered = new LinkedHashMap<>();
    written.keySet().forEach(name -> addInOrder(name, written, new ArrayList<>(), ordered));
    return ordered;
  }

  /** Puts a definition after those that it uses. */
  private void addInOrder(
      String name, Map<String, Term> written, List<String> path, Map<String, Term> ordered) {
    Term term = written.get(name);
    if (term == null || ordered.containsKey(name)) {
      return;
    }
    if (path.contains(name)) {
      String cycle = String.join(" -> ", path.subList(path.indexOf(name), path.size()));
      String cause = "the definitions form a cycle: " + cycle + " -> " + name;
      names.entry(name).error(cause + ". Write one of them without the next.");
      return;
    }
    path.add(name);
    term.names().forEach(used -> addInOrder(used, written, path, ordered));
    path.remove(path.size() - 1);
    ordered.put(name, term);
  }

  private Map<String, Term> limitStates(YamlEntry entry) {
    if (entry.isList()) {
      entry.error(
          "expected a formula, not a list. A formula takes round brackets only. Name several, as in {yield: fy - peak, sag: 10 - tip}.");
      return Map.of();
    }
    if (!entry.isMap()) {
      return expression(entry).map(formula -> Map.of("", Term.of(formula))).orElse(Map.of());
    }
    List<YamlEntry> named = entry.map().orElseThrow().entries();
    if (named.isEmpty() || named.stream().anyMatch(each -> each.key().isBlank())) {
      entry.error("each limit state needs a name, as in {yield: fy - peak}.");
    }
    return terms(named);
  }

  private Map<String, Term> terms(List<YamlEntry> entries) {
    Map<String, Term> terms = new LinkedHashMap<>();
    entries.forEach(
        entry -> expression(entry).map(Term::of).ifPresent(term -> terms.put(entry.key(), term)));
    return terms;
  }

  private Optional<Expression> parse(YamlEntry entry) {
    return entry.as(ValueType.TEXT.map(text -> Expression.parse(text, tables)));
  }

  private Optional<Expression> expression(YamlEntry entry) {
    Optional<Expression> expression = parse(entry);
    for (String name : expression.map(Expression::names).orElse(Set.of())) {
      if (!names.all().contains(name)
          && !names
              .of(SymbolKind.FIELD)
              .contains(POINT_OF_A_FIELD.matcher(name).replaceFirst("$1"))) {
        entry.error("unknown name '" + name + "'. " + Spelling.suggest(name, names.all()));
      }
    }
    return expression;
  }
}
