package dev.limen.study.analysis;

import dev.limen.reliability.Estimate;
import dev.limen.study.Study;
import dev.limen.study.evaluation.Evaluator;
import dev.limen.study.result.Progress;
import dev.limen.study.result.ResultFolder;
import dev.limen.study.runs.Runs;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells how a study stands, to whoever started it and in a file for {@code limen status}. */
final class ProgressTicker implements AutoCloseable {
  private static final long PERIOD_MILLIS = 500;

  private final Study study;
  private final Evaluator evaluator;
  private final ResultFolder folder;
  private final Consumer<Progress> listener;
  private final Timer timer = new Timer("limen-progress", true);
  private final long startNanos = System.nanoTime();
  private @Nullable Current current;
  private @Nullable Progress written;
  private long reusedBefore;

  private record Current(int index, AnalysisRun run, long startNanos) {}

  ProgressTicker(
      Study study, Evaluator evaluator, ResultFolder folder, Consumer<Progress> listener) {
    this.study = study;
    this.evaluator = evaluator;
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
    current = new Current(index, run, System.nanoTime());
  }

  /** Says nothing until the next analysis starts. */
  synchronized void rest() {
    reusedBefore += current == null ? 0 : current.run().ledger().cacheHits();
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
        // Tried again at the next tick; a full disk is reported when a run cannot be stored.
      }
    }
  }

  private Progress progress(Current now) {
    Estimate estimate = now.run().watch().latest();
    long reused = reusedBefore + now.run().ledger().cacheHits();
    return new Progress(
        study.name(),
        study.analyses().get(now.index()).label(),
        now.index() + 1,
        study.analyses().size(),
        now.run().ledger().evaluations(),
        evaluator
            .counts()
            .map(
                counts ->
                    new Progress.RunCounts(
                        counts.started() - counts.inFlight(),
                        counts.failed(),
                        counts.inFlight(),
                        reused))
            .orElse(null),
        estimate == null ? null : Translator.finite(estimate.beta()),
        estimate == null ? null : estimate.pf(),
        estimate == null ? null : Translator.interval(estimate),
        secondsLeft(now));
  }

  private @Nullable Long secondsLeft(Current now) {
    OptionalLong expected = now.run().watch().evaluationsLeft();
    Optional<Runs.Counts> counts = evaluator.counts();
    double seconds;
    if (counts.isPresent()) {
      long ofBatch = counts.get().queued() + counts.get().inFlight();
      double runs = Math.max(ofBatch, expected.orElse(0));
      seconds = Math.ceil(runs / study.run().workers()) * counts.get().meanSeconds();
    } else {
      double perEvaluation = secondsSince(now.startNanos()) / now.run().ledger().evaluations();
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
