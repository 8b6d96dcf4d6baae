package dev.limen.study.runs;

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

  synchronized boolean allowAfter(int tries) {
    return tries < (seenToHelp ? TRIES_ONCE_SEEN_TO_HELP : TRIES);
  }

  synchronized void worked(int tries) {
    seenToWork = true;
    seenToHelp |= tries > 1;
    streak = 0;
  }

  synchronized void gaveUp() {
    streak++;
  }

  /** How many runs in a row have stayed broken. */
  synchronized int streak() {
    return streak;
  }

  synchronized boolean keepBreaking() {
    return streak >= (seenToWork ? STREAK : STREAK_FROM_THE_START);
  }
}
