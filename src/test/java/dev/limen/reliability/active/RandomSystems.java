package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.probability.Lognormal;
import dev.limen.probability.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Series systems drawn at random, as problems that nobody has looked at. Each mode is a resistance
 * less a product of powers of lognormal variables, in a unit of its own. The modes' planes in
 * standard space are at right angles, so that Pf has a closed form.
 */
public final class RandomSystems {
  private static final int[] DIMENSIONS = {2, 3, 4, 5, 6, 8, 10, 12};
  private static final double SCATTER = 0.15;

  private record Mode(double[] direction, double beta, double unit) {
    double margin(double[] x) {
      double[] logs = Arrays.stream(x).map(Math::log).toArray();
      return unit * (1 - Math.exp(Vectors.dot(direction, logs) - SCATTER * beta));
    }
  }

  private RandomSystems() {}

  public static List<KnownProblem> first(int count) {
    return IntStream.range(0, count).mapToObj(RandomSystems::draw).toList();
  }

  private static KnownProblem draw(int index) {
    Random random = new Random(7919L * index + 1);
    int dimension = DIMENSIONS[index % DIMENSIONS.length];
    int count = Math.min(dimension, 2 + random.nextInt(3));
    double beta = 2 + 3 * random.nextDouble();
    List<Mode> modes = new ArrayList<>();
    while (modes.size() < count) {
      double[] direction =
          random
              .doubles(dimension)
              .map(StandardNormal::quantile)
              .map(v -> v * Math.abs(v))
              .toArray();
      modes.forEach(m -> Vectors.add(direction, -Vectors.dot(direction, m.direction), m.direction));
      modes.add(
          new Mode(
              Vectors.unit(direction),
              beta + 0.3 * random.nextDouble(),
              Math.pow(5, random.nextDouble())));
    }
    return KnownProblem.exact(
        "system-" + index + "-of-" + count + "-in-" + dimension,
        KnownProblem.copies(dimension, new Lognormal(0, SCATTER)),
        x -> modes.stream().mapToDouble(mode -> mode.margin(x)).min().orElseThrow(),
        -Math.expm1(
            modes.stream()
                .mapToDouble(mode -> Math.log1p(-StandardNormal.survival(mode.beta)))
                .sum()));
  }
}
