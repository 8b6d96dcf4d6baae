package dev.limen.execution;

import dev.limen.deck.Deck;
import dev.limen.deck.RenderedDeck;
import dev.limen.execution.process.Executor;
import dev.limen.execution.process.Program;
import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.io.Sha256;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.PendingEvaluation;
import dev.limen.model.ResultField;
import dev.limen.model.RunProgress;
import dev.limen.model.StopSignal;
import dev.limen.solver.RunReader;
import dev.limen.store.RunStore;
import dev.limen.store.StorageException;
import dev.limen.store.StoredRun;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A deck and its solver as a model. It renders each point, answers from the store where it can, and
 * schedules the rest where the budget allows.
 *
 * <p>Whoever opens it must hold the lock of the output folder, since a solver that is found running
 * there is taken for an orphan.
 */
public final class CachedModel implements Model, AutoCloseable {
  /** Of rendered decks that a batch holds on to; the rest are rendered again when they are run. */
  private static final long HELD_BYTES = 16_000_000;

  private static final long BYTES_BESIDE_FILES = 500;

  private final RunPlan plan;
  private final Deck deck;
  private final DeckSupply supply;
  private final StopSignal stop;
  private final Program program;
  private final ModelIdentity identity;
  private final Budget budget;
  private final StudyStore store;
  private final RunDetails details;
  private final RunQueue queue;
  private final RunScheduler scheduler;
  private Duration waited = Duration.ZERO;
  private Consumer<List<SolverRun>> requests = runs -> {};
  private final List<Submission> unstarted = new ArrayList<>();
  private final Map<Inputs, Evaluation> evaluated = new LinkedHashMap<>();

  /**
   * Finds the solver and opens the store.
   *
   * @param budget shared by all models of a study
   * @param log takes lines for the progress log, from several threads
   * @throws StudyStoppedException if the solver is missing or the store cannot be used
   */
  public static CachedModel open(
      RunPlan plan, Budget budget, StopSignal stop, Consumer<String> log) {
    return open(plan, DeckSupply.NONE, budget, stop, log);
  }

  static CachedModel open(
      RunPlan plan, DeckSupply supply, Budget budget, StopSignal stop, Consumer<String> log) {
    return StorageException.guard(() -> new CachedModel(plan, supply, budget, stop, log));
  }

  private CachedModel(
      RunPlan plan, DeckSupply supply, Budget budget, StopSignal stop, Consumer<String> log)
      throws IOException {
    this.plan = plan;
    this.deck = plan.model().deck();
    this.supply = supply;
    this.stop = stop;
    this.budget = budget;
    Folders.create(plan.outFolder());
    var scratch =
        new ScratchFolder(
            plan.settings().storage().scratchFolder(plan.outFolder(), plan.model().name()));
    RunStore runs = null;
    try {
      Executor executor = ExecutorFactory.open(plan, scratch, stop, log);
      runs = RunStore.open(plan.settings().storage().storeFolder(plan.outFolder()));
      this.details = new RunDetails(runs, scratch, plan);
      var evaluator = new RunEvaluator(plan, details);
      this.program = executor.program();
      this.identity = new ModelIdentity(runs, program, log);
      this.store = new StudyStore(runs, scratch, evaluator, plan, identity);
      this.queue = new RunQueue(scratch, evaluator, store, identity, budget, stop, log);
      this.scheduler = new RunScheduler(executor, scratch, queue, stop);
      identity.caveat().ifPresent(log);
    } catch (IOException | RuntimeException failure) {
      scratch.removeIfEmpty();
      if (runs != null) {
        runs.close();
      }
      throw failure;
    }
  }

  @Override
  public List<String> inputs() {
    return plan.inputs();
  }

  @Override
  public PendingEvaluation submit(Inputs point) {
    Submission submission = new Submission(point);
    unstarted.add(submission);
    return submission;
  }

  @Override
  public void start() {
    List<Submission> batch = List.copyOf(unstarted);
    unstarted.clear();
    try {
      Collection<SolverRun> runs = StorageException.guard(() -> lookUp(batch));
      requests.accept(budget.charge(runs, scheduler.processesNeeded(runs)));
      supply(runs.stream().filter(run -> run.evaluation == null).toList());
      batch.forEach(submission -> submission.accepted = true);
      scheduler.submit(runs);
    } catch (RuntimeException failure) {
      batch.forEach(submission -> submission.failure = failure);
    }
  }

  /**
   * Gives each submission its run, or the reason why no deck can be written for it.
   *
   * @return the distinct runs that are not scheduled yet; the stored ones have their evaluation
   */
  private Collection<SolverRun> lookUp(List<Submission> batch) throws IOException {
    Map<String, SolverRun> runs = new LinkedHashMap<>();
    long held = 0;
    for (Submission submission : batch) {
      stop.throwIfRequested();
      Inputs values = withPlaceholders(submission.point);
      submission.notRun = notFinite(values).orElse(null);
      if (submission.notRun != null) {
        continue;
      }
      RenderedDeck rendered = deck.render(values.values());
      String key = key(rendered, values);
      submission.run = scheduler.find(key).orElse(runs.get(key));
      if (submission.run == null) {
        held += BYTES_BESIDE_FILES;
        held += rendered.renderedFiles().values().stream().mapToLong(file -> file.length).sum();
        submission.run = new SolverRun(key, values, deck, held < HELD_BYTES ? rendered : null);
        submission.pays = true;
        runs.put(key, submission.run);
      }
    }
    store.fillIn(runs);
    return runs.values();
  }

  private Inputs withPlaceholders(Inputs point) {
    return point.with(plan.placeholders().apply(point.numbers()));
  }

  /** Says nothing about the structure, so it never counts as collapse. */
  private Optional<Evaluation> notFinite(Inputs values) {
    return values.numbers().entrySet().stream()
        .filter(value -> deck.names().containsKey(value.getKey()))
        .filter(value -> !Double.isFinite(value.getValue()))
        .map(value -> value.getKey() + " is " + value.getValue() + " in the deck")
        .map(complaint -> Evaluation.unanswered(EvaluationStatus.NO_ANSWER, complaint))
        .findFirst();
  }

  private String key(RenderedDeck rendered, Inputs values) {
    List<String> parts = new ArrayList<>(List.of(rendered.hash(), identity.hash()));
    parts.addAll(plan.model().keptFiles());
    parts.addAll(supply.identity(values));
    return Sha256.of(parts);
  }

  String keyOf(Inputs values) {
    return key(deck.render(values.values()), values);
  }

  private void supply(List<SolverRun> runs) {
    long start = System.nanoTime();
    try {
      supply.supply(runs);
    } catch (IOException failure) {
      throw new StorageException(failure);
    } finally {
      waited = waited.plusNanos(System.nanoTime() - start);
    }
  }

  /**
   * What the solver would read at these values of the placeholders. Earlier jobs may run for it.
   */
  public RenderedDeck deckAt(Map<String, ?> values) throws IOException {
    var run = new SolverRun(keyOf(Inputs.of(values)), Inputs.of(values), deck, null);
    supply(List.of(run));
    Evaluation failed = run.evaluation;
    if (failed != null) {
      throw new IOException(failed.describe());
    }
    return run.deck();
  }

  /** The runs from before this study began, then those of its earlier analyses. */
  @Override
  public Map<Inputs, Evaluation> known(Inputs fixed) {
    Map<Inputs, Evaluation> known = new LinkedHashMap<>();
    Set<String> keys = new HashSet<>();
    for (StoredRun run : StorageException.guard(store::startingRuns)) {
      stop.throwIfRequested();
      Map<String, Object> point = new LinkedHashMap<>(run.inputs().with(fixed.values()).values());
      point.keySet().retainAll(inputs());
      if (point.size() == inputs().size() && givesKey(Inputs.of(point), run.key())) {
        known.put(Inputs.of(point), supply.annotate(store.evaluationOf(run)));
        keys.add(run.key());
      }
    }
    evaluated.forEach(
        (point, evaluation) -> {
          if (point.includes(fixed) && keys.add(evaluation.provenance().run())) {
            known.put(point, evaluation);
          }
        });
    return known;
  }

  /** A run that was made with other constants or definitions had another deck. */
  private boolean givesKey(Inputs point, String key) {
    try {
      return keyOf(withPlaceholders(point)).equals(key);
    } catch (BadInputException notAPointOfThisDeck) {
      return false;
    }
  }

  /** A batch that is wholly stored always fits, even in a budget that has since been lowered. */
  @Override
  public long runsNeeded(List<Inputs> points) {
    List<Submission> batch = points.stream().map(Submission::new).toList();
    Collection<SolverRun> runs = StorageException.guard(() -> lookUp(batch));
    long cost = budget.quote(runs);
    return runs.stream().allMatch(run -> run.evaluation != null)
        ? Math.min(cost, budget.left())
        : cost;
  }

  @Override
  public long runsLeft() {
    return budget.left();
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  @Override
  public Optional<ResultField> field(String run, String output) {
    stop.throwIfRequested();
    return StorageException.guard(() -> details.field(run, plan.model().output(output)));
  }

  /** Uses what a reader knows of an output, while the run's kept files are laid out. */
  public <T, R> Optional<R> ask(
      RunReader.Inquiry<T> inquiry, String run, String output, Function<T, R> use)
      throws IOException {
    stop.throwIfRequested();
    return details.ask(inquiry, run, plan.model().output(output), use);
  }

  @Override
  public boolean isExtreme(String output) {
    return plan.model().output(output).reduction().isExtreme();
  }

  @Override
  public boolean remeshes() {
    return !plan.model().command().preparation().isEmpty();
  }

  @Override
  public Optional<RunProgress> progress(String run) {
    return StorageException.guard(() -> details.progress(run));
  }

  /** Whether a run is one that this model has given. */
  public boolean hasAsked(String run) {
    return evaluated.values().stream().anyMatch(each -> each.provenance().run().equals(run));
  }

  /** Whether a run that printed non-convergence seems to have gone as far as one that converged. */
  public boolean reachedItsEnd(String run, String converged) {
    return StorageException.guard(() -> details.reachedItsEnd(run, converged));
  }

  /** Why no run is starting, in the scheduler's words; empty if it gives no reason. */
  public String waitingReason() {
    return scheduler.waitingReason();
  }

  @Override
  public boolean canCollapse() {
    return plan.model().onFailure() == ModelDefinition.OnFailure.FAIL;
  }

  /** What this process has done so far; safe to call from any thread. */
  public RunCounts counts() {
    return queue.counts();
  }

  /** How long the study has waited for single runs and batches. */
  public Duration waited() {
    return waited;
  }

  StudyStore store() {
    return store;
  }

  /** The listener hears, on any thread, when there may be something to {@link #collect}. */
  void onNews(Runnable listener) {
    queue.news = listener;
  }

  /** The listener hears of the runs that a batch is charged for, and may refuse them. */
  void onRequest(Consumer<List<SolverRun>> listener) {
    requests = listener;
  }

  Budget budget() {
    return budget;
  }

  void drain() {
    scheduler.drain();
  }

  void collect() {
    scheduler.collect();
  }

  public ModelDefinition definition() {
    return plan.model();
  }

  public Program program() {
    return program;
  }

  /** Empty until a run has printed it. */
  public String solverVersion() {
    return store.solverVersion();
  }

  /** Ends the runs that are still in flight, and stores those that have finished. */
  @Override
  public void close() {
    try {
      scheduler.close();
    } finally {
      store.close();
      supply.close();
    }
  }

  final class Submission implements PendingEvaluation {
    private final Inputs point;

    private @Nullable Evaluation notRun;
    private @Nullable SolverRun run;
    private @Nullable RuntimeException failure;

    /** Whether the budget has taken its batch. */
    private boolean accepted;

    /** Of points with equal decks, only the first pays for the run. */
    private boolean pays;

    Submission(Inputs point) {
      this.point = point;
    }

    @Override
    public Evaluation await() {
      if (!unstarted.isEmpty()) {
        start();
      }
      if (failure != null) {
        scheduler.drain();
        throw failure;
      }
      if (run == null) {
        return Objects.requireNonNull(notRun);
      }
      long start = System.nanoTime();
      try {
        scheduler.await(run);
      } finally {
        waited = waited.plusNanos(System.nanoTime() - start);
      }
      Evaluation evaluation = poll().orElseThrow();
      if (evaluation.status() != EvaluationStatus.BROKEN) {
        evaluated.putIfAbsent(point, evaluation);
      }
      return evaluation;
    }

    /** Of its run. A point that has none stands for itself. */
    String key() {
      return run == null ? Sha256.of(List.of(point.toString())) : run.key;
    }

    /** Whether {@link #await} has its answer or its failure. */
    boolean hasEnded() {
      return failure != null || run == null || run.evaluation != null || run.failure != null;
    }

    @Override
    public Optional<Evaluation> poll() {
      if (!accepted || run == null) {
        return Optional.ofNullable(accepted ? notRun : null);
      }
      return Optional.ofNullable(run.evaluation)
          .map(supply::annotate)
          .map(ended -> pays ? ended : ended.from(ended.provenance().reused()));
    }
  }
}
