package dev.limen.reliability.surrogate;

import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Observation;
import dev.limen.reliability.Responses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A solver whose outputs are known functions of the first variables, so that Pf is known too. */
final class ScriptedSolver implements LimitState, Model {
  final List<Observation> runs = new ArrayList<>();
  final List<Integer> batchSizes = new ArrayList<>();

  private final JointDistribution variables;
  private final int inputs;
  private final UnaryOperator<double[]> outputs;
  private final ToDoubleBiFunction<double[], double[]> limitState;
  private Function<double[], Observation.Kind> ending = x -> Observation.Kind.ANSWERED;
  private List<Observation> stored = List.of();
  private long budget = Long.MAX_VALUE;

  ScriptedSolver(
      JointDistribution variables,
      int inputs,
      UnaryOperator<double[]> outputs,
      ToDoubleBiFunction<double[], double[]> limitState) {
    this.variables = variables;
    this.inputs = inputs;
    this.outputs = outputs;
    this.limitState = limitState;
  }

  ScriptedSolver ending(Function<double[], Observation.Kind> kind) {
    ending = kind;
    return this;
  }

  ScriptedSolver storing(List<Observation> earlier) {
    stored = List.copyOf(earlier);
    return this;
  }

  ScriptedSolver limitedTo(long most) {
    budget = most;
    return this;
  }

  long count(Observation.Kind kind) {
    return runs.stream().filter(run -> run.kind() == kind).count();
  }

  Observation observe(double[] physicalInputs) {
    Observation.Kind kind = ending.apply(physicalInputs);
    double[] values = outputs.apply(physicalInputs);
    if (kind != Observation.Kind.ANSWERED) {
      Arrays.fill(values, Double.NaN);
    }
    return new Observation(physicalInputs, kind, values, new double[values.length]);
  }

  @Override
  public List<Observation> run(double[][] points) {
    List<Observation> batch =
        Arrays.stream(points)
            .map(u -> observe(Arrays.copyOf(variables.toPhysical(u), inputs)))
            .toList();
    runs.addAll(batch);
    batchSizes.add(batch.size());
    return batch;
  }

  @Override
  public Responses evaluate(double[][] points) {
    List<Observation> batch = run(points);
    double[] values = new double[points.length];
    Arrays.setAll(
        values,
        i ->
            batch.get(i).kind() == Observation.Kind.COLLAPSED
                ? Double.NEGATIVE_INFINITY
                : limitState(variables.toPhysical(points[i]), batch.get(i).outputs()));
    return new Responses(values, new double[values.length]);
  }

  @Override
  public JointDistribution variables() {
    return variables;
  }

  @Override
  public long runsNeeded(double[][] points) {
    return points.length;
  }

  @Override
  public long runsLeft() {
    return budget == Long.MAX_VALUE ? budget : budget - runs.size();
  }

  @Override
  public Model model() {
    return this;
  }

  @Override
  public Kind kind() {
    return Kind.SOLVER;
  }

  @Override
  public int[] inputs() {
    return IntStream.range(0, inputs).toArray();
  }

  @Override
  public int outputCount() {
    return outputs.apply(Arrays.copyOf(variables.means(), inputs)).length;
  }

  @Override
  public List<Observation> storedRuns() {
    return stored;
  }

  @Override
  public double limitState(double[] physical, double[] values) {
    return limitState.applyAsDouble(physical, values);
  }
}
