package dev.limen.execution.slurm;

import dev.limen.execution.process.JobQueue;
import dev.limen.execution.process.JobQueue.Job;
import dev.limen.execution.process.Program;
import dev.limen.execution.process.SolverUnavailableException;
import dev.limen.execution.slurm.SlurmClient.SlurmTask;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Follows a job array until each of its runs has ended, asking less often as time goes on. */
final class JobArrayMonitor {
  private static final Duration LONGEST_OUTAGE = Duration.ofHours(1);
  private static final int CANCEL_POLLS = 40;

  /** A reason may show for a moment while the controller catches up. */
  private static final int HOPELESS_POLLS = 3;

  private final Cluster cluster;
  private final JobArray array;
  private final JobQueue queue;
  private final List<TaskMonitor> tasks = new ArrayList<>();
  private final long startNanos = System.nanoTime();
  private long askedNanos = startNanos;
  private long answeredNanos = startNanos;
  private boolean heldBack;
  private int hopelessPolls;
  private volatile String waitingReason = "";
  private String lastLogged = "";

  /** Follows those of the array's runs that have a job. */
  JobArrayMonitor(
      Cluster cluster, Program program, JobArray array, Map<Path, Job> jobs, JobQueue queue) {
    this.cluster = cluster;
    this.array = array;
    this.queue = queue;
    for (List<Path> runs : array.tasks()) {
      List<Job> wanted = runs.stream().flatMap(run -> Stream.ofNullable(jobs.get(run))).toList();
      tasks.add(new TaskMonitor(array, tasks.size(), wanted, program.command().timeout()));
    }
  }

  /** Takes over an array that an earlier Limen submitted, or meant to. */
  void resume() throws InterruptedException {
    if (takeOver()) {
      follow();
    }
  }

  /** False if Slurm never got it. */
  boolean takeOver() throws InterruptedException {
    tasks.forEach(TaskMonitor::inherit);
    if (!array.wasAccepted() && cluster.client().tasks(array).filter(Map::isEmpty).isPresent()) {
      withdraw();
      return false;
    }
    cluster.log().accept("Picking up the Slurm job " + array.name() + " of an earlier call.");
    return true;
  }

  /** Those that it still follows. The caller may remove some. */
  List<TaskMonitor> tasks() {
    return tasks;
  }

  JobArray array() {
    return array;
  }

  String waitingReason() {
    return waitingReason;
  }

  void follow() throws InterruptedException {
    while (true) {
      lookAtFiles();
      tasks.removeIf(TaskMonitor::isDone);
      if (tasks.isEmpty()) {
        waitingReason = "";
        return;
      }
      lookAtQueue();
      if (!cluster.cancellation().sleep(interval(100, 5000))) {
        cancel();
        return;
      }
    }
  }

  /** Ends the runs that are over. */
  void lookAtFiles() throws InterruptedException {
    tasks.forEach(TaskMonitor::lookAtFiles);
    Optional<String> fault = array.fault();
    if (fault.isPresent()) {
      throw abort(fault.get());
    }
    tasks.forEach(task -> task.endIfOverdue(queue));
  }

  /** Asks Slurm, if that is due. */
  void lookAtQueue() throws InterruptedException {
    if (queue.halted() && !heldBack) {
      array.forbidNewRuns();
      heldBack = cluster.client().cancelWaiting(array);
    }
    if (millisSince(askedNanos) >= interval(1000, 30_000)) {
      askQueue();
    }
  }

  /** A twentieth of the time waited so far. */
  private long interval(long leastMillis, long mostMillis) {
    return Math.max(leastMillis, Math.min(mostMillis, millisSince(startNanos) / 20));
  }

  private static long millisSince(long nanos) {
    return (System.nanoTime() - nanos) / 1_000_000;
  }

  private void askQueue() throws InterruptedException {
    Optional<Map<Integer, SlurmTask>> queue = cluster.client().tasks(array);
    askedNanos = System.nanoTime();
    if (queue.isEmpty()) {
      logOnce("Slurm's controller does not answer. The runs go on, and Limen keeps asking.");
      if (millisSince(answeredNanos) > LONGEST_OUTAGE.toMillis()) {
        throw new SolverUnavailableException(
            "Slurm's controller has not answered for an hour. When it is back, run the same"
                + " command: it picks up the jobs.");
      }
      return;
    }
    answeredNanos = askedNanos;
    for (TaskMonitor monitor : tasks) {
      monitor.update(queue.get(), cluster.client());
    }
    List<SlurmTask> active = queue.get().values().stream().filter(task -> !task.isOver()).toList();
    waitingReason =
        active.stream().allMatch(SlurmTask::isWaiting)
            ? active.stream()
                .map(SlurmTask::reason)
                .filter(reason -> !List.of("None", "JobArrayTaskLimit").contains(reason))
                .findFirst()
                .orElse("")
            : "";
    if (!waitingReason.isEmpty()) {
      logOnce("The Slurm job " + array.name() + " waits in the queue (" + waitingReason + ").");
    }
    hopelessPolls =
        !waitingReason.isEmpty() && active.stream().anyMatch(SlurmTask::canNeverStart)
            ? hopelessPolls + 1
            : 0;
    if (hopelessPolls == HOPELESS_POLLS) {
      throw abort(
          "The Slurm job can never start ("
              + waitingReason
              + "), and was cancelled. Fit run.slurm to the limits of the partition and the account.");
    }
  }

  private SolverUnavailableException abort(String cause) throws InterruptedException {
    cancel();
    array.delete();
    return new SolverUnavailableException(cause);
  }

  private void logOnce(String line) {
    if (!line.equals(lastLogged)) {
      lastLogged = line;
      cluster.log().accept(line);
    }
  }

  /** Waits a little for the tasks to go, so that their folders can be removed. */
  void cancel() throws InterruptedException {
    if (cluster.cancel(array)) {
      for (int poll = 0; poll < CANCEL_POLLS && isActive(); poll++) {
        Thread.sleep(250);
      }
    }
    withdraw();
  }

  private boolean isActive() throws InterruptedException {
    return cluster.client().tasks(array).stream()
        .flatMap(queue -> queue.values().stream())
        .anyMatch(task -> !task.isOver());
  }

  void withdraw() {
    array.forbidNewRuns();
    tasks.forEach(TaskMonitor::withdraw);
  }
}
