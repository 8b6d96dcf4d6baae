package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.CODE;
import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was asked: the limit states in full, and the solver's outputs at the means and at the design
 * point.
 */
final class QuestionBlocks {
  private static final int ROWS_SHOWN = 12;
  private static final int VARIABLES_SHOWN = 5;

  private QuestionBlocks() {}

  static List<Block> of(StudyResult result) {
    StudyResult.FailureCriterion question = result.question();
    AnalysisResult headline = result.headline().orElse(null);
    UpdatedFigures.LifetimeFigures life = headline == null ? null : headline.update().lifetime();
    String when = headline == null || life == null ? "" : Phrases.at(headline);
    List<List<Block>> tables = new ArrayList<>();
    if (question != null) {
      tables.add(
          failure(
              question,
              headline == null || headline.constants() == null ? Map.of() : headline.constants(),
              life));
    }
    Stream.concat(
            Stream.ofNullable(headline),
            StudyResult.byMerit(result.analyses()).stream()
                .filter(other -> headline != null && other.setting().equals(headline.setting())))
        .flatMap(analysis -> Stream.ofNullable(analysis.outputs()))
        .findFirst()
        .ifPresent(outputs -> tables.add(outputs(outputs, when)));
    Optional.ofNullable(headline).flatMap(each -> variables(result, each)).ifPresent(tables::add);
    return Stream.concat(
            Stream.of(new Block.Beside(tables.stream().map(parts -> parts.get(0)).toList())),
            tables.stream().flatMap(parts -> parts.stream().skip(1)))
        .toList();
  }

  private static List<Block> failure(
      StudyResult.FailureCriterion question,
      Map<String, Double> varied,
      UpdatedFigures.@Nullable LifetimeFigures life) {
    Block.Table table = new Block.Table().with(TEXT, "Failure").with(CODE, "is at or below zero");
    question
        .limitStates()
        .forEach((name, formula) -> table.add(name.isEmpty() ? "Limit state" : name, formula));
    if (question.limitStates().size() > 1) {
      table.add("System", Objects.requireNonNullElse(question.system(), "any of them"));
    }
    int shown = table.rows().size() + ROWS_SHOWN;
    question.definitions().forEach((name, formula) -> table.add("where", name + " = " + formula));
    Map<String, Double> constants = new LinkedHashMap<>(question.constants());
    constants.putAll(varied);
    if (life != null) {
      constants.remove(life.constant());
      table.add("in any step", life.span());
    }
    if (!constants.isEmpty()) {
      table.add("with", Numbers.settings(constants));
    }
    return table.folded(shown, "%s more");
  }

  private static List<Block> outputs(
      Map<String, AnalysisResult.OutputFigures> outputs, String when) {
    Block.Table table =
        new Block.Table()
            .with(TEXT, "Output" + when)
            .with(NUMBER, "At the means", "At the design point");
    outputs.forEach(
        (name, each) ->
            table
                .rows()
                .add(
                    row(
                        each.note(),
                        each.label(name),
                        Phrases.output(each.atMeans(), each),
                        Phrases.output(each.atDesignPoint(), each))));
    return table.folded(ROWS_SHOWN, "The other %s outputs");
  }

  /**
   * The most important ones, for a checker who must see that the units fit. Empty if none is
   * labelled.
   */
  private static Optional<List<Block>> variables(StudyResult result, AnalysisResult analysis) {
    Figures figures = analysis.overall().figures();
    Map<String, Double> importance = Objects.requireNonNullElse(figures.importance(), Map.of());
    Map<String, Double> point = Objects.requireNonNullElse(figures.designPoint(), Map.of());
    List<VariableSummary> all = result.variablesOf(analysis);
    Block.Table table =
        new Block.Table().with(TEXT, "Variable").with(NUMBER, "Mean", "At the design point");
    all.stream()
        .sorted(Comparator.comparingDouble(each -> -importance.getOrDefault(each.name(), 0.0)))
        .limit(VARIABLES_SHOWN)
        .forEach(
            each ->
                table
                    .rows()
                    .add(
                        row(
                            each.note(),
                            each.label(),
                            each.statistics().get(0),
                            point.containsKey(each.name())
                                ? each.format(point.getOrDefault(each.name(), 0.0))
                                : "-")));
    return Optional.of(List.<Block>of(table))
        .filter(
            unused -> all.stream().anyMatch(each -> each.unit() != null || each.note() != null));
  }

  private static Block.Row row(@Nullable String note, String... cells) {
    return new Block.Row(List.of(cells), Block.RowEmphasis.PLAIN, Stream.ofNullable(note).toList());
  }
}
