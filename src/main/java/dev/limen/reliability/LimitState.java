package dev.limen.reliability;

import dev.limen.probability.JointDistribution;

/**
 * The function g that a method studies; failure is g ≤ 0. Points are in standard normal space.
 *
 * <p>When the budget ends or the study is interrupted, evaluation throws an unchecked exception.
 * Methods let it pass: what they last told their {@link Monitor} becomes the last estimate.
 */
public interface LimitState {
  JointDistribution variables();

  /** Evaluates one batch, side by side where it can. Every point counts as an evaluation. */
  Responses evaluate(double[][] points);

  /** What evaluating these points would take from {@link #runsLeft}; runs nothing. */
  long runsNeeded(double[][] points);

  /** What is left of the budget, or {@link Long#MAX_VALUE} without one. */
  long runsLeft();

  /** The costly part of this limit state. */
  Model model();
}
