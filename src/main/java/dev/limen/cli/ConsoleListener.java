package dev.limen.cli;

import dev.limen.report.Report;
import dev.limen.study.Study;
import dev.limen.study.analysis.StudyRun;
import dev.limen.study.result.Progress;
import dev.limen.study.result.ResultFolder;
import dev.limen.study.result.RunTable;
import dev.limen.study.result.StudyResult;
import java.io.IOException;

/** Shows a running study on the console, and writes its report. */
record ConsoleListener(Console console, ResultFolder folder) implements StudyRun.Listener {
  static StudyRun.Finished run(Study study, ResultFolder folder, LimenCommand limen)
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
