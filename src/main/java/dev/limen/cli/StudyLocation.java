package dev.limen.cli;

import dev.limen.analysis.result.ResultFolder;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name one study and its results. */
final class StudyLocation {
  @Parameters(
      paramLabel = "STUDY",
      arity = "0..1",
      description = "The study file (default: study.yaml).")
  private Path file = Path.of("study.yaml");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder (default: STUDY-NAME.limen beside the study).")
  private @Nullable Path out;

  Study load() {
    return StudyFile.load(file);
  }

  ResultFolder folder(Study study) {
    return new ResultFolder(out == null ? study.outFolder() : out);
  }

  /** The results folder, found even while the study is being edited; it may be named itself. */
  ResultFolder folder() {
    if (out != null) {
      return new ResultFolder(out);
    }
    return new ResultFolder(Files.isDirectory(file) ? file : StudyFile.outFolder(file));
  }
}
