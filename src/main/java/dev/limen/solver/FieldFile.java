package dev.limen.solver;

import dev.limen.model.ResultField;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * A field on disk, mapped into memory so that a million places take no heap. The file is
 * big-endian. For each place it has an int, the site's id, and a float for each component. Then
 * come a double for the time of each frame, a long for the mesh, and four ints: frames, places,
 * components and a CRC-32C.
 */
public final class FieldFile implements ResultField {
  static final int FOOTER_BYTES = Long.BYTES + 4 * Integer.BYTES;

  /** A process may map only so many files. */
  private static final int SMALLEST_MAPPED = 1 << 18;

  private final Output output;
  private final PlaceNames names;
  private final ByteBuffer bytes;
  private final long mesh;
  private final int frames;
  private final int places;
  private final int components;

  private FieldFile(Output output, PlaceNames names, ByteBuffer bytes) {
    this.names = names;
    this.output = output;
    this.bytes = bytes;
    bytes.position(bytes.limit() - FOOTER_BYTES);
    mesh = bytes.getLong();
    frames = bytes.getInt();
    places = bytes.getInt();
    components = bytes.getInt();
  }

  /** Empty if the file is missing or damaged. */
  public static Optional<ResultField> open(Path file, Output output, PlaceNames names)
      throws IOException {
    long size = file.toFile().length();
    if (size < FOOTER_BYTES || size > Integer.MAX_VALUE) {
      return Optional.empty();
    }
    ByteBuffer bytes;
    try (FileChannel channel = FileChannel.open(file)) {
      bytes =
          size < SMALLEST_MAPPED
              ? ByteBuffer.wrap(Files.readAllBytes(file))
              : channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
    }
    int end = bytes.limit() - Integer.BYTES;
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, end));
    return (int) checksum.getValue() == bytes.getInt(end)
        ? Optional.of(new FieldFile(output, names, bytes))
        : Optional.empty();
  }

  @Override
  public int frames() {
    return frames;
  }

  @Override
  public int sites() {
    return frames == 0 ? 0 : places / frames;
  }

  @Override
  public int components() {
    return components;
  }

  @Override
  public double time(int frame) {
    return bytes.getDouble(offset(places) + Double.BYTES * frame);
  }

  @Override
  public long mesh() {
    return mesh;
  }

  @Override
  public void read(int place, double[] values) {
    int start = offset(place) + Integer.BYTES;
    for (int i = 0; i < components; i++) {
      values[i] = bytes.getFloat(start + Float.BYTES * i);
    }
  }

  private int offset(int place) {
    return place * (Integer.BYTES + Float.BYTES * components);
  }

  @Override
  public double severity(double[] values) {
    return output.reduction().severity(output.invariant(values));
  }

  @Override
  public int sign() {
    return output.reduction() == Reduction.MIN ? -1 : 1;
  }

  @Override
  public String describe(int place) {
    String site = describeSite(place % sites());
    return frames == 1 && !site.isEmpty() ? site : locate(place);
  }

  @Override
  public String locate(int place) {
    String site = describeSite(place % sites());
    String frame = names.describeFrame(time(place / sites()));
    return site.isEmpty() || frame.isEmpty() ? site + frame : site + " at " + frame;
  }

  @Override
  public String describeSite(int site) {
    return names.describeSite(bytes.getInt(offset(site)));
  }
}
