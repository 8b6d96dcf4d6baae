package dev.limen.analysis;

import dev.limen.analysis.result.RunTable;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance;
import dev.limen.study.Study;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** What one analysis has asked for. Its own thread writes; any thread may read the two counters. */
final class EvaluationLog {
  private final int analysis;
  private final DeclaredValues columns;

  /** The table of a study with a model lists solver runs only. */
  private final int mostFormulaRows;

  private final AtomicLong evaluations = new AtomicLong();
  private final AtomicLong cacheHits = new AtomicLong();
  private final Set<String> runKeys = new HashSet<>();
  private final List<RunTable.RunRow> rows = new ArrayList<>();
  private final Set<String> warningKinds = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** For the analysis with this number, counted from 1. */
  EvaluationLog(Study study, int analysis) {
    this.analysis = analysis;
    this.columns = new DeclaredValues(study);
    this.mostFormulaRows = study.models().isEmpty() ? RunTable.FORMULA_ROWS : 0;
  }

  /**
   * Counts an evaluation of a deck, and lists its run if it is new to this analysis.
   *
   * @param system the value of the study's whole system
   */
  void addRun(boolean coarse, double[] physical, Evaluation evaluation, double system) {
    Provenance provenance = evaluation.provenance();
    count(1);
    cacheHits.addAndGet(provenance.source() == Provenance.Source.STORE ? 1 : 0);
    warnOf(evaluation);
    if (provenance.run().isEmpty()) {
      warn("Some points were not run, as " + evaluation.complaint() + " there.");
    } else if (runKeys.add(provenance.run())) {
      rows.add(new RunTable.RunRow(analysis, columns.of(physical), system, evaluation, coarse));
    }
  }

  void count(long points) {
    evaluations.addAndGet(points);
  }

  boolean wantsFormulaRows() {
    return rows.size() < mostFormulaRows;
  }

  void addFormulaRow(double[] physical, double system) {
    if (wantsFormulaRows()) {
      EvaluationStatus status =
          system == Double.NEGATIVE_INFINITY
              ? EvaluationStatus.COLLAPSED
              : Double.isNaN(system) ? EvaluationStatus.NO_ANSWER : EvaluationStatus.ANSWERED;
      var evaluation = new Evaluation(status, Map.of(), List.of(), "", Provenance.NO_RUN);
      rows.add(new RunTable.RunRow(analysis, columns.of(physical), system, evaluation));
    }
  }

  long total() {
    return evaluations.get();
  }

  long cacheHits() {
    return cacheHits.get();
  }

  /** Distinct solver runs, stored or new; for a formula, evaluations. */
  long runsUsed() {
    return runKeys.isEmpty() ? total() : runKeys.size();
  }

  List<RunTable.RunRow> rows() {
    return rows;
  }

  /** The solver runs that gave no answer. A coarse one says nothing of the structure. */
  List<Evaluation> failedRuns() {
    return rows.stream()
        .filter(row -> !row.coarse())
        .map(RunTable.RunRow::evaluation)
        .filter(run -> !run.isAnswered() && !run.provenance().run().isEmpty())
        .toList();
  }

  /** Passes on a run's warnings, once for each kind. */
  void warnOf(Evaluation evaluation) {
    evaluation.warnings().stream()
        .filter(each -> warningKinds.add(Evaluation.kindOf(each)))
        .forEach(warnings::add);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
