package dev.limen.solver.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes what a solver prints on one stream to a file, without the middle of a flood. */
final class Transcript {
  /** The bytes kept at each end. */
  static final int KEPT_BYTES = 16_000_000;

  static final String WARNING =
      "The solver printed more than 32 MB. Only the first and last 16 MB were kept and read, so a"
          + " message or value in between was missed. Make it print less.";

  /** How much of a stream is in its file. */
  enum Extent {
    WHOLE,
    BOTH_ENDS
  }

  private Transcript() {}

  /** Copies until the stream ends. */
  static Extent record(InputStream printed, Path file) throws IOException {
    try (printed;
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[8192];
      for (int room = KEPT_BYTES; room > 0; ) {
        int count = printed.read(buffer, 0, Math.min(room, buffer.length));
        if (count < 0) {
          return Extent.WHOLE;
        }
        out.write(buffer, 0, count);
        room -= count;
      }
      return recordTail(printed, out);
    }
  }

  private static Extent recordTail(InputStream printed, OutputStream out) throws IOException {
    byte[] ring = new byte[KEPT_BYTES];
    long total = 0;
    int end = 0;
    for (int count = 0; count >= 0; count = printed.read(ring, end, ring.length - end)) {
      total += count;
      end = (int) (total % ring.length);
    }
    if (total < ring.length) {
      write(ring, 0, end, out);
      return Extent.WHOLE;
    }
    if (total > ring.length) {
      out.write(("\n[Limen left out " + (total - ring.length) + " bytes here]\n").getBytes(UTF_8));
    }
    write(ring, end, ring.length, out);
    write(ring, 0, end, out);
    return total > ring.length ? Extent.BOTH_ENDS : Extent.WHOLE;
  }

  /** In pieces, since a channel copies whatever it is given into memory that it keeps. */
  private static void write(byte[] bytes, int from, int to, OutputStream out) throws IOException {
    for (int start = from; start < to; start += 1 << 16) {
      out.write(bytes, start, Math.min(1 << 16, to - start));
    }
  }
}
