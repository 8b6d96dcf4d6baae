package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import dev.limen.solver.process.Ending;
import dev.limen.solver.process.LastWords;
import dev.limen.solver.process.Receipt;
import dev.limen.solver.process.Workload;
import dev.limen.study.model.SolverModel.OnFailure;
import dev.limen.study.runs.Backlog.Try;
import dev.limen.study.runs.Collector.Mismatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The workers' side of one batch: hands out its runs, reads each as it ends, and retries the broken
 * ones. Trouble halts it: nothing more starts, and what is in flight may finish.
 */
final class Batch implements Workload {
  private final Workshop shop;
  private final Backlog backlog;
  private final Set<String> paidFor = ConcurrentHashMap.newKeySet();
  private final AtomicReference<RuntimeException> trouble = new AtomicReference<>();
  private volatile boolean mustStop;

  Batch(Workshop shop, List<Request> requests) throws IOException {
    this.shop = shop;
    this.backlog = new Backlog(shop.retries(), shop.tally(), shop.scratch(), requests.size());
    for (Request request : requests) {
      Optional<Path> leftover = shop.scratch().takeLeftover(request.key());
      if (leftover.isPresent()) {
        adopt(Try.first(request, leftover.get()), leftover.get());
      } else {
        backlog.addLast(Try.first(request, null));
      }
    }
  }

  /** Takes over a run that an earlier call left finished, or still in the scheduler's hands. */
  private void adopt(Try turn, Path folder) throws IOException {
    Optional<Ending.Exited> exit = Receipt.read(folder);
    if (exit.isEmpty()) {
      backlog.addFirst(turn);
      return;
    }
    Finished result = shop.collector().collect(turn.request(), folder, exit.get(), mismatch(turn));
    if (result.record() == null) {
      shop.scratch().delete(folder);
      backlog.addLast(turn.afresh());
    } else {
      settle(turn, result);
    }
  }

  @Override
  public Optional<Job> next() {
    if (mustStop || trouble.get() != null || shop.stop().requested()) {
      return Optional.empty();
    }
    Optional<Try> turn = backlog.take();
    try {
      return turn.isEmpty() ? Optional.empty() : Optional.of(prepare(turn.get()));
    } catch (IOException failure) {
      halt(StudyStopped.storage(failure));
    } catch (RuntimeException failure) {
      halt(failure);
    }
    return Optional.empty();
  }

  private Job prepare(Try turn) throws IOException {
    shop.stop().sleepUntil(turn.notBefore());
    shop.budget().reserveProcess();
    if (turn.inherited() != null) {
      return new Attempt(turn, turn.inherited());
    }
    shop.program().requireUnchanged();
    Path folder = shop.scratch().newFolder(turn.request().key());
    try {
      turn.request().deck().get().layOut(folder);
      return new Attempt(turn, folder);
    } catch (IOException | RuntimeException failure) {
      shop.scratch().delete(folder);
      throw failure;
    }
  }

  @Override
  public boolean halted() {
    return mustStop || trouble.get() != null || shop.budget().isTimeOver();
  }

  void halt(RuntimeException cause) {
    trouble.compareAndSet(null, cause);
  }

  Optional<RuntimeException> trouble() {
    return Optional.ofNullable(trouble.get());
  }

  Backlog backlog() {
    return backlog;
  }

  Run.Origin origin(String key) {
    return paidFor.contains(key) ? Run.Origin.SOLVER : Run.Origin.STORE;
  }

  private Mismatch mismatch(Try turn) {
    return turn.number() == 1 && shop.verdicts().haveMatched()
        ? Mismatch.RUN_IS_BROKEN
        : Mismatch.STUDY_IS_WRONG;
  }

  private synchronized void settle(Try turn, Finished result) {
    Optional<String> complaint = shop.verdicts().complaint(result.outcome());
    boolean unmatched = result.outcome() instanceof RunOutcome.Unmatched;
    String name = "Run " + Run.shortKey(turn.request().key());
    if (result.record() != null) {
      backlog.worked(turn, result);
      if (complaint.isPresent() && !unmatched) {
        shop.log().accept(name + " has no answer: " + complaint.get());
      }
    } else if (backlog.broke(turn, result)) {
      shop.log().accept(name + " broke, and is tried again: " + complaint.orElseThrow());
      return;
    } else {
      shop.log().accept(name + " broke again: " + complaint.orElseThrow());
    }
    if (unmatched
        || (complaint.isPresent() && shop.onFailure() == OnFailure.STOP)
        || shop.retries().isInAStreak(turn.request().key())) {
      mustStop = true;
    } else if (!mustStop && turn.number() > 1 && result.record() != null) {
      backlog.reconsider();
    }
  }

  /** Whether a run's result, which will be among those saved, forbade starting the others. */
  boolean stoppedByARun() {
    return mustStop;
  }

  private final class Attempt implements Job {
    private final Try turn;
    private final Path folder;
    private boolean started;

    Attempt(Try turn, Path folder) {
      this.turn = turn;
      this.folder = folder;
    }

    @Override
    public Path folder() {
      return folder;
    }

    @Override
    public void started() {
      started = true;
      paidFor.add(turn.request().key());
      shop.tally().started();
    }

    @Override
    public void ended(Ending ending) {
      if (started) {
        shop.tally().ended();
      } else {
        shop.budget().returnProcess();
      }
      try {
        conclude(ending);
      } catch (IOException failure) {
        halt(StudyStopped.storage(failure));
      } catch (RuntimeException failure) {
        halt(failure);
      }
      if (shop.scratch().wasSeenFull() && Receipt.read(folder).isEmpty()) {
        shop.scratch().delete(folder);
      }
    }

    private void conclude(Ending ending) throws IOException {
      Finished result;
      if (ending instanceof Ending.Exited exit) {
        result = shop.collector().collect(turn.request(), folder, exit, mismatch(turn));
      } else if (ending instanceof Ending.Lost lost) {
        shop.scratch().requireRoom();
        String complaint = lost.complaint() + LastWords.ofSolver(folder);
        result = Finished.broken(turn.request(), folder, complaint, lost.wallTime());
      } else {
        shop.scratch().delete(folder);
        backlog.addFirst(turn.afresh());
        return;
      }
      count(result);

      settle(turn, result);
    }

    private void count(Finished result) {
      if (!started) {
        return;
      }
      if (shop.verdicts().complaint(result.outcome()).isPresent()) {
        shop.tally().failed();
      }
      if (result.record() != null) {
        shop.tally().took(result.wallTime());
      }
    }
  }
}
