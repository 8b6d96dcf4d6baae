package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.Requires;
import dev.limen.cli.Cli;
import dev.limen.io.Folders;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The picture and the curves of the run nearest the design point, against statics. */
class NearestRunTest {
  /** Two bars in a row, with areas of 2 and 1 under one force. */
  private static final String BARS =
      """
      *NODE, NSET=NALL
      1, 0, 0, 0
      2, 300, 0, 0
      3, 400, 0, 0
      *ELEMENT, TYPE=T3D2, ELSET=THICK
      1, 1, 2
      *ELEMENT, TYPE=T3D2, ELSET=THIN
      2, 2, 3
      *ELSET, ELSET=EALL
      1, 2
      *MATERIAL, NAME=M
      *ELASTIC
      1000, 0
      *SOLID SECTION, ELSET=THICK, MATERIAL=M
      2
      *SOLID SECTION, ELSET=THIN, MATERIAL=M
      1
      *BOUNDARY
      1, 1, 3
      NALL, 2, 3
      *STEP
      *STATIC
      *CLOAD
      3, 1, ${P}
      *EL PRINT, ELSET=EALL
      S
      *NODE PRINT, NSET=NALL
      U
      *END STEP
      """;

  @TempDir Path folder;

  private Path study(String deck, String text, String model, String limitState) throws IOException {
    Files.writeString(folder.resolve(deck), text);
    return Files.writeString(
        folder.resolve("study.yaml"),
        """
        variables: {P: {distribution: normal, mean: 10, std: 1}}
        model: {deck: %s, %s}
        limit_state: %s
        analyses: [form]
        """
            .formatted(deck, model, limitState));
  }

  private Path bars(String outputs, String limitState) throws IOException {
    Requires.program("ccx");
    return study("bars.inp", BARS, "adapter: calculix, outputs: {" + outputs + "}", limitState);
  }

  private JsonNode nearest(Path study) throws IOException {
    Cli.run("run", study).exitedWith(0);
    return new ObjectMapper().readTree(folder.resolve("study.limen/nearest-run.json").toFile());
  }

  private static BufferedImage image(JsonNode side) throws IOException {
    return ImageIO.read(
        new ByteArrayInputStream(Base64.getDecoder().decode(side.get("png").asText())));
  }

  private static String colour(BufferedImage image, double share) {
    return "#%06x"
        .formatted(
            image.getRGB((int) (90 + share * (image.getWidth() - 180)), image.getHeight() / 2)
                & 0xffffff);
  }

  @Test
  void coloursTheBarsByTheOutputThatGovernsAndIsDrawnAgainWithoutRuns() throws IOException {
    Path study =
        bars(
            "tip: {quantity: displacement, node: 3, component: x}, peak: {quantity: stress, set: EALL, component: xx, reduce: max, unit: <b>MPa}",
            "min(100 - tip, 13 - peak)");
    JsonNode run = nearest(study);

    assertThat(run.get("output").asText()).isEqualTo("peak (<b>MPa)");
    assertThat(run.at("/picture/levels/0").asDouble()).isCloseTo(6.5, within(0.05));
    assertThat(run.at("/picture/levels/10").asDouble()).isCloseTo(13, within(0.1));
    assertThat(run.at("/picture/places").findValuesAsText("name")).containsExactly("element 2");
    BufferedImage image = image(run.at("/picture/sides/0"));
    assertThat(colour(image, 0.73)).isEqualTo(run.at("/picture/colours/0").asText());
    assertThat(colour(image, 0.77)).isEqualTo(run.at("/picture/colours/9").asText());
    assertThat(run.at("/picture/sides/0/marks/0/x").asDouble())
        .isCloseTo(90 + 0.875 * (image.getWidth() - 180), within(1.0));

    Path report = folder.resolve("study.limen/report.html");
    String html = Files.readString(report);
    assertThat(html).contains("data:image/png").doesNotContain("<b>MPa");
    Folders.delete(folder.resolve("study.limen/store"));
    Cli.run("report", study).exitedWith(0);
    assertThat(report).hasContent(html);

    Files.writeString(folder.resolve("study.limen/nearest-run.json"), "{\"started\": ");
    Cli.run("report", study).exitedWith(0);
    assertThat(report).content().doesNotContain("id=\"nearest-run\"");
  }

  /** The tip moves by P (300 / 2 + 100) / 1000. */
  @Test
  void marksASingleNodeOnTheFieldOfItsQuantity() throws IOException {
    JsonNode picture =
        nearest(bars("u: {quantity: displacement, node: 2, component: x}", "0.15*13 - u"))
            .get("picture");

    assertThat(picture.at("/places").findValuesAsText("name")).containsExactly("node 2");
    assertThat(picture.at("/levels/10").asDouble()).isCloseTo(0.25 * 13, within(0.03));
  }

  @Test
  void aPictureThatCannotBeWrittenDoesNotCostTheResult() throws IOException {
    Path study = bars("u: {quantity: displacement, node: 2, component: x}", "0.15*13 - u");
    Files.createDirectories(folder.resolve("study.limen/nearest-run.json/in-the-way"));

    assertThat(Cli.run("run", study, "--json").exitedWith(0).analysis(0).get("beta").asDouble())
        .isCloseTo(3, within(0.01));
    assertThat(folder.resolve("study.limen/limen.log")).content().contains("no picture");
    assertThat(folder.resolve("study.limen/report.html")).exists();
  }

  /** Springs of stiffness 1 in a row, under a load that peaks at time 0.5. Node 3 moves by 2 P. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Node -time -node 2 3 -dof 1 disp            | 2, 3       | 26 | node 3 at time 0.5
      Node -nodeRange 2 3 -dof 1 disp             | 1, 2       | 26 | node 3 at step 5
      EnvelopeNode -time -node 3 2 -dof 1 disp    | 2, 4       | 26 | node 3 at its maximum
      Element -time -ele 1 2 force                | 4          | 13 | time 0.5
      Element -time -ele 1 2 force                | 1, 5       | 13 | element 2, value 2 (column 5) at time 0.5
      """)
  void namesTheCellsOfARecorderAndDrawsItsHistory(
      String recorder, String columns, int limit, String place) throws IOException {
    Requires.program("OpenSees");
    String script =
        """
        model basic -ndm 1 -ndf 1
        node 1 0; node 2 1; node 3 2
        fix 1 1
        uniaxialMaterial Elastic 1 1
        element truss 1 1 2 1 1
        element truss 2 2 3 1 1
        timeSeries Path 1 -time {0 0.5 2} -values {0 1 -0.5}
        pattern Plain 1 1 { load 3 [=P] }
        recorder %s
        constraints Plain; numberer Plain; system BandGeneral
        test NormDispIncr 1e-9 10; algorithm Newton
        integrator LoadControl 0.1; analysis Static
        analyze 10
        wipe
        """
            .formatted(recorder.replaceFirst(" ", " -file u.out -precision 12 "));
    Path study =
        study(
            "springs.tcl",
            script,
            "adapter: opensees, outputs: {u: {file: u.out, column: ["
                + columns
                + "], reduce: max_abs}}",
            limit + " - u");

    JsonNode analysis = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(analysis.at("/hot_spots/u").findValuesAsText("place")).containsExactly(place);
    if (place.equals("node 3 at time 0.5")) {
      JsonNode peak = nearest(study).at("/curves/runs/0/4");
      assertThat(peak.get(0).asDouble()).isEqualTo(0.5);
      assertThat(peak.get(1).asDouble()).isCloseTo(26, within(0.1));
    }
  }
}
