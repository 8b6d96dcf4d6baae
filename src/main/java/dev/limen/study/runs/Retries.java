package dev.limen.study.runs;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides how often a broken run is tried, and when to give up on the solver. One retry tells bad
 * luck from a bad point; more are worth their cost only where luck has been seen to play a part.
 *
 * <p>A streak is counted in the order in which runs were asked for, not in which they ended: a
 * replay, or a cluster's round of retries, starts scattered bad points one after another.
 */
final class Retries {
  private static final int TRIES = 2;
  private static final int TRIES_ONCE_SEEN_TO_HELP = 5;
  private static final int STREAK_FROM_THE_START = 3;
  private static final int STREAK = 8;
  private static final Pattern LICENCE = Pattern.compile("(?i)licen[sc]e");
  private static final Duration LICENCE_PAUSE = Duration.ofSeconds(2);

  private final Map<String, Long> places = new HashMap<>();
  private final Set<Long> givenUp = new HashSet<>();
  private long asked;
  private boolean seenToHelp;
  private boolean seenToWork;

  /** Takes note of the distinct runs of a batch, and of those among them that are stored. */
  synchronized void expect(Collection<String> keys, Set<String> stored) {
    places.clear();
    keys.forEach(key -> places.put(key, asked++));
    seenToWork |= !stored.isEmpty();
  }

  synchronized boolean allowAfter(int tries) {
    return tries < (seenToHelp ? TRIES_ONCE_SEEN_TO_HELP : TRIES);
  }

  /** Whoever holds a licence may be about to give it back. */
  static Duration pauseAfter(int tries, String complaint) {
    return LICENCE.matcher(complaint).find() ? LICENCE_PAUSE.multipliedBy(tries) : Duration.ZERO;
  }

  synchronized void worked(String key, int tries) {
    seenToWork = true;
    seenToHelp |= tries > 1;
    givenUp.remove(place(key));
  }

  synchronized void gaveUp(String key) {
    givenUp.add(place(key));
  }

  /** Whether a run is one of so many in a row that stayed broken that the solver is to blame. */
  synchronized boolean isInAStreak(String key) {
    long first = place(key);
    long end = first;
    while (givenUp.contains(end)) {
      end++;
    }
    while (end > first && givenUp.contains(first - 1)) {
      first--;
    }
    return end - first >= (seenToWork ? STREAK : STREAK_FROM_THE_START);
  }

  private long place(String key) {
    return Objects.requireNonNull(places.get(key));
  }
}
