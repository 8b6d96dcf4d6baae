package dev.limen.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.RenderedDeck;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.AtomicFile;
import dev.limen.io.BadInputException;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.StopSignal;
import dev.limen.solver.DeckFinisher;
import dev.limen.store.DetailArchive;
import dev.limen.store.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The jobs whose results go into a model's deck, such as a buckling analysis. Each is a model of
 * its own, so that it runs where the solver does, and once for each distinct deck. They are not
 * charged to {@code max_runs}, and run only for runs that are.
 */
public final class EarlierJobs implements DeckSupply {
  private static final String FINDINGS = "findings of earlier jobs";

  private final ModelDefinition.Jobs declared;
  private final RunPlan plan;
  private final Inputs means;
  private final Map<Path, CachedModel> jobs = new LinkedHashMap<>();
  private final List<String> keysAtMeans = new ArrayList<>();
  private DeckFinisher.@Nullable Finish completion;

  private EarlierJobs(ModelDefinition.Jobs declared, RunPlan plan, Inputs means) {
    this.declared = declared;
    this.plan = plan;
    this.means = means;
  }

  /**
   * Opens a model as {@link CachedModel#open} does, with its jobs if it has any.
   *
   * @param means the values that its deck reads at the means
   */
  public static CachedModel open(
      RunPlan plan, Supplier<Inputs> means, Budget budget, StopSignal stop, Consumer<String> log) {
    ModelDefinition.Jobs declared = plan.model().jobs();
    if (declared == null) {
      return CachedModel.open(plan, budget, stop, log);
    }
    var supply = new EarlierJobs(declared, plan, means.get());
    RunSettings settings = plan.settings().withSchedule(RunSettings.Schedule.BATCHES);
    var free = new Budget(settings.withMaxRuns(budget.left() == 0 ? 0 : Long.MAX_VALUE));
    try {
      declared
          .byFile()
          .forEach(
              (file, job) -> {
                var own =
                    new RunPlan(
                        job,
                        settings,
                        plan.studyFile(),
                        plan.outFolder(),
                        plan.fingerprint(),
                        List.of(),
                        given -> Map.of(),
                        false);
                supply.jobs.put(file, CachedModel.open(own, free, stop, log));
              });
      supply.keysAtMeans.addAll(supply.identity(supply.means));
      return CachedModel.open(plan, supply, budget, stop, log);
    } catch (RuntimeException failure) {
      supply.close();
      throw failure;
    }
  }

  @Override
  public List<String> identity(Inputs values) {
    return Stream.concat(keysAtMeans.stream(), jobs.values().stream().map(job -> job.keyOf(values)))
        .toList();
  }

  @Override
  public void supply(List<SolverRun> runs) throws IOException {
    if (runs.isEmpty()) {
      return;
    }
    DeckFinisher.Finish complete = completion();
    List<Inputs> points = runs.stream().map(run -> run.inputs).toList();
    Map<Path, List<Evaluation>> ended = new LinkedHashMap<>();
    jobs.forEach((file, job) -> ended.put(file, job.evaluate(points)));
    for (int i = 0; i < runs.size(); i++) {
      SolverRun run = runs.get(i);
      Map<Path, Path> folders = new LinkedHashMap<>();
      Set<Diagnostic> found = new LinkedHashSet<>();
      for (var job : ended.entrySet()) {
        Evaluation result = job.getValue().get(i);
        if (result.isAnswered()) {
          folders.put(job.getKey(), keptFiles(job.getKey(), result));
          found.addAll(result.diagnostics());
        } else {
          // It says nothing about the structure, so it never counts as collapse.
          run.finish(
              Evaluation.broken(
                      job.getKey().getFileName() + " was not computed: " + result.complaint())
                  .from(result.provenance()));
        }
      }
      run.completeBy(
          deck -> {
            RenderedDeck whole = complete.of(draft(deck, run.inputs, folders), found::add);
            keep(run.key, found);
            return whole;
          });
    }
  }

  private DeckFinisher.Finish completion() throws IOException {
    if (completion == null) {
      Map<Path, Path> folders = new LinkedHashMap<>();
      jobs.forEach((file, job) -> folders.put(file, keptFiles(file, job.submit(means).await())));
      completion =
          declared
              .finisher()
              .startingFrom(draft(plan.model().deck().render(means.values()), means, folders));
    }
    return completion;
  }

  private DeckFinisher.Draft draft(RenderedDeck deck, Inputs values, Map<Path, Path> folders) {
    return new DeckFinisher.Draft(deck, plan.model().deck().mainFile(), values.values(), folders);
  }

  private Path keptFiles(Path file, Evaluation result) {
    if (!result.isAnswered()) {
      throw new BadInputException(
          file,
          0,
          "the modes for the imperfections were not computed: "
              + result.describe()
              + " Correct the job until it runs by itself and writes them.");
    }
    return details().file(result.provenance().run(), StudyStore.KEPT_FILES);
  }

  private DetailArchive details() {
    return jobs.values().iterator().next().store().runs().details();
  }

  /** They are kept beside the run, since reading its files again would not find them. */
  private void keep(String run, Set<Diagnostic> found) throws IOException {
    String text =
        found.stream()
            .map(
                each ->
                    each.code()
                        + "\t"
                        + each.subject()
                        + "\t"
                        + each.text().replace('\n', ' ')
                        + "\n")
            .collect(Collectors.joining());
    if (!text.isEmpty()) {
      AtomicFile.writeShared(details().file(run, FINDINGS), out -> out.write(text.getBytes(UTF_8)));
    }
  }

  @Override
  public Evaluation annotate(Evaluation evaluation) {
    Path file = details().file(evaluation.provenance().run(), FINDINGS);
    if (!Files.exists(file)) {
      return evaluation;
    }
    List<Diagnostic> all = new ArrayList<>(evaluation.diagnostics());
    for (String line : StorageException.guard(() -> Files.readAllLines(file))) {
      String[] parts = line.split("\t", 3);
      all.add(new Diagnostic(Code.valueOf(parts[0]), parts[1], parts[2]));
    }
    return evaluation.with(evaluation.outputs(), all);
  }

  @Override
  public void close() {
    jobs.values().forEach(CachedModel::close);
  }
}
