package dev.limen.solver.process;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** A workload of one job, which is neither counted nor retried. */
final class LoneJob implements Workload, Workload.Job {
  private final Path folder;
  private final AtomicBoolean taken = new AtomicBoolean();
  private volatile Ending ending = new Ending.Withdrawn();

  LoneJob(Path folder) {
    this.folder = folder;
  }

  Ending ending() {
    return ending;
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
  public void ended(Ending how) {
    ending = how;
  }
}
