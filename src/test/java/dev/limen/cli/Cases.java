package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** The small inputs under {@code src/test/resources/cases}, which an earlier release got wrong. */
final class Cases {
  static final String TRUSTED = "The result can be trusted";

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

  static List<String> warnings(JsonNode holder) {
    List<String> warnings = new ArrayList<>();
    holder.required("warnings").forEach(warning -> warnings.add(warning.asText()));
    return warnings;
  }
}
