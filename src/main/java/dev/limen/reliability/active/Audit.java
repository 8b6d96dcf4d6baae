package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tests a surrogate where it has no doubt. A few odd runs, such as the first beyond a kink, can be
 * fitted by a structure that is pure chance, and runs chosen by the surrogate's own error bars
 * would never find that out. So runs go to random places beside the odd ones, until enough in a row
 * have come out as predicted: the odder, the more.
 */
final class Audit {
  /** Oddness below this share of an output's scatter needs no audit. */
  private static final double ORDINARY = 0.04;

  private static final double RUNS_PER_DOUBLING = 2;
  private static final int MOST_RUNS = 14;

  /** How far from an odd run an audit goes along each input, and its usual share of the radius. */
  private static final double STRIDE = 0.8;

  private static final double INWARDS = 0.9;

  private final Problem problem;
  private final Training training;
  private final RandomStream random;
  private int refutations;
  private int passed;

  Audit(Problem problem, Training training, RandomStream random) {
    this.problem = problem;
    this.training = training;
    this.random = random;
  }

  /** Up to so many points to run next; none once the surrogate has passed. */
  List<double[]> next(Event event, int most) {
    passed = training.refutations() == refutations ? passed : 0;
    refutations = training.refutations();
    double[] oddness = training.oddness(event);
    double doublings = Math.log(Vectors.largestEntry(oddness) / ORDINARY) / Math.log(2);
    double needed =
        Math.min(Math.min(MOST_RUNS, 2 + problem.inputCount()), RUNS_PER_DOUBLING * doublings);
    double[] weights = Arrays.stream(oddness).map(odd -> odd > ORDINARY ? odd * odd : 0).toArray();
    List<double[]> points = new ArrayList<>();
    for (; passed < needed && points.size() < most; passed++) {
      points.add(beside(training.answered().get(random.pick(weights))));
    }
    return points;
  }

  private double[] beside(Response run) {
    double[] odd = problem.inputsOf(run.point());
    double[] pulled = Vectors.times(INWARDS + 0.15 * random.sample(), odd);
    double[] moved = Vectors.plus(pulled, STRIDE, random.normals(odd.length));
    return problem.tamed(
        problem.pointAt(Vectors.clamped(moved, Math.max(3, Vectors.largestEntry(odd)))));
  }
}
