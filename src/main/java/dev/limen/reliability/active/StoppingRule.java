package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import java.util.Set;

/**
 * When learning ends. It ends when the 95% interval of Pf is within the tolerance, which is the
 * kind of rule that Dubourg, Sudret and Bourinet (2011) use; {@link UncertainZone} gives the
 * interval.
 *
 * <p>The confirmations are ours: new runs on the limit surface must leave the interval within the
 * tolerance. A surrogate that was chosen to fit few runs can be sure and wrong, and only runs that
 * it has not seen can show that.
 */
final class StoppingRule {
  private final double tolerance;
  private final int inputs;
  private final int confirmationsNeeded;
  private int confirmations;

  StoppingRule(double tolerance, int inputs, Set<AutoPart> parts) {
    this.tolerance = tolerance;
    this.inputs = inputs;
    confirmationsNeeded =
        inputs > 0 && parts.contains(AutoPart.CONFIRMATIONS) ? Tuning.CONFIRMATIONS : 0;
  }

  /** Whether the surrogate claims to be accurate enough. If not, earlier confirmations lapse. */
  boolean accepts(RoundEstimate round) {
    boolean accurate =
        round.relativeSurrogateError() < Tuning.SURROGATE_SHARE * tolerance || round.findsNoEvent();
    confirmations = accurate ? confirmations : 0;
    return accurate;
  }

  boolean isConfirmed() {
    return confirmations >= confirmationsNeeded;
  }

  void addConfirmations(int runs) {
    confirmations += runs;
  }

  /** Asks for the confirmations again, and for one run where none is needed. */
  void reopen() {
    confirmations = Math.min(0, confirmationsNeeded - 1);
  }

  /** An error of sampling that adds little to that of the surrogate, or to the tolerance. */
  double allowedSamplingError(RoundEstimate round) {
    double surrogateError = Math.min(Tuning.ROUGH_ERROR, round.relativeSurrogateError());
    return Tuning.SAMPLING_SHARE * Math.max(tolerance, surrogateError);
  }

  boolean hasTooManyUnanswered(TrainingSet training) {
    long unanswered = TrainingSet.count(training.newRuns(), EvaluationStatus.NO_ANSWER);
    return training.unansweredCount() > 0 && unanswered > Tuning.mostUnanswered(inputs);
  }

  /** The number of new runs after which sampling takes over. */
  int learningLimit() {
    return Tuning.learningLimit(inputs);
  }

  /** A guess of the runs still to come, for the progress line. */
  long expectedRuns(double relativeError) {
    double halvings = Math.log(Math.min(1, relativeError) / tolerance) / Math.log(2);
    return Math.round(Math.max(0, halvings) * Tuning.runsPerHalving(inputs));
  }
}
