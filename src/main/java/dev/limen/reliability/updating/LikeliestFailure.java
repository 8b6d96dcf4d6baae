package dev.limen.reliability.updating;

import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DesignPoint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The design point given the evidence: the failure at which prior times likelihood is largest. */
record LikeliestFailure(
    Adaptation adaptation, Adaptation.Conditioned evidence, Adaptation.Conditioned failure) {
  // Evidence makes edges and thin ridges, on which a search by gradients would stall.
  private static final int ROUNDS = 40;
  private static final int CANDIDATES = 150;
  private static final int BEST = 25;
  private static final double STEP = 1e-2;

  /** Its direction weighs each slope by the scatter that the evidence leaves. */
  Optional<DesignPoint> find(double beta) {
    if (failure.sample().effectiveCount() == 0 || !(0 < beta && beta < Double.POSITIVE_INFINITY)) {
      return Optional.empty();
    }
    List<double[]> best =
        likeliest(failure.sample().resampled(4 * CANDIDATES, adaptation.random()));
    for (int round = 0; round < (adaptation.isCostly() ? 0 : ROUNDS); round++) {
      best = likeliest(Stream.concat(best.stream(), offspring(best)).toList());
    }
    return best.stream()
        .findFirst()
        .map(point -> new DesignPoint(point, beta, direction(point)))
        .filter(found -> Vectors.norm(found.direction()) > 0);
  }

  /** As in differential evolution (Storn and Price, 1997). */
  private Stream<double[]> offspring(List<double[]> parents) {
    Supplier<double[]> any =
        () -> parents.get((int) (adaptation.random().uniform() * parents.size()));
    return Stream.generate(
            () -> {
              double[] child = any.get();
              child =
                  Vectors.plus(
                      child, adaptation.random().uniform(), Vectors.minus(parents.get(0), child));
              return Vectors.plus(
                  child, adaptation.random().sample(), Vectors.minus(any.get(), any.get()));
            })
        .limit(CANDIDATES);
  }

  private List<double[]> likeliest(List<double[]> candidates) {
    double[][] points = candidates.stream().distinct().toArray(double[][]::new);
    LogWeightedSample density =
        new LogWeightedSample(
                points, Vectors.of(points.length, i -> -Vectors.dot(points[i], points[i]) / 2))
            .given(failure.conditions(), adaptation.evaluator());
    return IntStream.range(0, density.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -density.logWeights()[i]))
        .limit(BEST)
        .map(i -> density.points()[i])
        .toList();
  }

  private double[] direction(double[] point) {
    Situation situation = failure.conditions().get(failure.conditions().size() - 1).situation();
    JointDistribution variables = situation.exact().variables();
    double[] values =
        adaptation
            .evaluator()
            .values(
                situation,
                Stream.concat(
                        Vectors.axes(point.length).stream()
                            .map(axis -> Vectors.plus(point, STEP, axis)),
                        Stream.of(point))
                    .toArray(double[][]::new));
    double[] fall = Vectors.of(point.length, i -> values[point.length] - values[i]);

    double[] shares = evidence.sample().shares();
    double[][] scores =
        Arrays.stream(evidence.sample().points()).map(variables::scores).toArray(double[][]::new);
    double[] centre = Vectors.combine(shares, scores, point.length);
    double[] scatter =
        Vectors.of(
            point.length,
            k ->
                Math.sqrt(
                    Vectors.dot(
                        shares,
                        Vectors.of(shares.length, i -> Math.pow(scores[i][k] - centre[k], 2)))));
    double[] slopes = variables.inScores(fall);
    // A collapse has no slope, and the way from the evidence's centre stands in for it.
    double[] way = Vectors.minus(variables.scores(point), centre);
    boolean hasSlope = Vectors.norm(fall) > 0 && Double.isFinite(Vectors.norm(fall));
    double[] weighed =
        Vectors.of(
            point.length,
            k -> hasSlope ? slopes[k] * scatter[k] : scatter[k] > 0 ? way[k] / scatter[k] : 0);
    return Vectors.unit(Vectors.combine(weighed, variables.choleskyFactor(), point.length));
  }
}
