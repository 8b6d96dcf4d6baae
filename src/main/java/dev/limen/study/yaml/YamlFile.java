package dev.limen.study.yaml;

import dev.limen.io.BadInputException;
import dev.limen.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a YAML file, whichever way an editor saved it. */
public final class YamlFile {
  private static final int MOST_BYTES = 1_000_000;

  private YamlFile() {}

  /** The text of a file in UTF-8, UTF-16 or Windows-1252, with plain line ends and spaces. */
  public static String read(Path file) {
    if (!Files.exists(file)) {
      throw new BadInputException(file, 0, "there is no such file. Check the path.");
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, 0, "this is a folder. Name the YAML file in it.");
    }
    try (InputStream input = TextFiles.open(file)) {
      byte[] bytes = input.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new BadInputException(
            file, 0, "the file is over the limit of 1 MB. Name the study, not the deck or mesh.");
      }
      return TextFiles.decode(bytes)
          .replace("\r\n", "\n")
          .replace('\r', '\n')
          .replace('\u00a0', ' ');
    } catch (IOException failure) {
      throw new BadInputException(
          file, 0, "the file cannot be read (" + failure + "). Check its permissions.");
    }
  }

  /**
   * The top-level map of a text.
   *
   * @param file named in errors, and the base of relative paths
   * @throws BadInputException if the text is not a YAML map
   */
  public static YamlMap parse(Path file, String text, Diagnostics diagnostics) {
    YamlValue root = new YamlComposer(file, text, diagnostics).compose();
    if (!(root instanceof YamlValue.MappingNode)) {
      throw new BadInputException(
          file,
          root.line(),
          root instanceof YamlValue.EmptyNode
              ? "the file is empty. Write lines of the form 'key: value'."
              : "expected lines of the form 'key: value'. Is this the right file?");
    }
    return YamlEntry.root(file, root, diagnostics).map().orElseThrow();
  }
}
