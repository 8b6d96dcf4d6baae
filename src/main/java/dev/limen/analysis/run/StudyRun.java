package dev.limen.analysis.run;

import dev.limen.analysis.binding.SolverPool;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Progress;
import dev.limen.analysis.result.ProgressThrottle;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyLog;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.StudyStatus;
import dev.limen.execution.Replay;
import dev.limen.io.BadInputException;
import dev.limen.io.FolderLock;
import dev.limen.io.Numbers;
import dev.limen.model.StopSignal;
import dev.limen.model.StudyStoppedException;
import dev.limen.study.Study;
import dev.limen.study.yaml.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a study's analyses in its folder, saving the results as each one ends. */
public final class StudyRun {
  private final Study study;
  private final ResultFolder folder;
  private final StopSignal stop;
  private final Listener listener;
  private final StudyLog log;
  private final ProgressThrottle logThrottle = new ProgressThrottle(Duration.ofMinutes(1));
  private final IdentityHashMap<AnalysisResult, AnalysisRun> finished = new IdentityHashMap<>();
  private @Nullable AnalysisResult illustrated;
  private StudyStatus studyStatus = StudyStatus.CONVERGED;

  /**
   * Receives news of a running study, on any thread.
   *
   * @param report is written each time that the result files are
   */
  public record Listener(
      Consumer<String> lines, Consumer<Progress> progress, ReportWriter report) {}

  /** Writes the report, which this package does not know. */
  public interface ReportWriter {
    void write(StudyResult result, RunTable runs, Path file) throws IOException;
  }

  /** What a study came to. */
  public record Completion(StudyResult result, StudyStatus status) {}

  public StudyRun(Study study, ResultFolder folder, StopSignal stop, Listener listener) {
    this.study = study;
    this.folder = folder;
    this.stop = stop;
    this.listener = listener;
    this.log = new StudyLog(folder.logFile(), listener.lines());
  }

  /**
   * Runs every analysis. What keeps the study from starting is thrown and leaves earlier results as
   * they are; what happens later is in the result.
   */
  @SuppressWarnings("try") // The lock is held, not used.
  public Completion run() throws IOException {
    folder.refuseNewerFormat();
    try (FolderLock lock = FolderLock.acquire(folder.path())) {
      log.detail("Limen " + Version.NUMBER + " starts " + study.source().file());
      study.source().warnings().forEach(warning -> log.line("warning: " + warning));
      return attempt();
    }
  }

  private Completion attempt() throws IOException {
    boolean usesFields = study.analyses().stream().anyMatch(each -> each.method().usesFields());
    try (SolverPool pool =
        SolverPool.open(study, folder.path(), Fingerprint.of(study), usesFields, stop, log::line)) {
      Replay.watch(pool.all());
      StudyModel model = new StudyModel(study, pool, stop);
      return analyse(model, new StudyResultBuilder(study, model));
    } catch (Replay.Diverged diverged) {
      // The study now has no course to leave, so this happens once.
      log.line(String.valueOf(diverged.getMessage()));
      studyStatus = StudyStatus.CONVERGED;
      illustrated = null;
      return attempt();
    }
  }

  private Completion analyse(StudyModel model, StudyResultBuilder results) throws IOException {
    int count = study.analyses().size();
    StudyResult result = results.result(null);
    try (ProgressReporter reporter = new ProgressReporter(study, model, folder, this::publish)) {
      StudyModel current = model;
      for (int i = 0; i < count; i++) {
        AnalysisRun run = new AnalysisRun(study, i, current, log);
        var analysis = studyStatus.halts() ? run.skip(studyStatus) : analyse(i, run, reporter);
        current = run.model();
        finished.put(analysis, run);
        results.add(analysis, run.evaluations().rows());
        if (!studyStatus.halts() || i == count - 1) {
          result = save(results, model.pool());
        }
      }
    }
    return new Completion(result, studyStatus);
  }

  private AnalysisResult analyse(int index, AnalysisRun run, ProgressReporter reporter) {
    String label = study.analyses().get(index).label();
    String title = "[%s/%s] %s".formatted(index + 1, study.analyses().size(), label);
    log.line(title + " starts");
    reporter.follow(index, run);
    AnalysisResult result = run.run();
    reporter.pause();
    studyStatus = studyStatus.worse(run.studyStatus(result));
    String cost = Numbers.count(result.cost().evaluations(), "evaluation");
    log.line(title + " " + Spelling.keyword(result.overall().status()) + " after " + cost);
    String message = result.overall().message();
    if (message == null) {
      log.detail(title + " Pf " + Numbers.probability(result.overall().figures().pf()));
    } else if (studyStatus.halts()) {
      log.line(studyStatus == StudyStatus.INTERRUPTED ? message : "error: " + message);
    } else {
      log.detail(message);
    }
    result.warnings().forEach(warning -> log.detail("warning: " + warning));
    return result;
  }

  private StudyResult save(StudyResultBuilder results, SolverPool pool) {
    StudyResult result = results.result(designPointDeck(results, pool));
    try {
      RunTable runs = results.runs();
      folder.write(result, runs);
      illustrate(result);
      listener.report().write(result, runs, folder.reportFile());
    } catch (IOException failure) {
      log.line(
          ("error: the results cannot be written to %s (%s). Fix that, or free some disk space, and run the"
                  + " study again: finished runs are stored.")
              .formatted(folder.path(), failure.getMessage()));
      studyStatus = studyStatus.worse(StudyStatus.SOLVER_FAILED);
    }
    return result;
  }

  /** For the best analysis with a design point. No fault here may cost the results. */
  private void illustrate(StudyResult result) {
    AnalysisResult best =
        StudyResult.byMerit(result.analyses()).stream()
            .filter(analysis -> analysis.overall().figures().designPoint() != null)
            .findFirst()
            .orElse(null);
    try {
      if (best == null || !best.equals(illustrated)) {
        illustrated = best;
        folder.writeNearestRun(null);
        var output = Optional.ofNullable(finished.get(best)).flatMap(AnalysisRun::governing);
        if (best != null && output.isPresent()) {
          folder.writeNearestRun(output.get().show(result, best).orElse(null));
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      log.line("warning: the report has no picture of the nearest run: " + failure.getMessage());
    }
  }

  private @Nullable String designPointDeck(StudyResultBuilder results, SolverPool pool) {
    try {
      return DesignPointDeck.write(study, pool, results.analyses(), folder.path());
    } catch (IOException | BadInputException | StudyStoppedException failure) {
      log.line("warning: the deck at the design point was not written: " + failure.getMessage());
      return null;
    }
  }

  private void publish(Progress progress) {
    listener.progress().accept(progress);
    if (logThrottle.admits(progress)) {
      log.detail(progress.line());
    }
  }
}
