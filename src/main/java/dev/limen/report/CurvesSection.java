package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Curve.CurvePoint;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.reliability.MethodStatus;
import dev.limen.report.Block.Row;
import dev.limen.report.Block.RowEmphasis;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reliability against a constant, from {@code sweep} and {@code solve}. */
final class CurvesSection {
  private CurvesSection() {}

  static Section of(StudyResult result) {
    List<Block> blocks = new ArrayList<>();
    for (AnalysisResult analysis : result.analyses()) {
      Curve curve = analysis.sweep() != null ? analysis.sweep() : analysis.solve();
      if (curve == null) {
        continue;
      }
      String name = result.nameOf(analysis);
      blocks.add(
          new Block.Note(
              analysis.sweep() != null
                  ? "Reliability against " + curve.constant() + ", by " + name + "."
                  : solution(curve, name)));
      if (curve.points().stream().anyMatch(point -> point.pf() != null)) {
        blocks.add(charts(curve, result));
      }
      blocks.add(table(curve, result));
    }
    return new Section("curves", "What-if curves", blocks);
  }

  private static String solution(Curve curve, String name) {
    String found =
        curve.value() == null
            ? "no value of " + curve.constant() + " that meets the target"
            : "that %s = %s meets the target"
                .formatted(curve.constant(), Numbers.quantity(curve.value()));
    return name + " found " + found + ". These are the values that it tried.";
  }

  private static Block charts(Curve curve, StudyResult result) {
    LinePlot beta = new LinePlot(curve.constant(), "β");
    LinePlot pf = new LinePlot(curve.constant(), "Pf");
    for (CurvePoint point :
        curve.points().stream().sorted(Comparator.comparingDouble(CurvePoint::value)).toList()) {
      beta.add(point.value(), point.beta(), null);
      pf.add(point.value(), point.pf(), point.interval());
    }
    return new Block.Beside(
        List.of(
            beta.with("target", result.targetBeta())
                .with("solution", curve.value())
                .chart("index", "Reliability index"),
            pf.with("solution", curve.value()).chart("fragility", "Failure probability")));
  }

  private static Block table(Curve curve, StudyResult result) {
    boolean formula = !result.hasSolver();
    Table table =
        ResultRows.table(curve.constant()).with(NUMBER, formula ? "Evaluations" : "Solver runs");
    for (CurvePoint point : curve.points()) {
      List<String> cells =
          List.of(
              Numbers.quantity(point.value()),
              Phrases.words(point.status()),
              Phrases.beta(point.beta(), point.pf(), point.interval()),
              Phrases.probability(point.pf(), point.interval()),
              Numbers.interval(point.interval()),
              Phrases.whole(formula ? point.evaluations() : point.solverRuns()));
      List<String> notes = point.message() == null ? List.of() : List.of(point.message());
      table.rows().add(new Row(cells, emphasis(point, curve), notes));
    }
    return table;
  }

  private static RowEmphasis emphasis(CurvePoint point, Curve curve) {
    if (point.status() != MethodStatus.CONVERGED) {
      return RowEmphasis.UNFINISHED;
    }
    return curve.value() != null && curve.value() == point.value()
        ? RowEmphasis.QUOTED
        : RowEmphasis.PLAIN;
  }
}
