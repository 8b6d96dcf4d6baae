package dev.limen.verification;

import dev.limen.diagnostic.Code;
import java.util.Optional;
import java.util.Set;

/**
 * What Limen made of one check, from one file of one run.
 *
 * @param value NaN if Limen gave none
 * @param words the refusal, or the texts of the warnings
 */
record Reading(Check check, Check.Source source, double value, Set<Code> warnings, String words) {
  double ratio() {
    return value / check.value;
  }

  boolean isRefused() {
    return Double.isNaN(value);
  }

  boolean isFlagged() {
    return isRefused() || !warnings.isEmpty();
  }

  boolean isClose() {
    return Math.abs(ratio() - 1) <= check.tolerance;
  }

  private boolean isRight() {
    if (check.fault.isPresent()) {
      return isClose() || isFlagged();
    }
    return check.refusal.isEmpty()
        ? isClose() && warnings.equals(check.warnings)
        : isRefused() && words.contains(check.refusal);
  }

  /** How this departs from what is due, if it does. */
  Optional<String> error() {
    String due =
        check.refusal.isEmpty()
            ? check.value + " with the warnings " + check.warnings
            : "a refusal that names " + check.refusal;
    return isRight()
        ? Optional.empty()
        : Optional.of(
            "%s: expected %s, but got %s (ratio %s) %s %s"
                .formatted(source.output(), due, value, ratio(), warnings, words));
  }
}
