package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import dev.limen.store.NewRun;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A run that has been read, and whose folder is still in scratch.
 *
 * @param record what the store is to keep; null if the run broke
 */
record Finished(
    Request request, Path folder, RunOutcome outcome, Duration wallTime, @Nullable NewRun record) {

  static Finished broken(Request request, Path folder, String complaint, Duration wallTime) {
    return new Finished(request, folder, new RunOutcome.Broken(complaint), wallTime, null);
  }
}
