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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The keys of the entries of {@code correlations}. */
public final class CorrelationKeys {
  private static final KeyTable KEYS = new KeyTable("a correlation");
  private static final Key<List<String>> BETWEEN =
      KEYS.required("between", pairOf(ValueType.STRING), "[E, fy]", "Two variables.");
  private static final Key<Double> RHO =
      KEYS.required("rho", ValueType.NUMBER, "0.3", "The correlation of their physical values.");

  private static final KeyTable MATRIX_KEYS = new KeyTable("a correlation matrix");
  private static final Key<List<String>> OF =
      MATRIX_KEYS.required(
          "of",
          ValueType.STRING.completeList(),
          "[E, fy]",
          "The variables, in the order of the rows.");
  private static final Key<List<List<Double>>> MATRIX =
      MATRIX_KEYS.required(
          "matrix",
          ValueType.NUMBERS.completeList(),
          "[[1, 0.3], [0.3, 1]]",
          "The whole matrix, or its lower triangle.");

  private static final ValueType<YamlMap> PAIR = ValueType.section(KEYS);
  public static final ValueType<YamlEntry> TYPE =
      ValueType.anyOf(PAIR.list(), ValueType.section(MATRIX_KEYS));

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
    if (list.isList() && list.list().stream().anyMatch(YamlEntry::isList)) {
      return list.refuse(
          "a matrix must name its variables. Write {of: [R, S], matrix: [[1, 0.5], [0.5, 1]]}, or pairs such as [{between: [R, S], rho: 0.5}].");
    }
    boolean matrix =
        list.isMap() && list.map().filter(keys -> keys.has(OF) || keys.has(MATRIX)).isPresent();
    ValueType<List<Correlation>> type =
        matrix
            ? ValueType.section(this::matrix, MATRIX_KEYS)
            : PAIR.flatMap(this::correlation).completeList();
    return list.as(type.map(correlations -> JointDistribution.correlated(variables, correlations)));
  }

  private Optional<List<Correlation>> matrix(YamlMap keys) {
    Optional<List<String>> names =
        keys.entry(OF)
            .flatMap(entry -> entry.as(ValueType.STRING.map(this::declared).completeList()));
    Optional<List<List<Double>>> rows = keys.find(MATRIX);
    return names.isEmpty() || rows.isEmpty()
        ? Optional.empty()
        : keys.entry(MATRIX).orElseThrow().attempt(() -> pairs(names.get(), rows.get()));
  }

  private static List<Correlation> pairs(List<String> names, List<List<Double>> rows) {
    int n = names.size();
    boolean square = rows.stream().allMatch(row -> row.size() == n);
    if (rows.size() != n
        || !(square || IntStream.range(0, n).allMatch(i -> rows.get(i).size() == i + 1))) {
      throw new IllegalArgumentException(
          "'of' names "
              + n
              + " variables. Give "
              + n
              + " rows of "
              + n
              + " values, or the lower triangle.");
    }
    List<Correlation> pairs = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      if (rows.get(i).get(i) != 1) {
        throw new IllegalArgumentException(
            "the diagonal is not 1 for " + names.get(i) + ". Give correlations, not covariances.");
      }
      for (int j = 0; j < i; j++) {
        if (square && !rows.get(i).get(j).equals(rows.get(j).get(i))) {
          throw new IllegalArgumentException(
              "it has two values for "
                  + names.get(j)
                  + " and "
                  + names.get(i)
                  + ". Make it symmetric.");
        }
        pairs.add(new Correlation(names.get(j), names.get(i), rows.get(i).get(j)));
      }
    }
    return pairs;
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
    if (variables.stream()
        .anyMatch(variable -> variable.isDiscrete() && variable.name().equals(name))) {
      throw Scalars.refusal(
          name,
          "is discrete, and cannot be correlated. Use it in the other variable's parameters, as in mean: 10 + 2*"
              + name
              + ".");
    }
    if (variables.stream()
        .anyMatch(variable -> variable.name().equals(VariableDefinition.scoreOf(name)))) {
      throw Scalars.refusal(
          name,
          "depends on other variables, which sets its correlations. Correlate those variables instead, or use the other variable in its parameters too.");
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
