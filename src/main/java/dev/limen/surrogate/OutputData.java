package dev.limen.surrogate;

import java.util.Arrays;

/**
 * What the runs say of one output.
 *
 * @param inputs one row of physical values for each run
 * @param resolutions one unit in each value's last printed digit
 * @param critical a value of the output near which accuracy matters most
 */
public record OutputData(
    double[][] inputs, double[] values, double[] resolutions, double critical) {
  public boolean varies() {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  int size() {
    return values.length;
  }
}
