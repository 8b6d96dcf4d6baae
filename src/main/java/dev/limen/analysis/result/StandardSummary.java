package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.limen.io.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The standard model that a variable names.
 *
 * @param cov in one basic period, before any cut
 * @param basicPeriod in years
 * @param years those of which the variable is the largest value
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StandardSummary(
    String name,
    double cov,
    @Nullable Double characteristic,
    @Nullable Double basicPeriod,
    @Nullable Double years,
    String meaning,
    String source) {

  String describe(String variable) {
    return "%s follows the model %s%s: %s Source: %s"
        .formatted(
            variable,
            name,
            characteristic == null
                ? ""
                : " at a characteristic value of " + Numbers.quantity(characteristic),
            meaning,
            source);
  }
}
