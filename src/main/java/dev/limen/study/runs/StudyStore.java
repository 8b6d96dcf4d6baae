package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import dev.limen.solver.Sha256;
import dev.limen.solver.deck.Deck;
import dev.limen.solver.deck.RenderedDeck;
import dev.limen.solver.deck.SourceFile;
import dev.limen.solver.process.Program;
import dev.limen.store.NewRun;
import dev.limen.store.RunStore;
import dev.limen.store.StoreEntry;
import dev.limen.store.StoredRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The store as one study sees it: with that study's outputs, and with a line drawn under the runs
 * that were there before it.
 */
final class StudyStore {
  private static final int MOST_STARTING_RUNS = 4000;

  private final RunStore store;
  private final Scratch scratch;
  private final Verdicts verdicts;
  private final long keptBytes;
  private final String model;
  private final String fingerprint;
  private final long newestAtStart;

  StudyStore(
      RunStore store, Scratch scratch, Verdicts verdicts, SolverRuns.Plan plan, Program program) {
    this.store = store;
    this.scratch = scratch;
    this.verdicts = verdicts;
    this.keptBytes = plan.settings().storage().keptBytes();
    this.model = deckIdentity(plan.model().deck()) + program.identity().substring(0, 12);
    this.fingerprint = Sha256.of(List.of(plan.fingerprint(), model));
    this.newestAtStart = store.newestRunAtStart(fingerprint);
  }

  /** Equal for decks of the same templates and files; a stored run's model starts with it. */
  static String deckIdentity(Deck deck) {
    return Sha256.of(deck.sources().stream().map(SourceFile::sha256).sorted().toList())
        .substring(0, 12);
  }

  /**
   * The stored runs that spare this study a solver run. One that lacks an output is read again from
   * its kept files.
   *
   * @param unmatched told of each run in whose files an output matches nothing
   */
  Map<String, StoreEntry> find(
      Collection<String> keys, BiConsumer<String, RunOutcome.Unmatched> unmatched)
      throws IOException {
    Map<String, StoreEntry> usable = new HashMap<>();
    List<StoredRun> readAgain = new ArrayList<>();
    for (StoreEntry entry : store.find(keys).values()) {
      StoredRun run = entry.run();
      if (run.rules().equals(verdicts.rules()) && verdicts.suffices(run.outcome())) {
        usable.put(run.key(), entry);
        continue;
      }
      RunOutcome outcome = readKeptFiles(entry);
      if (outcome instanceof RunOutcome.Unmatched mismatch) {
        unmatched.accept(run.key(), mismatch);
      } else if (!(outcome instanceof RunOutcome.Broken)) {
        StoredRun reread = run.withReading(outcome, verdicts.rules()).withOutputsOf(run);
        readAgain.add(reread);
        usable.put(
            run.key(), new StoreEntry(entry.id(), reread, entry.model(), entry.resultBytes()));
      }
    }
    if (!readAgain.isEmpty()) {
      store.update(readAgain);
    }
    return usable;
  }

  private RunOutcome readKeptFiles(StoreEntry entry) throws IOException {
    Path folder = scratch.newFolder(entry.run().key());
    try {
      return store.results().restore(entry, folder)
          ? verdicts.read(folder, entry.run().exitCode())
          : new RunOutcome.Broken("Its result files are no longer kept.");
    } finally {
      scratch.delete(folder);
    }
  }

  /** Whether this study has to account for a stored run, or found it there. */
  boolean isNew(StoreEntry entry) {
    return entry.id() > newestAtStart;
  }

  /** Runs of the same templates, files and solver that were there before this study. */
  List<StoredRun> startingRuns() throws IOException {
    Optional<List<String>> recorded = store.startingRuns(fingerprint);
    List<String> keys =
        recorded.orElseGet(() -> store.latestKeys(model, newestAtStart, MOST_STARTING_RUNS));
    Map<String, StoreEntry> usable = find(keys, (key, unmatched) -> {});
    List<StoredRun> runs =
        keys.stream()
            .flatMap(key -> Stream.ofNullable(usable.get(key)))
            .map(StoreEntry::run)
            .toList();
    if (recorded.isEmpty()) {
      store.saveStartingRuns(fingerprint, runs.stream().map(StoredRun::key).toList());
    }
    return runs;
  }

  /**
   * Archives a run's deck and files, on any thread.
   *
   * @param written the names of the files that the solver wrote
   * @param ordinal where the run comes among those that this study has asked for
   */
  NewRun archive(StoredRun run, RenderedDeck deck, Path folder, Set<String> written, int ordinal)
      throws IOException {
    return new NewRun(
        run,
        model,
        newestAtStart + ordinal,
        store.decks().keep(deck),
        store.results().keep(run.key(), folder, written, keptBytes));
  }

  void requireSound() {
    store.requireSound();
  }

  void add(List<NewRun> runs) {
    if (!runs.isEmpty()) {
      store.add(runs, keptBytes);
    }
  }
}
