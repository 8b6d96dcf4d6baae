package dev.limen.io;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.function.IOConsumer;

/**
 * Writes a file so that a reader, or a crash, finds the old one or the new one whole. Whoever
 * writes the content leaves the stream open.
 */
public final class AtomicFile {

  private static final int MOST_TRIES = 10;
  private static final long PAUSE_NANOS = 20_000_000;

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
      moveOver(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Windows refuses while another program, such as a virus scanner, has the old file open. */
  private static void moveOver(Path draft, Path file) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (AccessDeniedException inUse) {
        if (tries == MOST_TRIES) {
          throw new FileSystemException(
              file.toString(), null, "it cannot be replaced; close any program that has it open");
        }
        LockSupport.parkNanos(tries * PAUSE_NANOS);
      }
    }
  }
}
