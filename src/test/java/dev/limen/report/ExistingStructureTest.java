package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.limen.Requires;
import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.StudyResult;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the terminal and the report say of evidence and of a service life. */
class ExistingStructureTest {
  /** Each year meets the target, and all of them together do not. */
  private static final String STUDY =
      """
      variables:
        S: {distribution: normal, mean: 0, std: 1}
        R: {distribution: normal, mean: 4.5, std: 0.2}
      constants: {year: 0}
      limit_state: R - 0.05*year - S
      target_beta: 3.85
      """;

  private static final String LIFE =
      "{lifetime: {constant: year, from: 2, to: 8, renewed: S, target: annual}}";

  @TempDir Path folder;

  private Cli call(String command, Path study, Object... more) {
    return Cli.run(
        Stream.concat(Stream.of(command, study, "--out", folder.resolve("out")), Stream.of(more))
            .toArray());
  }

  private Path study(String text) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), text);
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("out/report.html"));
  }

  @Test
  void anAnnualTargetIsJudgedByTheWorstStepBesideAPlainAnalysis() throws IOException {
    Path study = study(STUDY + "analyses: [auto, " + LIFE + "]");

    assertThat(call("run", study).exitedWith(0).out())
        .contains(
            "for any failure from year 2 to 8.",
            "pass against beta 3.85 in each year: the worst step, to year 8, has beta 4.0",
            "meets the target beta 3.85 in each year. The target holds up to year 8");
    assertThat(PageText.of(page(), "beta"))
        .contains(
            "β from year 2 to 8 3.", "β ≥ 3.85 in each year Pass the worst step", "can be trusted")
        .doesNotContain("own value", "disagree");
    assertThat(call("status", study).out()).contains("holds up to year 8");
    assertThat(call("compare", study).out()).contains("auto #2: Pf and beta are for any failure");
    assertThat(call("run", study, "--method", "form").err()).contains("not for its lifetime");
  }

  @Test
  void aCumulativeTargetIsLostAndThePageIsDrawnAndWrittenAgain() throws Exception {
    Path study =
        study(
            STUDY
                + "given: [{measured: R, value: 4.4, std: 0.2}]\nanalyses: ["
                + LIFE.replace("annual", "cumulative")
                + "]");

    assertThat(call("check", study).out()).contains("measured R: 4.4, std 0.2");
    assertThat(call("run", study).exitedWith(0).out())
        .contains(
            "Before the evidence  beta 3.",
            "3.85 from year 2 to 8, given the evidence. The target is lost at year 6");
    String page = page();
    assertThat(PageText.of(page, "prior")).startsWith("β before the evidence 3.");
    assertThat(PageText.of(page, "evidence")).contains("4.4, std 0.2", "R 4.5 0.2 4.4");
    Files.delete(folder.resolve("out/report.html"));
    call("report", study).exitedWith(0);
    assertThat(page()).isEqualTo(page);
    Browser.Loaded loaded = Browser.load(folder.resolve("out/report.html"));
    assertThat(loaded.console()).isEmpty();
    assertThat(loaded.dom()).containsOnlyOnce(">target</text>");
  }

  @Test
  void aLifeWithoutAResultIsNotJudgedByItsWholePf() throws IOException {
    Path study = study(STUDY + "analyses: [form, " + LIFE + "]");
    call("run", study).exitedWith(0);
    StudyResult whole = new ResultFolder(folder.resolve("out")).readResults();
    Path file = folder.resolve("out/results.json");
    ObjectNode saved = (ObjectNode) new ObjectMapper().readTree(file.toFile());
    ObjectNode life = (ObjectNode) saved.at("/analyses/1");
    life.set(
        "last_estimate",
        new ObjectMapper().readTree(Json.write(whole.analyses().get(1).overall().figures())));
    life.put("status", "budget_exhausted").remove("target");
    ((ObjectNode) life.get("lifetime")).putArray("points");

    Files.writeString(file, saved.toString());
    assertThat(call("status", study).out()).contains("with care", "The service life has no result");

    saved.withArray("analyses").remove(0);
    Files.writeString(file, saved.toString());
    assertThat(call("status", study).out())
        .contains("Last estimate", "from year 2 to 8")
        .doesNotContain("Target", "Structure");
    call("report", study).exitedWith(0);
  }

  /** The figures are those of the example's reference.py. */
  @Test
  void theCorrodingGirderAgreesWithBeamTheory() throws IOException {
    Requires.program("ccx");

    JsonNode result = Cli.runAfresh(Path.of("examples/corroding-girder/study.yaml"), folder, 1);

    JsonNode analysis = result.at("/analyses/0");
    assertThat(result.at("/verdict/level").asText()).isEqualTo("trusted");
    assertThat(analysis.get("pf").asDouble()).isCloseTo(5.967e-3, withinPercentage(5));
    assertThat(analysis.at("/prior/pf").asDouble()).isCloseTo(6.368e-3, withinPercentage(5));
    assertThat(analysis.at("/evidence/0/predicted/mean").asDouble())
        .isCloseTo(18.4, withinPercentage(1));
    assertThat(analysis.at("/evidence/1/failure_probability").asDouble())
        .isCloseTo(0.076, withinPercentage(10));
    // Year 47 meets the target by only 0.001 in beta.
    assertThat(analysis.at("/lifetime/target_lost_at").asInt()).isBetween(47, 49);
    assertThat(analysis.get("solver_runs").asInt()).isLessThanOrEqualTo(55);
  }
}
