package dev.limen.reliability.sampling;

import dev.limen.probability.JointDistribution;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Responses;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A formula that passes for a solver, with a store of its runs and a budget for new ones. */
final class StoringSolver implements LimitState {
  private final CountingLimitState formula;
  private final Set<String> stored = new HashSet<>();
  private final long budget;

  StoringSolver(CountingLimitState formula, long budget) {
    this.formula = formula;
    this.budget = budget;
  }

  int runs() {
    return stored.size();
  }

  @Override
  public JointDistribution variables() {
    return formula.variables();
  }

  @Override
  public Responses evaluate(double[][] points) {
    if (runsNeeded(points) > runsLeft()) {
      throw new CountingLimitState.OverBudget();
    }
    stored.addAll(keys(points));
    return formula.evaluate(points);
  }

  @Override
  public long runsNeeded(double[][] points) {
    return keys(points).stream().filter(key -> !stored.contains(key)).count();
  }

  private static List<String> keys(double[][] points) {
    return Arrays.stream(points).map(Arrays::toString).distinct().toList();
  }

  @Override
  public long runsLeft() {
    return budget - stored.size();
  }

  @Override
  public Model model() {
    return (Model)
        Proxy.newProxyInstance(
            Model.class.getClassLoader(),
            new Class<?>[] {Model.class},
            (proxy, method, arguments) ->
                method.getName().equals("kind")
                    ? Model.Kind.SOLVER
                    : method.invoke(formula, arguments));
  }
}
