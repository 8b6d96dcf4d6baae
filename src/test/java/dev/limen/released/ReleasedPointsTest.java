package dev.limen.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A stored run is found by its exact deck. So a method must ask for the points that the released
 * build asked for, or a finished study is paid for again after an upgrade.
 */
class ReleasedPointsTest {
  /** What {@link #mathHash} gave on the JVM that recorded the points. */
  private static final long RECORDED_MATH_HASH = 2321630637505636185L;

  private static final String UNSTABLE = "-";
  private static final Map<String, AskedPoints> ASKED = new HashMap<>();

  private record AskedPoints(long evaluations, List<double[]> points) {}

  record RecordedPoints(String analysis, long evaluations, String sumOfSquares, String hash) {
    AskedPoints today() {
      return Objects.requireNonNull(ASKED.get(analysis), analysis);
    }
  }

  @BeforeAll
  static void runTheStudies(@TempDir Path folder) throws IOException {
    for (String study : List.of("normal", "correlated")) {
      Path out = folder.resolve(study);
      Path file = Fixtures.path("points/" + study + ".yaml");
      JsonNode results = Cli.run("run", "--json", file, "--out", out).exitedWith(0).json();
      List<String> variables = results.required("variables").findValuesAsText("name");
      List<Map<String, String>> rows = Fixtures.runs(out);
      for (int i = 0; i < results.required("analyses").size(); i++) {
        JsonNode analysis = results.required("analyses").get(i);
        String number = Integer.toString(i + 1);
        List<double[]> points =
            rows.stream()
                .filter(row -> number.equals(row.get("analysis")))
                .map(row -> variables.stream().map(row::get).mapToDouble(Double::valueOf).toArray())
                .toList();
        ASKED.put(
            study + " " + analysis.required("name").asText(),
            new AskedPoints(analysis.required("evaluations").asLong(), points));
      }
    }
  }

  static List<RecordedPoints> recorded() throws IOException {
    return Fixtures.list("points/points.txt").stream()
        .map(line -> line.split(" ", -1))
        .map(c -> new RecordedPoints(c[0] + " " + c[1], Long.parseLong(c[2]), c[3], c[4]))
        .toList();
  }

  static List<RecordedPoints> stable() throws IOException {
    return recorded().stream().filter(points -> !points.sumOfSquares().equals(UNSTABLE)).toList();
  }

  @ParameterizedTest
  @MethodSource("stable")
  void thePointsAreTheSameToNineDigits(RecordedPoints recorded) {
    AskedPoints today = recorded.today();

    assertThat(today.evaluations()).as(recorded.analysis()).isEqualTo(recorded.evaluations());
    assertThat(today.points().stream().flatMapToDouble(Arrays::stream).map(x -> x * x).sum())
        .as(recorded.analysis())
        .isCloseTo(Double.parseDouble(recorded.sumOfSquares()), withinPercentage(1e-7));
  }

  @ParameterizedTest
  @MethodSource("recorded")
  void thePointsAreTheSameToTheLastBit(RecordedPoints recorded) throws NoSuchAlgorithmException {
    assumeTrue(
        mathHash() == RECORDED_MATH_HASH,
        "this JVM rounds Math.exp and its like otherwise than the one that recorded the points");
    AskedPoints today = recorded.today();

    // Sorted, because the store finds a run whatever the order of asking.
    String bits = today.points().stream().map(ReleasedPointsTest::bits).sorted().collect(joining());
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(bits.getBytes(UTF_8));

    assertThat(today.evaluations()).as(recorded.analysis()).isEqualTo(recorded.evaluations());
    assertThat(HexFormat.of().formatHex(hash)).as(recorded.analysis()).startsWith(recorded.hash());
  }

  private static String bits(double[] point) {
    return Arrays.stream(point)
        .mapToObj(x -> HexFormat.of().toHexDigits(Double.doubleToLongBits(x)))
        .collect(joining());
  }

  /** Java leaves the last bit of these functions to the platform. */
  private static long mathHash() {
    long hash = 0;
    for (int i = 1; i <= 1000; i++) {
      double x = i / 97.0;
      double[] values = {
        Math.exp(x),
        Math.log(x),
        Math.log10(x),
        Math.pow(x, 1.7),
        Math.sin(x),
        Math.cos(x),
        Math.tan(x),
        Math.tanh(x),
        Math.cbrt(x)
      };
      for (double value : values) {
        hash = 31 * hash + Double.doubleToLongBits(value);
      }
    }
    return hash;
  }
}
