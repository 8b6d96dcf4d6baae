package dev.limen.reliability.sampling;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The samples of one run of importance sampling. A hit lies on the far side of the surface from the
 * origin: if the origin fails, it is the chance of safety that is small and is estimated.
 */
final class WeightedSamples {
  private static final int FORMULA_PILOT = 5000;
  private static final int SOLVER_PILOT = 200;
  private static final int MOST_PILOTS = 4;
  private static final int FEWEST_BETWEEN_CHECKS = 50;

  private final Blocks blocks;
  private final Monitor monitor;
  private final long seed;
  private final int pilotSize;
  private final List<DesignPoint> designPoints;
  private final boolean originFails;
  private Mixture mixture;
  private long drawn;
  private long planned;
  private Weights answered = new Weights();
  private Weights possible = new Weights();
  private long unanswered;

  WeightedSamples(
      LimitState limitState, MethodContext context, List<DesignPoint> designPoints, Mixture first) {
    this.blocks = new Blocks(limitState, context);
    this.monitor = context.monitor();
    this.seed = context.seed();
    this.pilotSize = Blocks.isCostly(limitState) ? SOLVER_PILOT : FORMULA_PILOT;
    this.designPoints = designPoints;
    this.originFails = !designPoints.isEmpty() && designPoints.get(0).beta() < 0;
    this.mixture = first;
  }

  /** Samples that led to a better mixture are dropped, as they would bias its estimate. */
  void pilot(long allSamples) {
    long size = Math.min(pilotSize, allSamples / (2 * MOST_PILOTS));
    for (int round = 0; round < MOST_PILOTS; round++) {
      List<double[]> hits = new ArrayList<>();
      planned = drawn + size;
      draw(
          planned,
          (point, value) -> {
            if (count(point, value)) {
              hits.add(point.clone());
            }
          });
      Optional<Mixture> better = mixture.widenedFor(hits, size);
      if (better.isEmpty()) {
        return;
      }
      mixture = better.get();
      answered = new Weights();
      possible = new Weights();
      unanswered = 0;
    }
  }

  void drawUpTo(long total) {
    planned = total;
    draw(total, this::count);
  }

  /** The checks fall at the same counts whatever the size of the blocks. */
  void drawUntilWithin(double tolerance, long mostSamples) {
    while (drawn < mostSamples && !(relativeError() <= tolerance)) {
      long nextCheck = Math.min(mostSamples, drawn + Math.max(FEWEST_BETWEEN_CHECKS, drawn / 10));
      long forecast = (long) (drawn * Math.pow(relativeError() / tolerance, 2));
      planned = Math.max(nextCheck, Math.min(mostSamples, forecast));
      draw(nextCheck, this::count);
    }
  }

  private void draw(long total, Blocks.Sink sink) {
    blocks.evaluate(
        mixture.points(seed),
        drawn,
        total,
        sink,
        () -> {
          monitor.expect(planned - drawn);
          if (effectiveHits() > 0) {
            monitor.estimate(estimate());
          }
        });
  }

  /** Whether the point is a hit, or may be one. */
  private boolean count(double[] point, double limitState) {
    boolean open = Double.isNaN(limitState);
    boolean hit = open || (limitState <= 0) != originFails;
    double weight = hit ? mixture.weight(point) : 0;
    drawn++;
    unanswered += open ? 1 : 0;
    answered.add(open ? 0 : weight);
    possible.add(weight);
    return hit;
  }

  double effectiveHits() {
    return answered.effectiveCount();
  }

  double relativeError() {
    return answered.mean().relativeError();
  }

  Finding finding() {
    return originFails
        ? new Finding(possible.mean().complement(), answered.mean().complement(), unanswered)
        : new Finding(answered.mean(), possible.mean(), unanswered);
  }

  Estimate estimate() {
    return withDetails(finding().estimate());
  }

  Estimate withDetails(Estimate estimate) {
    return estimate.withDesignPoints(designPoints).withDetail("samples", (double) drawn);
  }
}
