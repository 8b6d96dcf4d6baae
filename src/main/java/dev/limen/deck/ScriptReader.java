package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@link Script} in a heap that does not grow with the size of its mesh. */
final class ScriptReader {
  private static final int LONG_STRETCH = 1 << 16;
  private static final int MOST_CHARACTERS = 32 << 20;

  private final Language language;
  private final PlaceholderSyntax markup;
  private final String stretchPrefix;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder pending = new StringBuilder();
  private final List<Script.Stretch> stretches = new ArrayList<>();
  private int textLines;
  private int pendingLines;
  private long pendingStart;
  private long offset;

  /**
   * @param stretchPrefix starts the names of this file's stretches in a run's folder
   */
  ScriptReader(Language language, PlaceholderSyntax markup, String stretchPrefix) {
    this.language = language;
    this.markup = markup;
    this.stretchPrefix = stretchPrefix;
  }

  Script read(String name, Path file) throws IOException {
    boolean large = Files.size(file) > FixedFile.LARGE;
    boolean continued = false;
    try (Lines lines = new Lines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (large && !continued && language.isMovable(line) && !markup.occursIn(line)) {
          postpone(line);
        } else {
          keep(line);
        }
        continued = line.endsWith("\\\n") || line.endsWith("\\\r\n");
        if (text.length() > MOST_CHARACTERS) {
          throw new BadInputException(
              file,
              0,
              "the file has over 32 MB of text that Limen must search or fill in. Move the mesh"
                  + " to a file of its own, without placeholders, and list that under 'files'.");
        }
      }
    }
    keep("");
    return new Script(name, file, text.toString().getBytes(ISO_8859_1), stretches);
  }

  private void postpone(String line) {
    if (offset - pendingStart < LONG_STRETCH) {
      pending.append(line);
    }
    pendingLines++;
    offset += line.length();
  }

  private void keep(String line) {
    long length = offset - pendingStart;
    if (length < LONG_STRETCH) {
      text.append(pending);
      textLines += pendingLines;
    } else {
      String name = stretchPrefix + (stretches.size() + 1);
      text.append(language.include(name));
      stretches.add(new Script.Stretch(name, ++textLines, pendingLines, pendingStart, length));
    }
    text.append(line);
    textLines++;
    offset += line.length();
    pending.setLength(0);
    pendingLines = 0;
    pendingStart = offset;
  }
}
