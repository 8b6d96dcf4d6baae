package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.io.Numbers;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Where the runs lie, and how each ended. */
final class RunsSection {
  /** What a run says of its point. */
  private enum RunClass {
    SAFE("Safe", 2000),
    FAILED("Structure fails", 10_000),
    COLLAPSED("No answer, counted as collapse", 10_000),
    BOUNDED("Capacity not reached", 10_000),
    PARTIAL("Answered, for one of several models", 2000),
    UNANSWERED("No answer", 10_000);

    final String title;
    final int mostDrawn;

    RunClass(String title, int mostDrawn) {
      this.title = title;
      this.mostDrawn = mostDrawn;
    }

    static RunClass of(RunTable.RunRow row, boolean severalModels) {
      if (row.evaluation().status() == EvaluationStatus.COLLAPSED) {
        return COLLAPSED;
      }
      if (row.evaluation().status() == EvaluationStatus.LOWER_BOUND) {
        return BOUNDED;
      }
      if (severalModels && row.evaluation().isAnswered() && Double.isNaN(row.limitState())) {
        return PARTIAL;
      }
      if (!row.evaluation().isAnswered() || Double.isNaN(row.limitState())) {
        return UNANSWERED;
      }
      return row.limitState() > 0 ? SAFE : FAILED;
    }
  }

  private record PointGroup(List<double[]> points, String title) {}

  private final StudyResult result;
  private final RunTable runs;
  private final PlotAxes axes;
  private final Map<RunClass, List<RunTable.RunRow>> byClass = new EnumMap<>(RunClass.class);

  private RunsSection(StudyResult result, RunTable runs) {
    this.result = result;
    this.runs = runs;
    this.axes = PlotAxes.of(result, runs);
    for (RunTable.RunRow row : runs.rows()) {
      byClass
          .computeIfAbsent(
              RunClass.of(row, result.audit().solvers() != null), runClass -> new ArrayList<>())
          .add(row);
    }
  }

  static Section of(StudyResult result, RunTable runs) {
    String title = result.hasSolver() ? "Solver runs" : "Evaluations";
    return new Section(
        "runs", title, runs.rows().size() < 2 ? List.of() : new RunsSection(result, runs).blocks());
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>(List.of(new Block.Note(introduction()), chart(), table()));
    if (result.hasSolver()) {
      String times =
          "Run now: %s. Found in the store: %s."
              .formatted(solverTime(Provenance.Source.SOLVER), solverTime(Provenance.Source.STORE));
      blocks.add(new Block.Note(times));
    }
    return blocks;
  }

  private String solverTime(Provenance.Source source) {
    DoubleSummaryStatistics seconds =
        runs.rows().stream()
            .map(row -> row.evaluation().provenance())
            .filter(origin -> origin.source() == source)
            .mapToDouble(origin -> Double.isFinite(origin.seconds()) ? origin.seconds() : 0)
            .summaryStatistics();
    String worth = ", worth " + Numbers.duration(seconds.getSum()) + " of solver time";
    return seconds.getCount() == 0 ? "none" : Phrases.whole(seconds.getCount()) + worth;
  }

  private String introduction() {
    boolean formula = !result.hasSolver();
    List<String> sentences = new ArrayList<>();
    String count = Phrases.count(runs.rows().size(), formula ? "evaluation" : "run");
    sentences.add("The " + count + " in runs.csv, " + axes.description() + ".");
    if (formula
        && result.analyses().stream()
            .anyMatch(analysis -> analysis.cost().evaluations() > RunTable.FORMULA_ROWS)) {
      String first = Phrases.whole(RunTable.FORMULA_ROWS);
      sentences.add("Only the first " + first + " of each analysis are listed there.");
    }
    if (byClass.entrySet().stream().anyMatch(e -> e.getValue().size() > e.getKey().mostDrawn)) {
      sentences.add("They are thinned out at random for the plot, as the table shows.");
    }
    if (result.analyses().stream().anyMatch(a -> a.sweep() != null || a.choosesDesign())) {
      sentences.add("Each is judged at the value of the constant for which it was first needed.");
    }
    if (result.analyses().stream().anyMatch(a -> !a.update().equals(UpdatedFigures.NONE))) {
      sentences.add(
          "Each is judged at the time, or under the test load, for which it was first needed.");
    }
    sentences.add(
        "Methods choose their points, so the share in which the structure fails need not be Pf.");
    return String.join(" ", sentences);
  }

  private Block chart() {
    Map<String, Object> groups = new TreeMap<>();
    byClass.forEach(
        (runClass, rows) -> {
          List<double[]> drawn = points(Thinning.of(rows, runClass.mostDrawn));
          groups.put(Phrases.words(runClass), new PointGroup(drawn, runClass.title));
        });
    List<String> names = axes.columns().stream().map(runs.variables()::get).toList();
    List<Double> means =
        axes.columns().stream().map(i -> result.variables().get(i).mean()).toList();
    Map<String, Object> data = new HashMap<>();
    data.put("x", names.get(0));
    data.put("y", names.size() > 1 ? names.get(1) : "Limit state");
    data.put("groups", groups);
    data.put("designPoints", designPoints(names));
    data.put("means", names.size() > 1 ? List.of(means) : List.of());
    return Block.Chart.of("cloud", "Where the model was evaluated", data);
  }

  /** With one variable, a run without a value is drawn on the line of zero. */
  private List<double[]> points(List<RunTable.RunRow> rows) {
    List<Integer> columns = axes.columns();
    List<double[]> points = new ArrayList<>();
    for (RunTable.RunRow row : rows) {
      double g = Double.isFinite(row.limitState()) ? row.limitState() : 0;
      double y = columns.size() > 1 ? row.variables()[columns.get(1)] : g;
      points.add(new double[] {row.variables()[columns.get(0)], y});
    }
    return points;
  }

  private List<List<Double>> designPoints(List<String> names) {
    List<List<Double>> points = new ArrayList<>();
    for (AnalysisResult source : VariablesSection.source(result).stream().toList()) {
      for (Figures.PhysicalDesignPoint found : source.overall().figures().designPoints()) {
        Map<String, Double> point = found.designPoint();
        double y = names.size() > 1 ? point.getOrDefault(names.get(1), Double.NaN) : 0;
        points.add(List.of(point.getOrDefault(names.get(0), Double.NaN), y));
      }
    }
    return points;
  }

  private Block table() {
    Table table = new Table().with(TEXT, "Outcome").with(NUMBER, "Count", "Drawn");
    axes.columns().forEach(column -> table.with(NUMBER, runs.variables().get(column)));
    byClass.forEach(
        (runClass, rows) -> {
          List<String> cells = new ArrayList<>(List.of(runClass.title, Phrases.whole(rows.size())));
          cells.add(rows.size() > runClass.mostDrawn ? Phrases.whole(runClass.mostDrawn) : "all");
          axes.columns().forEach(column -> cells.add(range(rows, column)));
          table.add(cells);
        });
    return table;
  }

  private static String range(List<RunTable.RunRow> rows, int column) {
    DoubleSummaryStatistics values =
        rows.stream().mapToDouble(row -> row.variables()[column]).summaryStatistics();
    return Numbers.quantity(values.getMin()) + " to " + Numbers.quantity(values.getMax());
  }
}
