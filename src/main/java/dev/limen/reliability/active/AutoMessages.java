package dev.limen.reliability.active;

import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.learn.RareEvent;
import java.util.Locale;

/** What the analyst is told when there is no result, or something to know beside it. */
final class AutoMessages {
  static final String NO_ANSWERS =
      "None of the first runs gave outputs, so there is nothing to learn from. Check that the model"
          + " converges near the medians.";

  static final String CAPACITY_NOT_REACHED =
      "Most runs near failure end before they reach their capacity, so they give only a lower bound. Raise the load or the displacement in the deck. If the solver stops under a rising load, read quantity: limit_factor in place of a peak.";
  static final String BUDGET_BEFORE_ESTIMATE =
      "The budget ended before the first estimate. Raise max_runs to go on.";

  private static final double PERCENT = 100;

  private AutoMessages() {}

  static String startingFrom(int storedRuns) {
    return format("Learning from %d stored runs.", storedRuns);
  }

  static String budgetEnded(RoundEstimate round, double tolerance) {
    return format("The budget ended with %s. Raise max_runs to go on.", accuracy(round, tolerance));
  }

  static String wideInterval(RoundEstimate round, MethodStatus cause) {
    if (cause == MethodStatus.BUDGET_EXHAUSTED && round.betaHalfWidth() < Tolerance.BETA_ENOUGH) {
      return "The budget ended before new runs had confirmed the interval. A few more would do that.";
    }
    return format(
        cause == MethodStatus.BUDGET_EXHAUSTED
            ? "The budget ended with β known to ±%.2f. For a narrower interval, raise the budget and run the study again."
            : "Further runs no longer narrow the interval, and β is known to ±%.2f.",
        Math.max(0.01, round.betaHalfWidth()));
  }

  static String noEvent(RareEvent event) {
    return format(
        event == RareEvent.FAILURE
            ? "No failure region was found, out to %.0f standard deviations. Check that the limit"
                + " state can reach 0: failure is <= 0."
            : "No safe region was found, out to %.0f standard deviations. Check the sign of the"
                + " limit state: failure is <= 0.",
        RareEvent.SEARCH_RADIUS);
  }

  static String missingAnswers(long unansweredRuns) {
    return unansweredRuns == 0
        ? "The limit state is undefined at some points"
        : format("The model gave no answer in %d of the runs", unansweredRuns);
  }

  static String isolatedNonConvergence(long runs) {
    return format(
        "The model gave no answer in %d of the runs, but answered at a point very near each. The"
            + " result of the nearby run is used in its place, and they do not count as failures.",
        runs);
  }

  static String sampledInstead(String method) {
    return " Pf comes from " + method + " instead.";
  }

  static String verySafe() {
    return format(
        "Nothing fails out to %.0f standard deviations. If that is a surprise, check the limit state's sign and units: failure is <= 0.",
        RareEvent.SEARCH_RADIUS);
  }

  static final String REFUTED =
      "Direct sampling of the formula contradicts the surrogate, which has missed a way to fail or a jump.";

  static final String CASES_WITHOUT_RUN =
      "The discrete variables in the deck have too many combinations for each to get a run. Pf may be too low if values are harmful only together. Join such values into one discrete variable.";

  static final String WIDEST_RESULT =
      " A result needs β to ±" + Tolerance.BETA_USABLE + ", with the probes done.";

  static final String NOT_PROBED =
      " The search for further ways to fail is not finished, so the last estimate may be far too low.";

  static final String NOT_CHECKED =
      "max_runs leaves too few evaluations for a whole cross-check of the result.";

  static String notLearned(RoundEstimate round, double tolerance, int runs) {
    return format(
        "After %d runs the surrogate still has %s. The response may jump, be noisy, or depend on"
            + " many variables in a complex way.",
        runs, accuracy(round, tolerance));
  }

  static String samplingCost(long runs) {
    return format(
        " Sampling instead would take about %,d more runs: allow them with max_runs, or raise the"
            + " tolerance.",
        runs);
  }

  private static String accuracy(RoundEstimate round, double tolerance) {
    double error = round.relativeSurrogateError();
    if (error < tolerance) {
      return "an estimate that new runs have not confirmed";
    }
    return error < 1
        ? format(
            "Pf known to %.1f%%, where %.1f%% is the aim", PERCENT * error, PERCENT * tolerance)
        : "Pf not known to a factor of two";
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
