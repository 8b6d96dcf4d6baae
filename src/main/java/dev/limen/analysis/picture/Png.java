package dev.limen.analysis.picture;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes an image with a palette as PNG. ImageIO would need the desktop libraries, which clusters
 * often lack.
 */
final class Png {
  private Png() {}

  static byte[] of(int width, byte[] pixels, byte[] palette) throws IOException {
    var rows = new ByteArrayOutputStream();
    try (var deflated = new DeflaterOutputStream(rows)) {
      for (int start = 0; start < pixels.length; start += width) {
        deflated.write(0);
        deflated.write(pixels, start, width);
      }
    }
    var file = new ByteArrayOutputStream();
    var out = new DataOutputStream(file);
    out.writeLong(0x89504E470D0A1A0AL);
    // Eight bits for each pixel, which index the palette.
    chunk(
        out,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(width)
            .putInt(pixels.length / width)
            .put(new byte[] {8, 3})
            .array());
    chunk(out, "PLTE", palette);
    chunk(out, "IDAT", rows.toByteArray());
    chunk(out, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    var checked = new CheckedOutputStream(out, new CRC32());
    out.writeInt(data.length);
    checked.write(type.getBytes(StandardCharsets.US_ASCII));
    checked.write(data);
    out.writeInt((int) checked.getChecksum().getValue());
  }
}
