package dev.limen.study.variables;

import static dev.limen.study.variables.ParameterKeys.COV;
import static dev.limen.study.variables.ParameterKeys.LOCATION;
import static dev.limen.study.variables.ParameterKeys.MEAN;
import static dev.limen.study.variables.ParameterKeys.STD;
import static java.util.stream.Collectors.joining;

import dev.limen.probability.Distribution;
import dev.limen.study.yaml.Key;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** One way to give a distribution. Wherever {@code std} is asked for, {@code cov} will do. */
record Parameterization(
    List<Key<Double>> required,
    List<Key<Double>> optional,
    Function<ParameterValues, Distribution> builder) {

  static Parameterization by(
      List<Key<Double>> required, Function<ParameterValues, Distribution> builder) {
    return new Parameterization(required, List.of(), builder);
  }

  static Parameterization by(
      Key<Double> first, Key<Double> second, BiFunction<Double, Double, Distribution> factory) {
    return by(List.of(first, second), given -> factory.apply(given.get(first), given.get(second)));
  }

  static Parameterization moments(BiFunction<Double, Double, Distribution> factory) {
    return by(List.of(MEAN, STD), given -> factory.apply(given.get(MEAN), std(given)));
  }

  static Parameterization momentsAboveLocation(BiFunction<Double, Double, Distribution> factory) {
    return by(List.of(MEAN, STD), given -> factory.apply(meanAboveLocation(given), std(given)))
        .withLocation();
  }

  static double std(ParameterValues given) {
    if (given.has(STD)) {
      return given.get(STD);
    }
    if (given.get(MEAN) == 0) {
      throw new IllegalArgumentException("with a mean of 0, cov gives no scatter. Give std.");
    }
    return given.get(COV) * Math.abs(given.get(MEAN));
  }

  static double meanAboveLocation(ParameterValues given) {
    if (given.has(LOCATION) && given.get(MEAN) <= given.get(LOCATION)) {
      throw new IllegalArgumentException(
          "location is the variable's lowest value. Give one below the mean.");
    }
    return given.get(MEAN) - given.get(LOCATION);
  }

  /** Lets {@code location} move the lower end of a positive variable away from zero. */
  Parameterization withLocation() {
    return new Parameterization(
        required, List.of(LOCATION), given -> builder.apply(given).shifted(given.get(LOCATION)));
  }

  Distribution build(ParameterValues given) {
    Distribution distribution = builder.apply(given);
    return required.contains(MEAN) ? distribution.fittedTo(given.get(MEAN)) : distribution;
  }

  Stream<Key<Double>> keys() {
    return Stream.concat(required.stream(), optional.stream()).flatMap(Parameterization::forms);
  }

  boolean matches(List<Key<Double>> given) {
    return keys().toList().containsAll(given)
        && required.stream().allMatch(key -> forms(key).anyMatch(given::contains));
  }

  String describe() {
    return required.stream().map(key -> names(forms(key), " or ")).collect(joining(", "))
        + (optional.isEmpty() ? "" : " (optional: " + names(optional.stream(), ", ") + ")");
  }

  static String names(Stream<Key<Double>> keys, String separator) {
    return keys.map(Key::name).collect(joining(separator));
  }

  private static Stream<Key<Double>> forms(Key<Double> key) {
    return key.equals(STD) ? Stream.of(STD, COV) : Stream.of(key);
  }
}
