package dev.limen.study.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class YamlFileTest {
  private static YamlMap parse(String text) {
    Diagnostics problems = new Diagnostics();
    YamlMap root = YamlFile.parse(Path.of("s.yaml"), text, problems);
    problems.throwIfAny();
    return root;
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void readsEveryEncodingAlike(String charset, boolean mark, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("study.yaml");
    String text = (mark ? "\uFEFF" : "") + "# N/mm²\r\nname: Träger\r\n";
    Files.write(file, text.getBytes(Charset.forName(charset)));

    assertThat(YamlFile.read(file)).isEqualTo("# N/mm²\nname: Träger\n");
  }

  static Stream<Arguments> refusals() {
    String bomb =
        "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + IntStream.range(1, 12)
                .mapToObj(
                    i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining());
    return Stream.of(
        Arguments.of("a:\n\tb: 1\n", "s.yaml:2: this line is indented with a tab"),
        Arguments.of("a: 1\nb: 2\na: 3\n", "s.yaml:3: the key 'a' is repeated from line 1"),
        Arguments.of("a: {b: 1\nc: 2\n", "s.yaml:1: a bracket or quote"),
        Arguments.of("a: \"mesh\\part.msh\"\n", "Use single quotes"),
        Arguments.of("a: [0,05, 1]\n", "decimal comma"),
        Arguments.of("a: [*.msh]\n", "Quote text that starts with *"),
        Arguments.of("a: 1\n[b]: 2\n", "s.yaml:2: a key must be plain text"),
        Arguments.of("a: {g: min(x, y: 2)}\n", "'min(x' runs into the next key"),
        Arguments.of("a: 1\nb: \"\\U99999999\"\n", "s.yaml:2: a backslash"),
        Arguments.of("a: 1\n---\nb: 2\n", "s.yaml:2: a second document"),
        Arguments.of("a: 1\nb: \u0001\n", "s.yaml:2: the control character U+0001"),
        Arguments.of("# nothing\n", "the file is empty"),
        Arguments.of("just words\n", "Is this the right file?"),
        Arguments.of("a: " + "[".repeat(5000), "over the limit of 20 levels"),
        Arguments.of("a: &x 1\nb: [" + "*x, ".repeat(1001) + "]", "over the limit of 1000"),
        Arguments.of(bomb, "over the limit of 200000 values"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void refusals(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAFileThatIsTooLarge(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("mesh.inp"), "1, 0, 0\n".repeat(200_000));

    assertThatThrownBy(() -> YamlFile.read(file)).hasMessageContaining("limit of 1 MB");
  }

  @Test
  void keepsCommasThatBracesWouldSplit() {
    YamlMap inner =
        parse("a: {mean: 0,05, g: min(x, y, 2), n: 3}").entries().get(0).map().orElseThrow();

    assertThat(inner.entries()).map(YamlEntry::content).containsExactly("0,05", "min(x,y,2)", "3");
  }

  @Test
  void namesThatYamlWouldTakeForBooleansStayNames() {
    assertThat(parse("N: 1\ny: 2\non: 3").entries())
        .map(YamlEntry::key)
        .containsExactly("N", "y", "on");
  }

  @Test
  void scalarsStayAsTheyAreWritten() {
    assertThat(
            parse("{a: 010, b: 0x1F, c: 1_0.50, d: no, e: !!binary x, f: &n 1e3, g: *n}").entries())
        .map(YamlEntry::content)
        .containsExactly("010", "0x1F", "1_0.50", "no", "x", "1e3", "1e3");
  }

  @Test
  void followsAliasesAndMerges() {
    List<YamlEntry> entries =
        parse("a: &load {mean: 5, std: 1}\nb: *load\nc: {<<: *load, std: 2}").entries();

    assertThat(entries)
        .map(YamlEntry::content)
        .containsExactly("[mean: 5, std: 1]", "[mean: 5, std: 1]", "[std: 2, mean: 5]");
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "a",
            "1",
            "0,5",
            ": ",
            ":",
            "\n",
            "  ",
            "\t",
            "{",
            "}",
            "[",
            "]",
            ",",
            "- ",
            "&x ",
            "*x",
            "'",
            "\"",
            "#",
            "? ",
            "!!str ",
            "|",
            "---",
            "<<",
            "(",
            "\\",
            "%",
            "😀",
            "\\U99999999")
        .list()
        .ofMaxSize(16)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 5000)
  void anyTextIsReadOrRefusedWithALine(@ForAll("scraps") String text) {
    Throwable thrown = catchThrowable(() -> parse(text));

    if (thrown != null) {
      assertThat(thrown)
          .isInstanceOf(BadInputException.class)
          .hasMessageMatching("(?s)s.yaml:\\d+: .*");
    }
  }
}
