package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Column;
import dev.limen.report.Block.Row;
import dev.limen.report.Block.RowEmphasis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The analyses side by side, with what each one cost. */
final class MethodsSection {
  private MethodsSection() {}

  static Section of(StudyResult result, Verdict verdict) {
    List<Block> blocks = new ArrayList<>();
    verdict.disagreements().forEach(text -> blocks.add(new Block.Alert(text)));
    if (!result.analyses().isEmpty()) {
      blocks.add(table(result));
    }
    List<AnalysisResult> comparable =
        result.analyses().stream()
            .filter(analysis -> analysis.overall().converged() && analysis.solve() == null)
            .toList();
    if (comparable.size() > 1) {
      blocks.add(chart(comparable, result));
    }
    return new Section("methods", result.analyses().size() > 1 ? "Methods" : "Method", blocks);
  }

  private static Block table(StudyResult result) {
    boolean solver = result.hasSolver();
    boolean judged = result.analyses().stream().anyMatch(analysis -> analysis.target() != null);
    List<Column> columns = ResultRows.columns(Column.text("Analysis"));
    if (judged) {
      columns.add(Column.text("Target"));
    }
    columns.add(Column.number("Evaluations"));
    if (solver) {
      columns.add(Column.number("Runs spent"));
      columns.add(Column.number("Runs saved"));
    }
    String quoted =
        result.headline().map(best -> Phrases.name(best, result.analyses())).orElse(null);
    List<Row> rows = new ArrayList<>();
    for (AnalysisResult analysis : result.analyses()) {
      List<String> cells = new ArrayList<>();
      if (judged) {
        cells.add(analysis.target() == null ? "-" : Phrases.words(analysis.target()));
      }
      Cost cost = analysis.cost();
      cells.add(Phrases.whole(cost.evaluations()));
      if (solver) {
        cells.add(Phrases.whole(cost.solverRuns()));
        cells.add(Phrases.whole(cost.cacheHits()));
      }
      String name = Phrases.name(analysis, result.analyses());
      rows.add(
          ResultRows.row(
              name,
              analysis.overall(),
              name.equals(quoted) ? RowEmphasis.QUOTED : RowEmphasis.PLAIN,
              cells,
              notes(analysis)));
    }
    return new Block.Table(columns, rows);
  }

  private static List<String> notes(AnalysisResult analysis) {
    List<String> notes = new ArrayList<>();
    Curve solve = analysis.solve();
    if (solve != null && solve.value() != null) {
      notes.add("At " + solve.constant() + " = " + Numbers.quantity(solve.value()) + ".");
    }
    Map<String, Double> details = analysis.overall().figures().details();
    if (!details.isEmpty()) {
      notes.add(
          details.entrySet().stream()
              .map(detail -> detail.getKey() + " " + Numbers.quantity(detail.getValue()))
              .collect(Collectors.joining(" · ")));
    }
    analysis.warnings().forEach(warning -> notes.add("Warning: " + Phrases.sentence(warning)));
    return notes;
  }

  private static Block chart(List<AnalysisResult> analyses, StudyResult result) {
    LinePlot plot = new LinePlot("Pf", "");
    List<String> names = new ArrayList<>();
    for (AnalysisResult analysis : analyses) {
      Figures figures = analysis.overall().figures();
      plot.add(names.size(), figures.pf(), figures.interval());
      names.add(Phrases.name(analysis, result.analyses()));
    }
    return plot.with("names", names).chart("ranges", "Results with their 95% intervals");
  }
}
