package dev.limen.execution.local;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * Writes what a solver prints on one stream to a file. Of a flood it keeps both ends, and in
 * between the first line of each kind, so that one error among a million progress lines is seen.
 */
final class OutputCapture {
  static final String WARNING =
      "The solver printed more than 32 MB. Between the first and last 16 MB, lines that differ from"
          + " an earlier one only in their numbers were not read. Make it print less.";

  private static final int BYTES_AT_EACH_END = 16_000_000;
  private static final int BLOCK_BYTES = 64_000;
  private static final int MOST_KINDS = 20_000;
  private static final int LONGEST_LINE = 1000;

  private final OutputStream out;
  private final Set<Long> kinds = new HashSet<>();
  private final byte[] line = new byte[LONGEST_LINE];
  private int length;
  private long kind;
  private long lastKind = -1;

  private OutputCapture(OutputStream out) {
    this.out = out;
  }

  /** Copies until the stream ends; true if it was thinned. */
  static boolean record(InputStream printed, Path file) throws IOException {
    try (printed;
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[8192];
      for (int room = BYTES_AT_EACH_END; room > 0; ) {
        int count = printed.read(buffer, 0, Math.min(room, buffer.length));
        if (count < 0) {
          return false;
        }
        out.write(buffer, 0, count);
        room -= count;
      }
      return new OutputCapture(out).recordFlood(printed);
    }
  }

  private boolean recordFlood(InputStream printed) throws IOException {
    boolean thinned = false;
    Deque<byte[]> tail = new ArrayDeque<>();
    byte[] block = new byte[BLOCK_BYTES];
    int count;
    while ((count = printed.readNBytes(block, 0, BLOCK_BYTES)) == BLOCK_BYTES) {
      tail.add(block);
      if (tail.size() > BYTES_AT_EACH_END / BLOCK_BYTES) {
        block = tail.remove();
        thin(block);
        thinned = true;
      } else {
        block = new byte[BLOCK_BYTES];
      }
    }
    out.write(line, 0, length);
    for (byte[] kept : tail) {
      out.write(kept);
    }
    out.write(block, 0, count);
    return thinned;
  }

  /** A line's kind is a hash of its characters above the digits, which leaves out signs too. */
  private void thin(byte[] block) throws IOException {
    for (byte character : block) {
      if (character == '\n' || character == '\r') {
        endLine();
      } else if (length < LONGEST_LINE) {
        line[length++] = character;
        kind = character > '9' ? 31 * kind + character : kind;
      }
    }
  }

  private void endLine() throws IOException {
    if (kind != lastKind && kinds.size() < MOST_KINDS && kinds.add(kind)) {
      out.write(line, 0, length);
      out.write('\n');
    }
    lastKind = kind;
    kind = 0;
    length = 0;
  }
}
