package dev.limen.analysis.picture;

import dev.limen.analysis.result.NearestRun.PictureMark;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A parallel projection with one scale for all directions, which fits a box into an image. */
final class Projection {
  /** Two images of this size stay below 3.5 MB in a page, even if they cannot be compressed. */
  private static final int WIDTH = 1400;

  private static final int MOST_HEIGHT = 900;
  private static final int MARGIN = 90;

  final Raster raster;

  /** To the right, downwards, and towards the eye. */
  private final List<double[]> axes;

  private final double[] centre;
  private final double scale;

  Projection(Vector3D eye, double[] centre, double[] size) {
    Vector3D up = eye.getX() == 0 && eye.getY() == 0 ? Vector3D.PLUS_J : Vector3D.PLUS_K;
    Vector3D right = up.crossProduct(eye).normalize();
    axes =
        Stream.of(right, right.crossProduct(eye), eye)
            .map(axis -> axis.normalize().toArray())
            .toList();
    this.centre = centre;
    double[] extent =
        Vectors.of(2, k -> Vectors.dot(size, Arrays.stream(axes.get(k)).map(Math::abs).toArray()));
    scale = Math.min((WIDTH - 2 * MARGIN) / extent[0], (MOST_HEIGHT - 2 * MARGIN) / extent[1]);
    raster = new Raster(WIDTH, (int) (scale * extent[1]) + 2 * MARGIN);
  }

  /** In the form that {@link Raster} takes. */
  double[] of(double[] point, double level) {
    double[] offset = Vectors.of(3, i -> scale * (point[i] - centre[i]));
    return new double[] {
      Vectors.dot(axes.get(0), offset) + raster.width / 2.0,
      Vectors.dot(axes.get(1), offset) + raster.height / 2.0,
      Vectors.dot(axes.get(2), offset),
      level
    };
  }

  /** The model's axes that do not point at the eye, at this length. */
  List<PictureMark> triad(int length) {
    return IntStream.range(0, 3)
        .filter(i -> Math.abs(axes.get(2)[i]) < 0.99)
        .mapToObj(
            i ->
                new PictureMark(
                    "xyz".substring(i, i + 1),
                    (int) (length * axes.get(0)[i]),
                    (int) (length * axes.get(1)[i]),
                    false))
        .toList();
  }
}
