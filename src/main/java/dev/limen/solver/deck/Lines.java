package dev.limen.solver.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.solver.BadInputException;
import dev.limen.solver.TextFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Streams a text file by lines. Each line keeps its line end and has one character for each byte of
 * {@link TextFiles#open}, so that writing it as ISO-8859-1 restores those bytes.
 */
public final class Lines implements Closeable {
  private static final int LONGEST = 1 << 24;

  private final Path file;
  private final InputStream input;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private int number;

  public Lines(Path file) throws IOException {
    this.file = file;
    this.input = TextFiles.open(file);
  }

  /** The next line, or null at the end of the file. */
  public @Nullable String next() throws IOException {
    int length = 0;
    do {
      for (int i = start + length; i < end; i++) {
        if (buffer[i] == '\n') {
          return take(i + 1 - start);
        }
      }
      length = end - start;
    } while (fill());
    return length == 0 ? null : last(take(length));
  }

  /** The number of the line last given, from 1. */
  public int number() {
    return number;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private String last(String line) {
    if (number == 1 && line.strip().indexOf('\r') >= 0) {
      throw new BadInputException(
          file, 0, "the lines end in a carriage return alone. Save the file with LF or CRLF.");
    }
    return line;
  }

  private String take(int length) {
    String line = new String(buffer, start, length, ISO_8859_1);
    start += length;
    number++;
    return line;
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (end == LONGEST) {
      throw new BadInputException(
          file, number + 1, "the line is over the limit of 16 MB. Is this a text file?");
    }
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    int read = input.read(buffer, end, buffer.length - end);
    end += Math.max(read, 0);
    return read >= 0;
  }
}
