package dev.limen.reliability.sampling;

import dev.limen.diagnostic.Code;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Monitor;
import java.util.Locale;
import java.util.function.Function;

/**
 * The rule for Pf where points have no answer. Pf is the share of failure where there is one, and
 * the interval covers both cases: that the other points are safe, and that they fail. They draw a
 * warning. They end the analysis as not converged if they may leave Pf too low: if, counted as
 * failed, they surely raise it by more than the tolerance, more than triple the upper end, or are
 * the only failures.
 *
 * @param missing says where answers are missing, as the start of a sentence; empty if none is
 */
public record ProbabilityBounds(Proportion asSafe, Proportion asFailed, String missing) {
  private static final double WIDEST_RATIO = 3;

  /** The tolerance of a method that has none, and the error of sampling that draws a warning. */
  private static final double ROUGH = 0.5;

  /** Points without an answer that could add less than this share to Pf draw no warning. */
  private static final double NEGLIGIBLE = 0.01;

  static ProbabilityBounds ofSamples(
      Function<UnansweredAs, Proportion> probability, long unanswered) {
    Proportion asSafe = probability.apply(UnansweredAs.SAFE);
    if (unanswered == 0) {
      return new ProbabilityBounds(asSafe, asSafe, "");
    }
    String missing =
        String.format(
            Locale.ROOT, "The limit state has no value at %,d of the samples", unanswered);
    return new ProbabilityBounds(asSafe, probability.apply(UnansweredAs.FAILED), missing);
  }

  public Estimate estimate() {
    double answered = 1 - Math.max(0, asFailed.value() - asSafe.value());
    double pf = answered > 0 ? Math.min(1, asSafe.value() / answered) : 0;
    return Estimate.ofProbability(pf).withInterval(new Interval(asSafe.lower(), upper()));
  }

  private double upper() {
    return Math.max(asSafe.upper(), asFailed.upper());
  }

  /** Whether the two cases differ by more than this share of Pf, beyond their own errors. */
  public boolean areSurelyWiderThan(double tolerance) {
    return asFailed.lower() > (1 + tolerance) * asSafe.upper();
  }

  /** Ends a method whose own error is small enough, with the warning that the bounds call for. */
  public MethodOutcome conclude(Estimate estimate, int iterations, Monitor monitor) {
    if (areSurelyWiderThan(ROUGH)
        || asFailed.upper() > WIDEST_RATIO * asSafe.upper()
        || (asSafe.value() == 0 && asFailed.value() > 0)) {
      return notConverged(estimate, iterations);
    }
    if (!missing.isEmpty() && asFailed.value() >= (1 + NEGLIGIBLE) * asSafe.value()) {
      monitor.warn(Code.POINTS_WITHOUT_VALUE, bothCases() + " The interval covers both.");
    }
    return MethodOutcome.converged(estimate, iterations);
  }

  /** Ends a method because of the points without an answer. */
  public MethodOutcome notConverged(Estimate estimate, int iterations) {
    String advice = " Make the model and the limit state give a value there.";
    return MethodOutcome.notConverged(estimate, iterations, bothCases() + advice);
  }

  private String bothCases() {
    return String.format(
        Locale.ROOT,
        "%s: Pf is %.3g if such points are safe and %.3g if they fail.",
        missing,
        asSafe.value(),
        asFailed.value());
  }

  /** As {@link #conclude}, and warns if the samples were too few. */
  public MethodOutcome concludeSampling(Estimate estimate, int iterations, Monitor monitor) {
    MethodOutcome outcome = conclude(estimate, iterations, monitor);
    if (outcome.status() == MethodStatus.CONVERGED) {
      warnIfRough(monitor);
    }
    return outcome;
  }

  private void warnIfRough(Monitor monitor) {
    if (asSafe.value() == 0) {
      monitor.warn(
          Code.NOTHING_FAILS,
          "No sample failed, which shows only that Pf is below %.2g. Raise samples, or use"
              + " auto or subset.",
          upper());
    } else if (asSafe.value() == 1) {
      monitor.warn(
          Code.EVERYTHING_FAILS,
          "Every sample failed. Check the sign of the limit state: failure is <= 0.");
    } else if (asSafe.relativeError() > ROUGH) {
      monitor.warn(
          Code.FEW_SAMPLES,
          "Pf is rough: it may lie anywhere from %.2g to %.2g. Raise samples.",
          asSafe.lower(),
          upper());
    }
  }
}
