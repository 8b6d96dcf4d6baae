package dev.limen.study.variables;

import dev.limen.probability.Correlation;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The keys of the entries of {@code correlations}. */
public final class CorrelationKeys {
  private static final KeyTable KEYS = new KeyTable("a correlation");
  private static final Key<List<String>> BETWEEN =
      KEYS.required("between", pairOf(ValueType.STRING), "[E, fy]", "Two variables.");
  private static final Key<Double> RHO =
      KEYS.required("rho", ValueType.NUMBER, "0.3", "The correlation of their physical values.");

  public static final ValueType<YamlMap> TYPE = ValueType.section(KEYS);

  private final List<RandomVariable> variables;
  private final Set<String> declaredNames;
  private final Map<Set<String>, Integer> lineOfPair = new HashMap<>();

  /** The declared names also hold the variables whose own errors are already reported. */
  public CorrelationKeys(List<RandomVariable> variables, Set<String> declaredNames) {
    this.variables = variables;
    this.declaredNames = declaredNames;
  }

  private static ValueType<List<String>> pairOf(ValueType<String> name) {
    return name.pair("expected two variables, such as [E, fy]. Give each pair its own line.");
  }

  /** The variables with their correlations; empty if a correlation cannot be used. */
  public Optional<JointDistribution> read(YamlEntry list) {
    return list.as(
        TYPE.flatMap(this::correlation)
            .completeList()
            .map(correlations -> JointDistribution.correlated(variables, correlations)));
  }

  private Optional<Correlation> correlation(YamlMap keys, YamlEntry item) {
    Optional<List<String>> pair =
        keys.entry(BETWEEN)
            .flatMap(entry -> entry.as(pairOf(ValueType.STRING.map(this::declared))));
    Optional<Double> rho = keys.find(RHO);
    keys.rejectUnknownKeys();
    if (pair.isEmpty() || rho.isEmpty()) {
      return Optional.empty();
    }
    return item.attempt(() -> new Correlation(pair.get().get(0), pair.get().get(1), rho.get()))
        .filter(correlation -> isFirstOfItsPair(correlation, item))
        .filter(correlation -> isReachable(correlation, item));
  }

  private String declared(String name) {
    if (!declaredNames.contains(name)) {
      throw Scalars.refusal(
          name, "is not a random variable. " + Spelling.suggest(name, declaredNames));
    }
    return name;
  }

  private boolean isFirstOfItsPair(Correlation correlation, YamlEntry item) {
    Integer earlier =
        lineOfPair.putIfAbsent(Set.of(correlation.first(), correlation.second()), item.line());
    if (earlier != null) {
      item.error(
          "%s and %s are already correlated on line %s. Keep one."
              .formatted(correlation.first(), correlation.second(), earlier));
    }
    return earlier == null;
  }

  /** Tries the pair alone, so that a correlation out of reach is reported at its own line. */
  private boolean isReachable(Correlation correlation, YamlEntry item) {
    Set<String> names = Set.of(correlation.first(), correlation.second());
    List<RandomVariable> pair =
        variables.stream().filter(variable -> names.contains(variable.name())).toList();
    return pair.size() == 2
        && item.attempt(() -> JointDistribution.correlated(pair, List.of(correlation))).isPresent();
  }
}
