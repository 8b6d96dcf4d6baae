package dev.limen.execution.slurm;

import dev.limen.execution.process.SearchPath;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A Slurm cluster as one study uses it.
 *
 * @param mostAtOnce the cap on tasks in flight
 * @param scratch on a file system that the nodes share
 * @param stopped whether everything is to be cancelled
 */
public record Cluster(
    SlurmClient client,
    SlurmSettings settings,
    int mostAtOnce,
    Path scratch,
    BooleanSupplier stopped,
    Consumer<String> log) {

  private static final long SLICE_MILLIS = 100;

  /** The one whose commands are on the PATH. */
  public static Cluster of(
      SlurmSettings settings,
      int mostAtOnce,
      Path scratch,
      BooleanSupplier stopped,
      Consumer<String> log) {
    SlurmClient client = new SlurmClient(SearchPath.of(SearchPath.inherited()));
    return new Cluster(client, settings, mostAtOnce, scratch, stopped, log);
  }

  Cluster alsoStoppedBy(BooleanSupplier other) {
    BooleanSupplier either = () -> stopped.getAsBoolean() || other.getAsBoolean();
    return new Cluster(client, settings, mostAtOnce, scratch, either, log);
  }

  /** Sleeps; false as soon as everything is to be cancelled. */
  boolean pause(long millis) throws InterruptedException {
    for (long left = millis; left > 0 && !stopped.getAsBoolean(); left -= SLICE_MILLIS) {
      Thread.sleep(Math.min(left, SLICE_MILLIS));
    }
    return !stopped.getAsBoolean();
  }

  boolean cancel(JobArray array) throws InterruptedException {
    array.forbidNewRuns();
    boolean cancelled = client.cancel(array);
    if (!cancelled) {
      log.accept("Slurm did not take the cancellation. Try: scancel --name=" + array.name());
    }
    return cancelled;
  }
}
