package dev.limen.study.runs;

import dev.limen.solver.Folders;
import dev.limen.solver.process.Cluster;
import dev.limen.solver.process.Executor;
import dev.limen.solver.process.LocalExecutor;
import dev.limen.solver.process.Program;
import dev.limen.solver.process.SlurmExecutor;
import dev.limen.solver.process.SlurmSettings;
import dev.limen.solver.process.SolverCommand;
import dev.limen.store.RunStore;
import dev.limen.study.model.SolverModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A study's solver, store and budget, put together. It is for one thread at a time, but for {@link
 * #counts}. Whoever opens it must hold the {@link FolderLock} of the output folder, since whatever
 * is found running there is taken for an orphan.
 */
public final class SolverRuns implements Runs, AutoCloseable {
  /**
   * What is to be run, and where.
   *
   * @param fingerprint a hash of the study without its budgets: equal for calls that replay
   * @param deckValues from the values of the deck's variables to all the names that the deck reads
   */
  public record Plan(
      SolverModel model,
      RunSettings settings,
      Path studyFile,
      Path outFolder,
      String fingerprint,
      Set<String> deckVariables,
      UnaryOperator<Map<String, Double>> deckValues) {}

  /**
   * The solver, for an audit.
   *
   * @param version empty until a run has printed it
   */
  public record Solver(String path, String sha256, String version) {}

  private final Plan plan;
  private final RunStore store;
  private final Executor executor;
  private final Runnable cancel;
  private final Workshop shop;
  private final SolverVersion version;
  private final RunSource source;
  private final Runs runs;

  /**
   * Finds the solver and opens the store.
   *
   * @param log takes lines for the progress log, from several threads
   * @throws StudyStopped if the solver is missing or the store cannot be used
   */
  public static SolverRuns open(Plan plan, StopSignal stop, Consumer<String> log) {
    return StudyStopped.guard(
        () -> {
          Storage storage = plan.settings().storage();
          Folders.create(plan.outFolder());
          Scratch scratch = new Scratch(storage.scratchFolder(plan.outFolder()));
          RunStore store = null;
          try {
            Executor executor = executor(plan, scratch, stop, log);
            store = RunStore.open(storage.storeFolder(plan.outFolder()));
            return new SolverRuns(plan, scratch, executor, store, stop, log);
          } catch (IOException | RuntimeException failure) {
            scratch.removeIfEmpty();
            if (store != null) {
              store.close();
            }
            throw failure;
          }
        });
  }

  private static Executor executor(
      Plan plan, Scratch scratch, StopSignal stop, Consumer<String> log) throws IOException {
    Map<String, Path> deckFiles = new HashMap<>();
    plan.model().deck().sources().forEach(file -> deckFiles.put(file.name(), file.path()));
    SolverCommand command = plan.model().command();
    int workers = plan.settings().workers();
    Optional<SlurmSettings> slurm = plan.settings().slurm();
    if (slurm.isEmpty()) {
      return new LocalExecutor(Program.find(command, deckFiles), workers, scratch.root());
    }
    try {
      Cluster cluster = Cluster.of(slurm.get(), workers, scratch.root(), stop::requested, log);
      return SlurmExecutor.open(command, deckFiles, cluster);
    } catch (InterruptedException interrupted) {
      throw StudyStopped.interrupted();
    }
  }

  private SolverRuns(
      Plan plan,
      Scratch scratch,
      Executor executor,
      RunStore store,
      StopSignal stop,
      Consumer<String> log)
      throws IOException {
    this.plan = plan;
    this.store = store;
    this.executor = executor;
    Program program = executor.program();
    SolverModel model = plan.model();
    Budget budget = new Budget(plan.settings());
    Verdicts verdicts = new Verdicts(model, plan.studyFile());
    StudyStore studyStore = new StudyStore(store, scratch, verdicts, plan, program);
    this.shop =
        new Workshop(
            program,
            model.onFailure(),
            scratch,
            verdicts,
            new Collector(scratch, verdicts, studyStore, budget),
            budget,
            new Retries(),
            new Tally(),
            stop,
            log);
    this.version = new SolverVersion(store, program.identity(), model.versionPattern());
    FailedFolders failedFolders = new FailedFolders(plan.outFolder());
    this.source =
        new RunSource(
            shop, studyStore, new Foreman(shop, executor, studyStore, failedFolders, version));
    this.runs = withDeckValues(plan.deckValues());
    scratch.recover(executor.recover());
    this.cancel = executor::cancel;
    stop.listen(cancel);
  }

  /** The same store, counters and budget, for a deck with other constants. */
  public Runs withDeckValues(UnaryOperator<Map<String, Double>> deckValues) {
    return new RenderedRuns(shop, source, plan.model().deck(), plan.deckVariables(), deckValues);
  }

  public Solver solver() {
    return new Solver(shop.program().path().toString(), shop.program().sha256(), version.text());
  }

  @Override
  public List<Run> run(List<Map<String, Double>> points) {
    return runs.run(points);
  }

  @Override
  public long runsNeeded(List<Map<String, Double>> points) {
    return runs.runsNeeded(points);
  }

  @Override
  public long runsLeft() {
    return runs.runsLeft();
  }

  @Override
  public List<Run> storedAtStart() {
    return runs.storedAtStart();
  }

  @Override
  public Counts counts() {
    return runs.counts();
  }

  @Override
  public void close() {
    shop.stop().forget(cancel);
    executor.close();
    shop.scratch().removeIfEmpty();
    store.close();
  }
}
