package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.CODE;
import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.UpdatedFigures.EvidenceFigures;
import dev.limen.analysis.result.UpdatedFigures.LifetimeFigures;
import dev.limen.analysis.result.UpdatedFigures.LifetimePoint;
import dev.limen.analysis.result.UpdatedFigures.MeanAndStd;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The service life of a structure, and what the evidence tells of it. */
final class ExistingSections {
  private static final int VARIABLES_SHOWN = 16;
  private static final String PREDICTIONS =
      "Each prediction is given the observations above it. For a load that was survived, it is of the limit state.";
  private static final String VARIABLES =
      "The variables before and after these observations. The figures after them are sampled, so they differ a little even where the evidence tells nothing.";

  private ExistingSections() {}

  static Section life(StudyResult result) {
    List<Block> blocks = new ArrayList<>();
    for (AnalysisResult analysis : StudyResult.byMerit(result.analyses())) {
      LifetimeFigures life = analysis.update().lifetime();
      if (life == null) {
        continue;
      }
      String note = "By " + result.nameOf(analysis) + Phrases.scope(analysis) + ".";
      if (analysis.target() != null) {
        note +=
            " The target, β " + life.period() + ", " + Phrases.loss(life, analysis.target()) + ".";
      }
      blocks.add(new Block.Note(note + " The bands are 95% intervals."));
      blocks.add(charts(life, result.targetBeta()));
      Table table = new Table().with(NUMBER, life.constant());
      Phrases.STEP_HEADINGS.forEach(title -> table.with(NUMBER, title.replace("beta", "β")));
      life.remaining().forEach(point -> table.add(Phrases.cells(point)));
      blocks.add(new Block.Fold("Each step as a table", Block.OnPaper.OPEN, table));
    }
    return new Section("life", "Service life", blocks);
  }

  /** The target is drawn only in the plot of its own period. */
  private static Block charts(LifetimeFigures life, @Nullable Double target) {
    LinePlot cumulative = new LinePlot(life.constant(), "β");
    LinePlot annual = new LinePlot(life.constant(), "β");
    for (LifetimePoint point : life.remaining()) {
      addAsBeta(cumulative, point.time(), point.pf(), point.interval());
      addAsBeta(annual, point.time(), point.annualPf(), point.annualInterval());
    }
    (life.hasAnnualTarget() ? annual : cumulative)
        .with("target", target)
        .with("solution", life.targetLostAt());
    return new Block.Beside(
        List.of(
            cumulative.chart(
                "index", "Cumulative: β for any failure since " + life.when(life.survived())),
            annual.chart("index", "Annual: β " + life.eachStep() + ", given survival until then")));
  }

  private static void addAsBeta(LinePlot plot, double time, double pf, List<Double> interval) {
    List<Double> ends =
        Stream.of(interval.get(1), interval.get(0)).map(Phrases::equivalentBeta).toList();
    plot.add(
        time,
        Phrases.isBound(pf) ? null : Phrases.equivalentBeta(pf),
        ends.stream().allMatch(Double::isFinite) ? ends : null);
  }

  static Section evidence(StudyResult result) {
    AnalysisResult source = result.headline().orElse(null);
    List<EvidenceFigures> evidence = source == null ? null : source.update().evidence();
    if (source == null || evidence == null || evidence.isEmpty()) {
      return new Section("evidence", "Evidence", List.of());
    }
    Table seen = new Table().with(CODE, "Observation").with(NUMBER, "Predicted", "Observed");
    seen.with(TEXT, "Chance");
    evidence.forEach(each -> seen.add(each.cells()));
    List<Block> blocks =
        new ArrayList<>(List.of(new Block.Note(PREDICTIONS), seen, new Block.Note(VARIABLES)));
    Map<String, MeanAndStd> after = Objects.requireNonNull(source.update().updated());
    Table table = new Table().with(TEXT, "Variable");
    table.with(NUMBER, "Mean before", "Std before", "Mean after", "Std after");
    for (VariableSummary variable : result.variablesOf(source)) {
      MeanAndStd updated = after.get(variable.name());
      if (updated != null && variable.texts() == null && variable.hasMoments()) {
        List<String> cells = new ArrayList<>(List.of(variable.label()));
        cells.addAll(new MeanAndStd(variable.mean(), variable.std()).cells());
        cells.addAll(updated.cells());
        table.add(cells);
      }
    }
    blocks.addAll(table.folded(VARIABLES_SHOWN, "The other %s variables"));
    return new Section("evidence", "Evidence", blocks);
  }
}
