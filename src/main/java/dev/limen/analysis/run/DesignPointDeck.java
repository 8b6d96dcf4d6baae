package dev.limen.analysis.run;

import dev.limen.analysis.binding.SolverPool;
import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.StudyResult;
import dev.limen.deck.RenderedDeck;
import dev.limen.execution.CachedModel;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.Sha256;
import dev.limen.probability.Distribution;
import dev.limen.study.Study;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.VariableDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes out the deck at the design point, for the analyst's own post-processor. */
final class DesignPointDeck {
  private static final int HASH_DIGITS = 8;

  private DesignPointDeck() {}

  /** The deck's folder within {@code out}, if the study has a deck and a design point. */
  static @Nullable String write(
      Study study, SolverPool pool, List<AnalysisResult> analyses, Path out) throws IOException {

    for (AnalysisResult analysis : StudyResult.byMerit(analyses)) {
      Map<String, Double> point = analysis.overall().figures().designPoint();
      if (!study.models().isEmpty() && point != null) {
        Map<String, Double> given = new HashMap<>(point);
        Study at = study.at(Objects.requireNonNullElse(analysis.constants(), Map.of()));
        for (FieldDefinition field : study.random().fields()) {
          var shapes = Objects.requireNonNull(analysis.overall().figures().fields());
          List<Double> terms = Objects.requireNonNull(shapes.get(field.name())).coefficients();
          IntStream.range(0, terms.size())
              .forEach(k -> given.put(field.termNames().get(k), terms.get(k)));
          at = at.withTerms(at.cutTerms(field).stream().filter(given::containsKey).toList());
        }
        given.putAll(at.formulas().constants());
        putScores(study, given);
        double[] physical =
            at.variableNames().stream()
                .mapToDouble(name -> Objects.requireNonNull(given.get(name)))
                .toArray();
        Map<String, RenderedDeck> decks = new LinkedHashMap<>();
        for (CachedModel solver : pool.fine()) {
          ModelDefinition model = solver.definition();
          decks.put(
              model.name().replaceAll("[^-\\w]", "_"),
              solver.deckAt(at.deckValues().of(model, physical)));
        }
        return write(decks, out);
      }
    }
    return null;
  }

  /** In place of the values of the dependent variables, parents first. */
  private static void putScores(Study study, Map<String, Double> given) {
    List<String> order = List.copyOf(study.formulas().definitions().keySet());
    List<VariableDefinition> variables = new ArrayList<>(study.random().variables());
    variables.removeIf(variable -> variable.conditional().isEmpty());
    variables.sort(Comparator.comparing(variable -> order.indexOf(variable.name())));
    for (VariableDefinition variable : variables) {
      Distribution x = variable.conditional().orElseThrow().at(given::get);
      double value = Objects.requireNonNull(given.remove(variable.name()));
      given.put(variable.jointName(), x.toStandardNormal(value));
    }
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
