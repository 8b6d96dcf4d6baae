package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gradients by finite differences, each one batch. The step is the shortest that the response's
 * printed digits, or its measured noise, can bear.
 */
final class Gradients {
  private static final double WIDEST_STEP = 0.5;

  /** Beyond this step a one-sided difference feels too much of the curvature. */
  private static final double WIDEST_FORWARD_STEP = 0.1;

  /**
   * The rounding assumed until a gradient is known: about that of six digits. It does not depend on
   * the value of g, so that a study with another threshold finds its first gradient in the store.
   */
  private static final double USUAL_NOISE = 1e-5;

  private final CachedLimitState limitState;
  private final double shortestStep;
  private final BitSet withoutEffect = new BitSet();
  private Differences differences;
  private double shortening = 1;
  private double lastSlope;
  private @Nullable Linearization first;

  // Noise that the limit state does not declare, in its own units and as a distance in standard
  // space. Elsewhere either may overstate it, so the smaller counts.
  private double hiddenQuantum;
  private double hiddenDistance;

  Gradients(CachedLimitState limitState, FormSettings settings) {
    this.limitState = limitState;
    this.differences = settings.differences();
    this.shortestStep = settings.step();
  }

  Linearization at(double[] point) throws SearchFailure {
    Response base = limitState.at(point);
    if (!base.hasValue()) {
      throw SearchFailure.restartable(
          "The limit state has no finite value where the search starts.");
    }
    double usual = base.resolution() > 0 ? USUAL_NOISE : 0;
    return at(
        base, stepFor(lastSlope > 0 ? Math.min(noise(base.resolution(), lastSlope), 0.01) : usual));
  }

  private Linearization at(Response base, double step) throws SearchFailure {
    int[] axes = IntStream.range(0, limitState.dimension()).toArray();
    Differences kind = step > WIDEST_FORWARD_STEP ? Differences.CENTRAL : differences;
    List<FiniteDifference> quotients =
        FiniteDifference.around(limitState, base.point(), axes, step, kind);
    double[] gradient = Vectors.of(quotients.size(), i -> quotients.get(i).slope());
    double resolution =
        quotients.stream().mapToDouble(FiniteDifference::resolution).max().orElse(0);
    if (resolution == 0) {
      noticeRounding(quotients, Vectors.norm(gradient), step);
    }
    replaceZeroQuotients(base.point(), gradient, step, resolution);
    double slope = Vectors.norm(gradient);
    if (!(slope > 0 && slope < Double.POSITIVE_INFINITY)) {
      throw SearchFailure.restartable(
          "No variable changes the limit state at the search's last point.");
    }
    lastSlope = slope;
    double noise = noise(resolution, slope);
    if (stepFor(noise) > 4 * step) {
      return at(base, stepFor(noise));
    }
    Linearization plane = new Linearization(base.point(), base.value(), gradient, noise, step);
    first = first == null ? plane : first;
    return plane;
  }

  /** The first gradient that was measured. */
  Linearization first() {
    return Objects.requireNonNull(first);
  }

  private double noise(double resolution, double slope) {
    return Math.max(resolution / slope, Math.min(hiddenQuantum / slope, hiddenDistance));
  }

  /**
   * Near √noise, the errors from noise and from a strong curvature are equal. Steps come from a
   * ladder, so that similar studies ask for the same points and share runs.
   */
  private double stepFor(double noise) {
    double step = shortestStep;
    while (step < shortening * Math.sqrt(noise) && 2 * step <= WIDEST_STEP) {
      step *= 2;
    }
    return step;
  }

  /** Differences in whole multiples of a unit are rounded, or chance; a tiny move tells which. */
  private void noticeRounding(List<FiniteDifference> quotients, double slope, double step) {
    double unit =
        NoiseEstimator.commonQuantum(
            quotients.stream().mapToDouble(FiniteDifference::rise).toArray());
    if (unit > 0 && stepFor(unit / slope) > 2 * step) {
      FiniteDifference steepest =
          Collections.max(quotients, Comparator.comparingDouble(c -> Math.abs(c.rise())));
      double[] axis = Vectors.axis(quotients.size(), steepest.axis());
      learnNoise(
          NoiseEstimator.firstChange(limitState, steepest.from().point(), axis, unit / slope / 10),
          slope);
    }
  }

  /**
   * A difference of zero is rounding, or a variable without effect here. A wide difference tells
   * which, and is not repeated for a variable that did not respond to it.
   */
  private void replaceZeroQuotients(
      double[] point, double[] gradient, double step, double resolution) throws SearchFailure {
    if (Vectors.norm(gradient) == 0) {
      withoutEffect.clear();
    }
    int[] zeroAxes =
        IntStream.range(0, gradient.length)
            .filter(i -> gradient[i] == 0 && !withoutEffect.get(i))
            .toArray();
    List<FiniteDifference> wide =
        FiniteDifference.around(limitState, point, zeroAxes, WIDEST_STEP, Differences.FORWARD);
    double[] coarse = gradient.clone();
    wide.forEach(quotient -> coarse[quotient.axis()] = quotient.slope());
    double slope = Vectors.norm(coarse);
    for (FiniteDifference quotient : wide) {
      withoutEffect.set(quotient.axis(), quotient.rise() == 0);
      double lostRise = Math.abs(quotient.slope()) * step;
      if (lostRise > 2 * slope * noise(resolution, slope) && continuesBackwards(quotient)) {
        double[] axis = Vectors.axis(point.length, quotient.axis());
        learnNoise(
            Math.max(lostRise, NoiseEstimator.firstChange(limitState, point, axis, step)), slope);
      }
      if (lostRise <= 2 * slope * noise(resolution, slope)) {
        gradient[quotient.axis()] = quotient.slope();
      }
    }
  }

  /** A slope that rounding hid goes on behind the point; one past a kink or a trough does not. */
  private boolean continuesBackwards(FiniteDifference quotient) {
    Response behind =
        limitState.at(Vectors.combine(2, quotient.from().point(), -1, quotient.to().point()));
    double ratio = (quotient.from().value() - behind.value()) / quotient.rise();
    return ratio > 0.25 && ratio < 4;
  }

  /**
   * Tests whether noise spoiled a gradient, and if so widens all later steps. A smooth function
   * passes at the cost of one evaluation.
   */
  boolean noticeNoise(Linearization plane) {
    double[] beside = Vectors.plus(plane.point(), plane.step() / 2, plane.normal());
    double miss = Math.abs(limitState.at(beside).value() - plane.valueAt(beside)) / plane.slope();
    if (!(miss > plane.step() * (0.005 + 3 * plane.step()) + 2 * plane.noise())) {
      return false;
    }
    learnNoise(NoiseEstimator.measure(limitState, plane.point(), plane.normal()), plane.slope());
    return stepFor(noise(0, plane.slope())) > plane.step();
  }

  /**
   * A step that noise has made long may be too long for a sharp bend. The first call changes to
   * central differences, and the second shortens them.
   *
   * @return whether anything changed
   */
  boolean reduceBias(Linearization plane) {
    if (plane.step() <= shortestStep || shortening < 1) {
      return false;
    }
    if (differences == Differences.CENTRAL || plane.step() > WIDEST_FORWARD_STEP) {
      shortening = 0.25;
    }
    differences = Differences.CENTRAL;
    return true;
  }

  private void learnNoise(double quantum, double slope) {
    if (quantum > 0 && quantum / slope > noise(0, slope)) {
      hiddenQuantum = quantum;
      hiddenDistance = quantum / slope;
    }
  }
}
