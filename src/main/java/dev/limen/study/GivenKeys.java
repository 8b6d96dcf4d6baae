package dev.limen.study;

import dev.limen.expression.Expression;
import dev.limen.expression.Formulas;
import dev.limen.probability.Discrete;
import dev.limen.reliability.updating.Evidence.EvidenceKind;
import dev.limen.study.SymbolTable.SymbolKind;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the entries of {@code given}. */
record GivenKeys(
    SymbolTable names, Formulas formulas, List<VariableDefinition> variables, Set<String> inTimes) {
  static final int MOST = 100;

  private static final String WHOLE_SYSTEM = "limit_state";
  private static final KeyTable KEYS = new KeyTable("an observation");
  private static final ValueType<Expression> NUMBER = ValueType.TEXT.map(GivenKeys::number);
  private static final Key<String> MEASURED =
      KEYS.optional("measured", ValueType.TEXT, "A formula whose value was measured.");
  private static final Key<Expression> VALUE =
      KEYS.optional("value", NUMBER, "The value that was measured.");
  private static final Key<Expression> STD =
      KEYS.optional("std", NUMBER, "The standard deviation of its normal error.");
  private static final Key<String> SURVIVED =
      KEYS.optional(
          "survived", ValueType.TEXT, "A named limit state or a formula that was above zero.");
  private static final Key<String> LIKELIHOOD =
      KEYS.optional(
          "likelihood", ValueType.TEXT, "A formula for the probability of what was found.");
  private static final Key<List<YamlEntry>> AT =
      KEYS.optional(
          "at", ValueType.mapOf(NUMBER), "The values of constants and variables at that time.");

  static final ValueType<YamlMap> TYPE = ValueType.section(KEYS);

  private static Expression number(String text) {
    return Expression.parse(text.endsWith("%") ? Double.toString(Scalars.number(text)) : text);
  }

  /**
   * The entries that are formulas, by their names among the definitions. No study can spell those.
   */
  static Map<String, YamlEntry> formulasIn(List<YamlMap> given, Set<String> limitStates) {
    Map<String, YamlEntry> entries = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      YamlMap keys = given.get(i);
      for (YamlEntry entry : subjects(keys)) {
        if (!keys.has(SURVIVED) || !namesLimitState(entry, limitStates)) {
          entries.put(definition(i), entry);
        }
      }
    }
    return entries;
  }

  private static String definition(int index) {
    return "given " + (index + 1);
  }

  private static List<YamlEntry> subjects(YamlMap keys) {
    return Stream.of(MEASURED, SURVIVED, LIKELIHOOD)
        .flatMap(key -> keys.entry(key).stream())
        .toList();
  }

  private static boolean namesLimitState(YamlEntry entry, Set<String> limitStates) {
    return limitStates.contains(entry.content()) || entry.content().equals(WHOLE_SYSTEM);
  }

  Optional<Observation> read(YamlMap keys, int index) {
    List<YamlEntry> subjects = subjects(keys);
    Optional<Expression> value = keys.entry(VALUE).flatMap(this::ofConstants);
    Optional<Expression> std = keys.entry(STD).flatMap(this::ofConstants);
    Map<String, Expression> at = new LinkedHashMap<>();
    keys.all(AT)
        .forEach(
            entry ->
                ofConstants(entry)
                    .filter(number -> isSettable(entry, number))
                    .ifPresent(number -> at.put(entry.key(), number)));
    keys.rejectUnknownKeys();
    if (subjects.size() != 1) {
      return keys.owner()
          .refuse(
              "an observation has one of 'measured', 'survived' and 'likelihood', such as {measured: t, value: 11.5, std: 0.3}.");
    }
    if (!keys.has(MEASURED) && (keys.has(VALUE) || keys.has(STD))) {
      keys.owner()
          .error("only a measurement has 'value' and 'std'. To set a load, write at: {P: 450}.");
    } else if (keys.has(MEASURED) && !keys.has(VALUE)) {
      keys.reportMissing(VALUE, "11.5");
    } else if (keys.has(MEASURED)
        && (!keys.has(STD)
            || std.filter(error -> !(error.evaluate(formulas::constant) > 0)).isPresent())) {
      keys.owner()
          .error(
              "a measurement needs an error above zero: give its standard deviation as 'std'. A value that is known exactly is a constant.");
    } else if (keys.entry(STD).filter(entry -> entry.content().endsWith("%")).isPresent()) {
      keys.owner()
          .error(
              "'std' is in the unit of the value. For a share of it, write a product such as 0.05*11.5.");
    }
    YamlEntry subject = subjects.get(0);
    String text = subject.content();
    boolean isOfLimitStates =
        keys.has(SURVIVED) && namesLimitState(subject, formulas.limitStates().keySet());
    Expression zero = Expression.parse("0");
    return Optional.of(
        new Observation(
            keys.has(MEASURED)
                ? EvidenceKind.MEASURED
                : keys.has(SURVIVED) ? EvidenceKind.SURVIVED : EvidenceKind.LIKELIHOOD,
            text,
            !isOfLimitStates
                ? List.of()
                : formulas.limitStates().containsKey(text) ? List.of(text) : formulas.systemNames(),
            definition(index),
            value.orElse(zero),
            std.orElse(zero),
            at));
  }

  private Optional<Expression> ofConstants(YamlEntry entry) {
    return entry
        .as(NUMBER)
        .flatMap(
            number ->
                formulas.constants().keySet().containsAll(number.names())
                        && Double.isFinite(number.evaluate(formulas::constant))
                    ? Optional.of(number)
                    : entry.refuse(
                        "expected a number, or a formula of the names under constants."));
  }

  private boolean isSettable(YamlEntry entry, Expression number) {
    String name = entry.key();
    VariableDefinition variable =
        variables.stream().filter(each -> each.name().equals(name)).findFirst().orElse(null);
    Set<String> known = new LinkedHashSet<>(names.of(SymbolKind.CONSTANT));
    known.addAll(names.of(SymbolKind.VARIABLE));
    if (!known.contains(name)) {
      entry.error(
          "'at' sets constants and variables, and '"
              + name
              + "' is neither. "
              + Spelling.suggest(name, known));
    } else if (inTimes.contains(name)) {
      entry.error(
          "it gives the time of an output, which cannot vary within a study. Add an output for that time.");
    } else if (variable != null && variable.conditional().isPresent()) {
      entry.error(
          "a variable that depends on others cannot be set. Multiply it by a constant of 1 or 0 under 'define', add the load of the test there, and set those constants.");
    } else if (variable != null
        && variable.distribution() instanceof Discrete discrete
        && !discrete.values().contains(number.evaluate(formulas::constant))) {
      entry.error(
          "a discrete variable can be set only to one of its values, or to the position of a text. Add this one with the probability 0.");
    } else {
      return true;
    }
    return false;
  }
}
