package dev.limen.reliability.form;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;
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

  private final CachedLimitState surface;
  private final double shortestStep;
  private final BitSet idle = new BitSet();
  private Differences differences;
  private double shortening = 1;
  private double lastSlope;
  private @Nullable Linearization first;

  // Noise that the limit state does not declare, in its own units and as a distance in standard
  // space. Elsewhere either may overstate it, so the smaller counts.
  private double hiddenQuantum;
  private double hiddenDistance;

  Gradients(CachedLimitState surface, FormSettings settings) {
    this.surface = surface;
    this.differences = settings.differences();
    this.shortestStep = settings.step();
  }

  Linearization at(RealVector point) throws SearchFailure {
    Sample base = surface.at(point);
    if (!base.hasValue()) {
      throw SearchFailure.lost("The limit state has no finite value where the search starts.");
    }
    double usual = base.resolution() > 0 ? USUAL_NOISE : 0;
    return at(
        base, stepFor(lastSlope > 0 ? Math.min(noise(base.resolution(), lastSlope), 0.01) : usual));
  }

  private Linearization at(Sample base, double step) throws SearchFailure {
    int[] axes = IntStream.range(0, surface.dimension()).toArray();
    Differences kind = step > WIDEST_FORWARD_STEP ? Differences.CENTRAL : differences;
    List<FiniteDifference> chords =
        FiniteDifference.around(surface, base.point(), axes, step, kind);
    RealVector gradient = Vectors.of(chords.size(), i -> chords.get(i).slope());
    double resolution = chords.stream().mapToDouble(FiniteDifference::resolution).max().orElse(0);
    if (resolution == 0) {
      noticeRounding(chords, gradient.getNorm(), step);
    }
    fillVanished(base.point(), gradient, step, resolution);
    double slope = gradient.getNorm();
    if (!(slope > 0 && slope < Double.POSITIVE_INFINITY)) {
      throw SearchFailure.lost("The search stands where no variable changes the limit state.");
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
  private void noticeRounding(List<FiniteDifference> chords, double slope, double step) {
    double unit =
        NoiseEstimator.commonQuantum(chords.stream().mapToDouble(FiniteDifference::rise).toArray());
    if (unit > 0 && stepFor(unit / slope) > 2 * step) {
      FiniteDifference steepest =
          Collections.max(chords, Comparator.comparingDouble(c -> Math.abs(c.rise())));
      RealVector axis = Vectors.axis(chords.size(), steepest.axis());
      learnNoise(
          NoiseEstimator.firstChange(surface, steepest.from().point(), axis, unit / slope / 10),
          slope);
    }
  }

  /**
   * A difference of zero is rounding, or a variable without effect here. A wide difference tells
   * which, and is not repeated for a variable that did not respond to it.
   */
  private void fillVanished(RealVector point, RealVector gradient, double step, double resolution)
      throws SearchFailure {
    if (gradient.getNorm() == 0) {
      idle.clear();
    }
    int[] vanished =
        IntStream.range(0, gradient.getDimension())
            .filter(i -> gradient.getEntry(i) == 0 && !idle.get(i))
            .toArray();
    List<FiniteDifference> wide =
        FiniteDifference.around(surface, point, vanished, WIDEST_STEP, Differences.FORWARD);
    RealVector coarse = gradient.copy();
    wide.forEach(chord -> coarse.setEntry(chord.axis(), chord.slope()));
    double slope = coarse.getNorm();
    for (FiniteDifference chord : wide) {
      idle.set(chord.axis(), chord.rise() == 0);
      double lostRise = Math.abs(chord.slope()) * step;
      if (lostRise > 2 * slope * noise(resolution, slope) && continuesBackwards(chord)) {
        RealVector axis = Vectors.axis(point.getDimension(), chord.axis());
        learnNoise(
            Math.max(lostRise, NoiseEstimator.firstChange(surface, point, axis, step)), slope);
      }
      if (lostRise <= 2 * slope * noise(resolution, slope)) {
        gradient.setEntry(chord.axis(), chord.slope());
      }
    }
  }

  /** A slope that rounding hid goes on behind the point; one past a kink or a trough does not. */
  private boolean continuesBackwards(FiniteDifference chord) {
    Sample behind = surface.at(chord.from().point().combine(2, -1, chord.to().point()));
    double ratio = (chord.from().value() - behind.value()) / chord.rise();
    return ratio > 0.25 && ratio < 4;
  }

  /**
   * Tests whether noise spoiled a gradient, and if so widens all later steps. A smooth function
   * passes at the cost of one evaluation.
   */
  boolean noticeNoise(Linearization plane) {
    RealVector beside = plane.point().combine(1, plane.step() / 2, plane.normal());
    double miss = Math.abs(surface.at(beside).value() - plane.valueAt(beside)) / plane.slope();
    if (!(miss > plane.step() * (0.005 + 3 * plane.step()) + 2 * plane.noise())) {
      return false;
    }
    learnNoise(NoiseEstimator.measure(surface, plane.point(), plane.normal()), plane.slope());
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
