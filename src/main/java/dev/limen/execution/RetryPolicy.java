package dev.limen.execution;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides how often a broken run is tried, and when to give up on the solver. One retry tells bad
 * luck from a bad point; more are worth their cost only where luck has been seen to play a part.
 *
 * <p>A streak is counted by the positions at which runs were asked for, not by the order in which
 * they ended: a replay, or a cluster's round of retries, starts scattered bad points one after
 * another.
 */
final class RetryPolicy {
  private static final int TRIES = 2;
  private static final int TRIES_ONCE_SEEN_TO_HELP = 5;
  private static final int STREAK_FROM_THE_START = 3;
  private static final int STREAK = 8;
  private static final Pattern LICENCE = Pattern.compile("(?i)licen[sc]e");
  private static final Duration LICENCE_PAUSE = Duration.ofSeconds(2);

  private final Set<Long> givenUp = new HashSet<>();
  private boolean seenToHelp;
  private boolean seenToWork;

  boolean allowAfter(int tries) {
    return tries < (seenToHelp ? TRIES_ONCE_SEEN_TO_HELP : TRIES);
  }

  /** Whoever holds a licence may be about to give it back. */
  static Duration pauseAfter(int tries, String complaint) {
    return LICENCE.matcher(complaint).find() ? LICENCE_PAUSE.multipliedBy(tries) : Duration.ZERO;
  }

  void worked(long position, int tries) {
    seenToWork = true;
    seenToHelp |= tries > 1;
    givenUp.remove(position);
  }

  void gaveUp(long position) {
    givenUp.add(position);
  }

  /** Whether a run is one of so many in a row that stayed broken that the solver is to blame. */
  boolean isInAStreak(long position) {
    long first = position;
    long end = first;
    while (givenUp.contains(end)) {
      end++;
    }
    while (end > first && givenUp.contains(first - 1)) {
      first--;
    }
    return end - first >= (seenToWork ? STREAK : STREAK_FROM_THE_START);
  }
}
