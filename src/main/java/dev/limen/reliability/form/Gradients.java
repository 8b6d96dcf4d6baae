package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;

/**
 * Gradients by finite differences, each one batch. The step is the shortest that the response's
 * printed digits, or its measured noise, can bear.
 */
final class Gradients {
  private static final double WIDEST_STEP = 0.5;

  /** Stands in for |g|/‖∇g‖ until a gradient is known. */
  private static final double USUAL_BETA = 3;

  private final Surface surface;
  private final Differences differences;
  private final double shortestStep;
  private final BitSet triedWide = new BitSet();
  private double lastSlope;

  /** Noise that the limit state does not declare, as a distance in standard space. */
  private double hiddenNoise;

  /** Two samples on a line along one axis. */
  private record Chord(int axis, Sample from, Sample to) {
    double rise() {
      return to.value() - from.value();
    }

    double slope() {
      return rise() / (to.point().getEntry(axis) - from.point().getEntry(axis));
    }

    double resolution() {
      return Math.max(from.resolution(), to.resolution());
    }
  }

  Gradients(Surface surface, FormSettings settings) {
    this.surface = surface;
    this.differences = settings.differences();
    this.shortestStep = settings.step();
  }

  Linearization at(RealVector point) throws SearchFailure {
    return at(point, firstStep(point));
  }

  private double firstStep(RealVector point) throws SearchFailure {
    Sample base = surface.at(point);
    if (!base.hasValue()) {
      throw SearchFailure.lost("The limit state has no finite value where the search starts.");
    }
    double slope = lastSlope > 0 ? lastSlope : Math.abs(base.value()) / USUAL_BETA;
    return stepFor(slope > 0 ? Math.min(base.resolution() / slope, 1e-2) : 0);
  }

  private Linearization at(RealVector point, double step) throws SearchFailure {
    List<Chord> chords = chords(point, IntStream.range(0, surface.dimension()).toArray(), step);
    RealVector gradient = Vectors.of(chords.size(), i -> chords.get(i).slope());
    double resolution = chords.stream().mapToDouble(Chord::resolution).max().orElse(0);
    if (resolution == 0) {
      double[] rises = chords.stream().mapToDouble(Chord::rise).toArray();
      learnNoise(Noise.commonQuantum(rises), gradient.getNorm());
    }
    fillVanished(point, gradient, step, resolution);
    double slope = gradient.getNorm();
    if (!(slope > 0 && slope < Double.POSITIVE_INFINITY)) {
      throw SearchFailure.lost("The search stands where no variable changes the limit state.");
    }
    lastSlope = slope;
    double noise = Math.max(resolution / slope, hiddenNoise);
    return stepFor(noise) > 3 * step
        ? at(point, stepFor(noise))
        : new Linearization(point, surface.at(point).value(), gradient, noise, step);
  }

  /** Steps come from a ladder, so that similar studies ask for the same points and share runs. */
  private double stepFor(double noise) {
    double wanted = differences.stepFor(Math.max(noise, hiddenNoise));
    double step = shortestStep;
    while (step < wanted / Math.sqrt(2) && 2 * step <= WIDEST_STEP) {
      step *= 2;
    }
    return step;
  }

  /**
   * A difference of zero is rounding, or a variable without effect here. The first time that it
   * happens to a variable, a wide difference tells which.
   */
  private void fillVanished(RealVector point, RealVector gradient, double step, double resolution)
      throws SearchFailure {
    int[] vanished =
        IntStream.range(0, gradient.getDimension())
            .filter(i -> gradient.getEntry(i) == 0 && !triedWide.get(i))
            .toArray();
    List<Chord> wide = chords(point, vanished, WIDEST_STEP);
    RealVector coarse = gradient.copy();
    for (Chord chord : wide) {
      triedWide.set(chord.axis());
      coarse.setEntry(chord.axis(), chord.slope());
    }
    double slope = coarse.getNorm();
    double quantum = Math.max(resolution, hiddenNoise * slope);
    if (coarse.getLInfDistance(gradient) * step > Math.max(2 * quantum, 1e-9 * slope)) {
      learnNoise(Noise.measure(surface, point, coarse.unitVector()), slope);
    }
    for (Chord chord : wide) {
      if (Math.abs(chord.slope()) * step <= 2 * Math.max(resolution, hiddenNoise * slope)) {
        gradient.setEntry(chord.axis(), chord.slope());
      }
    }
  }

  /**
   * Tests whether noise spoiled a gradient, and if so widens all later steps. A smooth function
   * passes at the cost of one evaluation.
   */
  boolean noticeNoise(Linearization plane) {
    RealVector behind = plane.point().combine(1, plane.step(), plane.normal());
    double miss = Math.abs(surface.at(behind).value() - plane.valueAt(behind)) / plane.slope();
    if (!(miss > plane.step() * (0.005 + 2 * plane.step()) + 3 * plane.noise())) {
      return false;
    }
    learnNoise(Noise.measure(surface, plane.point(), plane.normal()), plane.slope());
    return stepFor(0) > plane.step();
  }

  private void learnNoise(double quantum, double slope) {
    if (quantum > 0) {
      hiddenNoise = Math.max(hiddenNoise, quantum / slope);
    }
  }

  private List<Chord> chords(RealVector point, int[] axes, double step) throws SearchFailure {
    double[] signs = differences == Differences.FORWARD ? new double[] {1} : new double[] {1, -1};
    List<RealVector> batch = new ArrayList<>();
    for (int axis : axes) {
      Arrays.stream(signs).forEach(sign -> batch.add(shifted(point, axis, sign * step)));
    }
    List<Sample> ends = surface.at(batch);
    Sample base = surface.at(point);
    List<Chord> chords = new ArrayList<>();
    for (int i = 0; i < axes.length; i++) {
      Sample from = differences == Differences.FORWARD ? base : ends.get(2 * i + 1);
      Chord chord = new Chord(axes[i], from, ends.get(signs.length * i));
      chords.add(Double.isFinite(chord.rise()) ? chord : detour(base, axes[i], step));
    }
    return chords;
  }

  /** A one-sided difference that avoids points without a value. */
  private Chord detour(Sample base, int axis, double step) throws SearchFailure {
    for (double share : new double[] {1, -1, 0.3, -0.3, 0.01, -0.01}) {
      Sample end = surface.at(shifted(base.point(), axis, share * step));
      if (end.hasValue()) {
        return new Chord(axis, base, end);
      }
    }
    throw SearchFailure.lost("The search is hemmed in by points without a finite value.");
  }

  private static RealVector shifted(RealVector point, int axis, double step) {
    RealVector shifted = point.copy();
    shifted.addToEntry(axis, step * (0.9 + 0.1 * Vectors.irregular(axis)));
    return shifted;
  }
}
