package dev.limen.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The committed schema is the generated one, and lists the words that the loader knows. */
class SchemaTest {
  private static final Path FILE = Path.of("templates/limen.schema.json");
  private static JsonNode tree;
  private static JsonSchema schema;

  @BeforeAll
  static void readSchema() throws IOException {
    if (Boolean.getBoolean("rewriteSchema")) {
      Files.writeString(FILE, SchemaGenerator.text());
    }
    tree = new ObjectMapper().readTree(FILE.toFile());
    schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(tree);
  }

  @Test
  void theCommittedSchemaIsTheGeneratedOne() {
    assertThat(FILE)
        .as("Rewrite the schema with: mvn test -Dtest=SchemaTest -DrewriteSchema")
        .hasContent(SchemaGenerator.text());
  }

  private static List<String> inSchema(String pointer) {
    List<String> words = new ArrayList<>();
    JsonNode node = tree.requiredAt(pointer);
    if (node.isArray()) {
      node.forEach(word -> words.add(word.asText()));
    }
    node.fieldNames().forEachRemaining(words::add);
    return words;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /properties | zzzz: 1
          /properties/variables/additionalProperties/properties | variables: {X: {zzzz: 1}}
          /properties/variables/additionalProperties/properties/distribution/enum | variables: {X: {distribution: zzzz}}
          /properties/correlations/anyOf/0/items/properties | correlations: [{zzzz: 1}]
          /properties/model/properties | model: {adapter: calculix, zzzz: 1}
          /properties/model/properties/placeholders/enum | model: {placeholders: zzzz}
          /properties/model/properties/on_failure/enum | model: {on_failure: zzzz}
          /properties/model/properties/outputs/additionalProperties/properties | model: {outputs: {y: {zzzz: 1}}}
          /properties/model/properties/outputs/additionalProperties/properties/quantity/anyOf/0/enum | model: {outputs: {y: {quantity: zzzz}}}
          /properties/model/properties/outputs/additionalProperties/properties/from/enum | model: {outputs: {y: {quantity: frequency, from: zzzz}}}
          /properties/model/properties/outputs/additionalProperties/properties/reduce/enum | model: {outputs: {y: {file: a, reduce: zzzz}}}
          /properties/analyses/items/anyOf/1/enum | analyses: [zzzz]
          /properties/analyses/items/anyOf/0/properties/algorithm/enum | analyses: [{algorithm: zzzz}]
          /properties/analyses/items/anyOf/0/properties/differences/enum | analyses: [{method: form, differences: zzzz}]
          /properties/analyses/items/anyOf/0/properties/stop_on/enum | analyses: [{method: form, stop_on: zzzz}]
          /properties/analyses/items/anyOf/0/properties/sampler/enum | analyses: [{method: monte_carlo, sampler: zzzz}]
          /properties/analyses/items/anyOf/0/properties/sweep/properties | analyses: [{sweep: {zzzz: 1}}]
          /properties/analyses/items/anyOf/0/properties/solve/properties | analyses: [{solve: {zzzz: 1}}]
          /properties/run/properties | run: {zzzz: 1}
          /properties/run/properties/executor/enum | run: {executor: zzzz}
          /properties/run/properties/slurm/properties | run: {slurm: {zzzz: 1}}
          """)
  void listsTheWordsThatTheLoaderKnows(String pointer, String study) {
    assertThat(inSchema(pointer)).containsExactlyInAnyOrderElementsOf(KnownWords.in(study));
  }

  @Test
  void listsTheKeysOfEveryMethod() {
    String analyses =
        Arrays.stream(MethodName.values())
            .map(method -> "{method: " + Spelling.keyword(method) + ", zzzz: 1}")
            .collect(Collectors.joining(", ", "analyses: [", "]"));

    assertThat(inSchema("/properties/analyses/items/anyOf/0/properties"))
        .containsExactlyInAnyOrderElementsOf(KnownWords.in(analyses));
  }

  static Stream<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("examples"), 2)) {
      return files.filter(SchemaTest::isStudy).sorted().toList().stream();
    }
  }

  private static boolean isStudy(Path file) {
    return file.toString().endsWith(".yaml") && YamlFile.read(file).contains("limit_state");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void acceptsEveryExample(Path study) {
    assertThat(schema.validate(YamlFile.read(study), InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "target_beta: high",
        "constants: {c: [1]}",
        "correlations: [{between: [X], rho: 0.1}]",
        "correlations: [{between: [X, X]}]",
        "model: {adapter: command, outputs: {y: {file: a}}}",
        "model: {adapter: command, deck: d, outputs: {y: {reduce: max}}}",
        "model: {adapter: command, deck: d, outputs: {y: {file: a, column: [first]}}}",
        "analyses: [{solve: {constant: c, between: [1, 2, 3]}}]",
        "analyses: [{algorithm: stm, permutation: [0.5]}]",
        "run: {slurm: {setup: {a: b}}}"
      })
  void rejectsAWrongOrMissingValue(String line) {
    String study = "variables: {X: {distribution: normal, mean: 0, std: 1}}\nlimit_state: X\n";

    assertThat(schema.validate(study, InputFormat.YAML)).isEmpty();
    assertThat(schema.validate(study + line, InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void rejectsAMisspeltKey() {
    String study = "variables: {X: {distribution: normal, mean: 0, stdev: 1}}\nlimit_state: X";

    assertThat(schema.validate(study, InputFormat.YAML))
        .singleElement()
        .asString()
        .contains("stdev");
  }
}
