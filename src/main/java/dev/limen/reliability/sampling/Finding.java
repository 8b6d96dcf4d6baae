package dev.limen.reliability.sampling;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The failure probability under both readings of the points that have no answer.
 *
 * @param unanswered how many such points were met
 */
record Finding(Proportion asSafe, Proportion asFailed, long unanswered) {
  /** Beyond this ratio between the two readings, the answer is open. */
  private static final double OPEN_RATIO = 3;

  private static final double ROUGH = 0.5;

  static Finding of(Function<Reading, Proportion> probability, long unanswered) {
    Proportion asSafe = probability.apply(Reading.AS_SAFE);
    return new Finding(
        asSafe, unanswered == 0 ? asSafe : probability.apply(Reading.AS_FAILED), unanswered);
  }

  /** The share of failure where there is an answer, in an interval that covers both readings. */
  Estimate estimate() {
    double answered = 1 - Math.max(0, asFailed.value() - asSafe.value());
    double pf = answered > 0 ? Math.min(1, asSafe.value() / answered) : 0;
    return Estimate.ofProbability(pf)
        .withInterval(new Interval(asSafe.lower(), Math.max(asSafe.upper(), asFailed.upper())));
  }

  /** Ends a method that has drawn all its samples, with the warnings that the result calls for. */
  MethodOutcome conclude(UnaryOperator<Estimate> withDetails, int iterations, Monitor monitor) {
    Estimate estimate = withDetails.apply(estimate());
    if (unanswered > 0) {
      String readings =
          String.format(
              Locale.ROOT,
              "The limit state has no value at %,d of the samples: Pf is %.3g if they are safe"
                  + " and %.3g if they fail.",
              unanswered,
              asSafe.value(),
              asFailed.value());
      if (asFailed.upper() > OPEN_RATIO * asSafe.upper()) {
        return MethodOutcome.notConverged(
            estimate,
            iterations,
            readings
                + " Make the model answer there, or set on_failure: fail if a solver that does not"
                + " converge means collapse.");
      }
      monitor.warn(readings + " The interval covers both.");
    }
    warnIfRough(monitor);
    return MethodOutcome.converged(estimate, iterations);
  }

  private void warnIfRough(Monitor monitor) {
    if (asSafe.value() == 0) {
      monitor.warn(
          String.format(
              Locale.ROOT,
              "No sample failed, which shows only that Pf is below %.2g. Raise samples, or use"
                  + " auto or subset.",
              asFailed.upper()));
    } else if (asSafe.value() == 1) {
      monitor.warn("Every sample failed. Check the sign of the limit state: failure is <= 0.");
    } else if (asSafe.relativeError() > ROUGH) {
      monitor.warn(
          String.format(
              Locale.ROOT,
              "Pf is rough: it may lie anywhere from %.2g to %.2g. Raise samples.",
              asSafe.lower(),
              asFailed.upper()));
    }
  }
}
