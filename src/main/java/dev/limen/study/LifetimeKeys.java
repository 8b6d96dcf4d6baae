package dev.limen.study;

import dev.limen.study.variables.VariableDefinition;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The keys of an analysis's {@code lifetime}. */
final class LifetimeKeys {
  private static final int MOST_STEPS = 200;
  private static final double ROUNDING = 1e-9;

  private static final KeyTable KEYS = new KeyTable("lifetime");
  private static final Key<String> CONSTANT =
      KEYS.required("constant", ValueType.STRING, "year", "The constant that is the time.");
  private static final Key<Double> FROM =
      KEYS.withDefault("from", ValueType.NUMBER, 0, "The start of the life.");
  private static final Key<Double> TO = KEYS.required("to", ValueType.NUMBER, "50", "Its end.");
  private static final Key<Double> STEP =
      KEYS.withDefault(
          "step",
          ValueType.NUMBER.check(step -> step > 0, "a step must be above zero."),
          1,
          "The limit state is checked at the end of each step.");
  private static final Key<List<String>> RENEWED =
      KEYS.optional(
          "renewed",
          ValueType.STRING.oneOrMore(),
          "The variables that are drawn anew in each step.");
  private static final Key<Double> SURVIVED =
      KEYS.optional("survived", ValueType.NUMBER, "The time up to which nothing has failed.");
  private static final Key<TargetPeriod> TARGET =
      KEYS.withDefault(
          "target",
          ValueType.choice(TargetPeriod.class),
          "cumulative",
          "Whether target_beta is for the whole life or for each step.");

  static final ValueType<YamlMap> TYPE = ValueType.section(KEYS);

  private enum TargetPeriod {
    CUMULATIVE,
    ANNUAL
  }

  private LifetimeKeys() {}

  /**
   * @param constants reads the name of a constant, which something must use if it says so
   */
  static Optional<Analysis.Query> read(
      YamlMap keys, BiFunction<YamlEntry, Boolean, Optional<String>> constants) {
    Set<String> renewed = new LinkedHashSet<>(keys.all(RENEWED));
    Optional<String> constant =
        keys.entry(CONSTANT).flatMap(entry -> constants.apply(entry, renewed.isEmpty()));
    double from = keys.get(FROM);
    double step = keys.get(STEP);
    Double to = keys.find(TO).orElse(null);
    double survived = keys.find(SURVIVED).orElse(from);
    boolean isAnnual = keys.get(TARGET) == TargetPeriod.ANNUAL;
    keys.rejectUnknownKeys();
    if (constant.isEmpty() || to == null) {
      return Optional.empty();
    }
    DoublePredicate endsAStep =
        time -> Math.abs(Math.IEEEremainder((time - from) / step, 1)) < ROUNDING;
    long steps = Math.round((to - from) / step);
    if (steps < 1 || steps > MOST_STEPS || !endsAStep.test(to)) {
      return keys.owner()
          .refuse(
              "between 'from' and 'to' there must be a whole number of steps, from 1 to "
                  + MOST_STEPS
                  + ". Change 'step'.");
    }
    if (survived < from || survived >= to || !endsAStep.test(survived)) {
      return keys.owner().refuse("'survived' must be the end of a step, before 'to'.");
    }
    List<Double> times =
        LongStream.rangeClosed(1, steps)
            .mapToObj(
                k ->
                    BigDecimal.valueOf(step)
                        .multiply(BigDecimal.valueOf(k))
                        .add(BigDecimal.valueOf(from))
                        .doubleValue())
            .toList();
    return Optional.of(
        new Analysis.Lifetime(constant.get(), times, step, renewed, survived, isAnnual));
  }

  /** Why a study cannot have this life; empty if it can. */
  static Optional<String> obstacle(Study study, Analysis.Lifetime life) {
    Set<String> renewed = life.renewed();
    List<String> declared =
        study.random().variables().stream().map(VariableDefinition::name).toList();
    List<String> all = study.variableNames();
    for (String name : renewed) {
      if (!declared.contains(name)) {
        return Optional.of("'" + name + "' is not a variable. " + Spelling.suggest(name, declared));
      }
      for (int other = 0; other < all.size() && all.contains(name); other++) {
        if (!renewed.contains(all.get(other))
            && study.variables().correlation(all.indexOf(name), other) != 0) {
          return Optional.of(
              "%s is correlated with %s, which stays. Renew both, or let a parameter of %1$s depend on %2$s."
                  .formatted(name, all.get(other)));
        }
      }
    }
    for (Observation observation : study.given()) {
      Set<String> reach = observation.reach(study.formulas());
      study.models().stream()
          .filter(model -> !Collections.disjoint(model.outputNames(), reach))
          .toList()
          .forEach(model -> reach.addAll(study.deckNames(model)));
      for (String name : Stream.concat(renewed.stream(), Stream.of(life.constant())).toList()) {
        if (reach.contains(name) && !observation.at().containsKey(name)) {
          if (renewed.contains(name) && !all.contains(name)) {
            return Optional.of(
                "the observation of '%s' depends on %s, which is renewed, and cannot be set because it depends on other variables. Make its scatter an independent variable, renew and set that one, and compute %2$s under 'define'."
                    .formatted(observation.text(), name));
          }
          return Optional.of(
              "the observation of '%s' depends on %s, which has another value in each step. Give the value that it had then, as in at: {%2$s: 0}."
                  .formatted(observation.text(), name));
        }
      }
    }
    return Optional.empty();
  }
}
