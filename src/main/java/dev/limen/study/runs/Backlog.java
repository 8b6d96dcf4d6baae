package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where each run of a batch stands between the workers and the thread that stores it. */
final class Backlog {
  /**
   * A turn at a run.
   *
   * @param number counted from 1
   * @param inherited the folder in which a job of an earlier call is at work on it
   */
  record Try(Request request, int number, Instant notBefore, @Nullable Path inherited) {
    static Try first(Request request, @Nullable Path inherited) {
      return new Try(request, 1, Instant.EPOCH, inherited);
    }

    Try again(Duration pause) {
      return new Try(request, number + 1, Instant.now().plus(pause), null);
    }

    Try afresh() {
      return new Try(request, number, notBefore, null);
    }
  }

  private record GivenUp(Try last, Finished result) {}

  private final Retries retries;
  private final Tally tally;
  private final Scratch scratch;
  private final Deque<Try> waiting = new ArrayDeque<>();
  private final List<GivenUp> givenUp = new ArrayList<>();
  private final List<Finished> unsaved = new ArrayList<>();
  private int unfinished;

  Backlog(Retries retries, Tally tally, Scratch scratch, int size) {
    this.retries = retries;
    this.tally = tally;
    this.scratch = scratch;
    countUnfinished(size);
  }

  synchronized void addLast(Try turn) {
    waiting.addLast(turn);
  }

  synchronized void addFirst(Try turn) {
    waiting.addFirst(turn);
  }

  synchronized Optional<Try> take() {
    return Optional.ofNullable(waiting.poll());
  }

  synchronized void worked(Try turn, Finished result) {
    retries.worked(turn.request().key(), turn.number());
    unsaved.add(result);
    countUnfinished(-1);
  }

  /** Gives the runs that were given up on whatever further tries they are due by now. */
  synchronized void reconsider() {
    int before = givenUp.size();
    givenUp.removeIf(run -> retry(run.last(), run.result()));
    countUnfinished(before - givenUp.size());
  }

  /** Whether the run will be tried again. */
  synchronized boolean broke(Try turn, Finished result) {
    if (retry(turn, result)) {
      return true;
    }
    retries.gaveUp(turn.request().key());
    givenUp.add(new GivenUp(turn, result));
    countUnfinished(-1);
    return false;
  }

  private boolean retry(Try turn, Finished result) {
    if (!retries.allowAfter(turn.number())) {
      return false;
    }
    scratch.delete(result.folder());
    String complaint = ((RunOutcome.Broken) result.outcome()).complaint();
    waiting.addFirst(turn.again(Retries.pauseAfter(turn.number(), complaint)));
    return true;
  }

  private void countUnfinished(int change) {
    unfinished += change;
    tally.unfinished(unfinished);
  }

  synchronized List<Finished> takeUnsaved() {
    List<Finished> taken = List.copyOf(unsaved);
    unsaved.clear();
    return taken;
  }

  /** Once the workers have gone: the runs that stayed broken join the others. */
  synchronized void close() {
    givenUp.forEach(run -> unsaved.add(run.result()));
    givenUp.clear();
    tally.unfinished(0);
  }
}
