package dev.limen.reliability.sampling;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Draws from a Gaussian mixture, and keeps the running estimate of the rarer side of the surface. A
 * hit lies on that side: if most points fail, it is the chance of safety that is estimated.
 */
public final class ImportanceSampler {
  private static final int FEWEST_BETWEEN_CHECKS = 50;

  /** With fewer equal weights than this, their spread says too little about the error. */
  private static final double FEWEST_EFFECTIVE_HITS = 5;

  private final BlockEvaluator blocks;
  private final @Nullable Monitor monitor;
  private final long seed;
  private final List<DesignPoint> designPoints;
  private final boolean safetyIsRare;
  private GaussianMixture density;
  private long drawn;
  private long planned;
  private WeightedMean hits = new WeightedMean();
  private WeightedMean hitsOrUnanswered = new WeightedMean();
  private long unanswered;
  private EventSample sample;

  private ImportanceSampler(
      BlockEvaluator blocks,
      @Nullable Monitor monitor,
      long seed,
      List<DesignPoint> designPoints,
      GaussianMixture density,
      boolean safetyIsRare) {
    this.blocks = blocks;
    this.monitor = monitor;
    this.seed = seed;
    this.designPoints = designPoints;
    this.density = density;
    this.safetyIsRare = safetyIsRare;
    sample = new EventSample(!safetyIsRare);
  }

  /** Samples a limit state within its budget; the monitor hears estimates with these points. */
  public static ImportanceSampler of(
      LimitState limitState,
      MethodContext context,
      List<DesignPoint> designPoints,
      GaussianMixture density,
      boolean safetyIsRare) {
    BlockEvaluator blocks = new BlockEvaluator(limitState, context);
    return new ImportanceSampler(
        blocks, context.monitor(), context.seed(), designPoints, density, safetyIsRare);
  }

  /** Samples a function that is free to evaluate, such as a surrogate. */
  public static ImportanceSampler ofFunction(
      Function<double[][], double[]> function,
      long seed,
      GaussianMixture density,
      boolean safetyIsRare) {
    BlockEvaluator blocks = new BlockEvaluator(function, density.dimension());
    return new ImportanceSampler(blocks, null, seed, List.of(), density, safetyIsRare);
  }

  /** Draws some more samples, and returns those that are hits or have no answer. */
  List<double[]> drawPilot(long size) {
    List<double[]> found = new ArrayList<>();
    planned = drawn + size;
    draw(planned, point -> found.add(point.clone()));
    return found;
  }

  /** Samples that led to a better density are dropped, as they would bias its estimate. */
  void restartWith(GaussianMixture better) {
    density = better;
    sample = new EventSample(!safetyIsRare);
    hits = new WeightedMean();
    hitsOrUnanswered = new WeightedMean();
    unanswered = 0;
  }

  public void drawUpTo(long total) {
    planned = total;
    draw(total, point -> {});
  }

  /** The checks fall at the same counts whatever the size of the blocks. */
  public void drawUntilWithin(double tolerance, long mostSamples) {
    while (drawn < mostSamples && !(relativeError() <= tolerance)) {
      long nextCheck = Math.min(mostSamples, drawn + Math.max(FEWEST_BETWEEN_CHECKS, drawn / 10));
      long forecast = (long) (drawn * Math.pow(relativeError() / tolerance, 2));
      planned = Math.max(nextCheck, Math.min(mostSamples, forecast));
      draw(nextCheck, point -> {});
    }
  }

  private void draw(long total, Consumer<double[]> onHit) {
    PointSequence points = density.points(seed);
    blocks.evaluate(points, drawn, total, (point, value) -> add(point, value, onHit), this::report);
  }

  private void add(double[] point, double value, Consumer<double[]> onHit) {
    boolean missing = Double.isNaN(value);
    boolean hit = missing || (value <= 0) != safetyIsRare;
    double weight = hit ? density.weight(point) : 0;
    drawn++;
    unanswered += missing ? 1 : 0;
    hits.add(missing ? 0 : weight);
    hitsOrUnanswered.add(weight);
    sample.add(point, missing ? 0 : weight);
    if (hit) {
      onHit.accept(point);
    }
  }

  private void report() {
    if (monitor != null) {
      monitor.expect(planned - drawn);
      if (hits.effectiveCount() > 0) {
        monitor.estimate(estimate());
      }
    }
  }

  /** The probability of the rarer side, without the points that have no answer. */
  public WeightedMean hits() {
    return hits;
  }

  /** The hits, as points. */
  public EventSample sample() {
    return sample;
  }

  double relativeError() {
    return hits.proportion().relativeError();
  }

  boolean knowsItsError() {
    return hits.effectiveCount() >= FEWEST_EFFECTIVE_HITS;
  }

  Estimate estimate() {
    return bounds()
        .estimate()
        .withSample(sample)
        .withDesignPoints(designPoints)
        .withDetail("samples", (double) drawn);
  }

  /** The outcome of the samples drawn so far, and its warnings. */
  public MethodOutcome conclude(Monitor listener) {
    if (!knowsItsError()) {
      return MethodOutcome.tooFewSamples(
          estimate(),
          0,
          "Too few samples beyond the design points have an answer and carry weight, so the error"
              + " of Pf is unknown. Raise samples, or use subset.");
    }
    return bounds().concludeSampling(estimate(), 0, listener);
  }

  ProbabilityBounds bounds() {
    return ProbabilityBounds.ofSamples(
        as -> {
          boolean unansweredHit = (as == UnansweredAs.SAFE) == safetyIsRare;
          Proportion rare = (unansweredHit ? hitsOrUnanswered : hits).proportion();
          return safetyIsRare ? rare.complement() : rare;
        },
        unanswered);
  }
}
