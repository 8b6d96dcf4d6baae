package dev.limen.reliability.active;

import java.util.Locale;

/** What the analyst is told when there is no result to sign, or something to know beside it. */
final class Messages {
  static final String NO_ANSWERS =
      "None of the first runs gave outputs, so there is nothing to learn from. Check that the model"
          + " converges near the medians.";

  static final String BUDGET_BEFORE_ESTIMATE =
      "The budget ended before the first estimate. Raise max_runs to go on.";

  private Messages() {}

  static String startingFrom(int storedRuns) {
    return format("Learning from %d stored runs.", storedRuns);
  }

  static String budgetEnded(Findings findings, double tolerance) {
    return format(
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

  static String bothReadings(Findings findings, long unanswered) {
    return readings(findings, unanswered) + " The interval covers both.";
  }

  static String leftOpen(Findings findings, long unanswered) {
    return readings(findings, unanswered)
        + (unanswered == 0
            ? " Make the limit state defined there."
            : " Make the model answer there, or set on_failure: fail if a solver that does not"
                + " converge means collapse.");
  }

  static String accidents(long runs) {
    return format(
        "The model gave no answer in %d of the runs, yet answered right beside each. Pf takes them"
            + " for numerical accidents, not for failures.",
        runs);
  }

  static String sampledInstead(String method) {
    return " Pf comes from " + method + " instead, and the design point is rough.";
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

  private static String readings(Findings findings, long unanswered) {
    return format(
        "%s: Pf is about %.3g if such points are safe and %.3g if they fail.",
        unanswered == 0
            ? "The limit state is undefined at some points"
            : format("The model gave no answer in %d of the runs", unanswered),
        findings.low().pf(),
        findings.high().pf());
  }

  private static String shortfall(Findings findings, double tolerance) {
    if (findings.doubt() < tolerance) {
      return "an estimate that fresh runs have not confirmed";
    }
    return findings.doubt() < 1
        ? format(
            "Pf known to %.1f%%, where %.1f%% is asked", 100 * findings.doubt(), 100 * tolerance)
        : "Pf not known to a factor of two";
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
