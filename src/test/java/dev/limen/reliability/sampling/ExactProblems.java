package dev.limen.reliability.sampling;

import static dev.limen.probability.StandardNormal.survival;

import dev.limen.reliability.Benchmark;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Problems that are hard for sampling, and whose failure probabilities are known exactly. */
public final class ExactProblems {
  private static final String NORMAL = "{distribution: normal, mean: 0, std: 1}";

  /** A tip deflection P/E against its limit; Pf by one-dimensional quadrature. */
  public static final Benchmark CANTILEVER =
      new Benchmark(
          "cantilever",
          """
          variables:
            E: {distribution: lognormal, mean: 210000, cov: 0.05}
            P: {distribution: gumbel, mean: 1000, std: 200}
          limit_state: 0.0095 - P/E
          """,
          Map.of("pf", 1.1587242e-3));

  private ExactProblems() {}

  public static List<Benchmark> all() {
    return List.of(
        CANTILEVER,
        correlatedLognormals(),
        normals("plane-100", 100, "40 - (" + sum(100, "") + ")", survival(4)),
        normals("plane-1e-9", 2, "6 - x1", survival(6)),
        normals("means-fail", 2, "x1 - 2", survival(-2)),
        normals("two-sided", 5, "3.5 - abs(x1)", 2 * survival(3.5)),
        normals(
            "outside-sphere",
            5,
            "25 - (" + sum(5, "^2") + ")",
            ChiSquaredDistribution.of(5).survivalProbability(25)),
        normals("corner", 2, "max(2 - x1, 2 - x2)", survival(2) * survival(2)),
        normals("plateau", 2, "min(1, 3.3 - x1)", survival(3.3)),
        normals("jump", 2, "if(x1 + x2 > 4, -1, 1)", survival(4 / Math.sqrt(2))),
        normals("steep-branch", 3, "min(3.6 - x1, 5*(3.2 - x2))", either(3.6, 3.2)),
        normals("hidden-branch", 2, "min(3.3 - x1, if(x2 > 2.9, 3 - x2, 9))", either(3.3, 3)),
        of(
            "exponentials-20",
            20,
            "{distribution: exponential, mean: 1}",
            "40 - (" + sum(20, "") + ")",
            GammaDistribution.of(20, 1).survivalProbability(40)));
  }

  private static Benchmark correlatedLognormals() {
    double mean = Math.log(2 * Math.sqrt(1.09 / 1.04));
    double variance = Math.log(1.04 * 1.09) - 2 * Math.log(1 + 0.5 * 0.2 * 0.3);
    return new Benchmark(
        "correlated",
        """
        variables:
          R: {distribution: lognormal, mean: 10, cov: 0.2}
          S: {distribution: lognormal, mean: 5, cov: 0.3}
        correlations: [{between: [R, S], rho: 0.5}]
        limit_state: R - S
        """,
        Map.of("pf", survival(mean / Math.sqrt(variance))));
  }

  static Benchmark named(String name) {
    return all().stream()
        .filter(problem -> problem.name().equals(name))
        .findFirst()
        .orElseGet(() -> Benchmark.named(name));
  }

  /** A limit state in the standard normal variables x1, x2 and so on. */
  static Benchmark normals(int count, String limitState) {
    return normals("unnamed", count, limitState, Double.NaN);
  }

  private static Benchmark normals(String name, int count, String limitState, double pf) {
    return of(name, count, NORMAL, limitState, pf);
  }

  private static Benchmark of(String name, int count, String each, String limitState, double pf) {
    String variables =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> "  x" + i + ": " + each + "\n")
            .collect(Collectors.joining());
    return new Benchmark(
        name, "variables:\n" + variables + "limit_state: " + limitState, Map.of("pf", pf));
  }

  private static String sum(int count, String suffix) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> "x" + i + suffix)
        .collect(Collectors.joining(" + "));
  }

  private static double either(double beta, double otherBeta) {
    return 1 - survival(-beta) * survival(-otherBeta);
  }
}
