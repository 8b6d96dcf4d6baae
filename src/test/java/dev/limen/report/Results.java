package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.AuditRecord;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance;
import dev.limen.reliability.MethodStatus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Builds study results by hand. Variable i has the mean 100 (i + 1) and the deviation 10. */
final class Results {
  List<String> variables = List.of("E", "P", "fy");
  String text = "beam";
  boolean complete = true;
  boolean solver = true;
  Double targetBeta;
  List<Diagnostic> diagnostics = List.of();
  final List<Analysis> analyses = new ArrayList<>();
  final List<RunTable.RunRow> rows = new ArrayList<>();

  /** One analysis, converged unless it is stopped. */
  final class Analysis {
    final String method;
    final double pf;
    final List<Double> interval;
    String name;
    MethodStatus status = MethodStatus.CONVERGED;
    String message;
    int designPoints = 1;
    Cost cost = new Cost(1250, 43, 1207, 0);
    List<Diagnostic> diagnostics = List.of();
    AnalysisResult.TargetCheck target;
    final Map<String, LimitStateResult> limitStates = new LinkedHashMap<>();
    Curve sweep;
    Curve solve;

    Analysis(String method, double pf, double... ends) {
      this.method = method;
      this.pf = pf;
      this.interval = ends.length == 0 ? null : List.of(ends[0], ends[1]);
    }

    Analysis stopped(MethodStatus how, String why) {
      status = how;
      message = why;
      return this;
    }

    LimitStateResult finding() {
      List<Figures.PhysicalDesignPoint> points = new ArrayList<>();
      for (int i = 0; i < designPoints; i++) {
        points.add(located(3 + i));
      }
      Figures figures =
          new Figures(
              beta(pf),
              pf,
              interval,
              points.isEmpty() ? null : points.get(0).designPoint(),
              points.isEmpty() ? null : points.get(0).importance(),
              points,
              null,
              null,
              null,
              null,
              null,
              null,
              Map.of());
      return status == MethodStatus.CONVERGED
          ? new LimitStateResult(status, figures, 4, null, null, List.of())
          : new LimitStateResult(status, Figures.NONE, 4, message, figures, List.of());
    }

    AnalysisResult build() {
      List<AnalysisResult.ConvergenceStep> steps = new ArrayList<>();
      for (int left = 7; left >= 0; left--) {
        double drift = Math.pow(left % 2 == 0 ? 1.1 : 0.9, left);
        double spread = Math.pow(1.5, left);
        List<Double> band =
            interval == null
                ? null
                : List.of(interval.get(0) / spread, Math.min(1, interval.get(1) * spread));
        steps.add(
            new AnalysisResult.ConvergenceStep(43 - 5L * left, Math.min(1, pf * drift), band));
      }
      return new AnalysisResult(
          method,
          null,
          name,
          finding(),
          UpdatedFigures.NONE,
          cost,
          diagnostics,
          target,
          limitStates,
          sweep,
          solve,
          null,
          null,
          null,
          null,
          null,
          null,
          steps);
    }
  }

  Analysis add(String method, double pf, double... interval) {
    Analysis analysis = new Analysis(method, pf, interval);
    analyses.add(analysis);
    return analysis;
  }

  LimitStateResult part(double pf, double... interval) {
    return new Analysis("", pf, interval).finding();
  }

  static Curve.CurvePoint point(double value, double pf) {
    return new Curve.CurvePoint(
        value,
        MethodStatus.CONVERGED,
        beta(pf),
        pf,
        List.of(0.8 * pf, 1.2 * pf),
        20,
        3,
        null,
        null);
  }

  static List<Diagnostic> warnings(Code code, String... texts) {
    return Stream.of(texts).map(text -> new Diagnostic(code, text)).toList();
  }

  private static Double beta(double pf) {
    return pf == 0 || pf == 1 ? null : NormalDistribution.of(0, 1).inverseSurvivalProbability(pf);
  }

  /** Each variable is twice as important as the one before it. */
  private Figures.PhysicalDesignPoint located(double beta) {
    Map<String, Double> point = new LinkedHashMap<>();
    Map<String, Double> importance = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      double share = Math.pow(2, i) / (Math.pow(2, variables.size()) - 1);
      importance.put(variables.get(i), share);
      point.put(variables.get(i), 100.0 * (i + 1) + 10 * beta * Math.sqrt(share));
    }
    return new Figures.PhysicalDesignPoint(beta, null, point, importance, null);
  }

  /** Random runs, which fail where the last variable is three deviations above its mean. */
  void addRuns(int count) {
    Random random = new Random(1);
    for (int run = 0; run < count; run++) {
      double[] values = new double[variables.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = 100.0 * (i + 1) + 15 * random.nextGaussian();
      }
      double g = 100.0 * values.length + 30 - values[values.length - 1];
      rows.add(
          new RunTable.RunRow(
              1, values, Map.of(), g, Evaluation.answered(Map.of(), List.of()), false));
    }
  }

  void addFailedRun(EvaluationStatus ending, String complaint, String folder) {
    double[] values = new double[variables.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = 100.0 * (i + 1) + 40 + rows.size() % 7;
    }
    Provenance origin = new Provenance("key", Provenance.Source.SOLVER, 2, folder);
    rows.add(
        new RunTable.RunRow(
            1,
            values,
            Map.of(),
            Double.NaN,
            Evaluation.unanswered(ending, complaint).from(origin),
            false));
  }

  RunTable runs() {
    return new RunTable(variables, List.of(), List.of(), rows);
  }

  /** Every free text of the study, from its name to its solver's version, is {@link #text}. */
  StudyResult build() {
    List<VariableSummary> described = new ArrayList<>();
    for (String name : variables) {
      described.add(
          new VariableSummary(
              name,
              100.0 * (described.size() + 1),
              10,
              true,
              "normal",
              null,
              null,
              null,
              null,
              null,
              null,
              null,
              null,
              null,
              null));
    }
    AuditRecord audit =
        new AuditRecord(
            "0.1.0",
            "2026-03-04T18:30:00Z",
            7200,
            987654321,
            2,
            "name: " + text + "\nlimit_state: fy - peak\n",
            List.of(new AuditRecord.HashedFile(text + ".yaml", "ab".repeat(32))),
            solver
                ? new AuditRecord.SolverIdentity(
                    text, List.of("ccx", text), text, "cd".repeat(32), text + " 2.20", null, null)
                : null,
            null,
            null);
    return new StudyResult(
        StudyResult.FORMAT,
        text,
        analyses.stream().map(Analysis::build).toList(),
        complete,
        targetBeta,
        diagnostics,
        described,
        null,
        solver ? text + "-design-point" : null,
        audit);
  }
}
