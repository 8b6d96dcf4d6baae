package dev.limen.reliability.updating;

import dev.limen.reliability.Composition;
import dev.limen.reliability.InputMap;
import dev.limen.reliability.LimitState;
import java.util.Arrays;
import java.util.List;

/**
 * A formula of the structure in one state: in service, in one year, or as it was observed. All
 * situations share one standard space.
 *
 * @param exact evaluates it with those models that it needs
 * @param shared the same over the models and outputs that any situation needs; none for formulas
 * @param needed the indices of its own among those models
 */
public record Situation(LimitState exact, Composition shared, List<Integer> needed) {

  /** The formula at points of standard space, whether from runs or from a surrogate. */
  interface Evaluator {
    Evaluator EXACT = (situation, points) -> situation.exact().values(points);

    double[] values(Situation situation, double[][] points);
  }

  double[][] physical(double[][] points) {
    return Arrays.stream(points).map(exact.variables()::toPhysical).toArray(double[][]::new);
  }

  double[][] inputs(int model, double[][] physical) {
    InputMap map = shared.models().get(model).description().inputs();
    return Arrays.stream(physical).map(map::inputsOf).toArray(double[][]::new);
  }
}
