package dev.limen.solver;

import dev.limen.io.Folders;
import dev.limen.model.OutputValue;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Streams a field into a file for {@link FieldFile}, which describes the format. A field that is
 * too large, or whose frames have different sites, is written without any places.
 */
public final class FieldWriter implements FieldSink {
  /** With six components, that is 112 MB for each run. */
  private static final int MOST_PLACES = 4_000_000;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final long HASH_FACTOR = 0x9e3779b97f4a7c15L;

  private final Path target;
  private final Path draft;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
  private final CRC32C checksum = new CRC32C();
  private final List<Double> times = new ArrayList<>();
  private @Nullable OutputStream out;
  private boolean unwritable;
  private boolean irregular;
  private int places;
  private int components;
  private long mesh;
  private long frameMesh;

  public FieldWriter(Path target) {
    this.target = target;
    draft = target.resolveSibling(target.getFileName() + "." + System.nanoTime() + ".part");
  }

  @Override
  public void restart() {
    discardDraft();
    buffer.clear();
    checksum.reset();
    times.clear();
    places = 0;
    irregular = false;
  }

  @Override
  public void beginFrame(double time) {
    endFrame();
    if (!irregular) {
      times.add(time);
    }
    frameMesh = 0;
  }

  private void endFrame() {
    mesh = times.size() == 1 ? frameMesh : mesh;
    irregular |= !times.isEmpty() && frameMesh != mesh;
  }

  @Override
  public void add(int id, int point, OutputValue... values) {
    irregular |= places == MOST_PLACES;
    if (irregular) {
      return;
    }
    places++;
    components = values.length;
    frameMesh = ((frameMesh + id) * HASH_FACTOR + point + 1) * HASH_FACTOR;
    room(Integer.BYTES + Float.BYTES * values.length).putInt(id);
    for (OutputValue value : values) {
      buffer.putFloat((float) value.value());
    }
  }

  @Override
  public void close(boolean complete) {
    endFrame();
    if (irregular || places == 0) {
      restart();
    }
    if (complete) {
      times.forEach(time -> room(Double.BYTES).putDouble(time));
      room(FieldFile.FOOTER_BYTES)
          .putLong(mesh)
          .putInt(times.size())
          .putInt(places)
          .putInt(components);
      flush();
      buffer.putInt((int) checksum.getValue());
      flush();
      publish();
    }
    discardDraft();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  /**
   * A run must not break for want of its field: it is read again from the kept files if need be.
   */
  private void flush() {
    checksum.update(buffer.array(), 0, buffer.position());
    try {
      if (out == null) {
        Folders.create(Objects.requireNonNull(draft.getParent()));
        out = Files.newOutputStream(draft);
      }
      out.write(buffer.array(), 0, buffer.position());
    } catch (IOException failure) {
      unwritable = true;
    }
    buffer.clear();
  }

  private void publish() {
    try {
      if (out != null && !unwritable) {
        out.close();
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      unwritable = true;
    }
  }

  private void discardDraft() {
    if (out != null) {
      IOUtils.closeQuietly(out);
      Folders.delete(draft);
      out = null;
    }
  }
}
