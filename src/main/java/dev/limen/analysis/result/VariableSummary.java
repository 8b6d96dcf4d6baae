package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.limen.io.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A random variable or field, in the order of the study file. What follows {@code inDeck} is null
 * in older files.
 *
 * @param quantiles the values below which it lies with 5% and 95%
 * @param texts those that the values 1, 2 and so on stand for
 * @param terms of a field, with the share of its variance that they hold
 * @param dependsOn the variables that its parameters use
 * @param heavyTail true if it inherits from them a tail that is too heavy for moments
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record VariableSummary(
    String name,
    double mean,
    double std,
    boolean inDeck,
    @Nullable String distribution,
    @Nullable List<Double> quantiles,
    @Nullable List<String> texts,
    @Nullable FitSummary fit,
    @Nullable Integer terms,
    @Nullable Double keptVariance,
    @Nullable List<String> dependsOn,
    @Nullable Boolean heavyTail,
    @Nullable StandardSummary standard,
    @Nullable String unit,
    @Nullable String note) {
  /** One of its values, for people. */
  public String format(double value) {
    return texts == null
        ? Numbers.quantity(value)
        : value >= 1 && value <= texts.size() ? texts.get((int) value - 1) : "-";
  }

  /** Its mean, standard deviation, and 5% and 95% values. Texts have none. */
  public List<String> statistics() {
    return Stream.concat(
            hasMoments() ? Stream.of(mean, std) : Stream.of(Double.NaN, Double.NaN),
            Objects.requireNonNullElse(quantiles, List.of(Double.NaN, Double.NaN)).stream())
        .map(value -> texts != null || value.isNaN() ? "-" : Numbers.quantity(value))
        .toList();
  }

  /** Its name, with its unit. */
  public String label() {
    return unit == null ? name : name + " (" + unit + ")";
  }

  /** Where it came from, in words; empty if its parameters tell all. */
  public String explanation() {
    return dependsOn == null
        ? origin()
        : "%s %s depends on %s. Its figures are those over all their values.%s"
            .formatted(
                origin(),
                name,
                String.join(" and ", dependsOn),
                hasMoments() ? "" : " It inherits a tail that is too heavy for a std.")
            .strip();
  }

  private String origin() {
    String field =
        terms == null || keptVariance == null
            ? ""
            : "%s is a field of %s, which hold %s of its variance."
                .formatted(name, Numbers.count(terms, "term"), Numbers.percent(keptVariance));
    if (standard != null) {
      return (field + " " + standard.describe(name)).strip();
    }
    return fit == null ? field : (field + " " + fit.note(name) + tail(fit)).strip();
  }

  private String tail(FitSummary fitted) {
    if (!hasMoments()) {
      return " Its tail is too heavy for a std, so the methods use its median, %s, and a scale of %s."
          .formatted(Numbers.quantity(mean), Numbers.quantity(std));
    }
    return fitted.predictive() && "lognormal".equals(distribution)
        ? " Its mean and std leave out its farthest tail, which makes both infinite."
        : "";
  }

  /** False if its mean and std are only a centre and a scale for the methods. */
  public boolean hasMoments() {
    return !Boolean.TRUE.equals(fit == null ? heavyTail : fit.heavyTail());
  }
}
