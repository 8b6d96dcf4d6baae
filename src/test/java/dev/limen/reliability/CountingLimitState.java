package dev.limen.reliability;

import dev.limen.model.EvaluationStatus;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.surrogate.Axis;
import dev.limen.surrogate.Surrogate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A function of the physical values as a black box that counts its calls. */
public final class CountingLimitState implements LimitState {
  private final JointDistribution variables;
  private final ToDoubleFunction<double[]> function;
  private final Surrogate surrogate;
  private int digits;
  private long budget = Long.MAX_VALUE;
  private long evaluations;

  /** Thrown, as a study would, by a batch that does not fit the budget. */
  public static final class OverBudget extends RuntimeException {}

  public CountingLimitState(JointDistribution variables, ToDoubleFunction<double[]> function) {
    this.variables = variables;
    this.function = function;
    this.surrogate = surrogateOver(variables.variables());
  }

  /** Rounds every value as a solver that prints this many significant digits would. */
  public CountingLimitState printedTo(int significantDigits) {
    digits = significantDigits;
    return this;
  }

  public CountingLimitState limitedTo(long runs) {
    budget = runs;
    return this;
  }

  public long evaluations() {
    return evaluations;
  }

  @Override
  public JointDistribution variables() {
    return variables;
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    if (points.length > runsLeft()) {
      throw new OverBudget();
    }
    evaluations += points.length;
    return Arrays.stream(points).map(this::evaluate).toList();
  }

  private Response evaluate(double[] point) {
    double[] physical = variables.toPhysical(point);
    double value = function.applyAsDouble(physical);
    double resolution = 0;
    if (digits > 0 && Double.isFinite(value) && value != 0) {
      value = new BigDecimal(value, new MathContext(digits)).doubleValue();
      resolution = Math.pow(10, Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
    }
    return response(point, physical, value, resolution);
  }

  /** The response of a black box whose one output is the limit state. */
  public static Response response(
      double[] point, double[] physical, double value, double resolution) {
    return new Response(
        point,
        value,
        resolution,
        statusOf(value),
        physical,
        new double[] {Double.isFinite(value) ? value : Double.NaN},
        new double[] {resolution},
        "");
  }

  public static Surrogate surrogateOver(List<RandomVariable> inputs) {
    return new Surrogate(
        inputs.stream().map(input -> new Axis(input.distribution()::fromStandardNormal)).toList(),
        () -> {});
  }

  @Override
  public long runsNeeded(double[][] points) {
    return points.length;
  }

  @Override
  public long runsLeft() {
    return budget == Long.MAX_VALUE ? budget : budget - evaluations;
  }

  @Override
  public Surrogate surrogate() {
    return surrogate;
  }

  @Override
  public boolean isCostly() {
    return false;
  }

  @Override
  public int[] inputs() {
    return IntStream.range(0, variables.dimension()).toArray();
  }

  @Override
  public List<String> outputs() {
    return List.of("g");
  }

  @Override
  public List<Response> known() {
    return List.of();
  }

  private static EvaluationStatus statusOf(double value) {
    if (Double.isFinite(value)) {
      return EvaluationStatus.ANSWERED;
    }
    return value < 0 ? EvaluationStatus.COLLAPSED : EvaluationStatus.NO_ANSWER;
  }

  @Override
  public double value(double[] physical, double[] outputs) {
    return outputs[0];
  }
}
