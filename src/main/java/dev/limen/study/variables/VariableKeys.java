package dev.limen.study.variables;

import dev.limen.probability.Distribution;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads one entry of {@code variables}. */
public final class VariableKeys {
  private static final Set<String> SPREADS = Set.of("std", "cov", "sigma", "zeta");
  private static final Set<String> POSITIVE = Set.of("scale", "shape", "rate", "alpha", "beta");

  private VariableKeys() {}

  /** The variable's distribution; empty if errors were reported. */
  public static Optional<Distribution> read(YamlEntry variable) {
    if (!variable.isSection()) {
      variable.error(
          "expected a distribution, such as {distribution: normal, mean: 10, std: 1}. A fixed"
              + " value belongs under constants.");
      return Optional.empty();
    }
    return variable.section().flatMap(VariableKeys::read);
  }

  private static Optional<Distribution> read(YamlMap section) {
    YamlEntry variable = section.owner();
    int earlierErrors = variable.problems().errorCount();
    Optional<DistributionFamily> family =
        section
            .require("distribution", "normal")
            .flatMap(entry -> entry.choice(DistributionFamily.class));
    Map<String, YamlEntry> entries = new LinkedHashMap<>();
    family.map(List::of).orElse(Arrays.asList(DistributionFamily.values())).stream()
        .flatMap(candidate -> candidate.keySets().stream())
        .flatMap(Parameterization::keys)
        .distinct()
        .forEach(key -> section.get(key).ifPresent(entry -> entries.put(key, entry)));
    Map<String, Double> values = new LinkedHashMap<>();
    entries.forEach((key, entry) -> number(key, entry).ifPresent(value -> values.put(key, value)));
    Optional<Truncation> truncation = section.get("truncate").flatMap(Truncation::read);
    section.rejectUnknownKeys();
    if (family.isEmpty() || variable.problems().errorCount() > earlierErrors) {
      return Optional.empty();
    }
    if (family.get() == DistributionFamily.LOGNORMAL && values.getOrDefault("sigma", 0.0) > 1) {
      variable.warn(
          "mu and sigma are those of the logarithm, where a sigma above 1 is a vast scatter. For the variable's own, write mean and std.");
    }
    return keySet(family.get(), values.keySet(), variable)
        .flatMap(
            keys ->
                entries.getOrDefault("mean", variable).attempt(() -> keys.build(new Given(values))))
        .flatMap(whole -> truncation.map(range -> range.apply(whole)).orElse(Optional.of(whole)))
        .filter(distribution -> hasMoments(distribution, family.get(), variable));
  }

  private static Optional<Double> number(String key, YamlEntry entry) {
    Optional<Double> number = entry.number();
    if (number.isEmpty()) {
      return number;
    }
    String text = entry.text().orElseThrow();
    if (number.get() <= 0 && (SPREADS.contains(key) || POSITIVE.contains(key))) {
      entry.error(
          "must be positive, but is "
              + text
              + (SPREADS.contains(key)
                  ? ". Give a value above 0; a number without scatter belongs under constants."
                  : ". Give a value above 0."));
    } else if (key.equals("std") && text.endsWith("%")) {
      entry.error("is in the variable's own units. For a share of the mean, write cov: " + text);
    } else if (key.equals("cov") && number.get() > 1 && !text.endsWith("%")) {
      entry.warn(
          "a cov of "
              + text
              + " makes std larger than the mean. If you mean percent, write cov: "
              + text
              + "%");
    }
    return number;
  }

  private static Optional<Parameterization> keySet(
      DistributionFamily family, Set<String> given, YamlEntry variable) {
    if (given.containsAll(Set.of("std", "cov"))) {
      variable.error("has both std and cov. Keep one.");
      return Optional.empty();
    }
    Optional<Parameterization> match =
        family.keySets().stream().filter(keys -> keys.matches(given)).findFirst();
    if (match.isEmpty()) {
      variable.error(
          Spelling.keyword(family)
              + (given.isEmpty()
                  ? " needs parameters"
                  : " cannot be given by " + String.join(", ", given))
              + ". Give "
              + family.keySets().stream()
                  .map(Parameterization::describe)
                  .collect(Collectors.joining("; or "))
              + ".");
    }
    return match;
  }

  /** Searches start at the mean and take their scale from the standard deviation. */
  private static boolean hasMoments(
      Distribution distribution, DistributionFamily family, YamlEntry variable) {
    boolean finite =
        Double.isFinite(distribution.mean()) && Double.isFinite(distribution.standardDeviation());
    if (!finite) {
      variable.error(
          "has no finite standard deviation. "
              + switch (family) {
                case FRECHET -> "Give a shape above 2, or an upper end with truncate.";
                case LOGNORMAL ->
                    "Its parameters are those of the logarithm: or give mean and std.";
                default -> "Check its parameters, or give mean and std.";
              });
    }
    return finite;
  }
}
