package dev.limen.reliability.hotspot;

import dev.limen.model.ResultField;
import dev.limen.numerics.Vectors;
import java.util.Arrays;

/**
 * One place in all runs, with a plane in the physical inputs for each of its components.
 *
 * @param values one row for each component, with its value in each run
 * @param weights of the components in the projection
 * @param projection in each run, the signed sum of components that equals the severity where that
 *     was greatest. It is smooth where an invariant or an absolute value is not
 * @param slopes of the projection along each input, for one unit of the input's scatter
 * @param worstDirection the unit direction in standard space in which the place is most severe; or
 *     zero
 * @param planes for each component its slopes, and last its value at the medians
 * @param errors of the projection's plane in each run, scaled so that their norm is a typical one
 */
public record LinearPlace(
    int place,
    double[][] values,
    double[] weights,
    double[] projection,
    double[] slopes,
    double[] worstDirection,
    double[][] planes,
    double[] errors) {
  /** How far the projection typically lies from its plane. */
  double residual() {
    return Vectors.norm(errors);
  }

  /** At a point that is given by {@link InputRegression#coordinates}. */
  public double severity(ResultField layout, double[] coordinates) {
    return layout.severity(Vectors.of(planes.length, c -> Vectors.dot(planes[c], coordinates)));
  }

  /** The true severity in one of the runs. */
  public double severityIn(ResultField layout, int run) {
    return layout.severity(Vectors.of(values.length, c -> values[c][run]));
  }

  /**
   * Whether it rests at zero until something starts, as a plastic strain does. Zero is then only a
   * bound.
   */
  public boolean isClipped() {
    return values.length == 1
        && Arrays.stream(projection).min().orElseThrow() == 0
        && Arrays.stream(projection).max().orElseThrow() > 0;
  }
}
