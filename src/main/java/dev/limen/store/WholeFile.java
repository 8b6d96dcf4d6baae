package dev.limen.store;

import dev.limen.io.Folders;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Writes a file that is either whole or absent, whatever happens meanwhile. */
final class WholeFile {
  /** Writes a file's bytes, and leaves the stream open. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  static void write(Path file, Content content) throws IOException {
    Folders.create(Objects.requireNonNull(file.getParent()));
    Path part = file.resolveSibling(file.getFileName() + "." + System.nanoTime() + ".part");
    try {
      try (FileOutputStream out = new FileOutputStream(part.toFile())) {
        content.writeTo(out);
        out.getFD().sync();
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
