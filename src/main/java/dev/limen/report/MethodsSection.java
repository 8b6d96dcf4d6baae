package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.analysis.result.Verdict;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Row;
import dev.limen.report.Block.RowEmphasis;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The analyses side by side, with what each one cost. */
final class MethodsSection {
  private MethodsSection() {}

  static Section of(StudyResult result, Verdict verdict) {
    List<Block> blocks = new ArrayList<>();
    verdict.disagreements().forEach(text -> blocks.add(new Block.Alert(text)));
    if (!result.analyses().isEmpty()) {
      blocks.add(table(result));
    }
    List<AnalysisResult> comparable =
        result.analyses().stream()
            .filter(analysis -> analysis.overall().converged() && analysis.answersPlainQuestion())
            .toList();
    if (comparable.size() > 1) {
      blocks.add(chart(comparable, result));
    }
    return new Section("methods", result.analyses().size() > 1 ? "Methods" : "Method", blocks);
  }

  private static Block table(StudyResult result) {
    boolean solver = result.hasSolver();
    boolean judged = result.analyses().stream().anyMatch(analysis -> analysis.target() != null);
    Table table = ResultRows.table("Analysis");
    if (judged) {
      table.with(TEXT, "Target");
    }
    table.with(NUMBER, "Evaluations");
    if (solver) {
      table.with(NUMBER, "Runs spent", "Runs saved");
    }
    String quoted = result.headline().map(result::nameOf).orElse(null);
    for (AnalysisResult analysis : result.analyses()) {
      String name = result.nameOf(analysis);
      RowEmphasis emphasis = name.equals(quoted) ? RowEmphasis.QUOTED : RowEmphasis.PLAIN;
      Row row = ResultRows.add(table, name, analysis.overall(), emphasis);
      if (judged) {
        row.cells().add(analysis.target() == null ? "-" : Phrases.words(analysis.target()));
      }
      row.cells().add(Phrases.whole(analysis.cost().evaluations()));
      if (solver) {
        row.cells().add(Phrases.whole(analysis.cost().solverRuns()));
        row.cells().add(Phrases.whole(analysis.cost().cacheHits()));
      }
      addNotes(analysis, row.notes());
    }
    return table;
  }

  private static void addNotes(AnalysisResult analysis, List<String> notes) {
    UpdatedFigures.LifetimeFigures life = analysis.update().lifetime();
    if (life != null) {
      String target =
          analysis.target() == null ? "" : " The target is for β " + life.period() + ".";
      notes.add(Phrases.meaning(analysis) + target);
    } else if (!analysis.setting().isEmpty()) {
      notes.add("At " + analysis.setting() + ".");
    }
    Map<String, Double> details = analysis.overall().figures().details();
    if (!details.isEmpty()) {
      notes.add(
          details.entrySet().stream()
              .map(detail -> detail.getKey() + " " + Numbers.quantity(detail.getValue()))
              .collect(Collectors.joining(" · ")));
    }
    analysis.warnings().forEach(warning -> notes.add("Warning: " + Phrases.sentence(warning)));
  }

  private static Block chart(List<AnalysisResult> analyses, StudyResult result) {
    LinePlot plot = new LinePlot("Pf", "");
    List<String> names = new ArrayList<>();
    for (AnalysisResult analysis : analyses) {
      Figures figures = analysis.overall().figures();
      plot.add(names.size(), figures.pf(), figures.interval());
      names.add(result.nameOf(analysis));
    }
    return plot.with("names", names).chart("ranges", "Results with their 95% intervals");
  }
}
