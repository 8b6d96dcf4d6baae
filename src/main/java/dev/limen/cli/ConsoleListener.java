package dev.limen.cli;

import dev.limen.analysis.StudyRun;
import dev.limen.analysis.result.Progress;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.report.Report;
import dev.limen.study.Study;
import java.io.IOException;

/** Shows a running study on the console, and writes its report. */
record ConsoleListener(Console console, ResultFolder folder) implements StudyRun.Listener {
  static StudyRun.Completion run(Study study, ResultFolder folder, LimenCommand limen)
      throws IOException {
    return new StudyRun(study, folder, limen.stop(), new ConsoleListener(limen.console(), folder))
        .run();
  }

  @Override
  public void line(String text) {
    console.note(text);
  }

  @Override
  public void progress(Progress progress) {
    console.progress(progress);
  }

  @Override
  public void saved(StudyResult result, RunTable runs) throws IOException {
    Report.write(result, runs, folder.reportFile());
  }
}
