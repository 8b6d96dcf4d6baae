package dev.limen.reliability.hotspot;

import dev.limen.model.ResultField;

/**
 * Each site's greatest severity over all frames. Where peaks move in time, as in an earthquake, it
 * is far smoother than the value at any one time. An absolute value has a peak in each direction.
 */
public final class PeakField extends FieldView {
  private final int directions;

  public PeakField(ResultField source) {
    super(source);
    boolean absolute =
        source.components() == 1
            && source.severity(new double[] {1}) == source.severity(new double[] {-1});
    directions = absolute ? 2 : 1;
  }

  @Override
  public void read(int place, double[] components) {
    double[] values = new double[source.components()];
    double direction = place % directions == 0 ? 1 : -1;
    components[0] = Double.NEGATIVE_INFINITY;
    for (int frame = 0; frame < source.frames(); frame++) {
      source.read(frame * source.sites() + place / directions, values);
      components[0] =
          Math.max(
              components[0], directions == 1 ? source.severity(values) : direction * values[0]);
    }
  }

  @Override
  public int frames() {
    return 1;
  }

  @Override
  public int sites() {
    return directions * source.sites();
  }

  @Override
  public int components() {
    return 1;
  }

  @Override
  public double time(int frame) {
    return source.time(source.frames() - 1);
  }

  @Override
  public double severity(double[] components) {
    return components[0];
  }

  @Override
  public String describe(int place) {
    return describeSite(place);
  }

  @Override
  public String describeSite(int site) {
    return source.describeSite(site / directions);
  }
}
