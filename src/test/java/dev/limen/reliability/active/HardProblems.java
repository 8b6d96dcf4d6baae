package dev.limen.reliability.active;

import static dev.limen.probability.StandardNormal.cdf;
import static dev.limen.probability.StandardNormal.survival;
import static dev.limen.reliability.active.KnownProblem.copies;
import static dev.limen.reliability.active.KnownProblem.exact;
import static dev.limen.reliability.active.KnownProblem.expectation;
import static dev.limen.reliability.active.KnownProblem.inPlane;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import dev.limen.probability.Exponential;
import dev.limen.probability.Gumbel;
import dev.limen.probability.Lognormal;
import dev.limen.reliability.CountingLimitState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Problems made to mislead a surrogate, each with a closed form or a quadrature for its Pf. */
public final class HardProblems {
  private static final double COLLAPSE = Double.NEGATIVE_INFINITY;

  private HardProblems() {}

  public static List<KnownProblem> all() {
    return Stream.of(extremes(), severalRegions(), kinks(), manyVariables(), roughModels())
        .flatMap(List::stream)
        .toList();
  }

  static KnownProblem named(String name) {
    return all().stream().filter(problem -> problem.name().equals(name)).findFirst().orElseThrow();
  }

  /** A skewed problem that no surrogate settles on in a few hundred runs. */
  public static CountingLimitState ragged(int dimension) {
    return new CountingLimitState(
        copies(dimension, new Lognormal(0, 0.3)),
        x ->
            4
                - Arrays.stream(x).map(value -> sin(12 * value) * value).sum()
                    / sqrt(dimension / 2.0));
  }

  private static List<KnownProblem> extremes() {
    Gumbel load = Gumbel.ofMoments(100, 10);
    return List.of(
        exact("even-odds", 3, x -> pow(x[0], 3) + x[1] + sin(x[2]), 0.5),
        inPlane("mostly-failed", x -> x[0] - 2.5 + 0.1 * x[1] * x[1]),
        exact("one-variable", 1, x -> 9 - pow(x[0] - 0.3, 2), survival(3.3) + survival(2.7)),
        exact("beta-nine", copies(1, load), x -> 450 - x[0], survival(load.toStandardNormal(450))),
        exact(
            "rare-product",
            copies(5, new Lognormal(0, 0.2)),
            x -> x[0] * x[1] * x[2] - exp(-5.6 * 0.2 * sqrt(8)) * x[3] * x[4] * x[4],
            survival(5.6)),
        inPlane("rare-wave", x -> 5.7 - x[0] - 0.05 * x[1] * x[1] + 0.4 * sin(2 * x[1])));
  }

  private static List<KnownProblem> severalRegions() {
    return List.of(
        inPlane("four-corners", x -> 12.5 - abs(x[0] * x[1])),
        inPlane("two-horns", x -> min(8 - x[0] * x[0] - x[1], 6 - x[0] / 5 - x[1])),
        inPlane("island", x -> min(3.3 - x[0], pow(x[0] + 1.8, 2) + pow(x[1] - 1.5, 2) - 0.1)),
        inPlane("dimple", x -> 3.2 - x[0] - 6 * exp(-pow(x[0] + 1, 2) - pow(x[1] + 2.2, 2))),
        inPlane(
            "sine",
            x -> sin(2.5 * (x[0] + 1.5)) + 2 - (pow(x[0] + 1.5, 2) + 4) * (x[1] + 1.5) / 20),
        exact(
            "shell-10",
            10,
            x -> 30 - squares(x, 0),
            ChiSquaredDistribution.of(10).survivalProbability(30)));
  }

  private static List<KnownProblem> kinks() {
    return List.of(
        exact(
            "late-switch",
            2,
            x ->
                min(
                    x[0] <= 3.5 ? 0.85 - 0.1 * x[0] : 4 - x[0],
                    x[1] <= 2 ? 2.3 - x[1] : 0.5 - 0.1 * x[1]),
            1 - cdf(4) * cdf(5)),
        exact(
            "steep-mode-6",
            6,
            x -> min(3 - along(x, 0, 3), 20 * (3.2 + x[4])),
            1 - cdf(3) * cdf(3.2)),
        exact(
            "steep-oblique-5",
            5,
            x -> min(3 - along(x, 0, 2), 5 * (3.1 + along(x, 2, 5))),
            1 - cdf(3) * cdf(3.1)),
        exact(
            "series-9",
            9,
            x -> min(3 - along(x, 0, 3), min(2 * (3.2 + along(x, 3, 6)), 3.4 - along(x, 6, 9))),
            1 - cdf(3) * cdf(3.2) * cdf(3.4)),
        exact(
            "parallel-5",
            5,
            x -> max(1.5 - along(x, 0, 2), max(1 - along(x, 2, 4), 1.2 + x[4])),
            survival(1.5) * survival(1) * survival(1.2)),
        exact(
            "both-signs-20",
            20,
            x -> 3.5 - abs(along(x, 0, 20) + 0.1),
            survival(3.4) + survival(3.6)));
  }

  private static List<KnownProblem> manyVariables() {
    ChiSquaredDistribution chi = ChiSquaredDistribution.of(99);
    return List.of(
        exact(
            "exponentials-20",
            copies(20, new Exponential(1)),
            x -> Arrays.stream(x).sum() - 8.951,
            GammaDistribution.of(20, 1).cumulativeProbability(8.951)),
        exact(
            "product-30",
            copies(30, new Lognormal(0, 0.1)),
            x -> exp(0.35 * sqrt(30)) - Arrays.stream(x).reduce(1, (a, b) -> a * b),
            survival(3.5)),
        exact(
            "few-of-50",
            50,
            x -> 3 - x[7] - 0.1 * x[20] * x[20] + 0.3 * sin(x[20]),
            expectation(u -> survival(3 - 0.1 * u * u + 0.3 * sin(u)))),
        exact("plane-100", 100, x -> 4 - along(x, 0, 100), survival(4)),
        exact(
            "bent-100",
            100,
            x -> 3.5 - along(x, 0, 100) - 0.1 * pow(x[0] - x[1], 2),
            expectation(u -> survival(3.5 - 0.2 * u * u))),
        exact(
            "bowl-100",
            100,
            x -> 0.1 * squares(x, 1) - 4.5 - x[0],
            expectation(u -> chi.cumulativeProbability(10 * (4.5 + u)))));
  }

  private static List<KnownProblem> roughModels() {
    return List.of(
        exact(
            "jump",
            3,
            x -> 3.2 - along(x, 0, 2) - (x[2] > 1 ? 1 : 0),
            cdf(1) * survival(3.2) + survival(1) * survival(2.2)),
        exact("yield-4", 4, x -> 0.3 - max(0, along(x, 0, 4) - 2.7), survival(3)),
        exact("pass-or-fail", 2, x -> along(x, 0, 2) > 2.5 ? -1 : 1, survival(2.5)),
        exact("faint-noise", 4, x -> 3 - along(x, 0, 4) + 0.02 * noise(x), noisy(3, 0.02)),
        exact("loud-noise", 4, x -> 2.5 - along(x, 0, 4) + 0.5 * noise(x), noisy(2.5, 0.5)),
        exact(
            "collapse-4",
            4,
            x -> along(x, 0, 4) > 2.6 ? COLLAPSE : 3 - along(x, 0, 4),
            survival(2.6)),
        exact(
            "collapse-aside-3",
            3,
            x -> x[2] < -2.8 ? COLLAPSE : 3 - along(x, 0, 2),
            1 - cdf(3) * cdf(2.8)));
  }

  /** The standard normal coordinate along the diagonal of a range of variables. */
  static double along(double[] x, int from, int to) {
    return Arrays.stream(x, from, to).sum() / sqrt(to - from);
  }

  private static double squares(double[] x, int from) {
    return Arrays.stream(x, from, x.length).map(value -> value * value).sum();
  }

  /** As good as uniform on (-1, 1) and independent of the point. */
  private static double noise(double[] x) {
    return 2 * (1e6 * abs(x[0] + sqrt(2) * x[1]) % 1) - 1;
  }

  private static double noisy(double beta, double amplitude) {
    return expectation(u -> survival(beta + amplitude * (2 * cdf(u) - 1)));
  }
}
