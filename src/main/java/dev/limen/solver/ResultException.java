package dev.limen.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Ends the reading of a run whose files do not give an output. */
public final class ResultException extends RuntimeException {
  private static final String LIMENS_OWN = "limen-\\w+\\.txt";

  private final RunOutcome outcome;

  private ResultException(String complaint, RunOutcome outcome) {
    super(complaint);
    this.outcome = outcome;
  }

  /** A file is missing, cut short or damaged. */
  public static ResultException broken(String complaint) {
    return new ResultException(complaint, new RunOutcome.Broken(complaint));
  }

  /** The file is whole, but the output does not choose one number from it. */
  public static ResultException unmatched(Output output, String complaint) {
    return new ResultException(complaint, new RunOutcome.Unmatched(output.key(), complaint));
  }

  /** A result file's path, if the solver wrote it. */
  public static Path requireFile(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    if (Files.isRegularFile(file)) {
      return file;
    }
    try (Stream<Path> files = Files.walk(folder, 3)) {
      List<String> held =
          files
              .filter(Files::isRegularFile)
              .map(path -> folder.relativize(path).toString())
              .filter(path -> !path.matches(LIMENS_OWN))
              .sorted()
              .toList();
      throw broken(
          "the solver did not write %s; the run's folder holds %s"
              .formatted(name, held.isEmpty() ? "no files" : Quotes.list(held)));
    }
  }

  RunOutcome outcome() {
    return outcome;
  }
}
