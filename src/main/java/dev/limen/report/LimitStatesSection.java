package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Column;
import dev.limen.report.Block.Row;
import dev.limen.report.Block.RowEmphasis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Each named limit state, and their series system. */
final class LimitStatesSection {
  private static final int LEADING_VARIABLES = 2;

  private LimitStatesSection() {}

  static Section of(StudyResult result) {
    List<Block> blocks = new ArrayList<>();
    for (AnalysisResult analysis : result.analyses()) {
      if (!analysis.limitStates().isEmpty()) {
        blocks.add(table(analysis, Phrases.name(analysis, result.analyses())));
      }
    }
    if (!blocks.isEmpty()) {
      blocks.add(0, new Block.Note("The system fails when any one of its limit states does."));
    }
    return new Section("limit-states", "Limit states", blocks);
  }

  private static Block table(AnalysisResult analysis, String name) {
    List<Column> columns = ResultRows.columns(Column.text("By " + name));
    columns.add(Column.text("Most important"));
    List<Row> rows = new ArrayList<>();
    Map<String, LimitStateResult> parts = analysis.limitStates();
    parts.forEach(
        (label, part) -> rows.add(row(label, part, RowEmphasis.PLAIN, mostImportant(part))));
    rows.add(row("Series system", analysis.overall(), RowEmphasis.QUOTED, ""));
    return new Block.Table(columns, rows);
  }

  private static Row row(
      String name, LimitStateResult limitState, RowEmphasis weight, String mostImportant) {
    return ResultRows.row(name, limitState, weight, List.of(mostImportant), List.of());
  }

  private static String mostImportant(LimitStateResult limitState) {
    Map<String, Double> importance = limitState.figures().importance();
    if (importance == null) {
      return "-";
    }
    return importance.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(LEADING_VARIABLES)
        .map(entry -> entry.getKey() + " " + Numbers.percent(entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
