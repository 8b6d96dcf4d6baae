package dev.limen.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Ends the reading of a run whose file is missing, cut short or damaged. */
public final class ResultException extends RuntimeException {
  private static final String OWN_FILES = "limen-\\w+\\.txt";

  public ResultException(String complaint) {
    super(complaint);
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
              .filter(path -> !path.matches(OWN_FILES))
              .sorted()
              .toList();
      throw new ResultException(
          "the solver did not write %s; the run's folder holds %s"
              .formatted(name, held.isEmpty() ? "no files" : Excerpts.list(held)));
    }
  }
}
