package dev.limen.study.runs;

import dev.limen.solver.Folders;
import dev.limen.solver.RunOutcome;
import dev.limen.solver.deck.RenderedDeck;
import dev.limen.solver.process.Ending;
import dev.limen.solver.process.Receipt;
import dev.limen.store.StoredRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the folder of a solver that has exited into a run that is ready to be stored. */
final class Collector {
  /** What to make of an output that matches nothing. */
  enum Mismatch {
    STUDY_IS_WRONG,
    /** Other runs have matched, so this one deserves a retry first. */
    RUN_IS_BROKEN
  }

  private final Scratch scratch;
  private final Verdicts verdicts;
  private final StudyStore studyStore;
  private final Budget budget;

  Collector(Scratch scratch, Verdicts verdicts, StudyStore studyStore, Budget budget) {
    this.scratch = scratch;
    this.verdicts = verdicts;
    this.studyStore = studyStore;
    this.budget = budget;
  }

  Finished collect(Request request, Path folder, Ending.Exited exit, Mismatch mismatch)
      throws IOException {
    Map<String, Long> files = Folders.fileSizes(folder);
    if (!files.containsKey(Receipt.FILE)) {
      scratch.writeReceipt(folder, exit, files);
    }
    RunOutcome outcome = withWarnings(verdicts.read(folder, exit.code()), exit);
    RunOutcome stored = outcome;
    if (outcome instanceof RunOutcome.Unmatched unmatched) {
      if (mismatch == Mismatch.RUN_IS_BROKEN) {
        return Finished.broken(request, folder, unmatched.complaint(), exit.wallTime());
      }
      stored = withWarnings(verdicts.readThoseThatMatch(folder, exit.code(), unmatched), exit);
    } else if (outcome instanceof RunOutcome.Broken broken) {
      return Finished.broken(request, folder, broken.complaint(), exit.wallTime());
    }
    var run =
        new StoredRun(
            request.key(),
            request.inputs(),
            stored,
            verdicts.rules(),
            exit.code(),
            exit.wallTime(),
            Instant.now());
    RenderedDeck deck = request.deck().get();
    Set<String> written = writtenBySolver(files.keySet(), deck);
    var record = studyStore.archive(run, deck, folder, written, budget.ordinal(request.key()));
    return new Finished(request, folder, outcome, exit.wallTime(), record);
  }

  private static Set<String> writtenBySolver(Set<String> files, RenderedDeck deck) {
    Set<String> written = new HashSet<>(files);
    written.remove(Receipt.FILE);
    written.removeAll(deck.renderedFiles().keySet());
    deck.fixedFiles().forEach(file -> written.remove(file.name()));
    return written;
  }

  private static RunOutcome withWarnings(RunOutcome outcome, Ending.Exited exit) {
    if (exit.warnings().isEmpty() || !(outcome instanceof RunOutcome.Answered answer)) {
      return outcome;
    }
    return new RunOutcome.Answered(
        answer.values(),
        Stream.concat(answer.warnings().stream(), exit.warnings().stream()).toList());
  }
}
