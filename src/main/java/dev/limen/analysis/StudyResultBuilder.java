package dev.limen.analysis;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.AuditRecord;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.execution.CachedModel;
import dev.limen.execution.ModelDefinition;
import dev.limen.probability.RandomVariable;
import dev.limen.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers a study's results, its runs and what an audit needs, as the analyses end. */
final class StudyResultBuilder {
  private final Study study;
  private final StudyModel studyModel;
  private final String started = StudyLog.now();
  private final long startNanos = System.nanoTime();
  private final List<AnalysisResult> analyses = new ArrayList<>();
  private final List<RunTable.RunRow> rows = new ArrayList<>();
  private final Set<String> listedRuns = new HashSet<>();

  StudyResultBuilder(Study study, StudyModel studyModel) {
    this.study = study;
    this.studyModel = studyModel;
  }

  void add(AnalysisResult analysis, List<RunTable.RunRow> used) {
    analyses.add(analysis);
    used.stream()
        .filter(row -> study.model() == null || listedRuns.add(row.evaluation().provenance().run()))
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
        study.source().warnings(),
        variables(),
        designPointDeck,
        new AuditRecord(
            Version.NUMBER,
            started,
            Math.round((System.nanoTime() - startNanos) / 1e6) / 1e3,
            study.run().seed(),
            study.run().workers(),
            study.source().text(),
            files(),
            solver()));
  }

  RunTable runs() {
    return new RunTable(study.variableNames(), StudyModel.outputNames(study), rows);
  }

  private List<StudyResult.VariableSummary> variables() {
    Set<String> inDeck = study.deckNames();
    return study.variables().variables().stream()
        .sorted(
            Comparator.comparingInt((RandomVariable v) -> study.variableNames().indexOf(v.name())))
        .map(
            variable ->
                new StudyResult.VariableSummary(
                    variable.name(),
                    variable.distribution().mean(),
                    variable.distribution().standardDeviation(),
                    inDeck.contains(variable.name())))
        .toList();
  }

  private List<AuditRecord.HashedFile> files() {
    Path file = study.source().file();
    List<AuditRecord.HashedFile> files = new ArrayList<>();
    files.add(new AuditRecord.HashedFile(fromStudy(file), study.source().sha256()));
    ModelDefinition model = study.model();
    if (model != null) {
      model
          .deck()
          .sources()
          .forEach(
              source ->
                  files.add(new AuditRecord.HashedFile(fromStudy(source.path()), source.sha256())));
    }
    return files;
  }

  private String fromStudy(Path path) {
    Path folder = study.source().file().toAbsolutePath().resolveSibling("").normalize();
    Path absolute = path.toAbsolutePath().normalize();
    return (absolute.startsWith(folder) ? folder.relativize(absolute) : absolute).toString();
  }

  private AuditRecord.@Nullable SolverIdentity solver() {
    ModelDefinition model = study.model();
    if (model == null) {
      return null;
    }
    CachedModel solver = studyModel.solver().orElseThrow();
    return new AuditRecord.SolverIdentity(
        model.adapter(),
        model.command().arguments(),
        solver.program().path().toString(),
        solver.program().sha256(),
        solver.solverVersion());
  }
}
