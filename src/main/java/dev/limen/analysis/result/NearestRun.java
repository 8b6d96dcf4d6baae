package dev.limen.analysis.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code nearest-run.json}: what the report shows of the run nearest the design
 * point.
 *
 * @param started as in the audit of the results to which it belongs
 * @param output the one that governs, with its unit
 * @param distance from the design point, in standard deviations
 */
public record NearestRun(
    String started,
    String analysis,
    String run,
    String output,
    double value,
    double distance,
    @Nullable MeshPicture picture,
    @Nullable RunCurves curves) {
  /**
   * A mesh from one side or two.
   *
   * @param levels the borders of the colours, rising; none if no face has a value
   * @param places what is marked, numbered from 1
   */
  public record MeshPicture(
      List<PictureSide> sides,
      List<String> colours,
      List<Double> levels,
      List<MarkedPlace> places,
      List<Double> size) {}

  /**
   * One image. Positions are in its pixels.
   *
   * @param png in Base64
   * @param axes the directions of x, y and z
   */
  public record PictureSide(
      int width, int height, String png, List<PictureMark> marks, List<PictureMark> axes) {}

  /** A label at a position; hidden if it lies inside the structure or behind it. */
  public record PictureMark(String label, int x, int y, boolean hidden) {}

  /**
   * A place with its coordinates, its share of Pf if known, and whether this run's value is from
   * there.
   */
  public record MarkedPlace(
      String name, List<Double> position, @Nullable Double share, boolean governs) {}

  /** The curves of some runs, the nearest first. A point is a time or a row, and a value. */
  public record RunCurves(boolean byTime, List<List<List<Double>>> runs) {}
}
