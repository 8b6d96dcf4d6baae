package dev.limen.deck;

import dev.limen.io.BadInputException;
import dev.limen.io.TextFiles;
import dev.limen.solver.LineReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Streams a text file by lines. Each line keeps its line end and has one character for each byte of
 * {@link TextFiles#open}, so that writing it as ISO-8859-1 restores those bytes.
 */
public final class Lines implements Closeable {
  private static final int LONGEST = 1 << 24;

  private final Path file;
  private final LineReader reader;

  public Lines(Path file) throws IOException {
    this.file = file;
    this.reader = LineReader.open(file);
  }

  /** The next line, or null at the end of the file. */
  public @Nullable String next() throws IOException {
    String line = reader.nextVerbatim(LONGEST);
    if (line == null || reader.lineEnded()) {
      return line;
    }
    if (line.length() == LONGEST) {
      throw new BadInputException(
          file, number(), "the line is over the limit of 16 MB. Is this a text file?");
    }
    if (number() == 1 && line.strip().indexOf('\r') >= 0) {
      throw new BadInputException(
          file, 0, "the lines end in a carriage return alone. Save the file with LF or CRLF.");
    }
    return line;
  }

  /** The number of the line last given, from 1. */
  public int number() {
    return (int) reader.number();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
