package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Limen;
import dev.limen.Requires;
import dev.limen.Result;
import dev.limen.analysis.result.Trust;
import dev.limen.diagnostic.Code;
import dev.limen.study.yaml.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Findings reach the terminal, the report, the JSON and the API with one verdict. */
class DiagnosticsTest {
  @TempDir Path folder;

  /** Each as "code severity subject". */
  private static List<String> found(JsonNode holder) {
    assertThat(holder.required("diagnostics").findValuesAsText("text"))
        .isEqualTo(Cases.warnings(holder));
    List<String> found = new ArrayList<>();
    for (JsonNode each : holder.required("diagnostics")) {
      found.add(
          String.join(
                  " ",
                  each.get("code").asText(),
                  each.get("severity").asText(),
                  each.get("subject").asText())
              .strip());
    }
    return found;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R - c*S               | 99999 | TRUSTED     |
          R - 20                | 99999 | CARE        | unused_variable care S
          R - c*S # PLACEHOLDER | 99999 | DO_NOT_SIGN | placeholder_values do_not_sign study.yaml
          {shear: R/S}          | 99999 | DO_NOT_SIGN | not_a_margin do_not_sign shear
          R - c*S               | 10    | NO_RESULT   |
          """)
  void allWhoShowTheVerdictAgree(String limitState, int budget, Trust level, String finding)
      throws IOException {
    Path study =
        Studies.formula(
            folder,
            "limit_state: %s\nanalyses: [{method: monte_carlo, samples: 50000}]\nrun: {max_runs: %s}\n"
                .formatted(limitState, budget));
    List<String> expected = Stream.ofNullable(finding).toList();

    JsonNode results = Cli.run("run", study, "--json").json();
    Result result = Limen.run(study).get(0);

    assertThat(results.at("/verdict/level").asText())
        .isEqualTo(Spelling.keyword(level))
        .isEqualTo(result.verdict());
    assertThat(results.at("/verdict/reasons"))
        .map(JsonNode::asText)
        .isNotEmpty()
        .isEqualTo(result.reasons());
    assertThat(Cli.run("status", study).out()).contains(level.sentence());
    assertThat(folder.resolve("bar.limen/report.html"))
        .content()
        .contains("<h2>" + level.sentence());
    assertThat(found(results)).isEqualTo(expected);
    assertThat(found(Cli.run("check", study, "--json").json())).isEqualTo(expected);
    assertThat(result.diagnostics())
        .map(each -> each.code() + " " + each.severity() + " " + each.subject())
        .containsAll(expected);
  }

  @Test
  void anApproximationDoesNotBorrowTheTrustOfAnotherAnalysis() throws IOException {
    Path study = Studies.formula(folder, "limit_state: R - c*S\nanalyses: [form, auto]");

    assertThat(Limen.run(study)).map(Result::verdict).containsExactly("care", "trusted");
  }

  @Test
  void aStoredRunKeepsItsFindings() throws IOException {
    Path study =
        Studies.scripted(
            folder,
            "echo Warning: the mesh is coarse; echo load = ${S}",
            "",
            "limit_state: R - c*load");

    for (int call = 0; call < 2; call++) {
      assertThat(found(Cli.run("check", study, "--json").json()))
          .containsExactly("solver_message care solve.sh");
    }
  }

  @ParameterizedTest
  @CsvSource({"care, care", "do_not_sign, do_not_sign", "of_a_later_release, do_not_sign"})
  void aCodeOfALaterReleaseKeepsItsSeverity(String severity, String level) throws IOException {
    Path study = Studies.formula(folder, "limit_state: R - 20*c");
    Cli.run("run", study).exitedWith(0);
    Path file =
        Cases.edit(folder.resolve("bar.limen/results.json"), "unused_variable", "newly_found");
    Cases.edit(file, "\"severity\": \"care", "\"severity\": \"" + severity);

    JsonNode results = Cli.run("status", study, "--json").exitedWith(0).json().required("results");

    assertThat(found(results)).containsExactly("unknown " + level + " S");
    assertThat(results.at("/verdict/level").asText()).isEqualTo(level);
  }

  /** One brick in tension. Another width stands in for the error of a coarse mesh. */
  private Path bar(double coarseWidth, String method) throws IOException {
    Requires.program("ccx");
    Files.writeString(
        folder.resolve("bar.inp"),
        """
        *NODE, NSET=NALL
        1, 0, 0, 0
        2, 0, ${width}, 0
        3, 0, ${width}, 1
        4, 0, 0, 1
        5, 1, 0, 0
        6, 1, ${width}, 0
        7, 1, ${width}, 1
        8, 1, 0, 1
        *ELEMENT, TYPE=C3D8, ELSET=BAR
        1, 1, 2, 3, 4, 5, 6, 7, 8
        *NSET, NSET=ROOT
        1, 2, 3, 4
        *NSET, NSET=TIP
        5, 6, 7, 8
        *MATERIAL, NAME=STEEL
        *ELASTIC
        210000, 0
        *SOLID SECTION, ELSET=BAR, MATERIAL=STEEL
        *BOUNDARY
        ROOT, 1, 3
        *STEP
        *STATIC
        *CLOAD
        TIP, 1, ${P}
        *EL PRINT, ELSET=BAR
        S
        *NODE PRINT, NSET=TIP
        U
        *END STEP
        """);
    return Cases.study(
        folder,
        """
        variables: {P: {distribution: lognormal, mean: 25, cov: 0.1}, fy: {distribution: lognormal, mean: 150, cov: 0.1}}
        constants: {width: 1}
        model:
          adapter: calculix
          deck: bar.inp
          coarse: {constants: {width: %s}, cost: 0.05}
          outputs:
            peak: {quantity: stress, set: BAR, component: xx, reduce: max}
            average: {quantity: stress, set: BAR, component: xx, reduce: mean}
            stretch: {quantity: displacement, set: TIP, component: x, reduce: max}
        limit_state: fy - peak
        analyses: [%s]
        """
            .formatted(coarseWidth, method));
  }

  @ParameterizedTest
  @CsvSource({"1.15, auto, true", "1.15, form, true", "0.88, form, true", "1.09, auto, false"})
  void saysThatAPeakStressDependsOnTheMesh(double width, String method, boolean says)
      throws IOException {
    Path study = bar(width, method);
    List<String> expected = says ? List.of("peak_depends_on_mesh care peak") : List.of();

    for (int call = 0; call < 2; call++) {
      assertThat(found(Cli.run("run", study, "--json").exitedWith(0).analysis(0)))
          .isEqualTo(expected);
    }
    assertThat(found(Cli.run("check", study, "--json").exitedWith(0).json())).isEqualTo(expected);
  }

  @Test
  void theManualListsEveryCodeWithItsSeverity() throws IOException {
    String manual = Files.readString(Path.of("docs/diagnostics.md"));

    assertThat(
            Pattern.compile("(?m)^\\| `(\\w+)` \\| `(care|do_not_sign)`").matcher(manual).results())
        .map(row -> row.group(1) + " " + row.group(2))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Code.values())
                .map(code -> code.keyword() + " " + Spelling.keyword(code.severity()))
                .toList());
  }
}
