package dev.limen.analysis.result;

import dev.limen.model.Evaluation;
import java.util.List;
import java.util.Map;

/**
 * The content of {@code runs.csv}: a row for each distinct solver run that the analyses used, or
 * for each of a formula's first evaluations in an analysis.
 *
 * @param constants those that an analysis has varied
 */
public record RunTable(
    List<String> variables, List<String> outputs, List<String> constants, List<RunRow> rows) {
  /** How many evaluations of a formula an analysis lists. */
  public static final int FORMULA_ROWS = 2000;

  /**
   * One evaluation, where it stands in the study.
   *
   * @param analysis counted from 1
   * @param limitState NaN where there is none
   */
  public record RunRow(
      int analysis,
      double[] variables,
      Map<String, Double> constants,
      double limitState,
      Evaluation evaluation,
      boolean coarse) {}

  /** Without the runs of a coarse model. */
  public RunTable fine() {
    return new RunTable(
        variables, outputs, constants, rows.stream().filter(row -> !row.coarse).toList());
  }
}
