package dev.limen.study.variables;

import dev.limen.probability.Correlation;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the {@code correlations} list. */
public final class CorrelationKeys {
  private final List<RandomVariable> variables;
  private final Set<String> declaredNames;
  private final Map<Set<String>, Integer> lineOfPair = new HashMap<>();

  private CorrelationKeys(List<RandomVariable> variables, Set<String> declaredNames) {
    this.variables = variables;
    this.declaredNames = declaredNames;
  }

  /**
   * The variables with their correlations; empty if a correlation cannot be used.
   *
   * @param declaredNames also holds the variables whose own errors are already reported
   */
  public static Optional<JointDistribution> read(
      Optional<YamlEntry> correlations, List<RandomVariable> variables, Set<String> declaredNames) {
    return correlations.isEmpty()
        ? Optional.of(JointDistribution.independent(variables))
        : new CorrelationKeys(variables, declaredNames).read(correlations.get());
  }

  private Optional<JointDistribution> read(YamlEntry list) {
    List<YamlEntry> items = list.list();
    List<Correlation> correlations = new ArrayList<>();
    for (YamlEntry item : items) {
      item.section()
          .flatMap(this::correlation)
          .filter(correlation -> isFirstOfItsPair(correlation, item))
          .filter(correlation -> isReachable(correlation, item))
          .ifPresent(correlations::add);
    }
    return correlations.size() < items.size()
        ? Optional.empty()
        : list.attempt(() -> JointDistribution.correlated(variables, correlations));
  }

  private Optional<Correlation> correlation(YamlMap item) {
    Optional<List<String>> pair = item.require("between", "[E, fy]").flatMap(this::pair);
    Optional<Double> rho = item.require("rho", "0.3").flatMap(YamlEntry::number);
    item.rejectUnknownKeys();
    if (pair.isEmpty() || rho.isEmpty()) {
      return Optional.empty();
    }
    return item.owner()
        .attempt(() -> new Correlation(pair.get().get(0), pair.get().get(1), rho.get()));
  }

  private Optional<List<String>> pair(YamlEntry between) {
    if (between.list().size() != 2) {
      between.error("expected two variables, such as [E, fy]. Give each pair its own line.");
      return Optional.empty();
    }
    List<String> names =
        between.list().stream().flatMap(name -> name.parse(this::declared).stream()).toList();
    return names.size() == 2 ? Optional.of(names) : Optional.empty();
  }

  private String declared(String name) {
    if (!declaredNames.contains(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a random variable. " + Spelling.suggest(name, declaredNames));
    }
    return name;
  }

  private boolean isFirstOfItsPair(Correlation correlation, YamlEntry item) {
    Integer earlier =
        lineOfPair.putIfAbsent(Set.of(correlation.first(), correlation.second()), item.line());
    if (earlier != null) {
      item.error(
          correlation.first()
              + " and "
              + correlation.second()
              + " are already correlated on line "
              + earlier
              + ". Keep one.");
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
