package dev.limen.study.variables;

import static dev.limen.study.variables.ParameterKeys.parameterizations;

import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import dev.limen.probability.Distribution;
import dev.limen.probability.Mirrored;
import dev.limen.probability.StandardNormal;
import dev.limen.study.seismic.RecordKeys;
import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.variables.ParameterKeys.Parameterization;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of one entry of {@code variables}. */
public final class VariableKeys {
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?\\.?inf(inity)?");
  private static final Pattern FIXED = Pattern.compile("(?i)deterministic|const(ant)?|fixed|dirac");

  /**
   * A cut that keeps less than this share takes the bulk; a half-normal variable keeps one half.
   */
  private static final double LEAST_KEPT = 0.49;

  /** The same for a cut that is even about zero, as one in standard deviations is. */
  private static final double LEAST_KEPT_IF_EVEN = 0.9;

  private static final Pattern NO_END = Pattern.compile("(?i)null|none|~");
  private static final ValueType<List<OptionalDouble>> ENDS =
      new ValueType<>(Map.of("type", List.of("number", "string", "null")), VariableKeys::end)
          .pair("expected two ends, such as [0, 500]. Write .inf or null for an open end.");

  static final KeyTable KEYS = new KeyTable("a variable");
  private static final Key<DistributionFamily> DISTRIBUTION =
      KEYS.optional(
          "distribution",
          ValueType.choice(DistributionFamily.class),
          "required without standard",
          "The family of distributions.");
  private static final Key<String> STANDARD =
      KEYS.optional(
          "standard",
          ValueType.STRING,
          "In place of a distribution: a named model, such as steel_yield.");
  static final Key<List<OptionalDouble>> TRUNCATE =
      KEYS.optional("truncate", ENDS, "Cuts it to [low, high]. An end may be inf or -inf.");

  static final Key<Double> MEDIAN =
      KEYS.optional("median", ParameterKeys.NUMBER, "The quantile of 0.5.");
  static final Key<List<YamlEntry>> QUANTILES =
      KEYS.optional(
          "quantiles",
          ValueType.mapOf(ParameterKeys.NUMBER),
          "One or two values, each under the probability of lying below it.");
  private static final Key<Path> DATA =
      KEYS.optional("data", ValueType.PATH, "A table of test data to fit.");
  private static final Key<String> COLUMN =
      KEYS.optional(
          "column", ValueType.TEXT, "the only one", "The heading or number of the data's column.");
  static final Key<Double> MAX_OF =
      KEYS.optional(
          "max_of", ParameterKeys.NUMBER, "Takes the largest of so many independent values.");
  static final Key<Double> CHARACTERISTIC =
      KEYS.optional(
          "characteristic",
          ParameterKeys.NUMBER.check(
              value -> value != 0, "a partial factor is a ratio to this value, so it cannot be 0."),
          "The value to which a partial factor refers. It also places a standard model.");
  private static final Key<String> UNIT =
      KEYS.optional("unit", ValueType.TEXT, "Shown with it. Nothing is converted.");
  private static final Key<String> NOTE = KEYS.optional("note", ValueType.TEXT, "Shown with it.");

  /** The keys that change no result. */
  public static final List<Key<?>> LABELS = List.of(UNIT, NOTE);

  private static final List<Key<?>> BESIDE_STANDARD =
      List.of(STANDARD, CHARACTERISTIC, ParameterKeys.COV, TRUNCATE, MAX_OF, UNIT, NOTE);

  public static final ValueType<VariableDefinition> TYPE =
      ValueType.section(KEYS, ParameterKeys.KEYS, DiscreteKeys.KEYS, RecordKeys.KEYS)
          .readBy(variable -> read(variable, StandardModels.BUILT_IN, keys -> {}));

  private VariableKeys() {}

  private static boolean saysFixed(YamlEntry entry) {
    return FIXED.matcher(entry.content()).matches();
  }

  /** Lets the caller read keys of its own first. */
  static Optional<VariableDefinition> read(
      YamlEntry variable, StandardModels standards, Consumer<YamlMap> others) {
    if (!variable.isMap()
        || variable.without(LABELS).map().orElseThrow().entries().stream()
            .anyMatch(VariableKeys::saysFixed)) {
      return variable.refuse(
          "expected a distribution, such as {distribution: normal, mean: 10, std: 1}. A fixed"
              + " value belongs under constants.");
    }
    YamlMap keys = variable.map().orElseThrow();
    others.accept(keys);
    return (keys.has(STANDARD) ? ofStandard(keys, standards) : ofDistribution(keys))
        .map(read -> read.labelled(keys.find(UNIT).orElse(""), keys.find(NOTE).orElse("")));
  }

  private static Optional<VariableDefinition> ofStandard(YamlMap keys, StandardModels standards) {
    YamlEntry name = keys.entry(STANDARD).orElseThrow();
    if (Scalars.isNumber(name.content())) {
      return name.refuse(
          "names a model, such as steel_yield. For a standard deviation, write std.");
    }
    Optional<StandardModel> model = name.parse(standards::named);
    BESIDE_STANDARD.forEach(keys::find);
    Stream.of(KEYS, ParameterKeys.KEYS, DiscreteKeys.KEYS, RecordKeys.KEYS)
        .flatMap(table -> table.keys().stream())
        .filter(key -> keys.has(key) && !BESIDE_STANDARD.contains(key))
        .flatMap(key -> keys.entry(key).stream())
        .forEach(
            entry ->
                entry.error(
                    "'standard' gives the distribution already, from 'characteristic' and any 'cov'. Remove this key, or remove 'standard'."));
    keys.rejectUnknownKeys();
    return model
        .filter(unused -> keys.isValid())
        .flatMap(found -> keys.owner().attempt(() -> ofModel(found, keys)))
        .filter(unused -> keys.isValid());
  }

  private static VariableDefinition ofModel(StandardModel model, YamlMap keys) {
    Optional<Double> characteristic = keys.find(CHARACTERISTIC);
    var standard =
        StandardVariable.of(model, characteristic, keys.find(ParameterKeys.COV), keys.find(MAX_OF));
    Distribution single = model.at(characteristic.orElse(1.0), standard.cov());
    Distribution cut = keys.apply(single, TRUNCATE, (base, ends) -> truncated(base, keys));
    boolean negative = single.mean() < 0;
    return new VariableDefinition(
        keys.owner().key(),
        Spelling.keyword(
            negative && model.family() == DistributionFamily.GUMBEL
                ? DistributionFamily.GUMBEL_MIN
                : model.family()),
        // Of a negative load, the largest in size.
        keys.apply(
            cut,
            MAX_OF,
            (x, count) -> negative ? Mirrored.of(Mirrored.of(x).maxOf(count)) : x.maxOf(count)),
        characteristic.map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        Optional.empty(),
        Map.of(),
        Optional.of(standard));
  }

  private static Optional<VariableDefinition> ofDistribution(YamlMap keys) {
    YamlEntry variable = keys.owner();
    Optional<DistributionFamily> family = keys.find(DISTRIBUTION);
    if (!keys.has(DISTRIBUTION)) {
      keys.reportMissing(DISTRIBUTION, "normal");
    }
    if (family.isEmpty()) {
      keys.allow(DiscreteKeys.KEYS);
      keys.allow(RecordKeys.KEYS);
    } else if (family.get() == DistributionFamily.DISCRETE) {
      LABELS.forEach(keys::find);
      return DiscreteKeys.read(keys, UNIT);
    }
    List<Key<Double>> given =
        family
            .map(Stream::of)
            .orElse(Stream.of(DistributionFamily.values()))
            .flatMap(candidate -> parameterizations(candidate).stream())
            .flatMap(Parameterization::keys)
            .distinct()
            .filter(key -> keys.find(key).isPresent())
            .toList();
    KEYS.keys().forEach(keys::find);
    NavigableMap<Double, Double> quantiles = quantiles(keys);
    keys.rejectUnknownKeys();
    if (family.isEmpty() || !keys.isValid()) {
      return Optional.empty();
    }
    if (family.get() == DistributionFamily.LOGNORMAL
        && keys.find(ParameterKeys.SIGMA).orElse(0.0) > 1) {
      variable.warn(
          Code.LARGE_SCATTER,
          "mu and sigma are those of the logarithm, where a sigma above 1 is a very large scatter."
              + " For the variable's own, write mean and std.");
    }
    YamlEntry blamed = keys.entry(ParameterKeys.MEAN).orElse(variable);
    Optional<DataFit> fit =
        keys.entry(DATA).flatMap(entry -> fit(entry, family.get(), keys, given, quantiles));
    Optional<Distribution> whole;
    if (keys.has(DATA)) {
      whole = fit.map(DataFit::used);
    } else if (keys.has(COLUMN)) {
      whole = variable.refuse("'column' belongs to 'data'. Add the table, such as data: cores.csv");
    } else if (quantiles.isEmpty()) {
      whole =
          parameterization(family.get(), given, variable)
              .flatMap(
                  matching ->
                      blamed.attempt(() -> matching.build(ParameterValues.of(given, keys))));
    } else {
      whole =
          variable.attempt(
              () ->
                  QuantileFit.of(
                      family.get(),
                      ParameterValues.of(given, keys),
                      quantiles,
                      /* forOneSample= */ false));
    }
    // Of data that were recorded only within the cut, the rest of the distribution says nothing.
    boolean cutData = fit.filter(DataFit::isCut).isPresent();
    return whole
        .map(single -> cutData ? single : warnOfTail(single, family.get(), variable))
        .map(
            single ->
                keys.apply(
                    single,
                    TRUNCATE,
                    (base, ends) ->
                        cutData ? base.truncated(low(keys), high(keys)) : truncated(base, keys)))
        .map(single -> keys.apply(single, MAX_OF, Distribution::maxOf))
        .filter(distribution -> keys.isValid())
        .map(derived -> fit.map(found -> found.variable(derived)).orElse(derived))
        .flatMap(distribution -> withMoments(distribution, family.get(), variable))
        .map(
            distribution ->
                new VariableDefinition(
                    variable.key(),
                    Spelling.keyword(family.get()),
                    distribution,
                    keys.find(CHARACTERISTIC).stream().mapToDouble(value -> value).findFirst(),
                    fit,
                    Map.of(),
                    Optional.empty()));
  }

  /** With the median. */
  private static NavigableMap<Double, Double> quantiles(YamlMap keys) {
    NavigableMap<Double, Double> quantiles = new TreeMap<>();
    keys.find(MEDIAN).ifPresent(median -> quantiles.put(0.5, median));
    for (YamlEntry entry : keys.all(QUANTILES)) {
      double probability = Scalars.isNumber(entry.key()) ? Scalars.number(entry.key()) : Double.NaN;
      if (!(0 < probability && probability < 1) || quantiles.containsKey(probability)) {
        entry.error(
            "expected a probability between 0 and 1, each once, before its value. Write it like {0.05: 355} or {5%: 355}.");
      } else {
        entry.as(ParameterKeys.NUMBER).ifPresent(value -> quantiles.put(probability, value));
      }
    }
    return quantiles;
  }

  private static Optional<DataFit> fit(
      YamlEntry data,
      DistributionFamily family,
      YamlMap keys,
      List<Key<Double>> given,
      Map<Double, Double> quantiles) {
    List<Key<Double>> ends =
        family == DistributionFamily.BETA
            ? List.of(ParameterKeys.LOWER, ParameterKeys.UPPER)
            : DataFit.hasLocation(family) ? List.of(ParameterKeys.LOCATION) : List.of();
    if (!quantiles.isEmpty() || !ends.containsAll(given)) {
      return data.refuse(
          "the parameters come from the data. Remove those that are written here, or remove 'data'.");
    }
    Optional<DataFit> fit =
        data.attempt(
            () ->
                new DataFit(
                    family,
                    keys.get(DATA),
                    keys.find(COLUMN).orElse(""),
                    keys,
                    low(keys),
                    high(keys),
                    keys.find(MAX_OF).orElse(1.0)));
    fit.ifPresent(found -> found.warn(data));
    return fit;
  }

  /** One end of a truncation, without a value if it is open. */
  private static Optional<OptionalDouble> end(YamlEntry end) {
    String text = end.content();
    if (end.isEmpty() || NO_END.matcher(text).matches()) {
      return Optional.of(OptionalDouble.empty());
    }
    if (INFINITY.matcher(text).matches()) {
      double sign = text.startsWith("-") ? -1 : 1;
      return Optional.of(OptionalDouble.of(sign * Double.POSITIVE_INFINITY));
    }
    return end.as(ValueType.NUMBER).map(OptionalDouble::of);
  }

  private static Distribution warnOfTail(
      Distribution whole, DistributionFamily family, YamlEntry variable) {
    if (family == DistributionFamily.GUMBEL && whole.mean() <= -whole.standardDeviation()) {
      variable.warn(
          Code.WRONG_TAIL,
          "a gumbel with a negative mean has its long tail towards zero. For a load that is negative, write distribution: gumbel_min");
    }
    return whole;
  }

  private static double low(YamlMap keys) {
    return keys.find(TRUNCATE)
        .map(ends -> ends.get(0))
        .orElse(OptionalDouble.empty())
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static double high(YamlMap keys) {
    return keys.find(TRUNCATE)
        .map(ends -> ends.get(1))
        .orElse(OptionalDouble.empty())
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Distribution truncated(Distribution whole, YamlMap keys) {
    double low = low(keys);
    double high = high(keys);
    Distribution cut = whole.truncated(low, high);
    double kept =
        StandardNormal.cdf(whole.toStandardNormal(high))
            - StandardNormal.cdf(whole.toStandardNormal(low));
    boolean even = low == -high && whole.mean() != 0;
    if (kept < (even ? LEAST_KEPT_IF_EVEN : LEAST_KEPT)) {
      double reach = (even ? high : 3) * whole.standardDeviation();
      keys.entry(TRUNCATE)
          .orElseThrow()
          .warn(
              Code.NARROW_TRUNCATION,
              ("this cuts off %s of the distribution. The ends are in the variable's own units: for %s standard deviations"
                      + " each way, write truncate: [%s, %s]")
                  .formatted(
                      kept < 1e-3 ? "practically all" : Numbers.percent(1 - kept),
                      Numbers.quantity(even ? high : 3),
                      Numbers.quantity(whole.mean() - reach),
                      Numbers.quantity(whole.mean() + reach)));
    }
    return cut;
  }

  private static Optional<Parameterization> parameterization(
      DistributionFamily family, List<Key<Double>> given, YamlEntry variable) {
    if (given.contains(ParameterKeys.STD) && given.contains(ParameterKeys.COV)) {
      return variable.refuse("has both std and cov. Keep one.");
    }
    List<Parameterization> known = parameterizations(family);
    Optional<Parameterization> match = known.stream().filter(one -> one.matches(given)).findFirst();
    if (match.isEmpty()) {
      String cause =
          given.isEmpty()
              ? " needs parameters"
              : " cannot be given by " + Parameterization.names(given.stream(), ", ");
      String fix = String.join("; or ", known.stream().map(Parameterization::describe).toList());
      variable.error(Spelling.keyword(family) + cause + ". Give " + fix + ".");
    }
    return match;
  }

  /** Searches start at the mean and take their scale from the standard deviation. */
  private static Optional<Distribution> withMoments(
      Distribution distribution, DistributionFamily family, YamlEntry variable) {
    if (Double.isFinite(distribution.mean()) && Double.isFinite(distribution.standardDeviation())) {
      return Optional.of(distribution);
    }
    return variable.refuse(
        "has no finite standard deviation. "
            + switch (family) {
              case FRECHET, PARETO -> "Give a shape above 2, or an upper end with truncate.";
              case GEV, GPD -> "Give a shape below 0.5, or an upper end with truncate.";
              case LOGNORMAL -> "Its parameters are those of the logarithm: or give mean and std.";
              default -> "Check its parameters, or give mean and std.";
            });
  }
}
