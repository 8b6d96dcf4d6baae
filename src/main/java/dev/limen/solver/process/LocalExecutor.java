package dev.limen.solver.process;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.zeroturnaround.exec.ProcessExecutor;
import org.zeroturnaround.exec.listener.ProcessListener;

/** Runs solvers side by side on this machine. Its threads are reused, and sleep while they wait. */
public final class LocalExecutor implements Executor {
  /** How Linux refuses a program that was copied so recently that a sibling still has it open. */
  private static final String TEXT_FILE_BUSY = "error=26,";

  private static final int MOST_LAUNCH_TRIES = 20;

  /** How long Limen may take to act on a signal that has reached its solvers. */
  private static final int HEARING_SECONDS = 10;

  /** The exit codes of SIGHUP, SIGINT and SIGTERM, and of Ctrl-C on Windows. */
  private static final Set<Integer> STOP_CODES = Set.of(129, 130, 143, 0xC000013A);

  private final Program program;
  private final int workers;
  private final Strays strays;
  private final Set<SolverProcess> running = ConcurrentHashMap.newKeySet();
  private final CountDownLatch cancelled = new CountDownLatch(1);
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "limen-solver");
            thread.setDaemon(true);
            return thread;
          });

  private @Nullable Canary canary;

  public LocalExecutor(Program program, int workers, Path scratch) {
    this.program = program;
    this.workers = workers;
    this.strays = new Strays(scratch);
  }

  @Override
  public Program program() {
    return program;
  }

  /** Nobody can learn an orphan's exit code, so its work is of no use. */
  @Override
  public Set<Path> recover() {
    strays.sweepAll();
    return Set.of();
  }

  @Override
  public void run(Workload workload) throws InterruptedException {
    List<Future<?>> team = new ArrayList<>();
    while (team.size() < workers) {
      Optional<Workload.Job> first = workload.next();
      if (first.isEmpty()) {
        break;
      }
      team.add(threads.submit(() -> work(first.get(), workload)));
    }
    try {
      for (Future<?> worker : team) {
        worker.get();
      }
    } catch (ExecutionException failure) {
      cancel();
      throw new IllegalStateException("A worker failed: " + failure.getCause(), failure);
    } finally {
      strays.sweep();
    }
  }

  private void work(Workload.Job first, Workload workload) {
    Optional<Workload.Job> job = Optional.of(first);
    while (job.isPresent()) {
      job.get().ended(attempt(job.get()));
      job = isCancelled() ? Optional.empty() : workload.next();
    }
  }

  private Ending attempt(Workload.Job job) {
    try {
      Canary witness = canary();
      Ending ending = isCancelled() ? new Ending.Withdrawn() : launch(job, 1);
      if (witness.wasSignalled()) {
        forget(witness);
        ending =
            new Ending.Lost("A signal to Limen's process group reached the solver.", Duration.ZERO);
        cancelled.await(HEARING_SECONDS, SECONDS);
      } else if (ending instanceof Ending.Exited exit && STOP_CODES.contains(exit.code())) {
        // A service manager signals one process after another.
        cancelled.await(1, SECONDS);
      }
      return isCancelled() ? new Ending.Withdrawn() : ending;
    } catch (InterruptedException interrupted) {
      cancel();
      return new Ending.Withdrawn();
    } finally {
      strays.release(job.folder());
      strays.sweepIfDue();
    }
  }

  private synchronized Canary canary() {
    if (canary == null) {
      canary = Canary.start();
    }
    return canary;
  }

  private synchronized void forget(Canary dead) {
    if (dead.equals(canary)) {
      canary = null;
    }
  }

  private Ending launch(Workload.Job job, int tries) throws InterruptedException {
    List<String> arguments = new ArrayList<>(program.command().arguments());
    arguments.set(0, job.folder().resolve(program.path()).toString());
    Supervisor supervisor = new Supervisor(job);
    try {
      new ProcessExecutor(arguments)
          .directory(job.folder().toFile())
          .environment(program.command().environment())
          .environment(Strays.VARIABLE, strays.admit(job.folder()))
          .redirectErrorStream(false)
          .streams(null)
          .addListener(supervisor)
          .executeNoTimeout();
      return supervisor.ending;
    } catch (IOException failure) {
      String reason =
          String.valueOf((failure.getCause() == null ? failure : failure.getCause()).getMessage());
      if (reason.contains(TEXT_FILE_BUSY) && tries < MOST_LAUNCH_TRIES) {
        Thread.sleep(tries);
        return launch(job, tries + 1);
      }
      return new Ending.Lost(
          "The solver could not be started: "
              + reason
              + ". Check that it is executable, and that a script's #! line names a program.",
          Duration.ZERO);
    }
  }

  private boolean isCancelled() {
    return cancelled.getCount() == 0;
  }

  @Override
  public void cancel() {
    cancelled.countDown();
    SolverProcess.endTrees(List.copyOf(running));
  }

  @Override
  public synchronized void close() {
    if (canary != null) {
      canary.end();
    }
    threads.shutdown();
    strays.sweepAll();
  }

  /** Waits on the worker's own thread, where zt-exec would start four new ones for each run. */
  private final class Supervisor extends ProcessListener {
    private final Workload.Job job;
    private Ending ending = new Ending.Withdrawn();

    Supervisor(Workload.Job job) {
      this.job = job;
    }

    @Override
    public void afterStart(Process process, ProcessExecutor executor) {
      SolverProcess solver = new SolverProcess(process, job.folder(), threads);
      running.add(solver);
      job.started();
      try {
        if (isCancelled()) {
          cancel();
        }
        ending = solver.await(program.command().timeout(), this::endStrays);
      } catch (IOException failure) {
        ending =
            new Ending.Lost(
                "What the solver printed could not be written: " + failure.getMessage() + ".",
                Duration.ZERO);
      } catch (InterruptedException interrupted) {
        cancel();
      } finally {
        running.remove(solver);
      }
    }

    private void endStrays() {
      strays.release(job.folder());
      strays.sweepAll();
    }
  }
}
