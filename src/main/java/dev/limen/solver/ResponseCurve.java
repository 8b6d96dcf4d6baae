package dev.limen.solver;

import dev.limen.model.OutputValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The size of an output in each frame, and whether that curve has passed its peak. */
final class ResponseCurve implements FieldSink {
  // A curve is level if it stays within this share of its peak over the last tenth of its length.
  // To go on as long again would then add 2.5% at most.
  private static final double LEVEL_BAND = 0.0025;
  private static final double LEVEL_STRETCH = 0.1;
  // One value below the peak may be a repeated row.
  private static final int FRAMES_TO_TURN = 2;

  // A dip of less, or one after a peak below this share of the largest, is taken for settling.
  private static final double DEEP_DIP = 0.2;
  private static final double SMALL_PEAK = 0.01;

  private record SizeInFrame(double time, double size) {}

  private final Output output;
  private final List<SizeInFrame> points = new ArrayList<>();
  private double time;
  private boolean frameHasValue;
  private boolean hasSeveralPlaces;
  private int peak;

  ResponseCurve(Output output) {
    this.output = output;
  }

  @Override
  public void restart() {
    points.clear();
    peak = 0;
  }

  @Override
  public void beginFrame(double frameTime) {
    time = frameTime;
    frameHasValue = false;
  }

  @Override
  public void add(int id, int point, OutputValue... components) {
    hasSeveralPlaces |= frameHasValue;
    if (!frameHasValue) {
      double[] values = Arrays.stream(components).mapToDouble(OutputValue::value).toArray();
      points.add(new SizeInFrame(time, Math.abs(output.invariant(values))));
      peak = last().size > points.get(peak).size ? points.size() - 1 : peak;
    }
    frameHasValue = true;
  }

  boolean hasSeveralPlaces() {
    return hasSeveralPlaces;
  }

  double timeOfPeak() {
    return points.isEmpty() ? Double.NaN : points.get(peak).time;
  }

  double lastTime() {
    return points.isEmpty() ? Double.NaN : last().time;
  }

  /**
   * Whether it has fallen by this share, or has levelled off. A solver often stops just beyond a
   * peak, so a curve that has turned counts as level, unless a larger drop is asked for.
   *
   * <p>Before it stops, a solver cuts its steps. Rows do not show that, so they then only seem
   * level.
   */
  boolean hasPassedPeak(double drop, boolean hasStopped) {
    if (points.size() < 2) {
      return false;
    }
    double top = points.get(peak).size;
    List<SizeInFrame> after = points.subList(peak + 1, points.size());
    boolean hasFallen =
        after.stream().anyMatch(point -> point.size <= (1 - drop) * top)
            || (drop <= PeakOutput.USUAL_DROP
                && after.size() >= FRAMES_TO_TURN
                && last().size < top);
    // A curve that falls from its first point had its peak before that.
    return (hasFallen && peak > 0) || (isLevelAt(top) && !(hasStopped && output.isByRow()));
  }

  /** Whether it fell far from a lower peak on its way to the largest, as in a snap-through. */
  boolean hasEarlierPeak(double drop) {
    double highest = 0;
    for (SizeInFrame point : points.subList(0, peak)) {
      highest = Math.max(highest, point.size);
      if (point.size < (1 - Math.max(drop, DEEP_DIP)) * highest
          && highest > SMALL_PEAK * points.get(peak).size) {
        return true;
      }
    }
    return false;
  }

  private boolean isLevelAt(double top) {
    double start = last().time - LEVEL_STRETCH * (last().time - points.get(0).time);
    for (int i = points.size() - 1; i >= 0 && points.get(i).size > (1 - LEVEL_BAND) * top; i--) {
      if (points.get(i).time <= start && i < points.size() - FRAMES_TO_TURN) {
        return true;
      }
    }
    return false;
  }

  private SizeInFrame last() {
    return points.get(points.size() - 1);
  }
}
