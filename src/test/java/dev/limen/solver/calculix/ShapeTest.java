package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solids with unit edges along the axes, in the node order of CalculiX's manual. */
class ShapeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      000 200 020 002                 |                                                 | 6 | 4 | 4
      000 200 020 002                 | 100 110 010 001 101 011                         | 6 | -20 | 4
      000 200 020 002 202 022         |                                                 | 2 | 6 | 5
      000 200 020 002 202 022         | 100 110 010 102 112 012 001 201 021             | 2 | -9 | 5
      000 200 220 020 002 202 222 022 |                                                 | 1 | 8 | 6
      000 200 220 020 002 202 222 022 | 100 210 120 010 102 212 122 012 001 201 221 021 | 1 | -8 | 6
      """)
  void aCornerTakesItsShareAndTheFacesEncloseTheVolume(
      String corners, String middles, int perCube, int cornerDivisor, int faces) {
    List<Vector3D> nodes =
        Stream.of((middles == null ? corners : corners + " " + middles).split(" "))
            .map(halves -> new Vector3D(halves.chars().mapToDouble(c -> (c - '0') / 2.0).toArray()))
            .toList();
    Shape shape = Shape.of(3, nodes.size());

    assertThat(shape.samples(nodes).stream().mapToDouble(at -> at.shares()[0]).sum())
        .isCloseTo(1.0 / perCube / cornerDivisor, within(1e-12));

    // The flux of a position vector through the inward normals is -3 times the volume.
    Vector3D origin = new Vector3D(-1, -2, -3);
    List<Shape.Sample> surface = new ArrayList<>();
    for (int number = 1; number <= faces; number++) {
      List<Integer> face = shape.face(number, IntStream.range(0, nodes.size()).boxed().toList());
      surface.addAll(Shape.of(2, face.size()).samples(face.stream().map(nodes::get).toList()));
    }
    double flux = 0;
    for (Shape.Sample at : surface) {
      Vector3D area = at.tangents().get(0).crossProduct(at.tangents().get(1));
      for (double share : at.shares()) {
        flux += share * area.dotProduct(at.position().subtract(origin));
      }
    }
    assertThat(flux).isCloseTo(-3.0 / perCube, within(1e-12));
  }
}
