package dev.limen.study.analysis;

import dev.limen.solver.deck.RenderedDeck;
import dev.limen.study.Study;
import dev.limen.study.evaluation.DeckInputs;
import dev.limen.study.formula.Formulas;
import dev.limen.study.model.SolverModel;
import dev.limen.study.result.AnalysisResult;
import dev.limen.study.result.Curve;
import dev.limen.study.result.StudyResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes out the deck at the design point, for the analyst's own post-processor. */
final class DesignPointDeck {
  private static final int HASH_DIGITS = 8;

  private DesignPointDeck() {}

  /** The deck's folder within {@code out}, if the study has a deck and a design point. */
  static Optional<String> write(Study study, List<AnalysisResult> analyses, Path out)
      throws IOException {
    SolverModel model = study.model();
    for (AnalysisResult analysis : StudyResult.byMerit(analyses)) {
      Map<String, Double> point = analysis.finding().figures().designPoint();
      if (model != null && point != null) {
        DeckInputs inputs = new DeckInputs(study, model, formulas(study, analysis));
        return Optional.of(write(model.deck().render(inputs.values(point)), out));
      }
    }
    return Optional.empty();
  }

  private static Formulas formulas(Study study, AnalysisResult analysis) {
    Curve solved = analysis.solve();
    Double value = solved == null ? null : solved.value();
    return solved == null || value == null
        ? study.formulas()
        : study.formulas().withConstant(solved.constant(), value);
  }

  /** Each deck has its own folder, so that what the analyst ran in an earlier one stays true. */
  private static String write(RenderedDeck deck, Path out) throws IOException {
    String name = "design-point/" + deck.hash().substring(0, HASH_DIGITS);
    if (!Files.exists(out.resolve(name))) {
      Path draft = Files.createDirectories(out.resolve("design-point/.new-" + System.nanoTime()));
      deck.copyTo(draft);
      Files.move(draft, out.resolve(name));
    }
    return name;
  }
}
