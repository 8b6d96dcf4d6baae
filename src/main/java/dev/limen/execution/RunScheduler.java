package dev.limen.execution;

import dev.limen.execution.process.Executor;
import dev.limen.execution.process.ExitFile;
import dev.limen.execution.process.JobQueue;
import dev.limen.execution.process.JobQueue.Job;
import dev.limen.execution.process.OutputTail;
import dev.limen.execution.process.Termination;
import dev.limen.io.Folders;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance;
import dev.limen.model.StopSignal;
import dev.limen.model.StudyStoppedException;
import dev.limen.store.StorageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Hands queued runs to an executor, and retries the broken ones. The executor's threads read each
 * run as it ends. The study's own thread stores them while it waits, in one commit a second.
 *
 * <p>A failure halts the queue: nothing more starts, and what is in flight may finish.
 */
final class RunScheduler implements JobQueue {
  /** How often to look whether another study has finished a run that this one needs. */
  private static final long CLAIM_POLL_MILLIS = 200;

  private static final long SAVE_MILLIS = 1000;

  private final Executor executor;
  private final ScratchFolder scratch;
  private final RunEvaluator evaluator;
  private final StudyStore store;
  private final ModelIdentity identity;
  private final Budget budget;
  private final StopSignal stop;
  private final Consumer<String> log;
  private final Runnable cancel;
  private final RunCounters counters = new RunCounters();
  private final AtomicReference<RuntimeException> failure = new AtomicReference<>();

  /** Whether the result of some run forbids starting the others. */
  private volatile boolean haltedByRun;

  // Shared with the executor's threads, under this object's lock.
  private final RetryPolicy retries = new RetryPolicy();
  private final Deque<SolverRun> queue = new ArrayDeque<>();
  private final List<SolverRun> givenUp = new ArrayList<>();
  private final List<SolverRun> unsaved = new ArrayList<>();
  private boolean queuedSinceDispatch;
  private boolean dispatching;

  // For the study's own thread: the runs since the executor was last idle.
  private final Map<String, SolverRun> scheduled = new LinkedHashMap<>();
  private @Nullable Thread dispatcher;
  private long positions;
  private volatile Runnable news = () -> {};

  RunScheduler(
      Executor executor,
      ScratchFolder scratch,
      RunEvaluator evaluator,
      StudyStore store,
      ModelIdentity identity,
      Budget budget,
      StopSignal stop,
      Consumer<String> log)
      throws IOException {
    this.executor = executor;
    this.scratch = scratch;
    this.evaluator = evaluator;
    this.store = store;
    this.identity = identity;
    this.budget = budget;
    this.stop = stop;
    this.log = log;
    scratch.recover(executor.recover());
    cancel = executor::cancel;
    stop.listen(cancel);
  }

  Optional<SolverRun> find(String key) {
    return Optional.ofNullable(scheduled.get(key));
  }

  /** A run that an earlier call left finished, or in Slurm's hands, needs no process. */
  long processesNeeded(Collection<SolverRun> runs) {
    return runs.stream()
        .filter(run -> run.evaluation == null && !scratch.hasLeftover(run.key))
        .count();
  }

  /** Queues those of the runs that have no evaluation yet, unless a stored one ends the study. */
  synchronized void submit(Collection<SolverRun> runs) {
    for (SolverRun run : runs) {
      run.position = positions++;
      if (run.evaluation != null) {
        retries.worked(run.position, 1);
        evaluator.requireUsable(run.evaluation);
      }
    }
    List<SolverRun> missing = runs.stream().filter(run -> run.evaluation == null).toList();
    if (missing.isEmpty()) {
      return;
    }
    store.requireSound();
    counters.addUnfinished(missing.size());
    for (SolverRun run : missing) {
      scheduled.put(run.key, run);
      enqueue(run);
    }
    queuedSinceDispatch = true;
    if (!dispatching) {
      dispatching = true;
      dispatcher = new Thread(this::dispatch, "limen-dispatcher");
      dispatcher.setDaemon(true);
      dispatcher.setUncaughtExceptionHandler((thread, thrown) -> halt(thrown));
      dispatcher.start();
    }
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
    } else if (orHalt(() -> read(run, exit.get()))) {
      if (run.record == null) {
        discardFolder(run);
        queue.addLast(run);
      } else {
        settle(run);
      }
    }
  }

  private void dispatch() {
    try {
      while (keepDispatching()) {
        executor.run(this);
        if (awaitsAnotherStudy()) {
          stop.sleep(CLAIM_POLL_MILLIS);
        }
      }
    } catch (IOException | InterruptedException thrown) {
      halt(thrown);
    } finally {
      news.run();
    }
  }

  private synchronized boolean awaitsAnotherStudy() {
    boolean waits = !queue.isEmpty() && !queuedSinceDispatch && !isHalting();
    queuedSinceDispatch |= waits;
    return waits;
  }

  /** A run may be queued just after the executor has found the queue empty. */
  private synchronized boolean keepDispatching() {
    dispatching = queuedSinceDispatch && !isHalting();
    queuedSinceDispatch = false;
    return dispatching;
  }

  /**
   * Returns when the run has its evaluation, or throws what ended the study. A run that was given
   * up has one only when none is in flight, since a retry that helps earns it further tries.
   */
  void await(SolverRun run) {
    while (dispatcher != null
        && (run.evaluation == null || isHalting() || counts().unfinished() == 0)) {
      supervise(dispatcher, SAVE_MILLIS);
    }
    if (run.failure != null) {
      throw run.failure;
    }
  }

  void onNews(Runnable listener) {
    news = listener;
  }

  /** Gives their evaluations to the runs that have ended, without waiting for the others. */
  void collect() {
    if (dispatcher != null) {
      synchronized (this) {
        unsaved.addAll(givenUp);
        givenUp.clear();
      }
      supervise(dispatcher, 1);
    }
  }

  /** Waits until no run is in flight. */
  void drain() {
    while (dispatcher != null) {
      supervise(dispatcher, SAVE_MILLIS);
    }
  }

  /** Waits for a while, and stores what has finished. */
  private void supervise(Thread work, long millis) {
    try {
      work.join(millis);
    } catch (InterruptedException interrupted) {
      stop.request();
    }
    if (!work.isAlive()) {
      becomeIdle();
      return;
    }
    if (!orHalt(scratch::requireRoom)) {
      executor.cancel();
    }
    save();
  }

  private void save() {
    List<SolverRun> runs;
    synchronized (this) {
      runs = List.copyOf(unsaved);
      unsaved.clear();
    }
    orHalt(() -> store.save(runs));
  }

  private synchronized void becomeIdle() {
    unsaved.addAll(givenUp);
    save();
    try {
      throwIfHalted();
    } catch (RuntimeException cause) {
      scheduled.values().forEach(run -> run.failure = cause);
    }
    counters.addUnfinished(-counts().unfinished());
    scheduled.values().forEach(store::release);
    List.of(queue, givenUp, scheduled.values()).forEach(Collection::clear);
    failure.set(null);
    haltedByRun = false;
    dispatching = false;
    dispatcher = null;
  }

  private void throwIfHalted() {
    stop.throwIfRequested();
    List<Evaluation> ended = new ArrayList<>();
    for (SolverRun run : scheduled.values()) {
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
    if (ended.size() < scheduled.size()) {
      throw StudyStoppedException.interrupted();
    }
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
      identity.requireUnchanged();
      run.folder = scratch.newFolder(run.key);
      run.laidOut = true;
      try {
        run.deck().layOut(run.requireFolder());
      } catch (IOException | RuntimeException unwritable) {
        discardFolder(run);
        throw unwritable;
      }
    }
  }

  @Override
  public boolean halted() {
    return haltedByRun || failure.get() != null || budget.isTimeOver();
  }

  private boolean isHalting() {
    return haltedByRun || failure.get() != null || stop.requested();
  }

  private void read(SolverRun run, Termination.Exited exit) throws IOException {
    Map<String, Long> files = Folders.fileSizes(run.requireFolder());
    if (!files.containsKey(ExitFile.NAME)) {
      scratch.writeExitFile(run.requireFolder(), exit, files);
    }
    Optional<File> touched = identity.check(run, exit);
    if (touched.isPresent()) {
      run.read = Evaluation.broken(touched.get() + " was written while the run may have read it.");
      return;
    }
    evaluator.read(run, exit);
    if (run.read.status() != EvaluationStatus.BROKEN) {
      run.record = store.archive(run, exit.code(), files.keySet(), budget.ordinal(run.key));
    }
  }

  /** Sends a run whose try has ended on to the store, or back to the queue. */
  private synchronized void settle(SolverRun run) {
    Evaluation result = evaluator.forStudy(run);
    String name = evaluator.subject() + "Run " + Provenance.shortKey(run.key);
    if (run.record != null) {
      retries.worked(run.position, run.tries);
      unsaved.add(run);
      if (!result.isAnswered() && run.unmatched == null) {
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
    discardFolder(run);
    queue.addFirst(run);
  }

  private void discardFolder(SolverRun run) {
    scratch.delete(run.requireFolder());
    run.folder = null;
  }

  /** Whether the action succeeded; if not, its failure halts the queue. */
  private boolean orHalt(IORunnable action) {
    try {
      action.run();
      return true;
    } catch (IOException | RuntimeException thrown) {
      halt(thrown);
      return false;
    }
  }

  private void halt(Throwable cause) {
    Throwable thrown = cause instanceof IOException file ? new StorageException(file) : cause;
    failure.compareAndSet(
        null, thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown));
  }

  String waitingReason() {
    return executor.waitingReason();
  }

  RunCounts counts() {
    return counters.counts();
  }

  void close() {
    if (dispatcher != null || stop.requested()) {
      halt(StudyStoppedException.interrupted());
      executor.cancel();
      drain();
    }
    stop.forget(cancel);
    executor.close();
    scratch.removeIfEmpty();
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
        read(run, exit);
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
      if (started && !evaluator.forStudy(run).isAnswered()) {
        counters.failed();
      }
      if (started && run.record != null) {
        counters.took(run.wallTime);
      }
      settle(run);
    }
  }
}
