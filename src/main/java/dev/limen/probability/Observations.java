package dev.limen.probability;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The outcomes of tests, each kind ascending.
 *
 * @param values those that were measured
 * @param above bounds that a value is known only to exceed
 * @param below bounds that a value is known only to lie under
 */
public record Observations(double[] values, double[] above, double[] below) {
  public Observations {
    values = Arrays.stream(values).sorted().toArray();
    above = Arrays.stream(above).sorted().toArray();
    below = Arrays.stream(below).sorted().toArray();
  }

  public int count() {
    return values.length + above.length + below.length;
  }

  public boolean isCensored() {
    return count() > values.length;
  }

  /** Whether each outcome is possible in a range that includes its ends. */
  public boolean liesIn(double low, double high) {
    return Arrays.stream(values).allMatch(x -> low <= x && x <= high)
        && Arrays.stream(above).allMatch(bound -> bound < high)
        && Arrays.stream(below).allMatch(bound -> bound > low);
  }

  /** The least value, or the least bound if a value lies under it. */
  double least() {
    return below.length == 0 ? values[0] : Math.min(values[0], below[0]);
  }

  /** The greatest value, or the greatest bound if a value lies over it. */
  double most() {
    return DoubleStream.concat(Arrays.stream(values), Arrays.stream(above)).max().orElseThrow();
  }

  public Observations minus(double origin) {
    return new Observations(minus(values, origin), minus(above, origin), minus(below, origin));
  }

  private static double[] minus(double[] numbers, double origin) {
    return Arrays.stream(numbers).map(x -> x - origin).toArray();
  }

  /** Part of a study's fingerprint, so complete data keep this form. */
  @Override
  public String toString() {
    return Arrays.toString(values)
        + (isCensored() ? Arrays.toString(above) + Arrays.toString(below) : "");
  }

  /** Values and bounds alike, ascending. */
  public DoubleStream all() {
    return Arrays.stream(new double[][] {values, above, below})
        .flatMapToDouble(Arrays::stream)
        .sorted();
  }
}
