package dev.limen.analysis;

import dev.limen.analysis.result.Progress;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.execution.CachedModel;
import dev.limen.execution.RunCounts;
import dev.limen.reliability.Estimate;
import dev.limen.study.Study;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells how a study stands, to whoever started it and in a file for {@code limen status}. */
final class ProgressReporter implements AutoCloseable {
  private static final long PERIOD_MILLIS = 500;

  private final Study study;
  private final StudyModel model;
  private final ResultFolder folder;
  private final Consumer<Progress> listener;
  private final Timer timer = new Timer("limen-progress", true);
  private final long startNanos = System.nanoTime();
  private @Nullable RunningAnalysis current;
  private @Nullable Progress written;
  private long reusedBefore;

  private record RunningAnalysis(int index, AnalysisRun run, long startNanos) {}

  ProgressReporter(
      Study study, StudyModel model, ResultFolder folder, Consumer<Progress> listener) {
    this.study = study;
    this.model = model;
    this.folder = folder;
    this.listener = listener;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            tick();
          }
        },
        PERIOD_MILLIS,
        PERIOD_MILLIS);
  }

  synchronized void follow(int index, AnalysisRun run) {
    current = new RunningAnalysis(index, run, System.nanoTime());
  }

  /** Says nothing until the next analysis starts. */
  synchronized void pause() {
    reusedBefore += current == null ? 0 : current.run().evaluations().cacheHits();
    current = null;
  }

  private synchronized void tick() {
    if (current == null) {
      return;
    }
    Progress progress = progress(current);
    listener.accept(progress);
    if (!progress.equals(written)) {
      try {
        folder.writeProgress(progress);
        written = progress;
      } catch (IOException unwritable) {
        // CurveEntry again at the next tick; a full disk is reported when a run cannot be stored.
      }
    }
  }

  private Progress progress(RunningAnalysis now) {
    Estimate estimate = now.run().monitor().latest();
    long reused = reusedBefore + now.run().evaluations().cacheHits();
    return new Progress(
        study.name(),
        study.analyses().get(now.index()).label(),
        now.index() + 1,
        study.analyses().size(),
        now.run().evaluations().total(),
        model
            .solver()
            .map(CachedModel::counts)
            .map(
                counts ->
                    new Progress.RunTotals(
                        counts.started() - counts.inFlight(),
                        counts.failed(),
                        counts.inFlight(),
                        reused))
            .orElse(null),
        estimate == null ? null : ResultConverter.finite(estimate.beta()),
        estimate == null ? null : estimate.pf(),
        estimate == null ? null : ResultConverter.interval(estimate),
        secondsLeft(now));
  }

  private @Nullable Long secondsLeft(RunningAnalysis now) {
    OptionalLong expected = now.run().monitor().evaluationsLeft();
    Optional<RunCounts> counts = model.solver().map(CachedModel::counts);
    double seconds;
    if (counts.isPresent()) {
      long ofBatch = counts.get().unfinished();
      double runs = Math.max(ofBatch, expected.orElse(0));
      seconds = Math.ceil(runs / study.run().workers()) * counts.get().meanSeconds();
    } else {
      double perEvaluation = secondsSince(now.startNanos()) / now.run().evaluations().total();
      seconds = expected.isPresent() ? expected.getAsLong() * perEvaluation : Double.NaN;
    }
    double allowed =
        study
            .run()
            .maxTime()
            .map(limit -> limit.toSeconds() - secondsSince(startNanos))
            .orElse(seconds);
    return seconds > 0 && Double.isFinite(seconds)
        ? (long) Math.ceil(Math.max(0, Math.min(seconds, allowed)))
        : null;
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  @Override
  public synchronized void close() throws IOException {
    timer.cancel();
    current = null;
    folder.deleteProgress();
  }
}
