package dev.limen.execution.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** Starts a solver in folders that lie directly under one scratch folder. */
public interface Executor extends AutoCloseable {
  /** The solver, as it is where it runs. */
  Program program();

  /**
   * Deals with what an earlier, killed Limen left running.
   *
   * @return the folders that are still in use; a job in one of them is awaited, not started again
   */
  Set<Path> recover() throws IOException;

  /**
   * Takes jobs until there are no more, and returns when each one taken has ended.
   *
   * @throws SolverUnavailableException if no job can be started
   */
  void run(JobQueue queue) throws IOException, InterruptedException;

  /** Runs the solver once, in a folder that is laid out. */
  default Termination runAlone(Path folder) throws IOException, InterruptedException {
    SingleJob job = new SingleJob(folder);
    run(job);
    return job.termination();
  }

  /** Why the jobs wait, in the scheduler's words; empty while any runs. From any thread. */
  default String waitingReason() {
    return "";
  }

  /** Ends every job promptly and for good; from any thread. */
  void cancel();

  @Override
  void close();
}
