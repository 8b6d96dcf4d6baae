package dev.limen.execution.slurm;

import dev.limen.execution.process.ExitFile;
import dev.limen.execution.process.JobQueue;
import dev.limen.execution.process.JobQueue.Job;
import dev.limen.execution.process.Termination;
import dev.limen.execution.slurm.SlurmClient.SlurmTask;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows one task of a job array. A run has ended when its exit file is there; the queue is asked
 * only to learn that none will come.
 */
final class TaskMonitor {
  /** NFS may hide a new file for 60 s, the default of acdirmax. */
  private static final Duration LATE_FILES = Duration.ofSeconds(90);

  /** Slurm keeps no record of an array's task that is cancelled while it waits. */
  private static final Duration AFTER_VANISHING_UNSTARTED = Duration.ofSeconds(10);

  private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

  private static final String REQUEUED =
      "Slurm requeued its task, as after preemption or a node failure.";

  private final JobArray array;
  private final int index;
  private final Deque<Job> open;
  private final @Nullable Duration timeout;
  private boolean firstHasStarted;
  private boolean anyHasStarted;
  private int offered;
  private boolean ranOutOfTime;
  private @Nullable SlurmTask lastSeen;
  private @Nullable Long overSince;

  TaskMonitor(JobArray array, int index, List<Job> jobs, @Nullable Duration timeout) {
    this.array = array;
    this.index = index;
    this.open = new ArrayDeque<>(jobs);
    this.timeout = timeout;
  }

  boolean isDone() {
    return open.isEmpty();
  }

  /** For a task without a list of its own: whether it has no run, and never will have. */
  boolean isGone() throws IOException {
    return isDone() && (overSince != null || array.hasLeft(index, offered));
  }

  /** Why it ended before it asked for any run, if it did. */
  Optional<String> failureToStart() {
    return Optional.ofNullable(overSince)
        .filter(
            unused -> !array.isReady(index, 0) && (lastSeen == null || !lastSeen.wasDisplaced()))
        .map(unused -> howItEnded() + array.logTail(index));
  }

  /** Whether Slurm's time limit has ended a run that was not its first. */
  boolean ranOutOfTime() {
    return ranOutOfTime;
  }

  /**
   * Gives it the first of some runs, if it asks for one.
   *
   * @param reused whether a task may make more than one
   */
  void offer(Deque<Job> waiting, boolean reused) throws IOException {
    if (!isDone() || overSince != null || !array.isReady(index, offered)) {
      return;
    }
    if (!reused && offered > 0) {
      array.offer(index, offered, JobArray.LEAVE);
    } else if (!waiting.isEmpty()
        && array.offer(index, offered, String.valueOf(waiting.element().folder().getFileName()))) {
      offered++;
      open.add(waiting.remove());
    }
  }

  /** A run that began under an earlier Limen was counted by that one. */
  void inherit() {
    firstHasStarted = !isDone() && JobArray.isClaimed(open.element().folder());
    anyHasStarted = firstHasStarted;
  }

  /** Ends the runs whose files are complete; a task makes its runs in order. */
  void lookAtFiles() {
    while (!isDone() && noticeStart()) {
      Optional<Termination.Exited> exit = ExitFile.read(open.element().folder());
      if (exit.isEmpty() && Files.exists(open.element().folder().resolve(JobArray.REQUEUED))) {
        endFirst(new Termination.Preempted(REQUEUED));
        continue;
      }
      if (exit.isEmpty()) {
        return;
      }
      endFirst(
          timeout != null && exit.get().wallTime().compareTo(timeout) >= 0
              ? Termination.Lost.timedOut(timeout)
              : exit.get());
    }
  }

  private boolean noticeStart() {
    if (!firstHasStarted && JobArray.isClaimed(open.element().folder())) {
      firstHasStarted = true;
      anyHasStarted = true;
      open.element().started();
    }
    return firstHasStarted;
  }

  private void endFirst(Termination termination) {
    firstHasStarted = false;
    open.remove().ended(termination);
  }

  /** Takes note of the queue, which may no longer have the task. */
  void update(Map<Integer, SlurmTask> queue, SlurmClient client) throws InterruptedException {
    SlurmTask task = queue.get(index);
    if (task != null) {
      lastSeen = task;
    }
    if (task != null && !task.isOver()) {
      overSince = null;
    } else if (overSince == null) {
      overSince = System.nanoTime();
    }
    if (task != null
        && !isDone()
        && (task.wasDisplaced() || (firstHasStarted && task.isWaiting()))) {
      // A run is half made, and its folder cannot be used again.
      client.cancel(task);
      lookAtFiles();
      if (firstHasStarted) {
        endFirst(
            new Termination.Preempted(
                task.isWaiting() ? REQUEUED : "Slurm ended its task as " + task.state() + "."));
      }
      withdraw();
    }
  }

  /** Gives up on a task that is over, once its files have had time to appear. */
  void endIfOverdue(JobQueue queue) {
    if (isDone() || overSince == null) {
      return;
    }
    boolean heldBack = !firstHasStarted && (queue.halted() || array.forbidsNewRuns());
    Duration gracePeriod = heldBack ? AFTER_FAILURE : gracePeriod();
    if (System.nanoTime() - overSince < gracePeriod.toNanos()) {
      return;
    }
    ranOutOfTime = offered > 1 && lastSeen != null && lastSeen.state().equals("TIMEOUT");
    if (heldBack) {
      withdraw();
    } else if (ranOutOfTime) {
      endFirst(
          new Termination.Preempted(
              "its task had used up run.slurm.time on earlier runs. From now on, each task makes one."));
    } else {
      abandon(howItEnded() + array.logTail(index));
    }
  }

  private Duration gracePeriod() {
    if (lastSeen == null) {
      return LATE_FILES;
    }
    if (lastSeen.isWaiting() && !anyHasStarted) {
      return AFTER_VANISHING_UNSTARTED;
    }
    return lastSeen.isOver() && !lastSeen.state().equals("COMPLETED") ? AFTER_FAILURE : LATE_FILES;
  }

  private String howItEnded() {
    if (lastSeen == null || !lastSeen.isOver()) {
      return "The Slurm task left the queue without a result; it may have been cancelled.";
    }
    String cure =
        switch (lastSeen.state()) {
          case "TIMEOUT" -> " Raise run.slurm.time.";
          case "OUT_OF_MEMORY" -> " Raise run.slurm.memory.";
          default -> "";
        };
    return "Slurm task " + lastSeen.id() + " ended as " + lastSeen.state() + "." + cure;
  }

  /** The runs packed behind the one that was lost are not to blame, unless none could start. */
  private void abandon(String complaint) {
    while (!isDone() && (firstHasStarted || !anyHasStarted)) {
      endFirst(new Termination.Lost(complaint));
    }
    withdraw();
  }

  void withdraw() {
    for (lookAtFiles(); !isDone(); lookAtFiles()) {
      endFirst(new Termination.Withdrawn());
    }
  }
}
