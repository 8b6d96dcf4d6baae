package dev.limen.analysis.binding;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A model at one set of constants, with what all its limit states and analyses share.
 *
 * @param runs the first solver runs that any analysis has used
 */
public record ModelBinding(
    Model model,
    Inputs constants,
    DeckInputs inputs,
    MeansGuard means,
    Map<Inputs, Evaluation> runs) {

  /** More than enough to show which inputs matter. */
  private static final int MOST_RUNS = 2000;

  /**
   * The model's earlier runs, at any values of the varied constants within their ranges. A constant
   * that is only a part of an input may have had any value.
   */
  public Map<Inputs, Evaluation> known() {
    Map<String, Double> fixed = constants.numbers();
    inputs.varied().forEach(range -> fixed.remove(range.name()));
    Map<Inputs, Evaluation> known = new LinkedHashMap<>(model.known(Inputs.of(fixed)));
    if (fixed.keySet().removeAll(inputs.absorbed())) {
      Set<String> keys =
          known.values().stream().map(run -> run.provenance().run()).collect(Collectors.toSet());
      model
          .known(Inputs.of(fixed))
          .forEach(
              (point, run) -> {
                if (!keys.contains(run.provenance().run())) {
                  known.put(point, run);
                }
              });
    }
    known
        .keySet()
        .removeIf(
            run ->
                !inputs.varied().stream()
                    .allMatch(
                        range ->
                            inputs.absorbed().contains(range.name())
                                || range.contains(run.number(range.name()))));
    return known;
  }

  /**
   * The shorter time of the first two runs, since the very first is often slow; NaN without any.
   */
  double firstSeconds() {
    return runs.values().stream()
        .limit(2)
        .mapToDouble(run -> run.provenance().seconds())
        .min()
        .orElse(Double.NaN);
  }

  /** For a test, in which the model may fairly have no answer at the means. */
  ModelBinding unguarded() {
    return new ModelBinding(
        model, constants, inputs, new MeansGuard("", inputs.size(), false), runs);
  }

  void remember(Inputs point, Evaluation evaluation) {
    if (model.isCostly()
        && runs.size() < MOST_RUNS
        && evaluation.status() != EvaluationStatus.BROKEN
        && point.includes(constants)) {
      runs.putIfAbsent(point, evaluation);
    }
  }
}
