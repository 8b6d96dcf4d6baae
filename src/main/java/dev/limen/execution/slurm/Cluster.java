package dev.limen.execution.slurm;

import dev.limen.execution.process.SearchPath;
import dev.limen.model.StopSignal;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A Slurm cluster as one study uses it.
 *
 * @param mostAtOnce the cap on tasks in flight
 * @param scratch on a file system that the nodes share
 * @param cancellation requested when every job is to be cancelled
 */
public record Cluster(
    SlurmClient client,
    SlurmSettings settings,
    int mostAtOnce,
    Path scratch,
    StopSignal cancellation,
    Consumer<String> log) {

  /** The one whose commands are on the PATH. A stop of the study cancels its jobs. */
  public static Cluster of(
      SlurmSettings settings, int mostAtOnce, Path scratch, StopSignal stop, Consumer<String> log) {
    SlurmClient client = new SlurmClient(SearchPath.of(SearchPath.inherited()));
    StopSignal cancellation = new StopSignal();
    stop.listen(cancellation::request);
    return new Cluster(client, settings, mostAtOnce, scratch, cancellation, log);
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
