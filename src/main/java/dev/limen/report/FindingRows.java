package dev.limen.report;

import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Column;
import dev.limen.report.Block.Row;
import java.util.ArrayList;
import java.util.List;

/** Findings as rows of a table. A last estimate never stands in a column of results. */
final class FindingRows {
  private FindingRows() {}

  /** The columns that every table of findings starts with; the caller may add to them. */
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
   * The row of one finding.
   *
   * @param weight its weight if it converged
   */
  static Row row(
      String subject,
      LimitStateResult finding,
      Block.Weight weight,
      List<String> moreCells,
      List<String> moreNotes) {
    Figures figures = finding.figures();
    List<String> cells =
        new ArrayList<>(
            List.of(
                subject,
                Phrases.words(finding.status()),
                Phrases.beta(figures),
                Phrases.probability(figures),
                Numbers.interval(figures.interval())));
    cells.addAll(moreCells);
    List<String> notes = new ArrayList<>();
    if (finding.message() != null && !finding.message().isBlank()) {
      notes.add(Phrases.sentence(finding.message()));
    }
    if (finding.lastEstimate() != null) {
      notes.add(lastEstimate(finding.lastEstimate()));
    }
    notes.addAll(moreNotes);
    return new Row(cells, finding.converged() ? weight : Block.Weight.UNFINISHED, notes);
  }

  private static String lastEstimate(Figures last) {
    String interval = last.interval() == null ? "" : " (" + Numbers.interval(last.interval()) + ")";
    return "Last estimate, not a result: Pf "
        + Phrases.probability(last)
        + interval
        + ", β "
        + Phrases.beta(last)
        + ".";
  }
}
