package dev.limen.solver;

import dev.limen.model.OutputValue;
import dev.limen.model.RunProgress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads from a run's folder how far the solver got. */
public interface ProgressReader {
  /** Text that is equal, in every release, for readers that give equal results. */
  String key();

  /** Empty if the files do not tell. */
  Optional<RunProgress> read(Path folder) throws IOException;

  /**
   * The last share of the load that converged, with room up to the one that did not. A run that
   * carried all its load gives a lower bound.
   *
   * @return {@link OutputValue#NONE} if the files do not tell
   */
  OutputValue limitFactor(LimitFactor output, Path folder, boolean hasStopped) throws IOException;

  /** What is wrong with this reader's settings, as seen in a run that converged. */
  default Optional<String> checkAgainst(Path convergedRun) throws IOException {
    return Optional.empty();
  }
}
