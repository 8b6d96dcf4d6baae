package dev.limen.analysis.result;

import dev.limen.io.AtomicFile;
import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files in which a study tells of itself. */
public record ResultFolder(Path path) {
  record FormatHeader(@Nullable Integer format) {}

  public ResultFolder {
    for (Path step = path; step != null; step = step.getParent()) {
      if (Files.isRegularFile(step)) {
        throw new BadInputException(
            step, 0, "this is a file, but results need a folder. Name one with --out.");
      }
    }
  }

  public Path resultsFile() {
    return path.resolve("results.json");
  }

  public Path reportFile() {
    return path.resolve("report.html");
  }

  public Path logFile() {
    return path.resolve("limen.log");
  }

  private Path runsFile() {
    return path.resolve("runs.csv");
  }

  private Path nearestRunFile() {
    return path.resolve("nearest-run.json");
  }

  private Path progressFile() {
    return path.resolve("progress.json");
  }

  public void write(StudyResult result, RunTable runs) throws IOException {
    try {
      AtomicFile.replace(runsFile(), writer -> RunsCsv.write(runs, writer));
    } finally {
      // On Windows, a spreadsheet that shows runs.csv keeps it from being replaced.
      AtomicFile.replace(resultsFile(), writer -> writer.write(Json.write(result)));
    }
  }

  /** Throws if the results here were written in a format that only a later release knows. */
  public void refuseNewerFormat() throws IOException {
    int format = readIfSound(resultsFile(), FormatHeader.class).map(FormatHeader::format).orElse(0);
    if (format > StudyResult.FORMAT) {
      throw new BadInputException(
          resultsFile(),
          0,
          ("these results have format %s, newer than this Limen's %s, and are left untouched."
                  + " Upgrade Limen, or choose another folder with --out.")
              .formatted(format, StudyResult.FORMAT));
    }
  }

  public StudyResult readResults() throws IOException {
    if (!Files.exists(resultsFile())) {
      throw new BadInputException(
          resultsFile(), 0, "there are no results yet. Start the study with 'limen run'.");
    }
    refuseNewerFormat();
    StudyResult result = readIfSound(resultsFile(), StudyResult.class).orElse(null);
    if (result == null || result.format() <= 0) {
      throw new BadInputException(
          resultsFile(),
          0,
          "the file is damaged. Use 'limen run' to write it again from the stored runs.");
    }
    return result;
  }

  public RunTable readRuns(StudyResult result) throws IOException {
    if (!Files.exists(runsFile())) {
      throw new BadInputException(
          runsFile(), 0, "the file is missing. Use 'limen run' to write it again.");
    }
    return RunsCsv.read(
        runsFile(), result.variables().stream().map(VariableSummary::name).toList());
  }

  /** Null removes that of earlier results. */
  public void writeNearestRun(@Nullable NearestRun run) throws IOException {
    Files.deleteIfExists(nearestRunFile());
    if (run != null) {
      AtomicFile.replace(nearestRunFile(), writer -> writer.write(Json.write(run)));
    }
  }

  /** Empty if the file is missing or damaged, or belongs to other results. */
  public Optional<NearestRun> readNearestRun(StudyResult result) throws IOException {
    return Files.isRegularFile(nearestRunFile())
        ? readIfSound(nearestRunFile(), NearestRun.class)
            .filter(run -> run.started().equals(result.audit().started()))
        : Optional.empty();
  }

  public void writeProgress(Progress progress) throws IOException {
    AtomicFile.replace(progressFile(), writer -> writer.write(Json.write(progress)));
  }

  /** What a running study, or a killed one, last said of itself. */
  public Optional<Progress> readProgress() throws IOException {
    return readIfSound(progressFile(), Progress.class);
  }

  public void deleteProgress() throws IOException {
    Files.deleteIfExists(progressFile());
  }

  private static <T> Optional<T> readIfSound(Path file, Class<T> type) throws IOException {
    try {
      return Json.read(Files.readAllBytes(file), type);
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    }
  }
}
