package dev.limen.io;

import java.util.List;

/**
 * What a column of test data holds, in the order of the file.
 *
 * @param values those that were measured
 * @param above the bounds of tests that ended before their value, written as {@code >1370}
 * @param below the bounds of values too small to measure, written as {@code <5}
 * @param leftOut the lines that gave neither, but for blank ones and the one with the heading
 * @param column its heading, or else its number from 1
 */
public record DataSample(
    double[] values, double[] above, double[] below, List<LeftOutLine> leftOut, String column) {
  /**
   * A line without a value.
   *
   * @param line counted from 1
   * @param reason such as "title"
   * @param text its start
   */
  public record LeftOutLine(int line, String reason, String text) {}
}
