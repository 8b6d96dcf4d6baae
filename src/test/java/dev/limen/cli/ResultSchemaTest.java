package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped schema has every field and code, and real results obey it. */
class ResultSchemaTest {
  private static final Path FILE = Path.of("templates/results.schema.json");
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static JsonSchema schema;

  @TempDir Path folder;

  @BeforeAll
  static void readSchema() throws IOException {
    if (Boolean.getBoolean("rewriteSchema")) {
      Files.writeString(FILE, ResultSchema.text());
    }
    schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Files.readString(FILE));
  }

  @Test
  void theCommittedSchemaIsTheGeneratedOne() {
    assertThat(FILE)
        .as("Rewrite the schema with: mvn test -Dtest=ResultSchemaTest -DrewriteSchema")
        .hasContent(ResultSchema.text());
  }

  private JsonNode run(Path study) {
    return Cli.run("run", study, "--json", "--workers", 1, "--out", folder.resolve("out")).json();
  }

  @ParameterizedTest
  @ValueSource(strings = {"methods", "curves", "several"})
  void acceptsEveryMethodCurveAndSystem(String name) {
    assertThat(schema.validate(run(RELEASED.resolve("formula/" + name + ".yaml")))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"failed-runs", "stopped", "budget", "interrupted"})
  void acceptsStudiesThatDidNotEndWell(String name) {
    JsonNode status = Cli.run("status", "--json", RELEASED.resolve("results/" + name)).json();

    assertThat(schema.validate(status.required("results"))).isEmpty();
  }

  @Test
  void acceptsFitsFieldsCasesFragilityAndDesigns() throws IOException {
    Files.writeString(folder.resolve("tests.csv"), "R\n24\n27\n22\n25\n29\n23\n26\n25\n");
    Files.writeString(folder.resolve("hazard.csv"), "c,rate\n0.5,1e-1\n2,1e-3\n8,1e-6\n");
    JsonNode results =
        run(
            Cases.study(
                folder,
                """
                variables:
                  R: {distribution: lognormal, data: tests.csv}
                  S: {distribution: gumbel, mean: 10, std: 2, characteristic: 13}
                  on: {distribution: discrete, values: [0, 1]}
                fields:
                  k: {distribution: lognormal, mean: 1, cov: 0.05, correlation_length: 5, over: [[0, 1]]}
                constants: {c: 1}
                limit_state: k.at(0.5)*R - c*S - on
                target_beta: 3
                analyses:
                  - form
                  - {method: form, sweep: {constant: c, values: [1, 2, 3], fit: lognormal, hazard: hazard.csv}}
                  - {method: form, optimize: {constants: {c: [0.5, 2]}, minimize: -c}}
                """));

    assertThat(schema.validate(results)).isEmpty();
    assertThat(
            List.of("fit", "fields", "value_shares", "partial_factors", "annual_rate", "optimize"))
        .allMatch(field -> results.findValue(field) != null);
  }

  @Test
  void acceptsHotSpotsAndACoarseModelButNoUnknownFieldOrCode() throws IOException {
    JsonNode results =
        run(
            Cases.study(
                folder,
                """
                variables: {A: &unit {distribution: normal, mean: 1, std: 0.1}, B: *unit, unused: *unit}
                constants: {size: 0}
                limit_state: 1.3 - y
                analyses: [form]
                """
                    + Cases.awk(folder, "${A} ${size}\n${B} ${size}", "$1 * (1 - 0.05*$2)")
                        .replace("outputs:", "coarse: {constants: {size: 1}}, outputs:")
                        .replace("'}}}", "', reduce: max}}}")));

    assertThat(schema.validate(results)).isEmpty();
    assertThat(List.of("hot_spots", "coarse_runs", "outputs", "time"))
        .allMatch(field -> results.findValue(field) != null);

    ((ObjectNode) results.at("/diagnostics/0")).put("code", "invented");
    ((ObjectNode) results.at("/analyses/0")).put("invented", 1);
    assertThat(schema.validate(results)).hasSize(2);
  }
}
