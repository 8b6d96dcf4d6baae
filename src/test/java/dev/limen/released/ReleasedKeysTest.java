package dev.limen.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The loader and the schema accept studies that, between them, use every released key. */
class ReleasedKeysTest {
  private static final YAMLMapper YAML = new YAMLMapper();
  private static final Pattern HAS_USER_NAMES =
      Pattern.compile(".*\\.(variables|constants|define|limit_state|outputs|environment)");

  private static JsonSchema schema;
  @TempDir static Path folder;
  private final Set<String> used = new TreeSet<>();

  @BeforeAll
  static void readSchemaAndCopyStudies() throws IOException {
    try (InputStream text =
        Cli.class.getResourceAsStream("/dev/limen/templates/limen.schema.json")) {
      schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(text);
    }
    Fixtures.copy("keys", folder);
  }

  static List<Path> studies() throws IOException {
    return yamlFiles(folder);
  }

  private static List<Path> yamlFiles(Path place) throws IOException {
    try (Stream<Path> files = Files.list(place)) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  /** Without a store, listing the cache reads the whole study and needs no solver. */
  private static Cli load(Path study) {
    return Cli.run("cache", "list", study);
  }

  @ParameterizedTest
  @MethodSource("studies")
  void loaderAndSchemaAcceptTheStudyButNoUnknownKey(Path study) throws IOException {
    Path misspelt = study.resolveSibling(study.getFileName() + ".misspelt.yml");
    Files.writeString(misspelt, Files.readString(study) + "zzzz: 1\n");

    load(study).exitedWith(0);
    assertThat(schema.validate(YAML.readTree(study.toFile()))).isEmpty();

    assertThat(load(misspelt).exitedWith(2).err()).contains("zzzz");
    assertThat(schema.validate(YAML.readTree(misspelt.toFile()))).isNotEmpty();
  }

  @Test
  void theStudiesUseEveryListedKey() throws IOException {
    for (Path study : studies()) {
      addKeys("study", YAML.readTree(study.toFile()));
    }
    for (Path adapter : yamlFiles(folder.resolve("adapters"))) {
      addKeys("adapter", YAML.readTree(adapter.toFile()));
    }

    assertThat(used).containsAll(Fixtures.list("study-keys.txt"));
  }

  private void addKeys(String path, JsonNode node) {
    if (node.isValueNode()) {
      used.add(path + " = " + node.asText());
    } else if (node.isArray()) {
      node.forEach(item -> addKeys(path + "[]", item));
    }
    Set<String> keys = new TreeSet<>();
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      String child = path + "." + (HAS_USER_NAMES.matcher(path).matches() ? "*" : field.getKey());
      keys.add(field.getKey());
      used.add(child);
      addKeys(child, field.getValue());
    }
    if (keys.remove("distribution")) {
      String distribution = node.path("distribution").asText();
      used.add("distribution " + distribution + " by " + String.join(" ", keys));
    } else if (keys.remove("method")) {
      String method = node.path("method").asText() + " " + node.path("algorithm").asText();
      keys.forEach(key -> used.add("method " + method.strip() + " takes " + key));
    }
  }
}
