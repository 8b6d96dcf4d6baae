package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.Jump;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Axis;
import dev.limen.surrogate.Surrogate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A formula in which some variables only switch between branches. Each branch is an output of the
 * other variables, and the switch is applied exactly. A point takes one evaluation for each branch.
 */
final class BranchedFormula implements LimitState {
  private final LimitState formula;
  private final Branches branches;
  private final int[] inputs;
  private final Surrogate surrogate;

  private BranchedFormula(LimitState formula, Branches branches) {
    this.formula = formula;
    this.branches = branches;
    inputs = Arrays.stream(formula.inputs()).filter(i -> !branches.switchesBy(i)).toArray();
    surrogate =
        new Surrogate(
            Arrays.stream(inputs)
                .mapToObj(i -> new Axis(distribution(i)::fromStandardNormal))
                .toList(),
            formula.surrogate()::checkpoint);
  }

  /**
   * The limit state itself if it has no such variables, or if a branch has no value at the medians.
   */
  static LimitState of(LimitState limitState) {
    Branches branches = Branches.of(limitState.jumps().stream().filter(Jump::onlySwitches));
    if (!limitState.isFormula()
        || limitState.variables().discrete().length > 0
        || branches.count() == 1
        || branches.count() > limitState.runsLeft()) {
      return limitState;
    }
    var branched = new BranchedFormula(limitState, branches);
    return branched.evaluate(new double[limitState.variables().dimension()]).answered()
        ? branched
        : limitState;
  }

  private Distribution distribution(int variable) {
    return variables().variables().get(variable).distribution();
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    return Arrays.stream(points).map(this::evaluate).toList();
  }

  private Response evaluate(double[] point) {
    List<Response> all =
        formula.evaluate(
            IntStream.range(0, branches.count())
                .mapToObj(branch -> branches.movedInto(branch, point))
                .toArray(double[][]::new));
    double[] physical = variables().toPhysical(point);
    double[] outputs =
        all.stream().flatMapToDouble(branch -> Arrays.stream(branch.outputs())).toArray();
    var response =
        new Response(
            point,
            value(physical, outputs),
            0,
            EvaluationStatus.ANSWERED,
            Vectors.of(inputs.length, i -> physical[inputs[i]]),
            outputs,
            new double[outputs.length],
            "");
    return all.stream().allMatch(Response::answered)
        ? response
        : response.as(EvaluationStatus.NO_ANSWER);
  }

  @Override
  public double value(double[] physical, double[] outputs) {
    int width = formula.outputs().size();
    int branch = branches.at(i -> distribution(i).toStandardNormal(physical[i]));
    return formula.value(
        physical, Arrays.copyOfRange(outputs, branch * width, (branch + 1) * width));
  }

  @Override
  public List<String> outputs() {
    return IntStream.range(0, branches.count())
        .boxed()
        .flatMap(branch -> formula.outputs().stream().map(name -> name + " " + branch))
        .toList();
  }

  @Override
  public long runsNeeded(double[][] points) {
    return (long) branches.count() * points.length;
  }

  @Override
  public long runsLeft() {
    return formula.runsLeft();
  }

  @Override
  public JointDistribution variables() {
    return formula.variables();
  }

  @Override
  public List<Response> known() {
    return List.of();
  }

  @Override
  public boolean isCostly() {
    return false;
  }

  @Override
  public int[] inputs() {
    return inputs.clone();
  }

  @Override
  public List<Jump> jumps() {
    return formula.jumps();
  }

  @Override
  public Surrogate surrogate() {
    return surrogate;
  }
}
