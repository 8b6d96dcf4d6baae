package dev.limen.analysis.picture;

import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.NearestRun.MarkedPlace;
import dev.limen.analysis.result.NearestRun.MeshPicture;
import dev.limen.analysis.result.NearestRun.PictureMark;
import dev.limen.analysis.result.NearestRun.PictureSide;
import dev.limen.numerics.Vectors;
import dev.limen.solver.MeshView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Chooses the sides from which a mesh is seen, its scale of colours and the places to mark. */
public final class MeshPainter {
  private static final int MOST_HOT_SPOTS = 6;

  /** In pixels: the centre of an element at the surface is still taken as seen. */
  private static final int SHALLOW = 40;

  private MeshPainter() {}

  /** The hot spots come largest first. */
  public static MeshPicture paint(MeshView mesh, List<Figures.PlaceShare> hotSpots) {
    List<DoubleSummaryStatistics> box =
        Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
    boolean[] coloured = {false};
    Consumer<double[][]> measure =
        points -> {
          for (double[] point : points) {
            IntStream.range(0, 3).forEach(i -> box.get(i).accept(point[i]));
          }
          coloured[0] |= Arrays.stream(points).noneMatch(point -> Double.isNaN(point[3]));
        };
    mesh.trace(measure, measure);
    double[] size = Vectors.of(3, i -> box.get(i).getMax() - box.get(i).getMin());
    double[] centre = Vectors.of(3, i -> box.get(i).getMin() + size[i] / 2);
    if (!(size[0] + size[1] + size[2] > 0)) {
      throw new IllegalArgumentException("the deck has no elements with a size");
    }
    List<MarkedPlace> places = places(mesh, hotSpots);
    List<Projection> sides =
        eyes(
                size,
                places.isEmpty() ? new double[3] : Vectors.minus(position(places.get(0)), centre))
            .map(eye -> new Projection(eye, centre, size))
            .toList();
    double low = mesh.values().getMin();
    double range = mesh.values().getMax() - low;
    boolean reversed = mesh.isLowSevere();
    // Equal values all take the last colour.
    DoubleUnaryOperator level =
        value ->
            range == 0 ? value - low + 1 : (reversed ? low + range - value : value - low) / range;
    BiFunction<Projection, double[][], double[][]> seen =
        (side, points) ->
            Arrays.stream(points)
                .map(point -> side.of(point, level.applyAsDouble(point[3])))
                .toArray(double[][]::new);
    mesh.trace(
        line -> sides.forEach(side -> side.raster.line(seen.apply(side, line))),
        face -> sides.forEach(side -> side.raster.face(seen.apply(side, face))));
    List<String> colours = new ArrayList<>(Raster.COLOURS);
    if (reversed) {
      Collections.reverse(colours);
    }
    List<PictureSide> images = sides.stream().map(side -> finish(side, places)).toList();
    // The second side is worth its room only where the first hides a mark.
    return new MeshPicture(
        images.get(0).marks().stream().anyMatch(PictureMark::hidden)
            ? images
            : images.subList(0, 1),
        colours,
        IntStream.range(0, coloured[0] ? colours.size() + 1 : 0)
            .mapToObj(i -> low + range * i / colours.size())
            .toList(),
        places,
        Arrays.stream(size).boxed().toList());
  }

  /**
   * A flat model is seen face on. Any other is seen from above, on the side of its first mark, and
   * from the opposite one.
   */
  private static Stream<Vector3D> eyes(double[] size, double[] mark) {
    double flat = 1e-6 * Vectors.norm(size);
    if (Arrays.stream(size).anyMatch(side -> side < flat)) {
      return Stream.of(
          size[2] < flat ? Vector3D.PLUS_K : size[1] < flat ? Vector3D.MINUS_J : Vector3D.PLUS_I);
    }
    var eye = new Vector3D(mark[0] < -flat ? -0.5 : 0.5, mark[1] > flat ? 0.75 : -0.75, 0.45);
    return Stream.of(eye, eye.negate());
  }

  /** The times of one node or element share its mark. */
  private static List<MarkedPlace> places(MeshView mesh, List<Figures.PlaceShare> hotSpots) {
    Map<String, MeshView.NamedPoint> points = new LinkedHashMap<>();
    Map<String, Double> shares = new HashMap<>();
    for (Figures.PlaceShare spot : hotSpots) {
      mesh.locate(spot.place())
          .ifPresent(
              point -> {
                shares.merge(point.name(), spot.share(), Double::sum);
                if (points.size() < MOST_HOT_SPOTS) {
                  points.put(point.name(), point);
                }
              });
    }
    List<MeshView.NamedPoint> own = mesh.ownPlaces();
    own.forEach(point -> points.put(point.name(), point));
    return points.values().stream()
        .map(
            point ->
                new MarkedPlace(
                    point.name(),
                    Arrays.stream(point.position()).boxed().toList(),
                    shares.get(point.name()),
                    own.contains(point)))
        .toList();
  }

  private static double[] position(MarkedPlace place) {
    return Vectors.of(3, place.position()::get);
  }

  private static PictureSide finish(Projection side, List<MarkedPlace> places) {
    List<PictureMark> marks = new ArrayList<>();
    for (MarkedPlace place : places) {
      double[] at = side.of(position(place), 0);
      marks.add(
          new PictureMark(
              String.valueOf(marks.size() + 1),
              (int) at[0],
              (int) at[1],
              side.raster.depthOf(at) > SHALLOW));
    }
    String png = Base64.getEncoder().encodeToString(Uncheck.get(side.raster::png));
    return new PictureSide(side.raster.width, side.raster.height, png, marks, side.triad(30));
  }
}
