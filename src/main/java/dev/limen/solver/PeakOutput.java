package dev.limen.solver;

/**
 * The largest absolute value of a curve that has passed it.
 *
 * @param curve the largest absolute value of all its points
 * @param drop the share by which a fall shows that the peak is passed
 */
public record PeakOutput(Output curve, double drop) implements Output {
  public static final double USUAL_DROP = 0.01;

  @Override
  public String key() {
    return "peak drop=" + drop + " of " + curve.key();
  }

  @Override
  public boolean isCapacity() {
    return true;
  }

  @Override
  public boolean needsDeck() {
    return curve.needsDeck();
  }
}
