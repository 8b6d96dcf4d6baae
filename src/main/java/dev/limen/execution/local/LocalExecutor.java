package dev.limen.execution.local;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.limen.execution.process.Executor;
import dev.limen.execution.process.JobQueue;
import dev.limen.execution.process.Program;
import dev.limen.execution.process.Termination;
import dev.limen.model.StopSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.zeroturnaround.exec.ProcessExecutor;
import org.zeroturnaround.exec.listener.ProcessListener;

/** Runs solvers side by side on this machine. Its threads are reused, and sleep while they wait. */
public final class LocalExecutor implements Executor {
  /** How Linux refuses a program that was copied so recently that a sibling still has it open. */
  private static final String TEXT_FILE_BUSY = "error=26,";

  private static final int MOST_LAUNCH_TRIES = 20;
  private static final long QUEUE_POLL_MILLIS = 200;

  /** How long Limen may take to act on a signal that has reached its solvers. */
  private static final long SIGNAL_DELAY_MILLIS = 10_000;

  /** The exit codes of SIGHUP, SIGINT and SIGTERM, and of Ctrl-C on Windows. */
  private static final Set<Integer> STOP_CODES = Set.of(129, 130, 143, 0xC000013A);

  private final Program program;
  private final int workers;
  private final OrphanReaper orphans;
  private final Set<SolverProcess> running = ConcurrentHashMap.newKeySet();
  private final StopSignal cancellation = new StopSignal();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "limen-solver");
            thread.setDaemon(true);
            return thread;
          });

  private @Nullable SignalDetector signalDetector;

  public LocalExecutor(Program program, int workers, Path scratch) {
    this.program = program;
    this.workers = workers;
    this.orphans = new OrphanReaper(scratch);
    cancellation.listen(() -> SolverProcess.endTrees(List.copyOf(running)));
  }

  @Override
  public Program program() {
    return program;
  }

  /** Nobody can learn an orphan's exit code, so its work is of no use. */
  @Override
  public Set<Path> recover() {
    orphans.reapAll();
    return Set.of();
  }

  @Override
  public void run(JobQueue queue) throws InterruptedException {
    Deque<Future<?>> busy = new ArrayDeque<>();
    try {
      addWorkers(busy, queue);
      while (!busy.isEmpty()) {
        try {
          busy.element().get(QUEUE_POLL_MILLIS, MILLISECONDS);
          busy.remove();
        } catch (TimeoutException stillAtWork) {
          // Jobs may have been queued since the idle workers left.
          addWorkers(busy, queue);
        }
      }
    } catch (ExecutionException failure) {
      cancel();
      throw new IllegalStateException("A worker failed: " + failure.getCause(), failure);
    } finally {
      orphans.reap();
    }
  }

  private void addWorkers(Deque<Future<?>> busy, JobQueue queue) {
    long idle = workers - busy.stream().filter(worker -> !worker.isDone()).count();
    for (; idle > 0; idle--) {
      Optional<JobQueue.Job> first = queue.next();
      if (first.isEmpty()) {
        return;
      }
      busy.add(threads.submit(() -> work(first.get(), queue)));
    }
  }

  private void work(JobQueue.Job first, JobQueue queue) {
    Optional<JobQueue.Job> job = Optional.of(first);
    while (job.isPresent()) {
      job.get().ended(attempt(job.get()));
      job = cancellation.requested() ? Optional.empty() : queue.next();
    }
  }

  private Termination attempt(JobQueue.Job job) {
    try {
      SignalDetector detector = signalDetector();
      Termination termination =
          cancellation.requested() ? new Termination.Withdrawn() : launch(job, 1);
      if (detector.wasSignalled()) {
        forget(detector);
        termination = new Termination.Lost("A signal to Limen's process group reached the solver.");
        cancellation.sleep(SIGNAL_DELAY_MILLIS);
      } else if (termination instanceof Termination.Exited exit
          && STOP_CODES.contains(exit.code())) {
        // A service manager signals one process after another.
        cancellation.sleep(1000);
      }
      return cancellation.requested() ? new Termination.Withdrawn() : termination;
    } catch (InterruptedException interrupted) {
      cancel();
      return new Termination.Withdrawn();
    } finally {
      orphans.release(job.folder());
      orphans.reapIfDue();
    }
  }

  private synchronized SignalDetector signalDetector() {
    if (signalDetector == null) {
      signalDetector = new SignalDetector();
    }
    return signalDetector;
  }

  private synchronized void forget(SignalDetector dead) {
    if (dead.equals(signalDetector)) {
      signalDetector = null;
    }
  }

  private Termination launch(JobQueue.Job job, int tries) throws InterruptedException {
    List<String> arguments = new ArrayList<>(program.command().arguments());
    arguments.set(0, job.folder().resolve(program.path()).toString());
    ProcessSupervisor supervisor = new ProcessSupervisor(job);
    try {
      new ProcessExecutor(arguments)
          .directory(job.folder().toFile())
          .environment(program.command().environment())
          .environment(OrphanReaper.VARIABLE, orphans.admit(job.folder()))
          .redirectErrorStream(false)
          .streams(null)
          .addListener(supervisor)
          .executeNoTimeout();
      return supervisor.termination;
    } catch (IOException failure) {
      String reason =
          String.valueOf((failure.getCause() == null ? failure : failure.getCause()).getMessage());
      if (reason.contains(TEXT_FILE_BUSY) && tries < MOST_LAUNCH_TRIES) {
        Thread.sleep(tries);
        return launch(job, tries + 1);
      }
      String cure = "Check that it is executable, and that a script's #! line names a program.";
      return new Termination.Lost("The solver could not be started: " + reason + ". " + cure);
    }
  }

  @Override
  public void cancel() {
    cancellation.request();
  }

  @Override
  public synchronized void close() {
    if (signalDetector != null) {
      signalDetector.end();
    }
    threads.shutdown();
    orphans.reapAll();
  }

  /** Waits on the worker's own thread, where zt-exec would start four new ones for each run. */
  private final class ProcessSupervisor extends ProcessListener {
    private final JobQueue.Job job;
    private Termination termination = new Termination.Withdrawn();

    ProcessSupervisor(JobQueue.Job job) {
      this.job = job;
    }

    @Override
    public void afterStart(Process process, ProcessExecutor executor) {
      SolverProcess solver = new SolverProcess(process, job.folder(), threads);
      running.add(solver);
      job.started();
      try {
        if (cancellation.requested()) {
          cancel();
        }
        termination = solver.await(program.command().timeout(), this::endOrphans);
      } catch (IOException failure) {
        String complaint = "What the solver printed could not be written: " + failure.getMessage();
        termination = new Termination.Lost(complaint + ".");
      } catch (InterruptedException interrupted) {
        cancel();
      } finally {
        running.remove(solver);
      }
    }

    private void endOrphans() {
      orphans.release(job.folder());
      orphans.reapAll();
    }
  }
}
