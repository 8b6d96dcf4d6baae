package dev.limen.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.analysis.result.Curve;
import dev.limen.diagnostic.Code;
import dev.limen.model.EvaluationStatus;
import dev.limen.reliability.MethodStatus;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Chromium is slow to start, so one launch shows all pages, each in a frame. */
class ReportInBrowserTest {
  private static final String MARKUP = "</script><!--<script>alert(1)</script><img src=x>\"'&amp;";
  private static final String TEMPLATE = "{a|b}{c}${d}<img src=x>";

  @TempDir Path folder;

  /** What probe.js saw in one report. */
  record Seen(
      List<String> drawn,
      List<String> tooltips,
      List<String> labels,
      String title,
      String heading,
      int scripts,
      int linked,
      int overflow) {}

  @Test
  void drawsEveryChartAndKeepsNamesAsText() throws Exception {
    Map<String, Results> studies =
        Map.of(
            "oddNames", oddNames(),
            "manyRuns", manyRuns(),
            "extremes", extremes(),
            "stopped", stopped());
    Browser.Loaded loaded = Browser.load(frames(studies));
    assertThat(loaded.console()).singleElement().asString().contains("probed");
    Map<String, Seen> pages =
        new ObjectMapper()
            .readValue(
                URLDecoder.decode(loaded.dom().split(" ?SEEN ?", 3)[1], UTF_8),
                new TypeReference<>() {});

    assertThat(pages.values())
        .hasSameSizeAs(studies.values())
        .allSatisfy(
            page -> {
              assertThat(page.scripts()).isEqualTo(2);
              assertThat(page.linked()).isZero();
              assertThat(page.overflow()).isZero();
            });
    assertThat(pages.get("manyRuns").drawn()).containsExactly("bars", "trace", "cloud on canvas");
    assertThat(pages.get("extremes").drawn())
        .containsExactly("bars", "trace", "trace", "trace", "ranges", "cloud");
    assertThat(pages.get("stopped").drawn()).containsExactly("trace");

    Seen odd = pages.get("oddNames");
    assertThat(odd.drawn())
        .containsExactly("bars", "index", "probability", "trace", "trace", "ranges", "cloud");
    assertThat(odd.heading()).isEqualTo(MARKUP);
    assertThat(odd.title()).startsWith(MARKUP);
    assertThat(odd.labels()).contains(MARKUP, TEMPLATE, "__proto__");
    assertThat(odd.tooltips())
        .anyMatch(tip -> tip.startsWith("Safe: " + MARKUP + " = ") && tip.contains(TEMPLATE))
        .anyMatch(tip -> tip.startsWith(MARKUP + ": 1.5e-3"))
        .anyMatch(tip -> tip.startsWith(TEMPLATE + " 1: Pf"));
  }

  private Path frames(Map<String, Results> studies) throws IOException {
    StringBuilder html = new StringBuilder("<!DOCTYPE html><script src=probe.js></script>");
    for (Map.Entry<String, Results> study : studies.entrySet()) {
      String id = study.getKey();
      Report.write(study.getValue().build(), study.getValue().runs(), folder.resolve(id + ".html"));
      html.append("<iframe width=900 id=" + id + " src=" + id + ".html></iframe>");
    }
    try (InputStream probe = ReportInBrowserTest.class.getResourceAsStream("probe.js")) {
      Files.copy(probe, folder.resolve("probe.js"));
    }
    return Files.writeString(folder.resolve("frames.html"), html);
  }

  private static Results oddNames() {
    Results results = new Results();
    results.text = MARKUP;
    results.variables = List.of("__proto__", TEMPLATE, MARKUP);
    results.diagnostics = Results.warnings(Code.SOLVER_MESSAGE, MARKUP);
    results.targetBeta = 3.0;
    Results.Analysis auto = results.add("auto", 1.5e-3, 1.44e-3, 1.56e-3);
    auto.name = MARKUP;
    auto.diagnostics = Results.warnings(Code.SOLVER_MESSAGE, MARKUP, "x".repeat(500));
    auto.limitStates.put(MARKUP, results.part(1e-3));
    auto.sweep = new Curve(TEMPLATE, null, List.of(Results.point(1, 0.1), Results.point(2, 1e-5)));
    results.add("form", 7e-4).name = TEMPLATE;
    results.addRuns(50);
    results.addFailedRun(EvaluationStatus.NO_ANSWER, MARKUP, MARKUP);
    return results;
  }

  private static Results manyRuns() {
    Results results = new Results();
    results.add("monte_carlo", 0.02, 0.019, 0.021);
    results.addRuns(100_000);
    return results;
  }

  private static Results extremes() {
    Results results = new Results();
    results.variables = List.of("x");
    results.add("monte_carlo", 0, 0, 3e-6);
    results.add("form", 1e-30);
    results.add("subset", 1, 0.97, 1);
    results.addRuns(20);
    results.addFailedRun(EvaluationStatus.COLLAPSED, "", "");
    return results;
  }

  private static Results stopped() {
    Results results = new Results();
    results.add("auto", 1e-3, 1e-4, 1e-2).stopped(MethodStatus.INTERRUPTED, "Interrupted.");
    return results;
  }
}
