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
import org.apache.commons.io.function.IOConsumer;

/**
 * Writes a file so that a reader, or a crash, finds the old one or the new one whole. Whoever
 * writes the content leaves the stream open.
 */
public final class AtomicFile {

  private AtomicFile() {}

  /** For a file with one writer: a draft that a crash has left is overwritten the next time. */
  public static void replace(Path file, IOConsumer<Writer> content) throws IOException {
    write(
        file,
        file.resolveSibling("." + file.getFileName() + ".new"),
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          content.accept(writer);
          writer.flush();
        });
  }

  /** For a file that several processes may write at once, in a folder that may not exist yet. */
  public static void writeShared(Path file, IOConsumer<OutputStream> content) throws IOException {
    Folders.create(Objects.requireNonNull(file.getParent()));
    Path draft = file.resolveSibling(file.getFileName() + "." + System.nanoTime() + ".part");
    write(file, draft, content);
  }

  private static void write(Path file, Path draft, IOConsumer<OutputStream> content)
      throws IOException {
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        content.accept(out);
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
