package dev.limen.analysis.picture;

import dev.limen.numerics.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * An image with a depth buffer. A point has x, y and its nearness in pixels, and then its place on
 * the scale of colours, from 0 to 1 or NaN.
 */
final class Raster {
  /** From mild to severe. */
  static final List<String> COLOURS =
      List.of(
          "#3b5ba5", "#4a86c5", "#6bb1d6", "#9fd4d8", "#cfe8c0", "#f7f0a0", "#fdd072", "#f9a152",
          "#ea6a3a", "#c8282b");

  private static final int GREY = 0xd5dae0;

  /** Each colour has so many in the palette. The darkest is for edges. */
  private static final int SHADES = 16;

  /** In pixels. The edges of shorter faces would hide their colours. */
  private static final int SHORTEST_EDGE = 7;

  private static final int LINE_RADIUS = 5;

  final int width;
  final int height;
  private final byte[] pixels;
  private final float[] nearness;

  Raster(int width, int height) {
    this.width = width;
    this.height = height;
    pixels = new byte[width * height];
    nearness = new float[pixels.length];
    Arrays.fill(nearness, Float.NEGATIVE_INFINITY);
  }

  /** As a fan of triangles around its centre. */
  void face(double[][] points) {
    double[] centre = new double[4];
    Vector3D normal = Vector3D.ZERO;
    double around = 0;
    for (int i = 0; i < points.length; i++) {
      double[] a = points[i];
      double[] b = points[(i + 1) % points.length];
      Vectors.add(centre, 1.0 / points.length, a);
      normal =
          normal.add(new Vector3D(a[0], a[1], a[2]).crossProduct(new Vector3D(b[0], b[1], b[2])));
      around += Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
    double light = Math.abs(normal.dotProduct(new Vector3D(-0.2, -0.6, 0.77))) / normal.getNorm();
    int shade = 1 + (int) (light * (SHADES - 1));
    for (int i = 0; i < points.length; i++) {
      double[] next = points[(i + 1) % points.length];
      triangle(centre, points[i], next, Math.min(SHADES - 1, shade));
      if (around > SHORTEST_EDGE * 4) {
        stroke(points[i], next, 0, 0);
      }
    }
  }

  void line(double[][] points) {
    for (int i = 1; i < points.length; i++) {
      stroke(points[i - 1], points[i], LINE_RADIUS, SHADES - 1);
    }
  }

  private void triangle(double[] a, double[] b, double[] c, int shade) {
    double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    int right = (int) Math.max(a[0], Math.max(b[0], c[0]));
    int bottom = (int) Math.max(a[1], Math.max(b[1], c[1]));
    for (int y = (int) Math.min(a[1], Math.min(b[1], c[1])); y <= bottom; y++) {
      for (int x = (int) Math.min(a[0], Math.min(b[0], c[0])); x <= right; x++) {
        double s = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
        double t = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
        if (Math.min(s, t) >= -1e-9 && s + t <= 1 + 1e-9) {
          put(
              x,
              y,
              a[2] + s * (b[2] - a[2]) + t * (c[2] - a[2]),
              a[3] + s * (b[3] - a[3]) + t * (c[3] - a[3]),
              shade);
        }
      }
    }
  }

  /** It stands a little in front, so that its own face does not hide it. */
  private void stroke(double[] a, double[] b, int radius, int shade) {
    int steps = 1 + (int) Math.hypot(a[0] - b[0], a[1] - b[1]);
    for (int i = 0; i <= steps; i++) {
      double[] at = Vectors.combine(1 - (double) i / steps, a, (double) i / steps, b);
      for (int dy = -radius; dy <= radius; dy++) {
        int half = (int) Math.sqrt(radius * radius - dy * dy);
        for (int dx = -half; dx <= half; dx++) {
          put(
              (int) Math.round(at[0]) + dx,
              (int) Math.round(at[1]) + dy,
              at[2] + 2 + radius,
              at[3],
              shade);
        }
      }
    }
  }

  private void put(int x, int y, double near, double level, int shade) {
    if (isInside(x, y) && near > nearness[y * width + x]) {
      int colour =
          Double.isNaN(level)
              ? COLOURS.size()
              : Math.max(0, Math.min(COLOURS.size() - 1, (int) (level * COLOURS.size())));
      nearness[y * width + x] = (float) near;
      pixels[y * width + x] = (byte) (1 + colour * SHADES + shade);
    }
  }

  private boolean isInside(int x, int y) {
    return x >= 0 && x < width && y >= 0 && y < height;
  }

  /** How far a point lies behind what is seen there. */
  double depthOf(double[] point) {
    int x = (int) point[0];
    int y = (int) point[1];
    return isInside(x, y) ? nearness[y * width + x] - point[2] : 0;
  }

  byte[] png() throws IOException {
    ByteBuffer palette =
        ByteBuffer.allocate(3 + 3 * SHADES * (COLOURS.size() + 1)).put(new byte[] {-1, -1, -1});
    for (int colour = 0; colour <= COLOURS.size(); colour++) {
      int rgb = colour < COLOURS.size() ? Integer.decode(COLOURS.get(colour)) : GREY;
      for (int shade = 0; shade < SHADES; shade++) {
        double light = shade == 0 ? 0.5 : 0.72 + 0.28 * shade / (SHADES - 1);
        IntStream.of(16, 8, 0)
            .forEach(shift -> palette.put((byte) (int) (light * ((rgb >> shift) & 255))));
      }
    }
    return Png.of(width, pixels, palette.array());
  }
}
