package dev.limen.analysis.check;

import dev.limen.analysis.binding.DeckInputs;
import dev.limen.analysis.question.Questions;
import dev.limen.execution.ModelDefinition;
import dev.limen.model.StopSignal;
import dev.limen.probability.Discrete;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.active.Auto;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Roughly what an analysis will cost if no run is stored yet.
 *
 * @param runs null where only the method can tell, once it has begun
 */
public record CostEstimate(
    String analysis, @Nullable Long runs, @Nullable Double hours, long coarseRuns) {
  private static final int RUNS_PER_VALUE = 8;
  private static final int FURTHER_FINE_RUNS = 6;
  private static final int FEWEST_ROUNDS = 4;

  /** Of the same analysis on a further model. */
  CostEstimate plus(CostEstimate other) {
    return runs == null || hours == null || other.runs == null || other.hours == null
        ? this
        : new CostEstimate(
            analysis, runs + other.runs, hours + other.hours, coarseRuns + other.coarseRuns);
  }

  /** From the wall time of one run of a model, and the share of it that a coarse run takes. */
  static CostEstimate of(
      Study study,
      Analysis analysis,
      ModelDefinition model,
      double runSeconds,
      OptionalDouble coarseCost) {
    OptionalLong whole = Questions.of(study, analysis).typicalRuns();
    if (whole.isPresent()) {
      return new CostEstimate(
          analysis.label(),
          whole.getAsLong(),
          rounds(study, analysis, whole.getAsLong()) * runSeconds / 3600,
          0);
    }
    var deck =
        new DeckInputs(
            study, study.formulas(), model.deck().numbers(), List.of(), new StopSignal());
    int inputs = analysis.method() instanceof Auto ? deck.size() : deck.read().length;
    OptionalLong typical = analysis.method().typicalRuns(inputs);
    if (typical.isEmpty()) {
      return new CostEstimate(analysis.label(), null, null, 0);
    }
    long limitStates =
        Math.max(
            1,
            study.formulas().limitStateNames().stream()
                .filter(
                    name ->
                        !Collections.disjoint(
                            study.formulas().reachOf(List.of(name)), model.outputNames()))
                .count());
    long calls =
        limitStates
            * Questions.of(study, analysis).assessments()
            * (!analysis.methodName().searches()
                ? 1
                : (long) new DiscreteCases(study.variables()).count());
    long own =
        typical.getAsLong()
            + (analysis.method() instanceof Auto ? RUNS_PER_VALUE * values(study, model) : 0);
    boolean assisted =
        coarseCost.isPresent()
            && (analysis.method() instanceof Auto || analysis.methodName().searches());
    long fine = assisted ? Math.min(own, inputs + FURTHER_FINE_RUNS) : own;
    long coarse = assisted ? own + fine : 0;
    double rounds =
        rounds(study, analysis, fine) + rounds(study, analysis, coarse) * coarseCost.orElse(0);
    return new CostEstimate(
        analysis.label(),
        calls * (fine + coarse),
        calls * rounds * runSeconds / 3600,
        calls * coarse);
  }

  private static long values(Study study, ModelDefinition model) {
    return study.variables().variables().stream()
        .filter(variable -> study.deckNames(model).contains(variable.name()))
        .mapToLong(
            variable ->
                variable.distribution() instanceof Discrete discrete ? discrete.cases().size() : 0)
        .sum();
  }

  /**
   * The runs of {@code auto} depend on each other, so more workers cannot take it below a few
   * rounds.
   */
  private static double rounds(Study study, Analysis analysis, long runs) {
    double rounds = Math.ceil((double) runs / study.run().workers());
    return analysis.method() instanceof Auto
        ? Math.max(rounds, (double) Math.min(runs, FEWEST_ROUNDS))
        : rounds;
  }
}
