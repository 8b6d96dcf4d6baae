package dev.limen.reliability.sampling;

/** The samples in one cell of the grid, and the limit state at their mean once it has been run. */
final class GridCell {
  private final double[] mean;
  private int samples;
  private double limitState = Double.NaN;

  GridCell(int dimension) {
    mean = new double[dimension];
  }

  void add(double[] z) {
    samples++;
    for (int i = 0; i < mean.length; i++) {
      mean[i] += (z[i] - mean[i]) / samples;
    }
  }

  double[] mean() {
    return mean;
  }

  int samples() {
    return samples;
  }

  double limitState() {
    return limitState;
  }

  void answer(double value) {
    limitState = value;
  }
}
