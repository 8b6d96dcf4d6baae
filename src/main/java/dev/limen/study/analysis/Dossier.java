package dev.limen.study.analysis;

import dev.limen.probability.RandomVariable;
import dev.limen.study.Study;
import dev.limen.study.model.SolverModel;
import dev.limen.study.result.AnalysisResult;
import dev.limen.study.result.Audit;
import dev.limen.study.result.RunTable;
import dev.limen.study.result.StudyResult;
import dev.limen.study.runs.SolverRuns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers a study's results, its runs and what an audit needs, as the analyses end. */
final class Dossier {
  private final Study study;
  private final @Nullable SolverRuns solverRuns;
  private final String started = LogFile.now();
  private final long startNanos = System.nanoTime();
  private final List<AnalysisResult> analyses = new ArrayList<>();
  private final List<RunTable.Row> rows = new ArrayList<>();
  private final Set<String> listedRuns = new HashSet<>();

  Dossier(Study study, @Nullable SolverRuns solverRuns) {
    this.study = study;
    this.solverRuns = solverRuns;
  }

  void add(AnalysisResult analysis, List<RunTable.Row> used) {
    analyses.add(analysis);
    used.stream()
        .filter(row -> solverRuns == null || listedRuns.add(row.origin().run()))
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
        new Audit(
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
    SolverModel model = study.model();
    List<String> outputs =
        model == null
            ? List.of()
            : model.outputs().stream().map(SolverModel.NamedOutput::name).toList();
    return new RunTable(study.variableNames(), outputs, rows);
  }

  private List<StudyResult.Variable> variables() {
    Set<String> inDeck = study.deckNames();
    return study.variables().variables().stream()
        .sorted(
            Comparator.comparingInt((RandomVariable v) -> study.variableNames().indexOf(v.name())))
        .map(
            variable ->
                new StudyResult.Variable(
                    variable.name(),
                    variable.distribution().mean(),
                    variable.distribution().standardDeviation(),
                    inDeck.contains(variable.name())))
        .toList();
  }

  private List<Audit.HashedFile> files() {
    Path file = study.source().file();
    List<Audit.HashedFile> files = new ArrayList<>();
    files.add(new Audit.HashedFile(fromStudy(file), study.source().sha256()));
    SolverModel model = study.model();
    if (model != null) {
      model
          .deck()
          .sources()
          .forEach(
              source -> files.add(new Audit.HashedFile(fromStudy(source.path()), source.sha256())));
    }
    return files;
  }

  private String fromStudy(Path path) {
    Path folder = study.source().file().toAbsolutePath().resolveSibling("").normalize();
    Path absolute = path.toAbsolutePath().normalize();
    return (absolute.startsWith(folder) ? folder.relativize(absolute) : absolute).toString();
  }

  private Audit.@Nullable Solver solver() {
    SolverModel model = study.model();
    if (model == null || solverRuns == null) {
      return null;
    }
    SolverRuns.Solver solver = solverRuns.solver();
    return new Audit.Solver(
        model.adapter(),
        model.command().arguments(),
        solver.path(),
        solver.sha256(),
        solver.version());
  }
}
