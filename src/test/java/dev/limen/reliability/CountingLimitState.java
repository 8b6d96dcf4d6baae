package dev.limen.reliability;

import dev.limen.probability.JointDistribution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A function of the physical values as a black box that counts its calls. */
public final class CountingLimitState implements LimitState, Model {
  private final JointDistribution variables;
  private final ToDoubleFunction<double[]> function;
  private int digits;
  private long budget = Long.MAX_VALUE;
  private long evaluations;

  /** Thrown, as a study would, by a batch that does not fit the budget. */
  public static final class OverBudget extends RuntimeException {}

  public CountingLimitState(JointDistribution variables, ToDoubleFunction<double[]> function) {
    this.variables = variables;
    this.function = function;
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
  public Responses evaluate(double[][] points) {
    if (points.length > runsLeft()) {
      throw new OverBudget();
    }
    evaluations += points.length;
    double[] values = new double[points.length];
    double[] resolutions = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      values[i] = function.applyAsDouble(variables.toPhysical(points[i]));
      if (digits > 0 && Double.isFinite(values[i]) && values[i] != 0) {
        values[i] = new BigDecimal(values[i], new MathContext(digits)).doubleValue();
        resolutions[i] = Math.pow(10, Math.floor(Math.log10(Math.abs(values[i]))) + 1 - digits);
      }
    }
    return new Responses(values, resolutions);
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
  public Model model() {
    return this;
  }

  @Override
  public Kind kind() {
    return Kind.FORMULA;
  }

  @Override
  public int[] inputs() {
    return IntStream.range(0, variables.dimension()).toArray();
  }

  @Override
  public int outputCount() {
    return 1;
  }

  @Override
  public List<Observation> storedRuns() {
    return List.of();
  }

  @Override
  public List<Observation> run(double[][] points) {
    Responses responses = evaluate(points);
    return IntStream.range(0, points.length)
        .mapToObj(
            i ->
                new Observation(
                    variables.toPhysical(points[i]),
                    kindOf(responses.values()[i]),
                    Arrays.stream(responses.values(), i, i + 1)
                        .map(value -> Double.isFinite(value) ? value : Double.NaN)
                        .toArray(),
                    new double[] {responses.resolutions()[i]}))
        .toList();
  }

  private static Observation.Kind kindOf(double value) {
    if (Double.isFinite(value)) {
      return Observation.Kind.ANSWERED;
    }
    return value < 0 ? Observation.Kind.COLLAPSED : Observation.Kind.NO_ANSWER;
  }

  @Override
  public double limitState(double[] physical, double[] outputs) {
    return outputs[0];
  }
}
