package dev.limen.io;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Writes a file so that a reader, or a crash, finds the old one or the new one whole. */
public final class AtomicFile {
  /** Writes a file's text or bytes, and leaves the stream open. */
  public interface Content<T> {
    void writeTo(T stream) throws IOException;
  }

  private AtomicFile() {}

  /** For a file with one writer: a draft that a crash has left is overwritten the next time. */
  public static void replace(Path file, Content<Writer> content) throws IOException {
    write(
        file,
        file.resolveSibling("." + file.getFileName() + ".new"),
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** For a file that several processes may write at once, in a folder that may not exist yet. */
  public static void writeShared(Path file, Content<OutputStream> content) throws IOException {
    Folders.create(Objects.requireNonNull(file.getParent()));
    write(
        file, file.resolveSibling(file.getFileName() + "." + System.nanoTime() + ".part"), content);
  }

  private static void write(Path file, Path draft, Content<OutputStream> content)
      throws IOException {
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        content.writeTo(out);
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
