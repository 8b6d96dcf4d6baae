package dev.limen.study.variables;

import dev.limen.probability.Distribution;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** One way to give a distribution. Wherever {@code std} is asked for, {@code cov} will do. */
record Parameterization(
    List<String> required, List<String> optional, Function<Given, Distribution> builder) {
  static final List<String> MOMENTS = List.of("mean", "std");

  static Parameterization of(
      String first, String second, BiFunction<Double, Double, Distribution> factory) {
    return new Parameterization(
        List.of(first, second),
        List.of(),
        given -> factory.apply(given.get(first), given.get(second)));
  }

  static Parameterization moments(BiFunction<Double, Double, Distribution> factory) {
    return new Parameterization(
        MOMENTS, List.of(), given -> factory.apply(given.get("mean"), given.std()));
  }

  static Parameterization momentsAboveLocation(BiFunction<Double, Double, Distribution> factory) {
    return new Parameterization(
            MOMENTS, List.of(), given -> factory.apply(given.meanAboveLocation(), given.std()))
        .withLocation();
  }

  /** Lets {@code location} move the lower end of a positive variable away from zero. */
  Parameterization withLocation() {
    return new Parameterization(
        required,
        List.of("location"),
        given -> builder.apply(given).shifted(given.or("location", 0)));
  }

  Distribution build(Given given) {
    Distribution distribution = builder.apply(given);
    return required.contains("mean") ? distribution.fittedTo(given.get("mean")) : distribution;
  }

  Stream<String> keys() {
    return Stream.concat(required.stream(), optional.stream())
        .flatMap(key -> key.equals("std") ? Stream.of("std", "cov") : Stream.of(key));
  }

  boolean matches(Set<String> given) {
    return keys().toList().containsAll(given)
        && required.stream()
            .allMatch(key -> given.contains(key) || (key.equals("std") && given.contains("cov")));
  }

  String describe() {
    return String.join(", ", required).replace("std", "std or cov")
        + (optional.isEmpty() ? "" : " (optional: " + String.join(", ", optional) + ")");
  }
}
