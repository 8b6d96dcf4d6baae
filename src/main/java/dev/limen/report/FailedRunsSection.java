package dev.limen.report;

import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.model.Provenance;
import dev.limen.report.Block.Column;
import dev.limen.report.Block.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Each run that gave no answer, with the solver's complaint and its folder. */
final class FailedRunsSection {
  private static final int MOST_LISTED = 100;
  private static final int MOST_UNFOLDED = 10;

  private FailedRunsSection() {}

  static Section of(StudyResult result, RunTable runs) {
    List<RunTable.RunRow> failed =
        runs.rows().stream().filter(row -> !row.evaluation().isAnswered()).toList();
    // A formula has neither complaints nor folders: the plot shows where it has no value.
    boolean nothingToTell = failed.isEmpty() || !result.hasSolver();
    return new Section(
        "failed-runs",
        "Runs without an answer",
        nothingToTell ? List.of() : blocks(failed, runs, PlotAxes.of(result, runs)));
  }

  private static List<Block> blocks(List<RunTable.RunRow> failed, RunTable runs, PlotAxes axes) {
    List<Column> columns =
        List.of(Column.text("Run"), Column.code("The solver's complaint, and the kept folder"));
    List<Row> rows = failed.stream().limit(MOST_LISTED).map(run -> row(run, runs, axes)).toList();
    String listed =
        rows.size() < failed.size()
            ? " The first " + rows.size() + " are listed here, and all are in runs.csv."
            : "";
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Note(Phrases.count(failed.size(), "run") + " gave no answer." + listed));
    blocks.addAll(Block.foldedTable(columns, rows, MOST_UNFOLDED, "%s more"));
    return blocks;
  }

  private static Row row(RunTable.RunRow run, RunTable runs, PlotAxes axes) {
    String status =
        switch (run.evaluation().status()) {
          case BROKEN -> "Broke";
          case COLLAPSED -> "Counted as failed";
          case NO_ANSWER, ANSWERED -> "No answer";
        };
    String point =
        axes.columns().stream()
            .map(i -> runs.variables().get(i) + " = " + Numbers.quantity(run.variables()[i]))
            .collect(Collectors.joining(", "));
    Provenance origin = run.evaluation().provenance();
    String folder = origin.folder().isEmpty() ? "No folder is kept." : "Folder: " + origin.folder();
    return Row.of(status + "\n" + point, run.evaluation().complaint() + "\n" + folder);
  }
}
