package dev.limen.deck;

import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.io.Sha256;
import dev.limen.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A file, or a chunk of one, that is the same in every run. Safe across threads. */
final class FixedFile {
  /** Above this many bytes a file is linked; a copy is safer, as no run can write through it. */
  static final long LARGE = 1 << 20;

  private static final int BUFFER = 1 << 16;

  private final SourceFile source;
  private final boolean large;
  private final boolean linkable;
  private FileStamp stamp;
  private @Nullable Path spooled;
  private @Nullable FileStamp spooledStamp;

  private FixedFile(String name, Path file, long start, long length, boolean readOnly)
      throws IOException {
    this.stamp = FileStamp.of(file);
    this.large = stamp.size() > LARGE;
    this.linkable = readOnly && length == SourceFile.WHOLE && TextFiles.isClean(file);
    String sha256 =
        copy(new SourceFile(name, file, "", start, length), OutputStream.nullOutputStream());
    this.source = new SourceFile(name, file, sha256, start, length);
  }

  /** A file that a run might write is never linked to the user's own. */
  static FixedFile whole(String name, Path file, boolean readOnly) throws IOException {
    return new FixedFile(name, file, 0, SourceFile.WHOLE, readOnly);
  }

  static FixedFile chunk(Path file, DeckText.MeshChunk chunk) throws IOException {
    return new FixedFile(chunk.name(), file, chunk.start(), chunk.length(), true);
  }

  SourceFile source() {
    return source;
  }

  /**
   * @param spoolParent where a large file that cannot be linked itself is copied, once
   */
  void layOut(Path target, Path spoolParent) throws IOException {
    if (large) {
      link(target, linkTarget(spoolParent));
    } else {
      copyTo(target);
    }
  }

  void copyTo(Path target) throws IOException {
    try (OutputStream output = Files.newOutputStream(target)) {
      copyUnchanged(output);
    }
    if (Files.isExecutable(source.path())) {
      target.toFile().setExecutable(true);
    }
  }

  private synchronized Path linkTarget(Path spoolParent) throws IOException {
    requireExists();
    FileStamp now = FileStamp.of(source.path());
    if (!now.equals(stamp)) {
      copyUnchanged(OutputStream.nullOutputStream());
      stamp = now;
    }
    if (linkable) {
      return source.path().toRealPath();
    }
    if (spooled == null || !Files.exists(spooled)) {
      spooled = spool(spoolParent);
      spooledStamp = FileStamp.of(spooled);
    }
    if (!FileStamp.of(spooled).equals(spooledStamp)) {
      throw new BadInputException(
          source.path(),
          0,
          "a run wrote to its copy of this file, which all runs share. If the file is an old result,"
              + " delete it or leave it out of 'files'.");
    }
    return spooled;
  }

  /** Beside the study if possible, since a cluster's nodes do not see this machine's /tmp. */
  private Path spool(Path parent) throws IOException {
    Path folder =
        Files.isWritable(parent)
            ? Files.createDirectories(parent.resolve(".limen-meshes"))
            : Files.createTempDirectory("limen-meshes");
    folder.toFile().deleteOnExit();
    removeStale(folder);
    Path file = folder.resolve(ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    file.toFile().deleteOnExit();
    copyTo(file);
    return file.toAbsolutePath();
  }

  /** What a killed Limen has left. A living one that loses its file writes it again. */
  private static void removeStale(Path folder) throws IOException {
    for (Path file : Folders.children(folder)) {
      String name = String.valueOf(file.getFileName());
      if (name.matches("\\d{1,18}-.*")
          && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('-')))).isEmpty()) {
        Folders.delete(file);
      }
    }
  }

  /** A hard link also serves a solver in a container, but cannot cross file systems. */
  private void link(Path target, Path existing) throws IOException {
    try {
      Files.createLink(target, existing);
    } catch (IOException | UnsupportedOperationException noHardLink) {
      try {
        Files.createSymbolicLink(target, existing);
      } catch (IOException | UnsupportedOperationException noLink) {
        copyTo(target);
      }
    }
  }

  private void copyUnchanged(OutputStream output) throws IOException {
    requireExists();
    if (!copy(source, output).equals(source.sha256())) {
      throw changed();
    }
  }

  /** Returns the hash of what it has copied. */
  private static String copy(SourceFile source, OutputStream output) throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (InputStream input = source.open()) {
      IOUtils.copy(new DigestInputStream(input, digest), output, BUFFER);
    }
    return Sha256.hex(digest);
  }

  private void requireExists() {
    if (!Files.isRegularFile(source.path())) {
      throw changed();
    }
  }

  private BadInputException changed() {
    return new BadInputException(
        source.path(),
        0,
        "the file has changed since the study began, so its runs would mix two models. Undo the"
            + " change to go on, or run the study again to use the new file.");
  }

  private record FileStamp(long size, FileTime modified, @Nullable Object identity) {
    static FileStamp of(Path file) throws IOException {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new FileStamp(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
    }
  }
}
