package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import dev.limen.solver.process.Executor;
import dev.limen.store.StoredRun;
import dev.limen.study.model.SolverModel.OnFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The study's own thread during a batch. While the workers run, it stores what they have finished,
 * in one commit a second. A run's folder goes only after its commit, and carries a receipt until
 * then, so a kill between the two loses nothing.
 */
final class Foreman {
  private final Workshop shop;
  private final Executor executor;
  private final StudyStore studyStore;
  private final FailedFolders failedFolders;
  private final SolverVersion version;

  Foreman(
      Workshop shop,
      Executor executor,
      StudyStore studyStore,
      FailedFolders failedFolders,
      SolverVersion version) {
    this.shop = shop;
    this.executor = executor;
    this.studyStore = studyStore;
    this.failedFolders = failedFolders;
    this.version = version;
  }

  /** Adds a run for each request, by key; or, if it throws, for those that did end. */
  void run(List<Request> requests, Map<String, Run> runs) throws IOException {
    Batch batch = new Batch(shop, requests);
    FutureTask<Boolean> work =
        new FutureTask<>(
            () -> {
              executor.run(batch);
              return true;
            });
    Thread dispatcher = new Thread(work, "limen-batch");
    dispatcher.setDaemon(true);
    dispatcher.start();
    while (!isDone(work, batch)) {
      watchDisk(batch);
      save(batch, runs);
    }
    batch.backlog().close();
    save(batch, runs);
    shop.stop().throwIfRequested();
    if (batch.stoppedByARun()) {
      requireUsable(runs.values());
    }
    if (batch.trouble().isPresent()) {
      throw batch.trouble().get();
    }
    if (batch.stoppedByARun()) {
      throw keptBreaking(runs.values());
    }
  }

  private boolean isDone(FutureTask<Boolean> work, Batch batch) {
    try {
      return work.get(1, TimeUnit.SECONDS);
    } catch (TimeoutException stillAtWork) {
      return false;
    } catch (InterruptedException interrupted) {
      shop.stop().request();
      return false;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof IOException cause) {
        batch.halt(StudyStopped.storage(cause));
      } else {
        batch.halt(
            failure.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException(failure.getCause()));
      }
      return true;
    }
  }

  private void watchDisk(Batch batch) {
    try {
      shop.scratch().requireRoom();
    } catch (StudyStopped full) {
      batch.halt(full);
      executor.cancel();
    }
  }

  private void save(Batch batch, Map<String, Run> runs) {
    List<Finished> results = batch.backlog().takeUnsaved();
    try {
      Optional<Finished> sound = results.stream().filter(run -> run.record() != null).findFirst();
      if (sound.isPresent()) {
        version.learnFrom(sound.get().folder());
      }
      studyStore.add(results.stream().flatMap(run -> Stream.ofNullable(run.record())).toList());
      for (Finished result : results) {
        Request request = result.request();
        runs.put(
            request.key(),
            new Run(
                request.key(),
                request.point(),
                result.outcome(),
                batch.origin(request.key()),
                result.wallTime(),
                clearAway(result)));
      }
    } catch (IOException failure) {
      batch.halt(StudyStopped.storage(failure));
    } catch (RuntimeException failure) {
      batch.halt(failure);
    }
  }

  private @Nullable Path clearAway(Finished result) throws IOException {
    if (shop.verdicts().complaint(result.outcome()).isPresent()) {
      shop.scratch().hasBeenFull();
      return failedFolders.keep(result.request().key(), result.folder());
    }
    shop.scratch().delete(result.folder());
    failedFolders.remove(result.request().key());
    return null;
  }

  Run fromStore(StoredRun run, Map<String, Double> point) {
    boolean failed = shop.verdicts().complaint(run.outcome()).isPresent();
    Path folder = failed ? failedFolders.find(run.key()) : null;
    return new Run(run.key(), point, run.outcome(), Run.Origin.STORE, run.wallTime(), folder);
  }

  /** Ends the study at an output that matches nothing, or at a failure that it does not allow. */
  void requireUsable(Collection<Run> runs) {
    for (Run run : runs) {
      if (run.outcome() instanceof RunOutcome.Unmatched unmatched) {
        throw shop.verdicts().refusal(unmatched, whereabouts(run));
      }
      if (shop.onFailure() == OnFailure.STOP
          && shop.verdicts().complaint(run.outcome()).isPresent()) {
        throw new StudyStopped(
            StudyStopped.Reason.SOLVER,
            ("A run has no answer, and on_failure is stop: " + describe(run))
                + "\nMend the model, or go on with on_failure: bound or fail.");
      }
    }
  }

  private StudyStopped keptBreaking(Collection<Run> runs) {
    List<Run> broken =
        runs.stream().filter(run -> run.outcome() instanceof RunOutcome.Broken).toList();
    Optional<Run> example =
        broken.stream().filter(run -> run.folder() != null).reduce((earlier, later) -> later);
    return new StudyStopped(
        StudyStopped.Reason.SOLVER,
        "The solver keeps failing: several runs in a row broke, and broke again when retried. "
            + example.or(() -> broken.stream().findAny()).map(this::describe).orElse("")
            + "\nMend the cause, then run the same command to go on.");
  }

  private String describe(Run run) {
    return shop.verdicts().complaint(run.outcome()).orElse("") + whereabouts(run);
  }

  private static String whereabouts(Run run) {
    return run.folder() == null ? "" : "\nThe run's files are in " + run.folder();
  }
}
