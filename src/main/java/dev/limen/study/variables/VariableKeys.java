package dev.limen.study.variables;

import static dev.limen.study.variables.ParameterKeys.parameterizations;

import dev.limen.io.Numbers;
import dev.limen.probability.Distribution;
import dev.limen.probability.StandardNormal;
import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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

  private static final KeyTable KEYS = new KeyTable("a variable");
  private static final Key<DistributionFamily> DISTRIBUTION =
      KEYS.required(
          "distribution",
          ValueType.choice(DistributionFamily.class),
          "normal",
          "The family of distributions.");
  private static final Key<List<OptionalDouble>> TRUNCATE =
      KEYS.optional("truncate", ENDS, "Cuts it to [low, high]. An end may be inf or -inf.");

  public static final ValueType<Distribution> TYPE =
      ValueType.section(KEYS, ParameterKeys.KEYS).readBy(VariableKeys::read);

  private VariableKeys() {}

  /** The keyword of the family of a variable that has no errors. */
  public static String family(YamlEntry variable) {
    return Spelling.keyword(variable.map().orElseThrow().find(DISTRIBUTION).orElseThrow());
  }

  private static boolean saysFixed(YamlEntry entry) {
    return FIXED.matcher(entry.content()).matches();
  }

  private static Optional<Distribution> read(YamlEntry variable) {
    if (!variable.isMap()
        || variable.map().orElseThrow().entries().stream().anyMatch(VariableKeys::saysFixed)) {
      return variable.refuse(
          "expected a distribution, such as {distribution: normal, mean: 10, std: 1}. A fixed"
              + " value belongs under constants.");
    }
    YamlMap keys = variable.map().orElseThrow();
    Optional<DistributionFamily> family = keys.find(DISTRIBUTION);
    List<Key<Double>> given =
        family
            .map(Stream::of)
            .orElse(Stream.of(DistributionFamily.values()))
            .flatMap(candidate -> parameterizations(candidate).stream())
            .flatMap(Parameterization::keys)
            .distinct()
            .filter(key -> keys.find(key).isPresent())
            .toList();
    keys.find(TRUNCATE);
    keys.rejectUnknownKeys();
    if (family.isEmpty() || !keys.isValid()) {
      return Optional.empty();
    }
    if (family.get() == DistributionFamily.LOGNORMAL
        && keys.find(ParameterKeys.SIGMA).orElse(0.0) > 1) {
      variable.warn(
          "mu and sigma are those of the logarithm, where a sigma above 1 is a very large scatter."
              + " For the variable's own, write mean and std.");
    }
    YamlEntry blamed = keys.entry(ParameterKeys.MEAN).orElse(variable);
    return parameterization(family.get(), given, variable)
        .flatMap(matching -> blamed.attempt(() -> matching.build(keys)))
        .map(whole -> warnOfTail(whole, family.get(), variable))
        .map(
            whole ->
                keys.apply(
                    whole,
                    TRUNCATE,
                    (base, ends) -> truncated(base, ends, keys.entry(TRUNCATE).orElseThrow())))
        .filter(distribution -> keys.isValid())
        .flatMap(distribution -> withMoments(distribution, family.get(), variable));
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
          "a gumbel with a negative mean has its long tail towards zero. For a load that is negative, write distribution: gumbel_min");
    }
    return whole;
  }

  private static Distribution truncated(
      Distribution whole, List<OptionalDouble> ends, YamlEntry entry) {
    double low = ends.get(0).orElse(Double.NEGATIVE_INFINITY);
    double high = ends.get(1).orElse(Double.POSITIVE_INFINITY);
    Distribution cut = whole.truncated(low, high);
    double kept =
        StandardNormal.cdf(whole.toStandardNormal(high))
            - StandardNormal.cdf(whole.toStandardNormal(low));
    boolean even = low == -high && whole.mean() != 0;
    if (kept < (even ? LEAST_KEPT_IF_EVEN : LEAST_KEPT)) {
      double reach = (even ? high : 3) * whole.standardDeviation();
      entry.warn(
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
              case FRECHET -> "Give a shape above 2, or an upper end with truncate.";
              case LOGNORMAL -> "Its parameters are those of the logarithm: or give mean and std.";
              default -> "Check its parameters, or give mean and std.";
            });
  }
}
