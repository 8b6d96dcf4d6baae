package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.BadInputException;
import dev.limen.io.TextFiles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a file in UTF-8, UTF-16 or Windows-1252 with any line ends, in bounded
 * memory: a line longer than 8 MB comes in pieces. Raw bytes may be read between lines.
 */
public final class LineReader implements Closeable {
  private static final int LONGEST_LINE = 1 << 23;
  private static final int LONGEST_VERBATIM_LINE = 1 << 24;

  private final Path file;
  private final InputStream input;
  private byte[] buffer = new byte[1 << 14];
  private int start;
  private int end;
  private int number;
  private boolean ended = true;

  private LineReader(Path file) throws IOException {
    this.file = file;
    this.input = TextFiles.open(file);
  }

  public static LineReader open(Path file) throws IOException {
    return new LineReader(file);
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    int length = 0;
    while (length < LONGEST_LINE && has(length + 1) && !isLineEnd(buffer[start + length])) {
      length++;
    }
    if (!has(1)) {
      return null;
    }
    String line = decode(length);
    start += length;
    ended = has(1) && isLineEnd(buffer[start]);
    if (ended && buffer[start++] == '\r' && has(1) && buffer[start] == '\n') {
      start++;
    }
    number++;
    return line;
  }

  /**
   * The next line of a deck with its line end, or null after the last. It has one character for
   * each byte of {@link TextFiles#open}, so that writing it as ISO-8859-1 restores those bytes.
   */
  public @Nullable String nextVerbatim() throws IOException {
    int length = 0;
    ended = false;
    while (!ended && length < LONGEST_VERBATIM_LINE && has(length + 1)) {
      ended = buffer[start + length++] == '\n';
    }
    if (length == 0) {
      return null;
    }
    String line = new String(buffer, start, length, ISO_8859_1);
    start += length;
    number++;
    if (!ended && length == LONGEST_VERBATIM_LINE) {
      throw new BadInputException(
          file, number, "the line is over the limit of 16 MB. Is this a text file?");
    }
    if (!ended && number == 1 && line.strip().indexOf('\r') >= 0) {
      throw new BadInputException(
          file, 0, "the lines end in a carriage return alone. Save the file with LF or CRLF.");
    }
    return line;
  }

  /** The number of the last line read, from 1. */
  public int number() {
    return number;
  }

  /** Whether the last line read had a line end, which a file that was cut short lacks. */
  public boolean lineEnded() {
    return ended;
  }

  /** Whether the next bytes are those of an ASCII text. They stay unread. */
  public boolean isAt(String text) throws IOException {
    return has(text.length())
        && IntStream.range(0, text.length()).allMatch(i -> buffer[start + i] == text.charAt(i));
  }

  /** The next bytes, little-endian; valid until the next read. */
  public ByteBuffer bytes(int count) throws IOException {
    if (!has(count)) {
      throw new EOFException();
    }
    start += count;
    return ByteBuffer.wrap(buffer, start - count, count).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static boolean isLineEnd(byte character) {
    return character == '\n' || character == '\r';
  }

  private String decode(int length) {
    String line = new String(buffer, start, length, UTF_8);
    return line.indexOf('\uFFFD') < 0
        ? line
        : TextFiles.decode(Arrays.copyOfRange(buffer, start, start + length));
  }

  private boolean has(int count) throws IOException {
    return end - start >= count || fill(count);
  }

  private boolean fill(int count) throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (count > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(count, 2 * buffer.length));
    }
    end += input.readNBytes(buffer, end, buffer.length - end);
    return end >= count;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
