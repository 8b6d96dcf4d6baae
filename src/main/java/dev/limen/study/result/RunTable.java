package dev.limen.study.result;

import java.util.List;

/**
 * The content of {@code runs.csv}: a row for each distinct solver run that the analyses used, or
 * for each of a formula's first evaluations in an analysis.
 */
public record RunTable(List<String> variables, List<String> outputs, List<Row> rows) {
  /** How many evaluations of a formula an analysis lists. */
  public static final int FORMULA_ROWS = 2000;

  /** How a run ended. */
  public enum Ending {
    ANSWERED,
    NO_ANSWER,
    /** No answer, which counts as failure. */
    COLLAPSED,
    BROKEN
  }

  /**
   * One run.
   *
   * @param analysis counted from 1
   * @param outputs NaN where there is none
   * @param limitState NaN where there is none
   */
  public record Row(
      int analysis,
      double[] variables,
      double[] outputs,
      double limitState,
      Ending ending,
      Origin origin) {}

  /**
   * Where a row came from. Texts are empty where they do not apply.
   *
   * @param run the key of the run in the store
   * @param source {@code solver}, {@code store} or {@code formula}
   * @param seconds the solver's wall time, whenever it ran; NaN for a formula
   * @param folder a failed run's kept files
   * @param complaint the solver's own words
   */
  public record Origin(String run, String source, double seconds, String folder, String complaint) {
    public static final Origin FORMULA = new Origin("", "formula", Double.NaN, "", "");

    /** The complaint and where to look, as sentences. */
    public String describe() {
      String sentence = complaint.endsWith(".") ? complaint : complaint + ".";
      return folder.isEmpty() ? sentence : sentence + " Its files are in " + folder + ".";
    }
  }
}
