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
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file of the user's model, or a chunk of one, as it was when the study began. Safe across
 * threads.
 */
public final class SourceFile {
  /** Above this many bytes a file is linked; a copy is safer, as no run can write through it. */
  static final long LARGE = 1 << 20;

  private static final int BUFFER = 1 << 16;

  private static final long WHOLE = Long.MAX_VALUE;

  private final String name;
  private final Path path;
  private final long start;
  private final long length;
  private final String sha256;
  private final boolean large;
  private final boolean linkable;
  private FileStamp stamp;
  private @Nullable Path spooled;
  private @Nullable FileStamp spooledStamp;

  private SourceFile(String name, Path path, long start, long length, boolean readOnly)
      throws IOException {
    this.name = name;
    this.path = path;
    this.start = start;
    this.length = length;
    this.stamp = FileStamp.of(path);
    this.large = stamp.size() > LARGE;
    this.linkable = readOnly && length == WHOLE && TextFiles.isClean(path);
    this.sha256 = copy(OutputStream.nullOutputStream());
  }

  /** A file that a run might write is never linked to the user's own. */
  SourceFile(String name, Path path, boolean readOnly) throws IOException {
    this(name, path, 0, WHOLE, readOnly);
  }

  SourceFile(Path path, DeckText.MeshChunk chunk) throws IOException {
    this(chunk.name(), path, chunk.start(), chunk.length(), true);
  }

  /** Its path in a run's folder, with forward slashes. */
  public String name() {
    return name;
  }

  public Path path() {
    return path;
  }

  /** Of the bytes that a solver gets, which {@link TextFiles#open} may have decoded. */
  public String sha256() {
    return sha256;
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
    if (Files.isExecutable(path)) {
      target.toFile().setExecutable(true);
    }
  }

  /** Whether a run reads the user's own file, through a link. */
  boolean isLinkedIn(Path folder) throws IOException {
    return large
        && linkable
        && Files.exists(path)
        && Files.exists(folder.resolve(name))
        && Files.isSameFile(path, folder.resolve(name));
  }

  /** Whether a run has written another file in place of this one. */
  boolean isRewrittenIn(Path folder) throws IOException {
    Path copy = folder.resolve(name);
    if (!Files.isRegularFile(copy) || isLinkedIn(folder) || (large && isSpooled(copy))) {
      return false;
    }
    return !Sha256.of(copy).equals(sha256);
  }

  private synchronized boolean isSpooled(Path copy) throws IOException {
    return spooled != null && Files.exists(spooled) && Files.isSameFile(spooled, copy);
  }

  /** Throws a {@link BadInputException} if the content is no longer what was hashed. */
  public synchronized void requireUnchanged() throws IOException {
    if (!Files.isRegularFile(path)) {
      throw changed();
    }
    FileStamp now = FileStamp.of(path);
    if (!now.equals(stamp)) {
      copyUnchanged(OutputStream.nullOutputStream());
      stamp = now;
    }
  }

  private synchronized Path linkTarget(Path spoolParent) throws IOException {
    requireUnchanged();
    if (linkable) {
      return path.toRealPath();
    }
    if (spooled == null || !Files.exists(spooled)) {
      spooled = spool(spoolParent);
      spooledStamp = FileStamp.of(spooled);
    }
    if (!FileStamp.of(spooled).equals(spooledStamp)) {
      throw new BadInputException(
          path,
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
      String entry = String.valueOf(file.getFileName());
      if (entry.matches("\\d{1,18}-.*")
          && ProcessHandle.of(Long.parseLong(entry.substring(0, entry.indexOf('-')))).isEmpty()) {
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
    if (!Files.isRegularFile(path) || !copy(output).equals(sha256)) {
      throw changed();
    }
  }

  /** Returns the hash of what it has copied, which also tells if the file has shrunk. */
  private String copy(OutputStream output) throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (InputStream input = TextFiles.open(path)) {
      var unused = input.skip(start);
      IOUtils.copyLarge(input, new DigestOutputStream(output, digest), 0, length, new byte[BUFFER]);
    }
    return Sha256.hex(digest);
  }

  private BadInputException changed() {
    return new BadInputException(
        path,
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
