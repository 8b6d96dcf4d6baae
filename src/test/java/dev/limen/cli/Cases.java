package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** The small inputs under {@code src/test/resources/cases}, which an earlier release got wrong. */
final class Cases {
  static final String TRUSTED = "The calculation can be trusted";

  private Cases() {}

  /** Copies a case into a folder, and gives the path of its study. */
  static Path copy(String name, Path folder) throws IOException {
    for (Path file : Folders.children(Path.of("src/test/resources/cases", name))) {
      Files.copy(
          file, folder.resolve(file.getFileName().toString()), StandardCopyOption.COPY_ATTRIBUTES);
    }
    return folder.resolve("study.yaml");
  }

  static Path edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(from);
    return Files.writeString(file, text.replace(from, to));
  }

  static Path study(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), text);
  }

  /** Runs a study with one worker, and gives its analyses, which must all converge. */
  static JsonNode analyses(Path folder, String text) throws IOException {
    return Cli.run("run", study(folder, text), "--workers", 1, "--json")
        .exitedWith(0)
        .json()
        .required("analyses");
  }

  static String refusal(Path folder, String text) throws IOException {
    return Cli.run("run", study(folder, text)).exitedWith(2).err();
  }

  /**
   * Writes a model whose output y is an awk expression of the values in its deck: $1, $2 and so on.
   */
  static String awk(Path folder, String deck, String expression) throws IOException {
    Requires.program("awk");
    Files.writeString(folder.resolve("deck.txt"), deck + "\n");
    Files.writeString(
        folder.resolve("solve.awk"), "{printf \"y = %.10g\\n\", (" + expression + ")}\n");
    return "model: {adapter: command, deck: deck.txt, command: [awk, -f, solve.awk, deck.txt], outputs: {y: {pattern: 'y = (\\S+)'}}}\n";
  }

  static void assertClose(JsonNode value, double expected, double percent) {
    assertThat(value.asDouble()).isCloseTo(expected, withinPercentage(percent));
  }

  static List<String> warnings(JsonNode holder) {
    List<String> warnings = new ArrayList<>();
    holder.required("warnings").forEach(warning -> warnings.add(warning.asText()));
    return warnings;
  }
}
