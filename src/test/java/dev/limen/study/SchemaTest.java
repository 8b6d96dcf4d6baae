package dev.limen.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The loader lists what it knows when it meets an unknown word; the schema must list the same. */
class SchemaTest {
  private static final Pattern KNOWN = Pattern.compile("(?m)'zzzz'.* Known: (.*)\\.$");
  private static JsonNode tree;
  private static JsonSchema schema;

  @BeforeAll
  static void readSchema() throws IOException {
    tree = new ObjectMapper().readTree(Path.of("templates/limen.schema.json").toFile());
    schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(tree);
  }

  private static Set<String> knownToLoader(String study) {
    return KNOWN
        .matcher(catchThrowable(() -> StudyFile.parse(Path.of("s.yaml"), study, null)).getMessage())
        .results()
        .flatMap(list -> Arrays.stream(list.group(1).split(", ")))
        .collect(Collectors.toSet());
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
          /properties                                    | zzzz: 1
          /$defs/variable/properties                     | variables: {X: {zzzz: 1}}
          /$defs/variable/properties/distribution/enum   | variables: {X: {distribution: zzzz}}
          /$defs/correlation/properties                  | correlations: [{zzzz: 1}]
          /$defs/model/properties                        | model: {adapter: calculix, zzzz: 1}
          /$defs/model/properties/placeholders/enum      | model: {placeholders: zzzz}
          /$defs/model/properties/on_failure/enum        | model: {on_failure: zzzz}
          /$defs/output/properties                       | model: {outputs: {y: {zzzz: 1}}}
          /$defs/output/properties/quantity/enum         | model: {outputs: {y: {quantity: zzzz}}}
          /$defs/output/properties/from/enum             | model: {outputs: {y: {quantity: frequency, from: zzzz}}}
          /$defs/output/properties/reduce/enum           | model: {outputs: {y: {file: a, reduce: zzzz}}}
          /$defs/method/enum                             | analyses: [zzzz]
          /$defs/analysis/properties/algorithm/enum      | analyses: [{algorithm: zzzz}]
          /$defs/analysis/properties/differences/enum    | analyses: [{method: form, differences: zzzz}]
          /$defs/analysis/properties/stop_on/enum        | analyses: [{method: form, stop_on: zzzz}]
          /$defs/analysis/properties/sampler/enum        | analyses: [{method: monte_carlo, sampler: zzzz}]
          /$defs/sweep/properties                        | analyses: [{sweep: {zzzz: 1}}]
          /$defs/solve/properties                        | analyses: [{solve: {zzzz: 1}}]
          /$defs/run/properties                          | run: {zzzz: 1}
          /$defs/run/properties/executor/enum            | run: {executor: zzzz}
          /$defs/slurm/properties                        | run: {slurm: {zzzz: 1}}
          """)
  void listsTheWordsThatTheLoaderKnows(String pointer, String study) {
    assertThat(inSchema(pointer)).containsExactlyInAnyOrderElementsOf(knownToLoader(study));
  }

  @Test
  void listsTheKeysOfEveryMethod() {
    String analyses =
        Arrays.stream(MethodName.values())
            .map(method -> "{method: " + Spelling.keyword(method) + ", zzzz: 1}")
            .collect(Collectors.joining(", ", "analyses: [", "]"));

    assertThat(inSchema("/$defs/analysis/properties"))
        .containsExactlyInAnyOrderElementsOf(knownToLoader(analyses));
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

  @Test
  void rejectsAMisspeltKey() {
    String study = "variables: {X: {distribution: normal, mean: 0, stdev: 1}}\nlimit_state: X";

    assertThat(schema.validate(study, InputFormat.YAML))
        .singleElement()
        .asString()
        .contains("stdev");
  }
}
