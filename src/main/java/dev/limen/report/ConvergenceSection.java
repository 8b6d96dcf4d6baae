package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Column;
import dev.limen.report.Block.Row;
import java.util.ArrayList;
import java.util.List;

/** How each analysis's estimate moved as the runs went by. */
final class ConvergenceSection {
  private ConvergenceSection() {}

  static Section of(StudyResult result) {
    String unit = !result.hasSolver() ? "Evaluations" : "Solver runs used";
    List<Block> charts = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (AnalysisResult analysis : result.analyses()) {
      // The steps of a solved analysis cover only the last of the values that it tried.
      if (analysis.convergence().size() < 2 || analysis.solve() != null) {
        continue;
      }
      String name = Phrases.name(analysis, result.analyses());
      LinePlot plot = new LinePlot(unit, "Estimate of Pf");
      for (AnalysisResult.ConvergenceStep step : analysis.convergence()) {
        plot.add((double) step.runs(), step.pf(), step.interval());
        rows.add(
            Row.of(
                name,
                Phrases.whole(step.runs()),
                Phrases.probability(step.pf(), step.interval()),
                Numbers.interval(step.interval())));
      }
      LimitStateResult limitState = analysis.overall();
      String status =
          Phrases.pastTense(limitState.status()) + (limitState.converged() ? "" : ": no result");
      charts.add(
          plot.with("converged", limitState.converged()).chart("trace", name + " " + status));
    }
    return new Section("convergence", "Convergence", blocks(charts, rows, unit));
  }

  private static List<Block> blocks(List<Block> charts, List<Row> rows, String unit) {
    if (charts.isEmpty()) {
      return List.of();
    }
    List<Column> columns =
        List.of(
            Column.text("Analysis"),
            Column.number(unit),
            Column.number("Estimate of Pf"),
            Column.number("95% interval"));
    return List.of(
        new Block.Note(
            "The estimate on the way, in its 95% band where the method has one. Early estimates"
                + " may lie off the scale."),
        new Block.Beside(charts),
        new Block.Fold(
            "These estimates as a table", Block.OnPaper.OMITTED, new Block.Table(columns, rows)));
  }
}
