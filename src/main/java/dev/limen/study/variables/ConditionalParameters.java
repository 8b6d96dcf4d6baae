package dev.limen.study.variables;

import dev.limen.expression.Expression;
import dev.limen.expression.FormulaTable;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.probability.Distribution;
import dev.limen.probability.Mirrored;
import dev.limen.probability.WithoutMoments;
import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.variables.ParameterKeys.Parameterization;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * The parameters of a variable, compiled as functions of the names that they use. Sampling builds a
 * distribution from them for each point, so nothing is read from text again.
 */
final class ConditionalParameters {
  private static final Pattern OPEN_END = Pattern.compile("(?i)[+-]?inf(inity)?|null|none");
  private static final List<Key<Double>> SCATTERS =
      List.of(
          ParameterKeys.STD,
          ParameterKeys.COV,
          ParameterKeys.SIGMA,
          ParameterKeys.DISPERSION,
          ParameterKeys.ZETA);

  private final List<String> names;
  private final Map<String, ? extends FormulaTable> tables;
  private final DistributionFamily family;
  private final List<Key<Double>> keys;
  private final List<ToDoubleFunction<double[]>> parameters;
  private final Optional<Parameterization> parameterization;
  private final Map<Double, ToDoubleFunction<double[]>> quantiles = new TreeMap<>();
  private final List<ToDoubleFunction<double[]>> ends = new ArrayList<>();
  private final ToDoubleFunction<double[]> count;
  private final boolean isStandard;

  /** Of an entry that has been read without errors, to this variable. */
  ConditionalParameters(
      YamlEntry entry,
      VariableDefinition variable,
      List<String> names,
      Map<String, ? extends FormulaTable> tables) {
    if (variable.variable().isDiscrete()) {
      throw new IllegalArgumentException(
          "the probabilities of a discrete variable cannot depend on another variable. Draw a uniform variable u from 0 to 1, and choose under define, as in if(u < p, 1, 0).");
    }
    if (variable.fit().isPresent()) {
      throw new IllegalArgumentException(
          "a variable from data cannot depend on another variable. Write its parameters in place of 'data', or fit the ratio of the two and multiply under define.");
    }
    YamlMap written = entry.map().orElseThrow();
    this.names = names;
    this.tables = tables;
    family =
        Scalars.choice(variable.family(), List.of(DistributionFamily.values()), Spelling::keyword);
    List<Parameterization> known =
        variable
            .standard()
            .map(standard -> List.of(of(standard.model())))
            .orElseGet(() -> ParameterKeys.parameterizations(family));
    isStandard = variable.standard().isPresent();
    keys = known.stream().flatMap(Parameterization::keys).distinct().filter(written::has).toList();
    parameters = keys.stream().map(key -> compile(written.entry(key).orElseThrow())).toList();
    written.entry(VariableKeys.MEDIAN).ifPresent(median -> quantiles.put(0.5, compile(median)));
    written
        .all(VariableKeys.QUANTILES)
        .forEach(quantile -> quantiles.put(Scalars.number(quantile.key()), compile(quantile)));
    parameterization =
        known.stream().filter(one -> quantiles.isEmpty() && one.matches(keys)).findFirst();
    for (YamlEntry end :
        written.entry(VariableKeys.TRUNCATE).map(YamlEntry::list).orElse(List.of())) {
      double open = ends.isEmpty() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      boolean isOpen = formula(end, tables).isEmpty() && !Scalars.isNumber(end.content());
      ends.add(isOpen ? values -> open : compile(end));
    }
    count = written.entry(VariableKeys.MAX_OF).map(this::compile).orElse(values -> 1);
  }

  private static Parameterization of(StandardModel model) {
    return new Parameterization(
        List.of(),
        List.of(VariableKeys.CHARACTERISTIC, ParameterKeys.COV),
        given ->
            model.at(
                given.has(VariableKeys.CHARACTERISTIC) ? given.get(VariableKeys.CHARACTERISTIC) : 1,
                given.has(ParameterKeys.COV) ? given.get(ParameterKeys.COV) : model.cov()));
  }

  private ToDoubleFunction<double[]> compile(YamlEntry entry) {
    Optional<Expression> formula = formula(entry, tables);
    if (formula.isEmpty()) {
      double number = Scalars.number(entry.content());
      return values -> number;
    }
    ToDoubleFunction<double[]> compiled = formula.get().compile(names::indexOf);
    return values -> {
      double value = compiled.applyAsDouble(values);
      if (!Double.isFinite(value)) {
        // Only the first sentence is passed on, and a miss has its cure in the next.
        throw new IllegalArgumentException(
            formula
                .get()
                .tableMiss(name -> values[names.indexOf(name)])
                .map(miss -> miss.replaceFirst("\\. Add", "; add"))
                .orElse("'" + entry.content() + "' is " + value + "."));
      }
      return value;
    };
  }

  /**
   * The distribution at these values of the {@link #names}.
   *
   * @throws IllegalArgumentException if no distribution has the parameters that follow
   */
  Distribution at(double[] values) {
    var given = new ParameterValues(keys, new double[keys.size()]);
    Arrays.setAll(given.values(), k -> parameters.get(k).applyAsDouble(values));
    for (Key<Double> key : keys) {
      if (given.get(key) <= 0 && SCATTERS.contains(key)) {
        throw new IllegalArgumentException(
            key.name() + " is " + Numbers.quantity(given.get(key)) + ".");
      }
    }
    Distribution x =
        parameterization
            .map(matching -> matching.build(given))
            .orElseGet(() -> byQuantiles(given, values))
            .untabulated();
    boolean negative = isStandard && x.mean() < 0;
    if (!ends.isEmpty()) {
      double low = ends.get(0).applyAsDouble(values);
      double high = ends.get(1).applyAsDouble(values);
      x = WithoutMoments.truncated(x, low, high);
    }
    double periods = count.applyAsDouble(values);
    return negative
        ? Mirrored.of(WithoutMoments.maxOf(Mirrored.of(x), periods))
        : WithoutMoments.maxOf(x, periods);
  }

  private Distribution byQuantiles(ParameterValues given, double[] values) {
    NavigableMap<Double, Double> found = new TreeMap<>();
    quantiles.forEach((share, quantile) -> found.put(share, quantile.applyAsDouble(values)));
    return QuantileFit.of(family, given, found, /* forOneSample= */ true);
  }

  /** What is no formula is read, or refused, as a number. */
  static Optional<Expression> formula(YamlEntry entry, Map<String, ? extends FormulaTable> tables) {
    String text = entry.content();
    try {
      return Scalars.isNumber(text) || OPEN_END.matcher(text).matches()
          ? Optional.empty()
          : Optional.of(Expression.parse(text, tables));
    } catch (IllegalArgumentException | BadInputException noFormula) {
      return Optional.empty();
    }
  }
}
