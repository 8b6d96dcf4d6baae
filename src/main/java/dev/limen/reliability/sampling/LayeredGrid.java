package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;
import java.util.Arrays;

/**
 * Nested boxes from the corner of the sphere out to the extreme samples, each gap larger than the
 * one before. The layer between two boxes is cut into cells about as long as it is thick.
 */
final class LayeredGrid {
  /**
   * A bounded or skewed variable may leave almost no room on one side. Cells as thin as that would
   * hold one sample each, so a side counts as at least this share of the other, and one deviation.
   */
  private static final double LEAST_BALANCE = 0.25;

  private final double[][] lower;
  private final double[][] upper;
  private final double[][] widths;

  LayeredGrid(double[] corner, double[] lowest, double[] highest, int lines, double growth) {
    lower = new double[lines][corner.length];
    upper = new double[lines][corner.length];
    widths = new double[lines][corner.length];
    double[] reached = new double[lines];
    for (int line = 1; line < lines; line++) {
      reached[line] = reached[line - 1] + Math.pow(growth, line - 1);
    }
    for (int axis = 0; axis < corner.length; axis++) {
      double first = Math.abs(corner[axis]);
      double below = Math.max(0, -lowest[axis] - first);
      double above = Math.max(0, highest[axis] - first);
      double room =
          Math.max(Math.min(below, above), Math.max(1, LEAST_BALANCE * Math.max(below, above)));
      for (int line = 1; line < lines; line++) {
        double share = reached[line] / reached[lines - 1];
        lower[line][axis] = -first - share * below;
        upper[line][axis] = first + share * above;
        double extent = Math.max(upper[line][axis] - lower[line][axis], Double.MIN_NORMAL);
        double thickness = room * (reached[line] - reached[line - 1]) / reached[lines - 1];
        widths[line][axis] = extent / Math.ceil(extent / thickness);
      }
    }
  }

  /** A hash of the layer and the pieces; among a million cells, two share one in 3e7 studies. */
  long cellOf(double[] z) {
    int layer = layerOf(z);
    long key = IndexedRandom.mix(layer);
    for (int axis = 0; axis < z.length; axis++) {
      long piece = (long) Math.floor((z[axis] - lower[layer][axis]) / widths[layer][axis]);
      key = IndexedRandom.mix(key + piece);
    }
    return key;
  }

  /** The size of the cells around a point, along each axis. */
  double[] widthsAt(double[] z) {
    return Arrays.copyOf(widths[layerOf(z)], z.length);
  }

  private int layerOf(double[] z) {
    int layer = 1;
    for (int axis = 0; axis < z.length; axis++) {
      while (layer < lower.length - 1
          && (z[axis] < lower[layer][axis] || z[axis] > upper[layer][axis])) {
        layer++;
      }
    }
    return layer;
  }
}
