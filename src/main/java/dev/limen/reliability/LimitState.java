package dev.limen.reliability;

import dev.limen.model.ResultField;
import dev.limen.model.RunProgress;
import dev.limen.probability.JointDistribution;
import dev.limen.surrogate.Surrogate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The function g that a method studies; failure is g ≤ 0. Points are in standard normal space. It
 * is a free expression of the variables and of a model's outputs. A formula is one black box over
 * all variables, with an output for each named limit state.
 *
 * <p>When the budget ends or the study is interrupted, evaluation throws an unchecked exception.
 * Methods let it pass: what they last told their {@link Monitor} becomes the last estimate.
 */
public interface LimitState {
  /** Distributions are accurate this far out along an axis of standard space. */
  double FARTHEST = 12;

  JointDistribution variables();

  /** Evaluates one batch, side by side where it can. Every point counts as an evaluation. */
  List<Response> evaluate(double[][] points);

  /**
   * Its models, which a method may run apart. The {@link #outputs} are theirs, in order. Where
   * there are several, a model alone gives outputs but no value.
   */
  default List<LimitState> models() {
    return List.of(this);
  }

  /** Evaluates each of the {@link #models} at points of its own, as one batch. */
  default List<List<Response>> evaluateEach(List<double[][]> byModel) {
    return List.of(evaluate(byModel.get(0)));
  }

  /** Starts the runs of one model on a solver, without waiting for any. */
  default List<PendingResponse> start(double[][] points) {
    throw new UnsupportedOperationException("This is not one model on a solver.");
  }

  /** The same limit state with the coarse version of each model that has one; empty if none has. */
  default Optional<LimitState> coarse() {
    return Optional.empty();
  }

  /**
   * For a model with a {@link #coarse} version: a coarse run's share of a fine one's time. If that
   * is measured, both must have run.
   */
  default double coarseCost() {
    return 1;
  }

  /** As {@link #evaluate}, for a method that needs only g. A formula is much faster this way. */
  default double[] values(double[][] points) {
    return evaluate(points).stream().mapToDouble(Response::value).toArray();
  }

  /**
   * Earlier evaluations of the model, oldest first, which cost nothing and are the same in every
   * replay. The variables that the model does not read are at their medians. Those beyond {@link
   * #FARTHEST} are left out.
   */
  List<Response> known();

  /** What evaluating these points would take from {@link #runsLeft}; runs nothing. */
  long runsNeeded(double[][] points);

  /** What is left of the budget, or {@link Long#MAX_VALUE} without one. */
  long runsLeft();

  /** Whether an evaluation starts a solver. */
  boolean isCostly();

  /** The indices, ascending, of the variables that the model reads. */
  int[] inputs();

  /** Those of the {@link #inputs} that are not discrete. */
  default int[] continuousInputs() {
    return Arrays.stream(inputs())
        .filter(i -> !variables().variables().get(i).isDiscrete())
        .toArray();
  }

  /**
   * What the surrogate takes: the inputs among these physical values, then the {@link #constants}.
   */
  default double[] inputValues(double[] physical) {
    return DoubleStream.concat(
            Arrays.stream(inputs()).mapToDouble(i -> physical[i]), Arrays.stream(constants()))
        .toArray();
  }

  /**
   * The values of the constants that a sweep varies. The surrogate takes them after the variables,
   * and {@link #known} has runs at others.
   */
  default double[] constants() {
    return new double[0];
  }

  /** The names of the model's outputs that this limit state uses. */
  List<String> outputs();

  /** The limit state from all physical values and the outputs; free, and safe across threads. */
  double value(double[] physical, double[] outputs);

  /** What has been learned of the model. All limit states of one model share it. */
  Surrogate surrogate();

  /** Whether one of the {@link #outputs} is the largest or smallest value in a field. */
  default boolean isExtreme(int output) {
    return false;
  }

  /** The field of such an output in an answered run; empty if the run's files are gone. */
  default Optional<ResultField> field(Response run, int output) {
    return Optional.empty();
  }

  /** Whether each run may make its own mesh for an output. */
  default boolean remeshes(int output) {
    return false;
  }

  /** How far a run without an answer got; empty if the model does not tell. */
  default Optional<RunProgress> progress(Response run) {
    return Optional.empty();
  }

  /** Whether a point at which the model does not converge counts as a failure. */
  default boolean canCollapse() {
    return false;
  }

  /**
   * Whether it is a formula of the study, and so costs nothing. A caller's own code may be costly.
   */
  default boolean isFormula() {
    return false;
  }

  /** The jumps that its formulas are known to make. */
  default List<Jump> jumps() {
    return List.of();
  }
}
