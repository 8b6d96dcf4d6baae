package dev.limen.analysis;

import dev.limen.execution.ModelDefinition;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.method.MethodName;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Roughly what an analysis will cost if no run is stored yet.
 *
 * @param runs null where only the method can tell, once it has begun
 */
public record CostEstimate(String analysis, @Nullable Long runs, @Nullable Double hours) {
  /** About how many values of a constant {@code solve} tries. */
  private static final int SOLVE_STEPS = 5;

  /** Of the same analysis on a further model. */
  CostEstimate plus(CostEstimate other) {
    return runs == null || hours == null || other.runs == null || other.hours == null
        ? this
        : new CostEstimate(analysis, runs + other.runs, hours + other.hours);
  }

  /** From the wall time of one run of a model. */
  static CostEstimate of(Study study, Analysis analysis, ModelDefinition model, double runSeconds) {
    int inputs =
        (int) study.variableNames().stream().filter(study.deckNames(model)::contains).count();
    OptionalLong typical = analysis.method().typicalRuns(inputs);
    if (typical.isEmpty()) {
      return new CostEstimate(analysis.label(), null, null);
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
    long runs = typical.getAsLong() * limitStates * repeats(study, analysis);
    double rounds = Math.ceil((double) runs / study.run().workers());
    return new CostEstimate(analysis.label(), runs, rounds * runSeconds / 3600);
  }

  private static long repeats(Study study, Analysis analysis) {
    if (analysis.whatIf() instanceof Analysis.Sweep sweep) {
      return repeats(study, analysis, sweep.constant(), sweep.values().size() + 1);
    }
    if (analysis.whatIf() instanceof Analysis.Solve solve) {
      return repeats(study, analysis, solve.constant(), SOLVE_STEPS);
    }
    return analysis.whatIf() instanceof Analysis.Optimize optimize
        ? 2 + optimize.bounds().size() / 2
        : 1;
  }

  /**
   * Only a search must start afresh when the constant is not in the deck, and {@code auto} never.
   */
  private static long repeats(Study study, Analysis analysis, String constant, int values) {
    return (study.deckNames().contains(constant) && analysis.methodName() != MethodName.AUTO)
            || analysis.methodName().searches()
        ? values
        : Math.min(values, 2);
  }
}
