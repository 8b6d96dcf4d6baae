package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sample of what InitBenchmark shows on all of CalculiX's example decks. */
class ShippedDecksTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "achtelp",
        "beam8b",
        "beam8f",
        "contact1",
        "beam8t",
        "oneel20cf",
        "shell1",
        "simplebeam",
        "spring1",
        "truss"
      })
  void theTemplateGivesTheOriginalsResults(String name, @TempDir Path originals, @TempDir Path work)
      throws IOException, InterruptedException {
    Requires.program("ccx");
    assumeTrue(Files.isDirectory(RoundTrip.SHIPPED), "calculix-ccx-test is not installed");

    RoundTrip trip = RoundTrip.of(name, originals, work);

    assertThat(trip.verdict()).as(trip.detail()).isEqualTo(RoundTrip.Verdict.PASSED);
  }
}
