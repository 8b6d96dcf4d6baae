package dev.limen.execution;

import dev.limen.execution.process.ExitFile;
import dev.limen.execution.process.JobQueue;
import dev.limen.execution.process.JobQueue.Job;
import dev.limen.execution.process.OutputTail;
import dev.limen.execution.process.Termination;
import dev.limen.model.Evaluation;
import dev.limen.model.Provenance;
import dev.limen.model.StopSignal;
import dev.limen.model.StudyStoppedException;
import dev.limen.store.StorageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * The runs that wait for a worker. It retries the broken ones, and holds those that have ended
 * until they are stored. Safe across threads.
 *
 * <p>A failure halts the queue: nothing more starts, and what is in flight may finish.
 */
final class RunQueue implements JobQueue {
  private final RunFolders folders;
  private final ScratchFolder scratch;
  private final RunEvaluator evaluator;
  private final StudyStore store;
  private final Budget budget;
  private final StopSignal stop;
  private final Consumer<String> log;
  private final RunCounters counters = new RunCounters();
  private final AtomicReference<RuntimeException> failure = new AtomicReference<>();
  private final RetryPolicy retries = new RetryPolicy();
  private final Deque<SolverRun> queue = new ArrayDeque<>();
  private final List<SolverRun> givenUp = new ArrayList<>();
  private final List<SolverRun> unsaved = new ArrayList<>();
  private long positions;

  /** Whether the result of some run forbids starting the others. */
  private volatile boolean haltedByRun;

  /** Hears, on any thread, when there may be runs to {@link #save}. */
  volatile Runnable news = () -> {};

  RunQueue(
      ScratchFolder scratch,
      RunEvaluator evaluator,
      StudyStore store,
      ModelIdentity identity,
      Budget budget,
      StopSignal stop,
      Consumer<String> log) {
    this.folders = new RunFolders(scratch, evaluator, store, identity);
    this.scratch = scratch;
    this.evaluator = evaluator;
    this.store = store;
    this.budget = budget;
    this.stop = stop;
    this.log = log;
  }

  /**
   * Queues and returns the runs that have no evaluation yet, unless a stored one ends the study.
   */
  synchronized List<SolverRun> add(Collection<SolverRun> runs) {
    for (SolverRun run : runs) {
      run.position = positions++;
      if (run.evaluation != null) {
        retries.worked(run.position, 1);
        evaluator.requireUsable(run.evaluation);
      }
    }
    List<SolverRun> missing = runs.stream().filter(run -> run.evaluation == null).toList();
    if (!missing.isEmpty()) {
      store.requireSound();
    }
    counters.addUnfinished(missing.size());
    missing.forEach(this::enqueue);
    return missing;
  }

  /** Takes over the run if an earlier call left it finished, or still in Slurm's hands. */
  private void enqueue(SolverRun run) {
    run.folder = scratch.takeLeftover(run.key).orElse(null);
    if (run.folder == null) {
      queue.addLast(run);
      return;
    }
    Optional<Termination.Exited> exit = ExitFile.read(run.folder);
    if (exit.isEmpty()) {
      queue.addFirst(run);
    } else if (orHalt(() -> folders.read(run, exit.get(), budget.ordinal(run.key)))) {
      if (run.record == null) {
        folders.discard(run);
        queue.addLast(run);
      } else {
        settle(run);
      }
    }
  }

  synchronized boolean isEmpty() {
    return queue.isEmpty();
  }

  @Override
  public Optional<Job> next() {
    while (!isHalting()) {
      SolverRun run = poll();
      if (run == null || !orHalt(() -> takeIfStored(run))) {
        break;
      }
      if (run.evaluation == null) {
        return orHalt(() -> prepare(run))
            ? Optional.of(new Attempt(run, run.requireFolder()))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /**
   * The first run that no other study is making. One that has a folder is in Slurm's hands already.
   */
  private synchronized @Nullable SolverRun poll() {
    SolverRun run =
        queue.stream()
            .filter(each -> store.claim(each) || each.folder != null)
            .findFirst()
            .orElse(null);
    queue.remove(run);
    return run;
  }

  /** Another study may have stored a run since this one asked for it. */
  private void takeIfStored(SolverRun run) throws IOException {
    if (run.folder == null) {
      store.fillIn(Map.of(run.key, run));
    }
    Evaluation stored = run.evaluation;
    if (stored != null) {
      store.release(run);
      synchronized (this) {
        retries.worked(run.position, 1);
        counters.addUnfinished(-1);
        if (evaluator.stopsAt(stored)) {
          haltedByRun = true;
        }
      }
    }
  }

  private void prepare(SolverRun run) throws IOException {
    stop.sleep(run.notBefore.toEpochMilli() - System.currentTimeMillis());
    budget.reserveProcess();
    if (run.folder == null) {
      folders.layOut(run);
    }
  }

  /** Sends a run whose try has ended on to the store, or back to the queue. */
  private synchronized void settle(SolverRun run) {
    Evaluation result = evaluator.forStudy(run);
    String name = evaluator.subject() + "Run " + Provenance.shortKey(run.key);
    if (run.record != null) {
      retries.worked(run.position, run.tries);
      unsaved.add(run);
      if (!result.hasValues() && run.unmatched == null) {
        log.accept(name + " has no answer: " + result.complaint());
      }
    } else if (retry(run)) {
      log.accept(name + " broke, and is tried again: " + result.complaint());
      return;
    } else {
      retries.gaveUp(run.position);
      givenUp.add(run);
      log.accept(name + " broke again: " + result.complaint());
    }
    counters.addUnfinished(-1);
    if (run.unmatched != null || evaluator.stopsAt(result) || retries.isInAStreak(run.position)) {
      haltedByRun = true;
    } else if (!haltedByRun && run.tries > 1 && run.record != null) {
      // A retry has helped, so the runs that were given up are due further tries.
      int before = givenUp.size();
      givenUp.removeIf(this::retry);
      counters.addUnfinished(before - givenUp.size());
    }
  }

  private boolean retry(SolverRun run) {
    if (!retries.allowAfter(run.tries)) {
      return false;
    }
    run.notBefore = Instant.now().plus(RetryPolicy.pauseAfter(run.tries++, run.read.complaint()));
    requeue(run);
    return true;
  }

  private synchronized void requeue(SolverRun run) {
    folders.discard(run);
    queue.addFirst(run);
  }

  /** Stores the runs that have ended. One that was given up may still earn further tries. */
  void save(boolean withGivenUp) {
    List<SolverRun> runs;
    synchronized (this) {
      if (withGivenUp) {
        unsaved.addAll(givenUp);
        givenUp.clear();
      }
      runs = List.copyOf(unsaved);
      unsaved.clear();
    }
    orHalt(() -> store.save(runs));
  }

  /** Once the executor is idle: gives the runs since it last was their evaluation or failure. */
  synchronized void finish(Collection<SolverRun> runs) {
    save(/* withGivenUp= */ true);
    try {
      throwIfHalted(runs);
    } catch (RuntimeException cause) {
      runs.forEach(run -> run.failure = cause);
    }
    counters.addUnfinished(-counts().unfinished());
    runs.forEach(store::release);
    queue.clear();
    failure.set(null);
    haltedByRun = false;
  }

  private void throwIfHalted(Collection<SolverRun> runs) {
    stop.throwIfRequested();
    List<Evaluation> ended = new ArrayList<>();
    for (SolverRun run : runs) {
      if (run.evaluation != null && run.unmatched != null) {
        throw evaluator.refusal(run.unmatched, RunEvaluator.whereabouts(run.evaluation));
      } else if (run.evaluation != null) {
        evaluator.requireUsable(run.evaluation);
        ended.add(run.evaluation);
      }
    }
    if (failure.get() != null) {
      throw failure.get();
    }
    if (haltedByRun) {
      throw evaluator.keptBreaking(ended);
    }
    if (ended.size() < runs.size()) {
      throw StudyStoppedException.interrupted();
    }
  }

  @Override
  public boolean halted() {
    return haltedByRun || failure.get() != null || budget.isTimeOver();
  }

  boolean isHalting() {
    return haltedByRun || failure.get() != null || stop.requested();
  }

  /** Whether the action succeeded; if not, its failure halts the queue. */
  boolean orHalt(IORunnable action) {
    try {
      action.run();
      return true;
    } catch (IOException | RuntimeException thrown) {
      halt(thrown);
      return false;
    }
  }

  void halt(Throwable cause) {
    Throwable thrown = cause instanceof IOException file ? new StorageException(file) : cause;
    failure.compareAndSet(
        null, thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown));
  }

  RunCounts counts() {
    return counters.counts();
  }

  private final class Attempt implements Job {
    private final SolverRun run;
    private final Path folder;
    private boolean started;

    Attempt(SolverRun run, Path folder) {
      this.run = run;
      this.folder = folder;
    }

    @Override
    public Path folder() {
      return folder;
    }

    @Override
    public void started() {
      started = true;
      run.started = true;
      counters.started();
    }

    @Override
    public void ended(Termination termination) {
      if (started) {
        counters.ended();
      }
      if (!started || termination instanceof Termination.Preempted) {
        budget.returnProcess();
      }
      orHalt(() -> conclude(termination));
      news.run();
      if (scratch.wasSeenFull() && ExitFile.read(folder).isEmpty()) {
        scratch.delete(folder);
      }
    }

    private void conclude(Termination termination) throws IOException {
      if (termination instanceof Termination.Exited exit) {
        folders.read(run, exit, budget.ordinal(run.key));
      } else if (termination instanceof Termination.Lost lost) {
        scratch.requireRoom();
        run.wallTime = lost.wallTime();
        run.read = Evaluation.broken(lost.complaint() + OutputTail.ofSolver(folder));
      } else {
        if (termination instanceof Termination.Preempted preempted) {
          log.accept(
              "Run "
                  + Provenance.shortKey(run.key)
                  + " starts again, for a reason outside the model: "
                  + preempted.cause());
        }
        requeue(run);
        return;
      }
      if (started && !evaluator.forStudy(run).hasValues()) {
        counters.failed();
      }
      if (started && run.record != null) {
        counters.took(run.wallTime);
      }
      settle(run);
    }
  }
}
