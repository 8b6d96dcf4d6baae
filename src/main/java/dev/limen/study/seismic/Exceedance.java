package dev.limen.study.seismic;

import dev.limen.io.Numbers;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the heading of a hazard table's column says of its values.
 *
 * @param years the time to which a rate or a probability refers; NaN if the heading has none
 */
record Exceedance(String heading, Measure measure, double years, boolean isPerCent) {
  /** In the order in which they are preferred. */
  enum Measure {
    RATE(
        "(?<!flow |strain |loading |natural )(?<![a-z])(rates?|freq(uency)?|lambda|λ|mafe?|afe)(?![a-z])|^1 ?/ ?(yr|year)"),
    RETURN_PERIOD(
        "return|recurrence|\\b1 in [xyn]\\b|^(years?|yrs?|t_?r|m?rp|mri|ari)(?![a-z])|^t ?[(\\[](years?|yrs?|a)[)\\]]"),
    PROBABILITY("prob|chance|(?<![a-z])(poe|aep|ape|pe)(?![a-z])|^p ?[(\\[]|^p_?\\d*$|% in \\d"),
    UNKNOWN("");

    private final Pattern words;

    Measure(String words) {
      this.words = Pattern.compile("(?iu)" + words);
    }
  }

  private static final Pattern YEARS =
      Pattern.compile(
          "(?i)(\\d+(?:\\.\\d+)?)[-_ ]?(?:years?|yrs?|y|a)(?![a-z])|(?:poe|pe)_?(\\d+)$");
  private static final Pattern ANNUAL =
      Pattern.compile(
          "(?i)annual|yearly|per (year|annum|yr)|(?<![a-z])(aep|ape)(?![a-z])|/ ?(yr|year)|in (one|a) year");

  static Exceedance of(String heading) {
    Measure measure =
        Stream.of(Measure.RETURN_PERIOD, Measure.PROBABILITY, Measure.RATE)
            .filter(each -> each.words.matcher(heading).find())
            .findFirst()
            .orElse(Measure.UNKNOWN);
    Matcher period = YEARS.matcher(heading);
    double years =
        period.find()
            ? Double.parseDouble(Objects.requireNonNullElse(period.group(1), period.group(2)))
            : ANNUAL.matcher(heading).find() ? 1 : Double.NaN;
    return new Exceedance(
        heading,
        measure == Measure.UNKNOWN && years > 1 ? Measure.PROBABILITY : measure,
        years,
        heading.matches("(?is).*((?<!\\d ?)%|per ?cent(?!ile)).*"));
  }

  boolean isNamed() {
    return measure != Measure.UNKNOWN || heading.toLowerCase(Locale.ROOT).contains("exceed");
  }

  /**
   * From a value to its annual rate.
   *
   * @param probabilityIn the years that the study gives for probabilities
   */
  DoubleUnaryOperator toRate(Optional<Double> probabilityIn, boolean hasPerCentSigns) {
    double unit = isPerCent || hasPerCentSigns ? 0.01 : 1;
    boolean isProbability =
        measure == Measure.PROBABILITY
            || (measure == Measure.UNKNOWN && (probabilityIn.isPresent() || unit < 1));
    double span = probabilityIn.orElse(years);
    if ((probabilityIn.isPresent() && !isProbability) || Math.abs(span - years) > 0) {
      throw new IllegalArgumentException(
          "the column is headed '%s', which contradicts probability_in: %s. Correct one of them."
              .formatted(heading, Numbers.quantity(span)));
    }
    if (measure == Measure.RETURN_PERIOD) {
      return period -> 1 / period;
    }
    if (!isProbability) {
      return rate -> unit * rate / (years > 0 ? years : 1);
    }
    if (!(span > 0)) {
      throw new IllegalArgumentException(
          "the column '%s' does not say in how many years. Write hazard: {file: ..., probability_in: 50}, with 1 for annual probabilities."
              .formatted(heading));
    }
    return value -> {
      if (unit * value > 1) {
        throw new IllegalArgumentException(
            "the column '%s' is read as probabilities, but holds %s. If these are per cent, add %% to its heading."
                .formatted(heading, Numbers.quantity(value)));
      }
      return -Math.log1p(-unit * value) / span;
    };
  }
}
