package dev.limen.model;

import java.util.List;

/** Tells which of several runs end first. A replay gets the answers that the first call got. */
public interface CompletionOrder {
  /**
   * Waits until some have ended, and gives their indices. Takes at least one, and each must have
   * been started.
   */
  List<Integer> awaitAny(List<PendingEvaluation> pending);
}
