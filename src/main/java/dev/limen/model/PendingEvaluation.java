package dev.limen.model;

import java.util.Optional;

/** A point that has been submitted to a {@link Model}. */
public interface PendingEvaluation {
  /**
   * Waits for this point. Others may still be running when it returns, but none when it throws.
   *
   * @throws StudyStoppedException when the budget ends, on interruption, or when runs keep breaking
   */
  Evaluation await();

  /** The evaluation if it has ended, even when the study was stopped afterwards. Never waits. */
  Optional<Evaluation> poll();
}
