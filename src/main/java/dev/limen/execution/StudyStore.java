package dev.limen.execution;

import dev.limen.deck.RenderedDeck;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.process.ExitFile;
import dev.limen.io.AtomicFile;
import dev.limen.io.Sha256;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.store.NewRun;
import dev.limen.store.RunOwner;
import dev.limen.store.RunStore;
import dev.limen.store.StoreEntry;
import dev.limen.store.StoredRun;
import dev.limen.store.StudyNotes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The store as one study sees it: with that study's outputs, and with a line drawn under the runs
 * that were there before it.
 */
final class StudyStore {
  /** The detail of a run that is a folder with its {@link ModelDefinition#keptFiles}. */
  static final String KEPT_FILES = "kept files";

  private static final int MOST_STARTING_RUNS = 4000;

  private static final String NOT_READ_AGAIN =
      "Some stored runs were judged by an earlier release, which passed over more of the solver's faults, and their files are not kept. To repeat them: limen cache prune --all";

  private final RunStore store;
  private final KeptFiles kept;
  private final RunOwner owner;
  private final ModelIdentity identity;
  private final ScratchFolder scratch;
  private final RunEvaluator evaluator;
  private final FailedFolders failedFolders;
  private final SolverVersion version;
  private final long keptBytes;
  private final List<String> keptFiles;
  private final String model;
  private final StudyNotes notes;

  StudyStore(
      RunStore store,
      ScratchFolder scratch,
      RunEvaluator evaluator,
      RunPlan plan,
      ModelIdentity identity)
      throws IOException {
    this.store = store;
    this.kept = new KeptFiles(store, scratch);
    this.owner = plan.settings().storage().owner(plan.outFolder());
    this.identity = identity;
    this.scratch = scratch;
    this.evaluator = evaluator;
    this.failedFolders = new FailedFolders(plan.outFolder());
    this.version = new SolverVersion(store.program(identity.hash()), plan.model().versionPattern());
    this.keptBytes = plan.settings().storage().keptBytes();
    this.keptFiles = plan.model().keptFiles();
    this.model = plan.model().deckIdentity() + identity.hash().substring(0, 12);
    this.notes = store.study(Sha256.of(List.of(plan.fingerprint(), model)));
  }

  /** Gives their evaluations to those of the runs that are stored. */
  synchronized void fillIn(Map<String, SolverRun> runs) throws IOException {
    for (StoreEntry entry : find(runs.keySet(), false)) {
      SolverRun run = Objects.requireNonNull(runs.get(entry.run().key()));
      run.finish(evaluationOf(entry.run()));
      run.free = entry.id() <= notes.newestAtStart();
      scratch.takeLeftover(run.key).ifPresent(scratch::delete);
    }
  }

  /** Takes the right to make a run; false while another study is making it. */
  boolean claim(SolverRun run) {
    return store.claims().claim(run.key);
  }

  void release(SolverRun run) {
    store.claims().release(run.key);
  }

  synchronized Evaluation evaluationOf(StoredRun run) {
    Evaluation evaluation = evaluator.forStudy(run.evaluation());
    if (evaluation.hasValues()) {
      List<Diagnostic> warnings = new ArrayList<>(evaluation.diagnostics());
      identity.doubtAbout(run).ifPresent(warnings::add);
      if (evaluator.isInherited(run)) {
        warnings.addAll(
            evaluator.forStudy(List.of(new Diagnostic(Code.RUNS_NOT_READ_AGAIN, NOT_READ_AGAIN))));
      }
      evaluation = evaluation.with(evaluation.outputs(), warnings);
    }
    Path folder = evaluation.hasValues() ? null : failedFolders.find(run.key());
    return evaluation.from(provenance(run.key(), false, run.wallTime(), folder));
  }

  private static Provenance provenance(
      String key, boolean started, Duration wallTime, @Nullable Path folder) {
    return new Provenance(
        key,
        started ? Provenance.Source.SOLVER : Provenance.Source.STORE,
        wallTime.toMillis() / 1000.0,
        Objects.toString(folder, ""));
  }

  /**
   * The stored runs that spare this study a solver run. One that lacks an output is read again from
   * its kept files.
   *
   * @param skipUnmatched whether to leave out, or to refuse, a run in which an output matches
   *     nothing
   */
  private List<StoreEntry> find(Collection<String> keys, boolean skipUnmatched) throws IOException {
    List<StoreEntry> usable = new ArrayList<>();
    List<StoredRun> readAgain = new ArrayList<>();
    for (StoreEntry entry : store.find(keys).values()) {
      StoredRun run = entry.run();
      if (evaluator.suffices(run)) {
        usable.add(entry);
        continue;
      }
      try {
        Evaluation read =
            kept.read(
                    entry,
                    evaluator.outputs(),
                    folder -> Optional.of(evaluator.read(run.key(), folder, run.exitCode())))
                .orElse(null);
        if (read == null && evaluator.isInherited(run)) {
          usable.add(entry);
        } else if (read != null && read.status() != EvaluationStatus.BROKEN) {
          StoredRun reread = run.withEvaluation(read, evaluator.rules()).withOutputsOf(run);
          readAgain.add(reread);
          usable.add(new StoreEntry(entry.id(), reread, entry.model(), entry.resultBytes()));
        }
      } catch (UnmatchedOutputException mismatch) {
        if (!skipUnmatched) {
          throw evaluator.refusal(
              mismatch,
              "\nThis was read from the kept files of a stored run. If that run was at fault,"
                  + (" remove it: limen cache prune STUDY --run "
                      + Provenance.shortKey(run.key())));
        }
      }
    }
    if (!readAgain.isEmpty()) {
      store.update(readAgain);
    }
    return usable;
  }

  /** Runs of the same templates, files and solver that were there before this study. */
  List<StoredRun> startingRuns() throws IOException {
    Optional<List<String>> recorded = notes.startingRuns();
    List<String> keys =
        recorded.orElseGet(
            () -> store.latestKeys(model, notes.newestAtStart(), MOST_STARTING_RUNS));
    List<StoredRun> runs = find(keys, true).stream().map(StoreEntry::run).toList();
    if (recorded.isEmpty()) {
      notes.saveStartingRuns(runs.stream().map(StoredRun::key).toList());
    }
    return runs;
  }

  /**
   * Archives a run's deck and the files that the solver wrote, on any thread.
   *
   * @param files the names of all files in its folder
   * @param ordinal where the run comes among those that this study has been charged for
   */
  NewRun archive(SolverRun run, int exitCode, Set<String> files, int ordinal) throws IOException {
    RenderedDeck deck = run.deck();
    Map<String, String> fixed = new LinkedHashMap<>();
    deck.fixedFiles().forEach(file -> fixed.put(file.name(), file.sha256()));
    Set<String> written = new HashSet<>(files);
    written.remove(ExitFile.NAME);
    written.removeAll(deck.untouchedIn(run.requireFolder()));
    for (String name : keptFiles) {
      Path file = run.requireFolder().resolve(name);
      if (Files.isRegularFile(file)) {
        AtomicFile.writeShared(
            store.details().file(run.key, KEPT_FILES).resolve(name), out -> Files.copy(file, out));
      }
    }
    String rules = evaluator.rules();
    return new NewRun(
        new StoredRun(run.key, run.inputs, run.read, rules, exitCode, run.wallTime, Instant.now()),
        model,
        notes.newestAtStart() + ordinal,
        store.decks().keep(fixed, deck.renderedFiles(), deck::layOut),
        store.results().keep(run.key, run.requireFolder(), written, keptBytes));
  }

  /**
   * Stores in one commit the runs that did not break, and gives all their evaluations. A run's
   * folder goes only after the commit, and holds an exit file until then, so a kill loses nothing.
   */
  synchronized void save(List<SolverRun> runs) throws IOException {
    List<SolverRun> sound = runs.stream().filter(run -> run.record != null).toList();
    if (!sound.isEmpty()) {
      version.learnFrom(sound.get(0).requireFolder());
      store.add(
          sound.stream().map(run -> Objects.requireNonNull(run.record)).toList(), owner, keptBytes);
    }
    for (SolverRun run : runs) {
      Evaluation evaluation = evaluator.forStudy(run);
      Path folder = null;
      if (evaluation.hasValues()) {
        scratch.delete(run.requireFolder());
        failedFolders.remove(run.key);
      } else {
        scratch.checkRoom();
        folder = failedFolders.keep(run.key, run.requireFolder());
      }
      run.finish(evaluation.from(provenance(run.key, run.started, run.wallTime, folder)));
      release(run);
    }
  }

  RunStore runs() {
    return store;
  }

  StudyNotes notes() {
    return notes;
  }

  void requireSound() {
    store.requireSound();
  }

  String solverVersion() {
    return version.text();
  }

  void close() {
    store.close();
  }
}
