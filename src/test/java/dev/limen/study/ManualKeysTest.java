package dev.limen.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.Manual;
import dev.limen.reliability.Method;
import dev.limen.reliability.form.Algorithm;
import dev.limen.study.model.AdapterKeyTable;
import dev.limen.study.variables.StandardModels;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the manual's tables to the definitions of the keys.
 *
 * <p>A table of keys has the columns "Key of TITLE", "Default" and "Meaning". A default is the word
 * "required", a value in backticks, or the definition's own words. The choices of a key stand in
 * backticks in the first sentence of its meaning, or else in the first column of a table that has
 * the key as its head.
 */
class ManualKeysTest {
  private static final String HEAD = "Key of ";
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final List<ManualTable> MANUAL = readManual();

  private record ManualTable(List<String> head, List<List<String>> rows) {
    List<String> firstColumn() {
      return rows.stream().flatMap(row -> code(row.get(0)).stream()).toList();
    }
  }

  private static List<ManualTable> readManual() {
    return Manual.pages().stream()
        .flatMap(page -> Pattern.compile("(?m)(^\\|.*\n)+").matcher(Manual.text(page)).results())
        .map(table -> table.group().lines().map(ManualKeysTest::cells).toList())
        .map(lines -> new ManualTable(lines.get(0), lines.subList(2, lines.size())))
        .toList();
  }

  private static List<String> cells(String line) {
    return Stream.of(line.substring(1).split("(?<!\\\\)\\|")).map(String::strip).toList();
  }

  private static List<String> code(String cell) {
    return CODE.matcher(cell).results().map(match -> match.group(1)).toList();
  }

  private static String withoutMarkup(String cell) {
    return cell.replaceAll("\\[(.*?)]\\(.*?\\)", "$1").replace("`", "");
  }

  private static ManualTable headed(String head) {
    List<ManualTable> tables =
        MANUAL.stream().filter(table -> withoutMarkup(table.head().get(0)).equals(head)).toList();
    assertThat(tables).as("the manual's tables whose first column is '%s'", head).hasSize(1);
    return tables.get(0);
  }

  /** The key tables in a part of a schema, at any depth. */
  private static Stream<KeyTable> tablesIn(Object part) {
    if (part instanceof KeyTable table) {
      return Stream.concat(
          Stream.of(table), table.keys().stream().flatMap(key -> tablesIn(key.type())));
    }
    if (part instanceof ValueType<?> type) {
      return tablesIn(type.schema().values());
    }
    return part instanceof Collection<?> parts
        ? parts.stream().flatMap(ManualKeysTest::tablesIn)
        : Stream.empty();
  }

  static Stream<Named<KeyTable>> definitions() {
    return tablesIn(List.of(StudyKeys.KEYS, AdapterKeyTable.KEYS, StandardModels.KEYS))
        .distinct()
        .map(table -> Named.of(table.title(), table));
  }

  @Test
  void everyTableOfKeysHasADefinition() {
    assertThat(
            MANUAL.stream()
                .map(table -> withoutMarkup(table.head().get(0)))
                .filter(head -> head.startsWith("Key")))
        .containsExactlyInAnyOrderElementsOf(
            definitions().map(table -> HEAD + table.getName()).toList());
  }

  @ParameterizedTest
  @MethodSource("definitions")
  void keysDefaultsAndChoicesAgree(KeyTable definitions) {
    ManualTable table = headed(HEAD + definitions.title());

    assertThat(table.head()).endsWith("Default", "Meaning");
    assertThat(table.firstColumn())
        .containsExactlyInAnyOrderElementsOf(definitions.keys().stream().map(Key::name).toList());
    for (List<String> row : table.rows()) {
      for (Key<?> key : definitions.keys()) {
        if (code(row.get(0)).contains(key.name())) {
          assertDefault(key, row.get(1));
          assertChoices(key, row.get(2));
        }
      }
    }
  }

  private static void assertDefault(Key<?> key, String cell) {
    if (key.whenAbsent() != Key.WhenAbsent.DEFAULT_VALUE) {
      assertThat(withoutMarkup(cell))
          .as("the default of %s", key.name())
          .isEqualTo(key.whenAbsent() == Key.WhenAbsent.REQUIRED ? "required" : key.absentText());
      return;
    }
    assertThat(cell).as("the default of %s", key.name()).matches(CODE);
    String shown = code(cell).get(0);
    if (!shown.equals(key.absentText())) {
      // The manual may spell the same value in another way, such as 2GB or 1e6.
      YamlEntry entry =
          YamlFile.parse(Path.of("manual"), "key: " + shown, new Diagnostics()).entries().get(0);
      assertThat(entry.as(key.type()))
          .as("the default of %s", key.name())
          .isEqualTo(Optional.of(key.defaultValue()));
    }
  }

  private static void assertChoices(Key<?> key, String meaning) {
    if (key.type().schema().get("enum") instanceof List<?> choices) {
      List<String> inRow = code(meaning.split("\\. ", 2)[0]);
      assertThat(inRow.isEmpty() ? headed(key.name()).firstColumn() : inRow)
          .as("the choices of %s", key.name())
          .containsExactlyInAnyOrderElementsOf(choices.stream().map(Object::toString).toList());
    }
  }

  @Test
  void eachDistributionListsItsParameters() {
    Set<String> ofAny =
        Set.of(
            "distribution",
            "truncate",
            "median",
            "quantiles",
            "data",
            "column",
            "max_of",
            "characteristic",
            "standard",
            "unit",
            "note");
    for (List<String> row : headed("distribution").rows()) {
      for (String family : code(row.get(0))) {
        Set<String> listed =
            new HashSet<>(
                family.equals("discrete") ? Set.of("distribution", "unit", "note") : ofAny);
        listed.addAll(family.matches("discrete|pareto") ? Set.of() : Set.of("mean", "std", "cov"));
        listed.addAll(code(row.get(1) + row.get(2)));

        assertThat(listed)
            .as(family)
            .isEqualTo(KnownWords.in("variables: {X: {distribution: " + family + ", zzzz: 1}}"));
      }
    }
  }

  @Test
  void writingASearchsDefaultChangesNothing() {
    ManualTable table = headed("Search");

    assertThat(table.firstColumn())
        .containsAll(
            Stream.of(Algorithm.values())
                .map(search -> "algorithm: " + Spelling.keyword(search))
                .toList());
    for (List<String> row : table.rows()) {
      String search = code(row.get(0)).get(0);
      for (int column = 1; column < row.size(); column++) {
        for (String value : code(row.get(column))) {
          String setting = withoutMarkup(table.head().get(column)) + ": " + value;

          assertThat(method(search + ", " + setting))
              .as("%s, %s", search, setting)
              .usingRecursiveComparison()
              .isEqualTo(method(search));
        }
      }
    }
  }

  private static Method method(String keys) {
    String study =
        "variables: {X: {distribution: normal, mean: 2, std: 1}}\nlimit_state: X\nanalyses: [{"
            + keys
            + "}]";
    return StudyFile.parse(Path.of("s.yaml"), study, null).analyses().get(0).method();
  }
}
