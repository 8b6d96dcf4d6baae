package dev.limen.analysis.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.analysis.result.NearestRun.PictureMark;
import dev.limen.analysis.result.NearestRun.PictureSide;
import dev.limen.solver.MeshView;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class MeshPainterTest {
  private record Faces(Consumer<Consumer<double[][]>> all, List<NamedPoint> ownPlaces)
      implements MeshView {
    @Override
    public void trace(Consumer<double[][]> lines, Consumer<double[][]> faces) {
      all.accept(faces);
    }

    @Override
    public DoubleSummaryStatistics values() {
      return DoubleStream.of(0, 1).summaryStatistics();
    }

    @Override
    public boolean isLowSevere() {
      return false;
    }

    @Override
    public Optional<NamedPoint> locate(String hotSpot) {
      return Optional.empty();
    }
  }

  private static double[][] rectangle(
      double x, double y, double width, double depth, double z, double value) {
    return new double[][] {
      {x, y, z, value},
      {x + width, y, z, value},
      {x + width, y + depth, z, value},
      {x, y + depth, z, value}
    };
  }

  private static BufferedImage image(PictureSide side) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(side.png())));
  }

  @Test
  void aPlateKeepsItsProportions() throws IOException {
    var plate = new Faces(faces -> faces.accept(rectangle(5, -7, 3, 2, 0, 1)), List.of());

    BufferedImage image = image(MeshPainter.paint(plate, List.of()).sides().get(0));

    double across =
        (double)
            IntStream.range(0, image.getWidth())
                .filter(x -> image.getRGB(x, image.getHeight() / 2) != -1)
                .count();
    long down =
        IntStream.range(0, image.getHeight())
            .filter(y -> image.getRGB(image.getWidth() / 2, y) != -1)
            .count();
    assertThat(across / (double) down).isCloseTo(1.5, within(0.005));
  }

  @Test
  void theNearerOfTwoPlatesHidesTheOtherAndItsMark() throws IOException {
    var plates =
        new Faces(
            faces -> {
              faces.accept(rectangle(0, 0, 10, 10, 1, 0));
              faces.accept(rectangle(0, 0, 10, 10, 0, 1));
            },
            List.of(new MeshView.NamedPoint("under", new double[] {5, 5, 0})));

    List<PictureSide> sides = MeshPainter.paint(plates, List.of()).sides();

    assertThat(sides).hasSize(2);
    for (int side = 0; side < 2; side++) {
      PictureMark mark = sides.get(side).marks().get(0);
      int rgb = image(sides.get(side)).getRGB(mark.x(), mark.y());
      assertThat(mark.hidden()).isEqualTo(side == 0);
      assertThat((rgb & 255) > ((rgb >> 16) & 255)).as("blue, not red").isEqualTo(side == 0);
    }
  }

  @Test
  void aMillionElementsOfNoiseStaySmall() {
    var random = new Random(1);
    var noise =
        new Faces(
            faces ->
                IntStream.range(0, 1_000_000)
                    .forEach(
                        i ->
                            faces.accept(
                                rectangle(
                                    i % 1250,
                                    Math.floorDiv(i, 1250),
                                    1,
                                    1,
                                    0,
                                    random.nextDouble()))),
            List.of());

    assertThat(MeshPainter.paint(noise, List.of()).sides().get(0).png().length())
        .isBetween(300_000, 1_750_000);
  }
}
