package dev.limen.solver;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a file in UTF-8, UTF-16 or Windows-1252 with any line ends, in bounded
 * memory: a line longer than 8 MB comes in pieces. Raw bytes may be read between lines.
 */
public final class LineReader implements Closeable {
  private static final int LONGEST_LINE = 1 << 23;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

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
    InputStream input = new BufferedInputStream(Files.newInputStream(file), 16);
    try {
      return new LineReader(withoutUtf16(input));
    } catch (IOException failure) {
      input.close();
      throw failure;
    }
  }

  private static InputStream withoutUtf16(InputStream input) throws IOException {
    input.mark(2);
    int first = input.read();
    int second = input.read();
    input.reset();
    boolean little = (first == 0xFF && second == 0xFE) || (first > 0 && second == 0);
    boolean big = (first == 0xFE && second == 0xFF) || (first == 0 && second > 0);
    if (!little && !big) {
      return input;
    }
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(input, little ? UTF_16LE : UTF_16BE))
        .setCharset(UTF_8)
        .get();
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
    if (line.indexOf('\uFFFD') >= 0) {
      return new String(buffer, start, length, WINDOWS_1252);
    }
    return line.startsWith("\uFEFF") ? line.substring(1) : line;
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
