package dev.limen.study.analysis;

import dev.limen.solver.BadInputException;
import dev.limen.study.Study;
import dev.limen.study.evaluation.Evaluator;
import dev.limen.study.evaluation.FormulaEvaluator;
import dev.limen.study.evaluation.SolverEvaluator;
import dev.limen.study.model.SolverModel;
import dev.limen.study.result.AnalysisResult;
import dev.limen.study.result.Numbers;
import dev.limen.study.result.Progress;
import dev.limen.study.result.ProgressThrottle;
import dev.limen.study.result.ResultFolder;
import dev.limen.study.result.RunTable;
import dev.limen.study.result.StudyResult;
import dev.limen.study.runs.FolderLock;
import dev.limen.study.runs.SolverRuns;
import dev.limen.study.runs.StopSignal;
import dev.limen.study.yaml.Spelling;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Runs a study's analyses in its folder, saving the results as each one ends. */
public final class StudyRun {
  private final Study study;
  private final ResultFolder folder;
  private final StopSignal stop;
  private final Listener listener;
  private final Log log;
  private final ProgressThrottle logThrottle = new ProgressThrottle(Duration.ofMinutes(1));
  private Ending ending = Ending.CONVERGED;

  /** Hears from a running study, on any thread. */
  public interface Listener {
    default void line(String text) {}

    default void progress(Progress progress) {}

    /** Called once the result files are written, to write what is made from them. */
    void saved(StudyResult result, RunTable runs) throws IOException;
  }

  /** What a study came to. */
  public record Finished(StudyResult result, Ending ending) {}

  public StudyRun(Study study, ResultFolder folder, StopSignal stop, Listener listener) {
    this.study = study;
    this.folder = folder;
    this.stop = stop;
    this.listener = listener;
    this.log = new LogFile(folder.logFile(), listener::line);
  }

  /**
   * Runs every analysis. What keeps the study from starting is thrown and leaves earlier results as
   * they are; what happens later is in the result.
   */
  @SuppressWarnings("try") // The lock is held, not used.
  public Finished run() throws IOException {
    folder.refuseNewerFormat();
    try (FolderLock lock = FolderLock.acquire(folder.path())) {
      log.detail("Limen " + Version.NUMBER + " starts " + study.source().file());
      study.source().warnings().forEach(warning -> log.line("warning: " + warning));
      SolverModel model = study.model();
      if (model == null) {
        return analyse(new FormulaEvaluator(study, stop), new Dossier(study, null));
      }
      String fingerprint = Fingerprint.of(study, model);
      try (SolverRuns runs =
          SolverEvaluator.openRuns(study, model, folder.path(), fingerprint, stop, log::line)) {
        return analyse(new SolverEvaluator(study, model, runs, stop), new Dossier(study, runs));
      }
    }
  }

  private Finished analyse(Evaluator evaluator, Dossier dossier) throws IOException {
    int count = study.analyses().size();
    StudyResult result = dossier.result(null);
    try (ProgressTicker ticker = new ProgressTicker(study, evaluator, folder, this::tell)) {
      for (int i = 0; i < count; i++) {
        AnalysisRun run = new AnalysisRun(study, i, evaluator, stop, log);
        dossier.add(
            ending.halts() ? run.skip(ending) : analyse(i, run, ticker), run.ledger().rows());
        if (!ending.halts() || i == count - 1) {
          result = save(dossier);
        }
      }
    }
    return new Finished(result, ending);
  }

  private AnalysisResult analyse(int index, AnalysisRun run, ProgressTicker ticker) {
    String title =
        "["
            + (index + 1)
            + "/"
            + study.analyses().size()
            + "] "
            + study.analyses().get(index).label();
    log.line(title + " starts");
    ticker.follow(index, run);
    AnalysisResult result = run.run();
    ticker.rest();
    ending = ending.worse(run.ending(result));
    log.line(
        title
            + " "
            + Spelling.keyword(result.finding().status())
            + " after "
            + Numbers.count(result.cost().evaluations(), "evaluation"));
    String message = result.finding().message();
    if (message == null) {
      log.detail(title + " Pf " + Numbers.probability(result.finding().figures().pf()));
    } else if (ending.halts()) {
      log.line(ending == Ending.INTERRUPTED ? message : "error: " + message);
    } else {
      log.detail(message);
    }
    result.warnings().forEach(warning -> log.detail("warning: " + warning));
    return result;
  }

  private StudyResult save(Dossier dossier) {
    StudyResult result = dossier.result(designPointDeck(dossier));
    try {
      RunTable runs = dossier.runs();
      folder.write(result, runs);
      listener.saved(result, runs);
    } catch (IOException failure) {
      log.line(
          "error: the results cannot be written to "
              + folder.path()
              + " ("
              + failure.getMessage()
              + "). Free some disk space and run the study again: finished runs are stored.");
      ending = ending.worse(Ending.SOLVER_FAILED);
    }
    return result;
  }

  private @Nullable String designPointDeck(Dossier dossier) {
    try {
      return DesignPointDeck.write(study, dossier.analyses(), folder.path()).orElse(null);
    } catch (IOException | BadInputException failure) {
      log.line("warning: the deck at the design point was not written: " + failure.getMessage());
      return null;
    }
  }

  private void tell(Progress progress) {
    listener.progress(progress);
    if (logThrottle.lets(progress)) {
      log.detail(progress.line());
    }
  }
}
