package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@link DeckText} in a heap that does not grow with the size of its mesh. */
final class DeckTextReader {
  private static final int LONG_CHUNK = 1 << 16;
  private static final int MOST_CHARACTERS = 32 << 20;

  private final DeckStyle style;
  private final String chunkPrefix;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder pending = new StringBuilder();
  private final List<DeckText.MeshChunk> chunks = new ArrayList<>();
  private int textLines;
  private int pendingLines;
  private long pendingStart;
  private long offset;

  /**
   * @param chunkPrefix starts the names of this file's chunks in a run's folder
   */
  DeckTextReader(DeckStyle style, String chunkPrefix) {
    this.style = style;
    this.chunkPrefix = chunkPrefix;
  }

  DeckText read(String name, Path file) throws IOException {
    boolean large = Files.size(file) > SourceFile.LARGE;
    boolean continued = false;
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.nextVerbatim(); line != null; line = lines.nextVerbatim()) {
        boolean movable = large && !continued && style.language().isMovable(line);
        if (movable && !style.placeholders().occursIn(line)) {
          defer(line);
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
    return new DeckText(name, file, text.toString().getBytes(ISO_8859_1), chunks);
  }

  private void defer(String line) {
    if (offset - pendingStart < LONG_CHUNK) {
      pending.append(line);
    }
    pendingLines++;
    offset += line.length();
  }

  private void keep(String line) {
    long length = offset - pendingStart;
    if (length < LONG_CHUNK) {
      text.append(pending);
      textLines += pendingLines;
    } else {
      String name = chunkPrefix + (chunks.size() + 1);
      text.append(style.language().include(name));
      chunks.add(new DeckText.MeshChunk(name, ++textLines, pendingLines, pendingStart, length));
    }
    text.append(line);
    textLines++;
    offset += line.length();
    pending.setLength(0);
    pendingLines = 0;
    pendingStart = offset;
  }
}
