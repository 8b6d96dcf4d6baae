package dev.limen.analysis;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.StudyResult;
import dev.limen.deck.RenderedDeck;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.Sha256;
import dev.limen.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes out the deck at the design point, for the analyst's own post-processor. */
final class DesignPointDeck {
  private static final int HASH_DIGITS = 8;

  private DesignPointDeck() {}

  /** The deck's folder within {@code out}, if the study has a deck and a design point. */
  static @Nullable String write(Study study, List<AnalysisResult> analyses, Path out)
      throws IOException {

    for (AnalysisResult analysis : StudyResult.byMerit(analyses)) {
      Map<String, Double> point = analysis.overall().figures().designPoint();
      if (!study.models().isEmpty() && point != null) {
        Map<String, Double> given = new HashMap<>(point);
        Curve solved = analysis.solve();
        if (solved != null && solved.value() != null) {
          given.put(solved.constant(), solved.value());
        }
        Map<String, RenderedDeck> decks = new LinkedHashMap<>();
        for (ModelDefinition model : study.models()) {
          decks.put(
              model.name().replaceAll("[^-\\w]", "_"),
              model.deck().render(StudyModel.placeholders(study, model).apply(given)));
        }
        return write(decks, out);
      }
    }
    return null;
  }

  /** Each deck has its own folder, so that what the analyst ran in an earlier one stays true. */
  private static String write(Map<String, RenderedDeck> decks, Path out) throws IOException {
    List<String> hashes = decks.values().stream().map(RenderedDeck::hash).toList();
    String name =
        "design-point/"
            + (hashes.size() == 1 ? hashes.get(0) : Sha256.of(hashes)).substring(0, HASH_DIGITS);
    if (!Files.exists(out.resolve(name))) {
      Path draft = Files.createDirectories(out.resolve("design-point/.new-" + System.nanoTime()));
      for (var deck : decks.entrySet()) {
        deck.getValue().copyTo(draft.resolve(deck.getKey()));
      }
      Files.move(draft, out.resolve(name));
    }
    return name;
  }
}
