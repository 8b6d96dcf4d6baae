package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.CODE;
import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was asked: the limit states in full, and the solver's outputs at the means and at the design
 * point.
 */
final class QuestionBlocks {
  private static final int ROWS_SHOWN = 12;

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
            .with(TEXT, "Solver's output" + when)
            .with(NUMBER, "At the means", "At the design point");
    outputs.forEach(
        (name, each) ->
            table.add(
                name,
                Phrases.output(each.atMeans(), each),
                Phrases.output(each.atDesignPoint(), each)));
    return table.folded(ROWS_SHOWN, "The other %s outputs");
  }
}
