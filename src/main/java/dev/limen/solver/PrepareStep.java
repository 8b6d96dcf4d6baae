package dev.limen.solver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A command of {@code model.prepare}, as far as judging a run needs it.
 *
 * @param writes the files that it must leave in the run's folder
 */
public record PrepareStep(String program, List<String> writes) {
  /** The file in a run's folder that holds both streams of a step, counted from 0. */
  public static String log(int step) {
    return "limen-prepare-" + (step + 1) + ".txt";
  }

  /** The first file that the step has not written. */
  public Optional<String> missingIn(Path folder) {
    return writes.stream().filter(name -> !Files.exists(folder.resolve(name))).findFirst();
  }
}
