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
import dev.limen.model.StopSignal;
import dev.limen.store.RunStore;
import dev.limen.store.StorageException;
import dev.limen.store.StoredRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
  private final StopSignal stop;
  private final Program program;
  private final Budget budget;
  private final StudyStore store;
  private final RunScheduler scheduler;
  private final List<Submission> unstarted = new ArrayList<>();
  private final Map<Inputs, Evaluation> evaluated = new LinkedHashMap<>();

  /**
   * The distinct runs of some points, by key.
   *
   * @param chargeable the keys of the runs that were not stored before this study
   * @param missing the runs that are neither stored nor scheduled
   */
  private record Lookup(
      Map<String, SolverRun> runs, List<String> chargeable, List<SolverRun> missing) {}

  /**
   * Finds the solver and opens the store.
   *
   * @param log takes lines for the progress log, from several threads
   * @throws StudyStoppedException if the solver is missing or the store cannot be used
   */
  public static CachedModel open(RunPlan plan, StopSignal stop, Consumer<String> log) {
    return StorageException.guard(() -> new CachedModel(plan, stop, log));
  }

  private CachedModel(RunPlan plan, StopSignal stop, Consumer<String> log) throws IOException {
    this.plan = plan;
    this.deck = plan.model().deck();
    this.stop = stop;
    this.budget = new Budget(plan.settings());
    Folders.create(plan.outFolder());
    var scratch = new ScratchFolder(plan.settings().storage().scratchFolder(plan.outFolder()));
    RunStore runs = null;
    try {
      Executor executor = RunScheduler.executor(plan, scratch, stop, log);
      runs = RunStore.open(plan.settings().storage().storeFolder(plan.outFolder()));
      var evaluator = new RunEvaluator(plan);
      this.program = executor.program();
      this.store = new StudyStore(runs, scratch, evaluator, plan, program);
      this.scheduler = new RunScheduler(executor, scratch, evaluator, store, budget, stop, log);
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

  private void start() {
    List<Submission> batch = List.copyOf(unstarted);
    unstarted.clear();
    try {
      Lookup lookup = lookUp(batch);
      budget.charge(lookup.chargeable(), scheduler.processesNeeded(lookup.missing()));
      Set<SolverRun> unpaid = new HashSet<>(lookup.missing());
      for (Submission submission : batch) {
        submission.run = lookup.runs().get(submission.key);
        // Of points with equal decks, only the first pays.
        submission.pays = unpaid.remove(submission.run);
      }
      scheduler.submit(lookup.runs().values());
    } catch (IOException failure) {
      batch.forEach(submission -> submission.failure = new StorageException(failure));
    } catch (RuntimeException failure) {
      batch.forEach(submission -> submission.failure = failure);
    }
  }

  private Lookup lookUp(List<Submission> batch) throws IOException {
    Lookup lookup = new Lookup(render(batch), new ArrayList<>(), new ArrayList<>());
    Set<String> free = store.fillIn(lookup.runs());
    for (Map.Entry<String, SolverRun> run : lookup.runs().entrySet()) {
      Optional<SolverRun> scheduled = scheduler.find(run.getKey());
      if (scheduled.isPresent()) {
        run.setValue(scheduled.get());
      } else if (run.getValue().evaluation == null) {
        lookup.missing().add(run.getValue());
      }
      if (!free.contains(run.getKey())) {
        lookup.chargeable().add(run.getKey());
      }
    }
    return lookup;
  }

  /** Gives each submission its key, or the reason why no deck can be written for it. */
  private Map<String, SolverRun> render(List<Submission> batch) {
    Map<String, SolverRun> runs = new LinkedHashMap<>();
    long held = 0;
    for (Submission submission : batch) {
      stop.throwIfRequested();
      Inputs values = withPlaceholders(submission.point);
      submission.notRun = notFinite(values).orElse(null);
      if (submission.notRun == null) {
        RenderedDeck rendered = deck.render(values.values());
        held += BYTES_BESIDE_FILES;
        held += rendered.renderedFiles().values().stream().mapToLong(file -> file.length).sum();
        Supplier<RenderedDeck> later =
            held < HELD_BYTES ? () -> rendered : () -> deck.render(values.values());
        submission.key = key(rendered);
        runs.computeIfAbsent(submission.key, key -> new SolverRun(key, values, later));
      }
    }
    return runs;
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

  private String key(RenderedDeck rendered) {
    return Sha256.of(List.of(rendered.hash(), program.identity()));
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
        known.put(Inputs.of(point), store.evaluationOf(run));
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
      return key(deck.render(withPlaceholders(point).values())).equals(key);
    } catch (BadInputException notAPointOfThisDeck) {
      return false;
    }
  }

  /** A batch that is wholly stored always fits, even in a budget that has since been lowered. */
  @Override
  public long runsNeeded(List<Inputs> points) {
    Lookup lookup =
        StorageException.guard(() -> lookUp(points.stream().map(Submission::new).toList()));
    long cost = budget.cost(lookup.chargeable());
    return lookup.missing().isEmpty() ? Math.min(cost, budget.left()) : cost;
  }

  @Override
  public long runsLeft() {
    return budget.left();
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  /** What this process has done so far; safe to call from any thread. */
  public RunCounts counts() {
    return scheduler.counts();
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
    }
  }

  private final class Submission implements PendingEvaluation {
    private final Inputs point;
    private String key = "";
    private @Nullable Evaluation notRun;
    private @Nullable SolverRun run;
    private boolean pays;
    private @Nullable RuntimeException failure;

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
      scheduler.await(run);
      Evaluation evaluation = poll().orElseThrow();
      if (evaluation.status() != EvaluationStatus.BROKEN) {
        evaluated.putIfAbsent(point, evaluation);
      }
      return evaluation;
    }

    @Override
    public Optional<Evaluation> poll() {
      return Optional.ofNullable(run != null ? run.evaluation : failure == null ? notRun : null)
          .map(ended -> pays || run == null ? ended : ended.from(ended.provenance().reused()));
    }
  }
}
