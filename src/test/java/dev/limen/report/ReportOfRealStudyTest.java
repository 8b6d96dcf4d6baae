package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.Requires;
import dev.limen.analysis.result.Trust;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportOfRealStudyTest {
  @TempDir Path folder;

  private String run(Path study) throws IOException {
    Cli.run("run", study, "--out", folder.resolve("out")).exitedWith(0);
    return Files.readString(folder.resolve("out/report.html"));
  }

  private Path formula(String rest) throws IOException {
    String variables = "variables:\n  x: {distribution: normal, mean: 0, std: 1}";
    return Files.writeString(folder.resolve("study.yaml"), variables + rest);
  }

  @Test
  void doubtsAStudyThatStillHoldsMadeUpValues() throws IOException {
    String html = run(formula(" # PLACEHOLDER\nlimit_state: 3 - x\nanalyses: [{method: form}]\n"));
    assertThat(PageText.of(html, "verdict")).startsWith(Trust.DO_NOT_SIGN.sentence());
  }

  @Test
  void tellsWhenBetaIsNotThatOfPf() throws IOException {
    String html =
        run(
            formula(
                "\nlimit_state: min(3 - x, 3.1 + x)\nanalyses: [{method: form, design_points: 2}]\n"));
    assertThat(PageText.of(html, "pf"))
        .contains("2.32e-3", "3.000 to the nearest design point; Pf amounts to 2.831");
  }

  @Test
  void showsACalculixStudyAndIsWrittenAgainFromItsFiles() throws IOException {
    Requires.program("ccx");
    Path deck = Path.of("examples/cantilever/beam.inp");
    Files.copy(deck, folder.resolve(deck.getFileName()));
    String text = Files.readString(deck.resolveSibling("study.yaml"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            text.substring(0, text.indexOf("analyses:")) + "analyses: [{method: form}]\n");
    String html = run(study);
    assertThat(PageText.of(html, "beta")).startsWith("Reliability index β 3.05");
    assertThat(PageText.of(html, "variables"))
        .contains("P lognormal 58 11.6", "The deck at the design point");
    assertThat(PageText.of(html, "audit")).contains("Adapter calculix", "beam.inp");

    Path report = folder.resolve("out/report.html");
    Files.delete(report);
    Cli.run("report", study, "--out", folder.resolve("out")).exitedWith(0);
    assertThat(Files.readString(report)).isEqualTo(html);
  }
}
