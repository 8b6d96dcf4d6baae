package dev.limen.report;

import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Column;
import dev.limen.report.Block.Row;
import java.util.ArrayList;
import java.util.List;

/** Results as rows of a table. A last estimate never stands in a column of results. */
final class ResultRows {
  private ResultRows() {}

  /** The columns that every table of results starts with; the caller may add to them. */
  static List<Column> columns(Column subject) {
    return new ArrayList<>(
        List.of(
            subject,
            Column.text("Status"),
            Column.number("β"),
            Column.number("Pf"),
            Column.number("95% interval")));
  }

  /**
   * The row of one result.
   *
   * @param weight its weight if it converged
   */
  static Row row(
      String subject,
      LimitStateResult limitState,
      Block.RowEmphasis weight,
      List<String> moreCells,
      List<String> moreNotes) {
    Figures figures = limitState.figures();
    List<String> cells =
        new ArrayList<>(
            List.of(
                subject,
                Phrases.words(limitState.status()),
                Phrases.beta(figures),
                Phrases.probability(figures),
                Numbers.interval(figures.interval())));
    cells.addAll(moreCells);
    List<String> notes = new ArrayList<>();
    if (limitState.message() != null && !limitState.message().isBlank()) {
      notes.add(Phrases.sentence(limitState.message()));
    }
    if (limitState.lastEstimate() != null) {
      notes.add(lastEstimate(limitState.lastEstimate()));
    }
    notes.addAll(moreNotes);
    return new Row(cells, limitState.converged() ? weight : Block.RowEmphasis.UNFINISHED, notes);
  }

  private static String lastEstimate(Figures last) {
    String interval = last.interval() == null ? "" : " (" + Numbers.interval(last.interval()) + ")";
    return "Last estimate, not a result: Pf %s%s, β %s."
        .formatted(Phrases.probability(last), interval, Phrases.beta(last));
  }
}
