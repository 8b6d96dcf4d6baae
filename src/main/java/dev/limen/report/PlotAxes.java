package dev.limen.report;

import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The variables over which the runs are plotted.
 *
 * @param columns one or two indices of the run table's variables, the more telling first
 * @param description what they are and why they were chosen
 */
record PlotAxes(List<Integer> columns, String description) {
  /** Correlations over this many runs rank the variables well enough. */
  private static final int MOST_ROWS = 2000;

  static PlotAxes of(StudyResult result, RunTable runs) {
    Map<String, Double> importance =
        VariablesSection.source(result).map(a -> a.overall().figures().importance()).orElse(null);
    List<RunTable.RunRow> sample =
        Thinning.of(
            runs.rows().stream().filter(row -> Double.isFinite(row.limitState())).toList(),
            MOST_ROWS);
    int count = runs.variables().size();
    double[] scores = new double[count];
    for (int i = 0; i < count; i++) {
      double score =
          importance == null
              ? correlation(sample, i)
              : importance.getOrDefault(runs.variables().get(i), 0.0);
      scores[i] = varies(runs.rows(), i) ? score : score - 2;
    }
    List<Integer> columns =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -scores[column]))
            .limit(2)
            .toList();
    return new PlotAxes(columns, describe(count, importance != null));
  }

  private static String describe(int variables, boolean byImportance) {
    if (variables <= 2) {
      return variables == 1 ? "the limit state against the one variable" : "over both variables";
    }
    return byImportance
        ? "over the two most important variables that differ between them"
        : "over the two variables that the limit state follows most closely";
  }

  private static boolean varies(List<RunTable.RunRow> rows, int column) {
    double first = rows.get(0).variables()[column];
    return rows.stream().anyMatch(row -> Math.abs(row.variables()[column] - first) > 0);
  }

  /** The size of a variable's correlation with the limit state; zero where there is none. */
  private static double correlation(List<RunTable.RunRow> rows, int column) {
    SimpleRegression regression = new SimpleRegression();
    for (RunTable.RunRow row : rows) {
      regression.addData(row.variables()[column], row.limitState());
    }
    double correlation = Math.abs(regression.getR());
    return Double.isNaN(correlation) ? 0 : correlation;
  }
}
