package dev.limen.reliability.active;

import static dev.limen.probability.StandardNormal.cdf;
import static dev.limen.probability.StandardNormal.survival;
import static dev.limen.reliability.active.HardProblems.along;
import static dev.limen.reliability.active.KnownProblem.copies;
import static dev.limen.reliability.active.KnownProblem.exact;
import static dev.limen.reliability.active.KnownProblem.expectation;
import static dev.limen.reliability.active.KnownProblem.inPlane;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import dev.limen.probability.Exponential;
import dev.limen.probability.Gumbel;
import dev.limen.probability.Lognormal;
import dev.limen.probability.Uniform;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Hard problems that were written after the method had been tuned, as a check on the tuning. */
public final class FurtherProblems {
  private FurtherProblems() {}

  public static List<KnownProblem> all() {
    Gumbel load = Gumbel.ofMoments(100, 20);
    double safeShare = cdf(load.toStandardNormal(230));
    return List.of(
        inPlane("wedge", x -> max(x[0] * x[0] - 8 * x[1] + 16, -16 * x[0] + x[1] + 32)),
        inPlane("slot", x -> 2 - x[1] + 256 * pow(x[0], 4)),
        inPlane("hyperbola", x -> (78 + 11.7 * x[0]) * (10.4 + 1.56 * x[1]) - 146),
        inPlane(
            "bump-and-saddle",
            x -> min(2 - x[1] + exp(-0.1 * x[0] * x[0]) + pow(0.2 * x[0], 4), 4.5 - x[0] * x[1])),
        inPlane(
            "three-patches",
            x ->
                min(
                    max(3 - x[0] * x[0] + pow(x[1], 3), 2 - x[0] - 8 * x[1]),
                    pow(x[0] + 3, 2) + pow(x[1] + 3, 2) - 4)),
        inPlane("ring", x -> abs(Math.hypot(x[0], x[1] - 0.3) - 3.4) - 0.3),
        inPlane(
            "resonance",
            x -> 8 - exp(0.2 * x[1]) / Math.hypot(1 - pow(0.75 + 0.08 * x[0], 2), 0.06)),
        exact(
            "box-corner-3", copies(3, new Uniform(0, 1)), x -> x[0] + x[1] + x[2] - 0.1, 1e-3 / 6),
        exact(
            "worst-of-6",
            copies(6, load),
            x -> 230 - Arrays.stream(x).max().orElseThrow(),
            1 - pow(safeShare, 6)),
        exact(
            "switch-3",
            3,
            x -> x[2] <= 1 ? 3.5 - along(x, 0, 2) : 2.5 + x[0],
            cdf(1) * survival(3.5) + survival(1) * survival(2.5)),
        exact(
            "saddle-8",
            8,
            x -> 6 - along(x, 0, 4) * along(x, 4, 8),
            expectation(u -> survival(6 / abs(u)))),
        exact(
            "cone-5",
            5,
            x -> Math.hypot(Math.hypot(x[1], x[2]), Math.hypot(x[3], x[4])) + 1.5 - x[0],
            expectation(
                u ->
                    u > 1.5
                        ? ChiSquaredDistribution.of(4).cumulativeProbability(pow(u - 1.5, 2))
                        : 0)),
        exact(
            "rare-pair-10",
            10,
            x -> min(5.6 - along(x, 0, 5), 5.7 + along(x, 5, 10)),
            survival(5.6) + survival(5.7)),
        exact(
            "pair-40",
            40,
            x -> min(3 - along(x, 0, 20), 3.1 - along(x, 20, 40)),
            1 - cdf(3) * cdf(3.1)),
        exact(
            "ratio-60",
            copies(60, new Lognormal(0, 0.25)),
            x -> exp(1.75) - x[3] * x[17] / (x[30] * x[59]),
            survival(3.5)),
        exact(
            "heavy-sum-100",
            copies(100, new Exponential(1)),
            x -> 135 - Arrays.stream(x).sum(),
            GammaDistribution.of(100, 1).survivalProbability(135)));
  }
}
