package dev.limen.execution.process;

import java.nio.file.Path;
import java.util.Optional;

/** The runs that an {@link Executor} is to make. It is called from several threads at once. */
public interface JobQueue {
  /** The next run, with its folder laid out. A job that ends may give rise to another. */
  Optional<Job> next();

  /** Whether jobs that were taken but have not started should be withdrawn. */
  boolean halted();

  /** One attempt at a run. */
  interface Job {
    Path folder();

    /** The solver's process exists. */
    void started();

    /** Called once for every job. */
    void ended(Termination termination);
  }
}
