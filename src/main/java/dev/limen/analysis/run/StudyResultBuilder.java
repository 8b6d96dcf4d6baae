package dev.limen.analysis.run;

import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.AuditRecord;
import dev.limen.analysis.result.AuditRecord.HashedFile;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyLog;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.VariableSummaries;
import dev.limen.execution.CachedModel;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunCounts;
import dev.limen.execution.process.Program;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.io.Numbers;
import dev.limen.io.Sha256;
import dev.limen.reliability.active.Auto;
import dev.limen.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Gathers a study's results, its runs and what an audit needs, as the analyses end. */
final class StudyResultBuilder {
  private static final double MOST_IDLE = 0.3;

  private final Study study;
  private final StudyModel model;
  private final List<CachedModel> solvers;
  private final List<HashedFile> tables;
  private final String started = StudyLog.now();
  private final long startNanos = System.nanoTime();
  private final List<AnalysisResult> analyses = new ArrayList<>();
  private final List<RunTable.RunRow> rows = new ArrayList<>();
  private final Set<String> listedRuns = new HashSet<>();

  StudyResultBuilder(Study study, StudyModel model) {
    this.study = study;
    this.model = model;
    this.solvers = model.solvers();
    tables =
        study.tables().stream()
            .map(file -> hashed(file, Uncheck.get(() -> Sha256.of(file))))
            .toList();
  }

  void add(AnalysisResult analysis, List<RunTable.RunRow> used) {
    analyses.add(analysis);
    used.stream()
        .filter(row -> solvers.isEmpty() || listedRuns.add(row.evaluation().provenance().run()))
        .forEach(rows::add);
  }

  List<AnalysisResult> analyses() {
    return List.copyOf(analyses);
  }

  StudyResult result(@Nullable String designPointDeck) {
    return new StudyResult(
        StudyResult.FORMAT,
        study.name(),
        analyses(),
        analyses.size() == study.analyses().size(),
        study.targetBeta(),
        study.source().diagnostics(),
        VariableSummaries.of(study),
        question(),
        designPointDeck,
        new AuditRecord(
            Version.NUMBER,
            started,
            Math.round((System.nanoTime() - startNanos) / 1e6) / 1e3,
            study.run().seed(),
            study.run().workers(),
            study.source().text(),
            files(),
            solvers.isEmpty() ? null : identity(solvers.get(0)),
            solvers.size() < 2 ? null : solvers.stream().map(StudyResultBuilder::identity).toList(),
            model
                .pool()
                .counts()
                .filter(counts -> counts.timed() > 0)
                .map(this::time)
                .orElse(null)));
  }

  private AuditRecord.WorkerTime time(RunCounts counts) {
    double runs = counts.totalTime().toMillis() / 1e3;
    double coarse =
        model.pool().coarseCounts().map(each -> each.totalTime().toMillis() / 1e3).orElse(0.0);
    double waiting = model.pool().waited().toMillis() / 1e3;
    int workers = study.run().workers();
    double idle = 1 - runs / (workers * waiting);
    // It helps auto, and any method that would wait in Slurm's queue again. With short runs, the
    // time goes elsewhere.
    boolean wouldHelp =
        !study.run().isContinuous()
            && idle > MOST_IDLE
            && counts.timed() > workers
            && waiting > (System.nanoTime() - startNanos) / 2e9
            && (study.run().slurm().isPresent()
                || (workers > 1
                    && study.analyses().stream().anyMatch(each -> each.method() instanceof Auto)));
    String advice =
        "The workers were idle for %s of the time. To keep them busy, add to run: schedule: continuous"
            .formatted(Numbers.percent(idle));
    return new AuditRecord.WorkerTime(runs - coarse, coarse, waiting, wouldHelp ? advice : null);
  }

  RunTable runs() {
    Map<String, Double> varied = new LinkedHashMap<>(study.formulas().constants());
    varied
        .entrySet()
        .removeIf(
            own ->
                rows.stream()
                    .allMatch(
                        row ->
                            own.getValue()
                                .equals(
                                    row.constants().getOrDefault(own.getKey(), own.getValue()))));
    return new RunTable(
        study.random().declaredNames(), study.outputNames(), List.copyOf(varied.keySet()), rows);
  }

  private StudyResult.FailureCriterion question() {
    Formulas formulas = study.formulas();
    Set<String> used = formulas.reachOf(formulas.limitStateNames());
    Map<String, Double> constants = new LinkedHashMap<>(formulas.constants());
    constants.keySet().retainAll(used);
    study.random().fields().forEach(field -> field.termNames().forEach(constants::remove));
    boolean usual =
        formulas.system().isSeries() && formulas.systemNames().equals(formulas.limitStateNames());
    return new StudyResult.FailureCriterion(
        texts(formulas.limitStates(), name -> true),
        usual ? null : formulas.system().toString(),
        texts(formulas.definitions(), used::contains),
        constants);
  }

  private static Map<String, String> texts(Map<String, Term> terms, Predicate<String> wanted) {
    Map<String, String> texts = new LinkedHashMap<>();
    terms.forEach((name, term) -> texts.put(name, wanted.test(name) ? term.text() : ""));
    texts.values().removeIf(String::isEmpty);
    return texts;
  }

  private List<HashedFile> files() {
    List<HashedFile> files = new ArrayList<>();
    files.add(hashed(study.source().file(), study.source().sha256()));
    for (ModelDefinition each : study.allModels()) {
      Stream.concat(each.deck().sources().stream(), each.deck().choices().stream())
          .forEach(file -> files.add(hashed(file.path(), file.sha256())));
    }
    files.addAll(tables);
    return files.stream().distinct().toList();
  }

  private HashedFile hashed(Path path, String sha256) {
    Path folder = study.source().file().toAbsolutePath().resolveSibling("").normalize();
    Path file = path.toAbsolutePath().normalize();
    return new HashedFile(
        (file.startsWith(folder) ? folder.relativize(file) : file).toString(), sha256);
  }

  private static AuditRecord.SolverIdentity identity(CachedModel solver) {
    ModelDefinition model = solver.definition();
    Program program = solver.program();
    List<HashedFile> preparation =
        program.preparation().stream()
            .map(step -> new HashedFile(step.path().toString(), step.sha256()))
            .toList();
    return new AuditRecord.SolverIdentity(
        model.adapter(),
        model.command().arguments(),
        program.path().toString(),
        program.sha256(),
        solver.solverVersion(),
        model.name().isEmpty() ? null : model.name(),
        preparation.isEmpty() ? null : preparation);
  }
}
