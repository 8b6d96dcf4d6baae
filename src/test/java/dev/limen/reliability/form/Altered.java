package dev.limen.reliability.form;

import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Responses;
import java.lang.reflect.Proxy;

/** A limit state of which a test overrides one part. */
class Altered implements LimitState {
  private final LimitState original;

  Altered(LimitState original) {
    this.original = original;
  }

  /** The same limit state, as if a solver computed it. */
  static LimitState asSolver(LimitState formula) {
    Object solver =
        Proxy.newProxyInstance(
            Model.class.getClassLoader(),
            new Class<?>[] {Model.class},
            (proxy, method, arguments) ->
                method.getName().equals("kind")
                    ? Model.Kind.SOLVER
                    : method.invoke(formula.model(), arguments));
    return new Altered(formula) {
      @Override
      public Model model() {
        return (Model) solver;
      }
    };
  }

  @Override
  public JointDistribution variables() {
    return original.variables();
  }

  @Override
  public Responses evaluate(double[][] points) {
    return original.evaluate(points);
  }

  @Override
  public long runsNeeded(double[][] points) {
    return original.runsNeeded(points);
  }

  @Override
  public long runsLeft() {
    return original.runsLeft();
  }

  @Override
  public Model model() {
    return original.model();
  }
}
