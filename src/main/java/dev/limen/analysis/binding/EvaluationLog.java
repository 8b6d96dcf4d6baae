package dev.limen.analysis.binding;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import dev.limen.analysis.result.DeclaredValues;
import dev.limen.analysis.result.RunTable;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.diagnostic.Severity;
import dev.limen.execution.ModelDefinition;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance;
import dev.limen.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** What one analysis has asked for. Its own thread writes; any thread may read the two counters. */
public final class EvaluationLog {
  private final int analysis;

  /** The table of a study with a model lists solver runs only. */
  private final int mostFormulaRows;

  private final AtomicLong evaluations = new AtomicLong();
  private final AtomicLong cacheHits = new AtomicLong();
  private final Set<String> unusedOutputs;
  private final Set<String> runKeys = new HashSet<>();
  private final List<RunTable.RunRow> rows = new ArrayList<>();
  private final Set<List<Object>> kindsFromRuns = new HashSet<>();
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();

  /** For the analysis with this number, counted from 1. */
  public EvaluationLog(Study study, int analysis) {
    this.analysis = analysis;
    this.unusedOutputs = unusedOutputs(study);
    this.mostFormulaRows = study.models().isEmpty() ? RunTable.FORMULA_ROWS : 0;
  }

  /** A finding names only the first of a model's equal outputs, so those count as one. */
  private static Set<String> unusedOutputs(Study study) {
    Set<String> used = study.namesInResults();
    Set<String> unused = new HashSet<>(study.outputNames());
    for (ModelDefinition model : study.models()) {
      model.outputs().stream()
          .collect(
              groupingBy(
                  named -> named.output().key(),
                  mapping(ModelDefinition.NamedOutput::name, toSet())))
          .values()
          .stream()
          .filter(equal -> !Collections.disjoint(equal, used))
          .forEach(unused::removeAll);
      // What concerns a whole model counts, even if an output has the model's name.
      unused.remove(model.subject());
    }
    return unused;
  }

  /**
   * Counts an evaluation of a deck, and lists its run if it is new to this analysis.
   *
   * @param system the value of the study's whole system
   */
  void addRun(
      boolean coarse,
      DeclaredValues columns,
      double[] physical,
      Map<String, Double> constants,
      Evaluation evaluation,
      double system) {
    Provenance provenance = evaluation.provenance();
    count(1);
    cacheHits.addAndGet(provenance.source() == Provenance.Source.STORE ? 1 : 0);
    warnOf(evaluation, coarse);
    if (provenance.run().isEmpty()) {
      warn(
          Code.POINTS_WITHOUT_VALUE,
          "Some points were not run, as " + evaluation.complaint() + " there.");
    } else if (runKeys.add(provenance.run())) {
      rows.add(
          new RunTable.RunRow(
              analysis, columns.of(physical, constants), constants, system, evaluation, coarse));
    }
  }

  /** Drops the findings of an attempt that is made anew. Its runs still count. */
  public void forgetDiagnostics() {
    diagnostics.clear();
    kindsFromRuns.clear();
  }

  void count(long points) {
    evaluations.addAndGet(points);
  }

  boolean wantsFormulaRows() {
    return rows.size() < mostFormulaRows;
  }

  void addFormulaRow(
      DeclaredValues columns, double[] physical, Map<String, Double> constants, double system) {
    if (wantsFormulaRows()) {
      EvaluationStatus status =
          system == Double.NEGATIVE_INFINITY
              ? EvaluationStatus.COLLAPSED
              : Double.isNaN(system) ? EvaluationStatus.NO_ANSWER : EvaluationStatus.ANSWERED;
      var evaluation = new Evaluation(status, Map.of(), List.of(), "", Provenance.NO_RUN);
      rows.add(
          new RunTable.RunRow(
              analysis, columns.of(physical, constants), constants, system, evaluation, false));
    }
  }

  public long total() {
    return evaluations.get();
  }

  public long cacheHits() {
    return cacheHits.get();
  }

  /** Distinct solver runs, stored or new; for a formula, evaluations. */
  public long runsUsed() {
    return runKeys.isEmpty() ? total() : runKeys.size();
  }

  public List<RunTable.RunRow> rows() {
    return rows;
  }

  /** The solver runs that gave no answer. A coarse one says nothing of the structure. */
  public List<Evaluation> failedRuns() {
    return rows.stream()
        .filter(row -> !row.coarse())
        .map(RunTable.RunRow::evaluation)
        .filter(run -> !run.hasValues() && !run.provenance().run().isEmpty())
        .toList();
  }

  /**
   * Passes on a run's diagnostics, once for each kind. Those of a coarse run call for no more than
   * care, since the fine runs correct it. So do those of an output on which no result depends.
   */
  void warnOf(Evaluation evaluation, boolean coarse) {
    for (Diagnostic found : evaluation.diagnostics()) {
      Diagnostic weighed =
          coarse && found.severity() != Severity.CARE
              ? found.withSeverity(Severity.CARE).after("In the coarse model: ")
              : found;
      if (unusedOutputs.contains(found.subject())) {
        weighed = weighed.withSeverity(Severity.CARE);
      }
      if (kindsFromRuns.add(List.of(weighed.code(), Evaluation.kindOf(weighed.text())))) {
        warn(weighed);
      }
    }
  }

  public void warn(Code code, String text) {
    warn(new Diagnostic(code, text));
  }

  public void warn(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }

  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }
}
