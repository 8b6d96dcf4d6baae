package dev.limen.analysis.binding;

import dev.limen.expression.Formulas;
import dev.limen.expression.Switches;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.Jump;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds where in standard space the comparisons of single variables change. */
final class JumpFinder {
  /** A narrower range between two edges, or one farther out, may be missed. */
  private static final double SCAN_STEP = 1e-3;

  private static final double SCAN_RADIUS = 9;
  private static final int BISECTIONS = 30;

  /** The search ends here, since floor may have millions. No method follows so many. */
  private static final int MOST_EDGES = 100;

  private JumpFinder() {}

  /** Searches when it is first asked. */
  static Supplier<List<Jump>> once(
      JointDistribution variables, Formulas formulas, List<String> limitStates) {
    AtomicReference<List<Jump>> found = new AtomicReference<>();
    return () ->
        found.updateAndGet(
            jumps ->
                Objects.requireNonNullElseGet(jumps, () -> find(variables, formulas, limitStates)));
  }

  private static List<Jump> find(
      JointDistribution variables, Formulas formulas, List<String> limitStates) {
    Switches switches = new Switches(formulas, limitStates);
    List<Jump> jumps = new ArrayList<>();
    for (int i = 0; i < variables.dimension(); i++) {
      RandomVariable variable = variables.variables().get(i);
      List<DoubleUnaryOperator> comparisons = switches.of(variable.name());
      if (!comparisons.isEmpty() && !variable.isDiscrete() && isUncorrelated(variables, i)) {
        double[] edges =
            edges(
                u -> {
                  double value = variable.distribution().fromStandardNormal(u);
                  return comparisons.stream()
                      .map(comparison -> comparison.applyAsDouble(value))
                      .toList();
                });
        jumps.add(new Jump(i, edges, !switches.hasOtherUse(variable.name())));
      }
    }
    return jumps.stream().filter(jump -> jump.ranges() > 1).toList();
  }

  private static boolean isUncorrelated(JointDistribution variables, int i) {
    return IntStream.range(0, variables.dimension())
        .allMatch(j -> j == i || variables.correlation(i, j) == 0);
  }

  private static double[] edges(DoubleFunction<List<Double>> state) {
    List<Double> edges = new ArrayList<>();
    double below = -SCAN_RADIUS;
    List<Double> present = state.apply(below);
    while (below < SCAN_RADIUS && edges.size() < MOST_EDGES) {
      double above = below + SCAN_STEP;
      if (!state.apply(above).equals(present)) {
        for (int i = 0; i < BISECTIONS; i++) {
          double middle = (below + above) / 2;
          boolean same = state.apply(middle).equals(present);
          below = same ? middle : below;
          above = same ? above : middle;
        }
        edges.add(below);
        present = state.apply(above);
      }
      below = above;
    }
    return edges.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
