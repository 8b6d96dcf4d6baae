package dev.limen.solver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.TextFiles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a file in UTF-8, UTF-16 or Windows-1252 with any line ends, in bounded
 * memory: a line longer than 8 MB comes in pieces. Raw bytes may be read between lines.
 */
public final class LineReader implements Closeable {
  private static final int LONGEST_LINE = 1 << 23;

  private final InputStream input;
  private byte[] buffer = new byte[1 << 14];
  private int start;
  private int end;
  private long number;
  private boolean ended = true;

  private LineReader(InputStream input) {
    this.input = input;
  }

  public static LineReader open(Path file) throws IOException {
    return new LineReader(TextFiles.open(file));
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
   * The bytes up to and with the next line feed, as one character each, or null after the last.
   *
   * @param longest where a line without a line feed is cut
   */
  public @Nullable String nextVerbatim(int longest) throws IOException {
    int length = 0;
    ended = false;
    while (!ended && length < longest && has(length + 1)) {
      ended = buffer[start + length++] == '\n';
    }
    if (length == 0) {
      return null;
    }
    start += length;
    number++;
    return new String(buffer, start - length, length, ISO_8859_1);
  }

  /** The number of the last line read, from 1. */
  public long number() {
    return number;
  }

  /** Whether the last line read had a line end, which a file that was cut short lacks. */
  public boolean lineEnded() {
    return ended;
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
