package dev.limen.reliability.surrogate;

import java.util.Locale;

/** What the analyst is told when there is no result to sign, or something to know beside it. */
final class Messages {
  static final String NO_ANSWERS =
      "None of the first runs gave outputs, so there is nothing to learn from. Check that the model"
          + " converges near the medians.";

  static final String BUDGET_BEFORE_ESTIMATE =
      "The budget ended before the first estimate. Raise max_runs to go on.";

  private Messages() {}

  static String budgetEnded(Findings findings, double tolerance) {
    return findings.doubt() <= tolerance
        ? "The budget ended before fresh runs had confirmed the estimate. Raise max_runs to go on."
        : format(
            "The budget ended with %s. Raise max_runs to go on.", shortfall(findings, tolerance));
  }

  static String noEvent(Event event) {
    return event == Event.FAILURE
        ? format(
            "No failure region was found, out to %.0f standard deviations. Check that the limit"
                + " state can reach 0: failure is <= 0.",
            Probes.FARTHEST)
        : format(
            "No safe region was found, out to %.0f standard deviations. Check the sign of the limit"
                + " state: failure is <= 0.",
            Probes.FARTHEST);
  }

  static String unanswered(Findings findings, long runs) {
    return format(
        "The model gave no answer in %d of the runs: Pf is about %.3g if such points are safe and"
            + " %.3g if they fail.",
        runs, findings.low().pf(), findings.high().pf());
  }

  static String leftOpen(Findings findings, long runs) {
    return unanswered(findings, runs)
        + " Make the model answer there, or set on_failure: fail if a solver that does not converge"
        + " means collapse.";
  }

  static String unsettled(Findings findings, double tolerance, int runs) {
    return format(
        "After %d runs the surrogate still has %s. The response may jump, be noisy, or depend on"
            + " many variables in no simple way.",
        runs, shortfall(findings, tolerance));
  }

  static String samplingTooDear(long runs) {
    return format(
        " Sampling instead would take about %,d more runs: allow them with max_runs, or raise the"
            + " tolerance.",
        runs);
  }

  private static String shortfall(Findings findings, double tolerance) {
    return findings.halfWidth() < 1
        ? format("Pf known to %.0f%%, not %.3g%%", 100 * findings.halfWidth(), 100 * tolerance)
        : "Pf not known to a factor of two";
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
