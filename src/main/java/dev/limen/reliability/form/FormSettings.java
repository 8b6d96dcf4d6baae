package dev.limen.reliability.form;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An algorithm with its settings. Start from its defaults: the methods that change one refuse a
 * setting that it does not take.
 */
public record FormSettings(
    Algorithm algorithm,
    Map<Parameter, Double> numbers,
    Differences differences,
    StopOn stopOn,
    List<Integer> permutation) {
  public static FormSettings defaults() {
    return defaults(Algorithm.SQP);
  }

  public static FormSettings defaults(Algorithm algorithm) {
    Map<Parameter, Double> numbers =
        new EnumMap<>(Map.of(Parameter.DESIGN_POINTS, 1.0, Parameter.TOLERANCE, 1e-6));
    if (algorithm.usesGradients()) {
      numbers.put(Parameter.MAX_ITERATIONS, 5000.0);
    }
    numbers.putAll(algorithm.defaults());
    boolean forward = algorithm == Algorithm.SQP || algorithm == Algorithm.IHLRF;
    Differences differences = forward ? Differences.FORWARD : Differences.CENTRAL;
    StopOn stopOn =
        switch (algorithm) {
          case SQP -> StopOn.TANGENT;
          case STM, ISTM -> StopOn.BETA;
          default -> StopOn.POINT;
        };
    return new FormSettings(algorithm, Map.copyOf(numbers), differences, stopOn, List.of());
  }

  public FormSettings with(Parameter parameter, double value) {
    requireTaken(parameter.name(), taker -> taker.takes(parameter));
    parameter.check(value);
    Map<Parameter, Double> changed = new EnumMap<>(numbers);
    changed.put(parameter, value);
    return new FormSettings(algorithm, Map.copyOf(changed), differences, stopOn, permutation);
  }

  public FormSettings withDifferences(Differences value) {
    requireTaken("differences", Algorithm::usesGradients);
    return new FormSettings(algorithm, numbers, value, stopOn, permutation);
  }

  public FormSettings withStopOn(StopOn value) {
    requireTaken("stop_on", Algorithm::usesGradients);
    return new FormSettings(algorithm, numbers, differences, value, permutation);
  }

  /** The matrix C of {@code stm}: for each row, the column of its ±1 from 1 on, with that sign. */
  public FormSettings withPermutation(List<Integer> value) {
    requireTaken("permutation", Algorithm.STM::equals);
    int[] columns = value.stream().mapToInt(Math::abs).sorted().toArray();
    if (!Arrays.equals(columns, IntStream.rangeClosed(1, value.size()).toArray())) {
      throw new IllegalArgumentException(
          "permutation must hold each variable's number once, with either sign, such as [2, -1].");
    }
    return new FormSettings(algorithm, numbers, differences, stopOn, List.copyOf(value));
  }

  private void requireTaken(String setting, Predicate<Algorithm> takes) {
    if (!takes.test(algorithm)) {
      List<String> takers =
          Arrays.stream(Algorithm.values()).filter(takes).map(Enum::name).toList();
      String names = String.join(", ", takers).toLowerCase(Locale.ROOT);
      String refusal = (algorithm + " takes no " + setting).toLowerCase(Locale.ROOT);
      throw new IllegalArgumentException(
          refusal + ". Remove it, or choose an algorithm that does: " + names + ".");
    }
  }

  public OptionalDouble find(Parameter parameter) {
    Double value = numbers.get(parameter);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  double get(Parameter parameter) {
    return find(parameter).orElseThrow();
  }

  int designPoints() {
    return (int) get(Parameter.DESIGN_POINTS);
  }

  /**
   * A forward difference shifts the design point by half its length, so it follows the tolerance.
   */
  double step() {
    double forward = Math.max(1e-6, Math.min(2e-3, get(Parameter.TOLERANCE) / 10));
    return find(Parameter.STEP).orElse(differences == Differences.FORWARD ? forward : 1e-4);
  }
}
