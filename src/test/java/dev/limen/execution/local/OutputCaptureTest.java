package dev.limen.execution.local;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputCaptureTest {
  private static final String PROGRESS = "iteration 17, residual -1.5e-03\n";

  @TempDir Path folder;

  private boolean isThinned(byte[] printed) throws IOException {
    return OutputCapture.record(new ByteArrayInputStream(printed), folder.resolve("out"));
  }

  @Test
  void keepsEveryByteUpToItsLimit() throws IOException {
    byte[] printed = (PROGRESS.repeat(999_000) + "the end").getBytes(US_ASCII);

    assertThat(isThinned(printed)).isFalse();
    assertThat(Arrays.mismatch(Files.readAllBytes(folder.resolve("out")), printed)).isEqualTo(-1);
  }

  @Test
  void anErrorInTheMiddleOfAFloodSurvivesAndNoLineIsSplitOrDoubled() throws IOException {
    String flood = PROGRESS.repeat(700_000);
    String printed = "banner\n" + flood + "analyze failed\n" + flood + "drift = 0.5\n";

    assertThat(isThinned(printed.getBytes(US_ASCII))).isTrue();
    assertThat(Files.size(folder.resolve("out"))).isLessThan(32_100_000);
    try (var lines = Files.lines(folder.resolve("out"))) {
      assertThat(lines.filter(line -> !line.equals(PROGRESS.strip())))
          .containsExactly("banner", "analyze failed", "drift = 0.5");
    }
  }
}
