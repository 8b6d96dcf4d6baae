package dev.limen.reliability.surrogate.kriging;

/**
 * What the runs say of one output.
 *
 * @param inputs one row of physical values for each run
 * @param resolutions one unit in each value's last printed digit
 * @param critical a value of the output near which accuracy matters most
 */
public record OutputData(
    double[][] inputs, double[] values, double[] resolutions, double critical) {
  int size() {
    return values.length;
  }
}
