package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.CODE;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Table;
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
        runs.rows().stream().filter(row -> !row.evaluation().hasValues()).toList();
    List<Block> blocks = new ArrayList<>();
    // A formula has neither complaints nor folders: the plot shows where it has no value.
    if (result.hasSolver() && !failed.isEmpty()) {
      PlotAxes axes = PlotAxes.of(result, runs);
      Table table =
          new Table().with(TEXT, "Run").with(CODE, "The solver's complaint, and the kept folder");
      failed.stream().limit(MOST_LISTED).forEach(run -> table.add(cells(run, runs, axes)));
      String listed =
          failed.size() > MOST_LISTED
              ? " The first " + MOST_LISTED + " are listed here, and all are in runs.csv."
              : "";
      blocks.add(new Block.Note(Phrases.count(failed.size(), "run") + " gave no answer." + listed));
      blocks.addAll(table.folded(MOST_UNFOLDED, "%s more"));
    }
    return new Section("failed-runs", "Runs without an answer", blocks);
  }

  private static List<String> cells(RunTable.RunRow run, RunTable runs, PlotAxes axes) {
    String status =
        switch (run.evaluation().status()) {
          case BROKEN -> "Broke";
          case COLLAPSED -> "Counted as collapse";
          case NO_ANSWER, LOWER_BOUND, ANSWERED -> "No answer";
        };
    String point =
        axes.columns().stream()
            .map(i -> runs.variables().get(i) + " = " + Numbers.quantity(run.variables()[i]))
            .collect(Collectors.joining(", "));
    String folder = run.evaluation().provenance().folder();
    String kept = folder.isEmpty() ? "No folder is kept." : "Folder: " + folder;
    return List.of(status + "\n" + point, run.evaluation().complaint() + "\n" + kept);
  }
}
