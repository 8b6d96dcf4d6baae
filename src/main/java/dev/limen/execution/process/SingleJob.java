package dev.limen.execution.process;

import dev.limen.execution.process.JobQueue.Job;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** A queue of one job, which is neither counted nor retried. */
final class SingleJob implements JobQueue, JobQueue.Job {
  private final Path folder;
  private final AtomicBoolean taken = new AtomicBoolean();
  private volatile Termination termination = new Termination.Withdrawn();

  SingleJob(Path folder) {
    this.folder = folder;
  }

  Termination termination() {
    return termination;
  }

  @Override
  public Optional<Job> next() {
    return taken.getAndSet(true) ? Optional.empty() : Optional.of(this);
  }

  @Override
  public boolean halted() {
    return false;
  }

  @Override
  public Path folder() {
    return folder;
  }

  @Override
  public void started() {}

  @Override
  public void ended(Termination how) {
    termination = how;
  }
}
