package dev.limen.study.runs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides how often a broken run is tried, and when to give up on the solver. One retry tells bad
 * luck from a bad point; more are worth their cost only where luck has been seen to play a part.
 */
final class Retries {
  private static final int TRIES = 2;
  private static final int TRIES_ONCE_SEEN_TO_HELP = 5;
  private static final int STREAK_FROM_THE_START = 3;
  private static final int STREAK = 8;

  private boolean seenToHelp;
  private boolean seenToWork;
  private int streak;
  private Set<String> afterAStoredRun = Set.of();

  /**
   * Takes note of a batch's order. A replay starts only the runs that broke before, one after
   * another; with stored runs between them, they are no more a streak than they were then.
   */
  synchronized void expect(List<Request> batch, Set<String> stored) {
    afterAStoredRun = new HashSet<>();
    for (int i = 1; i < batch.size(); i++) {
      if (stored.contains(batch.get(i - 1).key())) {
        afterAStoredRun.add(batch.get(i).key());
      }
    }
    if (!stored.isEmpty()) {
      worked(1);
    }
  }

  synchronized boolean allowAfter(int tries) {
    return tries < (seenToHelp ? TRIES_ONCE_SEEN_TO_HELP : TRIES);
  }

  synchronized void worked(int tries) {
    seenToWork = true;
    seenToHelp |= tries > 1;
    streak = 0;
  }

  synchronized void gaveUp(String key) {
    streak = afterAStoredRun.contains(key) ? 1 : streak + 1;
  }

  synchronized boolean keepBreaking() {
    return streak >= (seenToWork ? STREAK : STREAK_FROM_THE_START);
  }
}
