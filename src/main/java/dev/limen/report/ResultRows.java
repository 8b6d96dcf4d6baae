package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.Phrases;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Row;
import dev.limen.report.Block.RowEmphasis;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.List;

/** Results as rows of a table. A last estimate never stands in a column of results. */
final class ResultRows {
  private ResultRows() {}

  /** Has the columns that every table of results starts with; the caller may add to them. */
  static Table table(String subject) {
    return new Table().with(TEXT, subject, "Status").with(NUMBER, "β", "Pf", "95% interval");
  }

  /** Adds the row of one result; the caller may add cells and notes to it. */
  static Row add(Table table, String subject, LimitStateResult result, RowEmphasis ifConverged) {
    Figures figures = result.figures();
    List<String> cells = new ArrayList<>(List.of(subject, Phrases.words(result.status())));
    cells.add(Phrases.beta(figures));
    cells.add(Phrases.probability(figures));
    cells.add(Numbers.interval(figures.interval()));
    List<String> notes = new ArrayList<>();
    if (result.message() != null && !result.message().isBlank()) {
      notes.add(Phrases.sentence(result.message()));
    }
    if (result.lastEstimate() != null) {
      notes.add(lastEstimate(result.lastEstimate()));
    }
    Row row = new Row(cells, result.converged() ? ifConverged : RowEmphasis.UNFINISHED, notes);
    table.rows().add(row);
    return row;
  }

  private static String lastEstimate(Figures last) {
    String interval = last.interval() == null ? "" : " (" + Numbers.interval(last.interval()) + ")";
    return "Last estimate, not a result: Pf %s%s, β %s."
        .formatted(Phrases.probability(last), interval, Phrases.beta(last));
  }
}
