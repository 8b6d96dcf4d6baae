package dev.limen.oracle;

import static dev.limen.oracle.TextbookFamily.BETA;
import static dev.limen.oracle.TextbookFamily.EXPONENTIAL;
import static dev.limen.oracle.TextbookFamily.GEV;
import static dev.limen.oracle.TextbookFamily.LOGNORMAL;
import static dev.limen.oracle.TextbookFamily.PARETO;
import static dev.limen.oracle.TextbookFamily.TRIANGULAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The ways in which the manual lets a study file give one member of a family. */
record Wording(TextbookFamily family, double[] member, Dependence on) {
  String any(Law law, Random random) {
    List<String> ways = new ArrayList<>(List.of(own()));
    if (family != PARETO && (family != TRIANGULAR || member[2] == 0.5)) {
      String mean = "mean: " + on.position(law.mean());
      String std = "std: " + on.length(law.std());
      String cov = on.moves() ? std : "cov: " + law.std() / Math.abs(law.mean());
      // Two moments or quantiles settle where an exponential variable starts.
      String rest = family == EXPONENTIAL ? "" : family == GEV ? ", shape: " + member[2] : ends();
      ways.add(mean + ", " + (random.nextBoolean() ? std : cov) + rest);
      if (family != BETA) {
        String low = "0.05: " + on.position(law.quantile(0.05));
        String high = "0.98: " + on.position(law.quantile(0.98));
        String median = "median: " + on.position(law.quantile(0.5));
        List<String> pairs =
            new ArrayList<>(
                List.of(
                    "quantiles: {%s, %s}".formatted(low, high),
                    "quantiles: {%s}, %s".formatted(high, median),
                    "quantiles: {%s}, %s".formatted(low, mean),
                    median + ", " + std));
        if (member[0] == 0) {
          pairs.add("quantiles: {%s}, %s".formatted(high, cov));
        }
        if (family == LOGNORMAL) {
          pairs.add(median + ", dispersion: " + member[2]);
        }
        ways.add(pairs.get(random.nextInt(pairs.size())) + rest);
      }
    }
    return ways.get(random.nextInt(ways.size()));
  }

  /** The keys that stand beside moments, quantiles or data. */
  String ends() {
    if (family == BETA) {
      return ", " + range();
    }
    return family.startsAtLocation() && (member[0] != 0 || on.moves())
        ? ", location: " + on.position(member[0])
        : "";
  }

  private String range() {
    return "lower: %s, upper: %s"
        .formatted(on.position(member[0]), on.position(member[0] + member[1]));
  }

  private String own() {
    String location = on.position(member[0]);
    String scale = on.length(member[1]);
    double shape = member[2];
    return switch (family) {
          case NORMAL -> "mu: %s, sigma: %s".formatted(location, scale);
          case LOGNORMAL -> "mu: log(%s), sigma: %s".formatted(scale, shape);
          case GUMBEL, GUMBEL_MIN -> "location: %s, scale: %s".formatted(location, scale);
          case WEIBULL, FRECHET, GPD, PARETO -> "shape: %s, scale: %s".formatted(shape, scale);
          case UNIFORM -> range();
          case EXPONENTIAL -> "scale: " + scale;
          case GAMMA -> "shape: %s, rate: 1/(%s)".formatted(shape, scale);
          case BETA -> "alpha: %s, beta: %s".formatted(shape, member[3]);
          case TRIANGULAR -> range() + ", mode: " + on.position(member[0] + shape * member[1]);
          case GEV -> "location: %s, scale: %s, shape: %s".formatted(location, scale, shape);
        }
        + ends();
  }
}
