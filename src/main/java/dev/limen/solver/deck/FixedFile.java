package dev.limen.solver.deck;

import dev.limen.solver.BadInputException;
import dev.limen.solver.Sha256;
import dev.limen.solver.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A file, or a stretch of one, that is the same in every run. Safe across threads. */
final class FixedFile {
  /** Above this many bytes a file is linked; a copy is safer, as no run can write through it. */
  static final long LARGE = 1 << 20;

  private static final int BUFFER = 1 << 16;

  private final SourceFile source;
  private final boolean large;
  private final boolean linkable;
  private Stamp stamp;
  private @Nullable Path spooled;

  private FixedFile(String name, Path file, long start, long length) throws IOException {
    this.stamp = Stamp.of(file);
    this.large = stamp.size() > LARGE;
    this.linkable = length == SourceFile.WHOLE && TextFiles.isClean(file);
    String sha256 =
        copy(new SourceFile(name, file, "", start, length), OutputStream.nullOutputStream());
    this.source = new SourceFile(name, file, sha256, start, length);
  }

  static FixedFile whole(String name, Path file) throws IOException {
    return new FixedFile(name, file, 0, SourceFile.WHOLE);
  }

  static FixedFile stretch(Path file, Script.Stretch stretch) throws IOException {
    return new FixedFile(stretch.name(), file, stretch.start(), stretch.length());
  }

  SourceFile source() {
    return source;
  }

  /**
   * @param spoolParent where a large file that has to be cut or decoded is written, once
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
    Stamp now = Stamp.of(source.path());
    if (!now.equals(stamp)) {
      copyUnchanged(OutputStream.nullOutputStream());
      stamp = now;
    }
    if (linkable) {
      return source.path().toRealPath();
    }
    if (spooled == null || !Files.exists(spooled)) {
      spooled = spool(spoolParent);
    }
    return spooled;
  }

  /** Beside the study if possible, since a cluster's nodes do not see this machine's /tmp. */
  private Path spool(Path parent) throws IOException {
    Path folder =
        Files.isWritable(parent)
            ? Files.createDirectories(parent.resolve(".limen-meshes"))
            : Files.createTempDirectory("limen-meshes");
    Path file = folder.resolve(source.sha256()).toAbsolutePath();
    Path partial = folder.resolve(source.sha256() + "." + ProcessHandle.current().pid());
    folder.toFile().deleteOnExit();
    file.toFile().deleteOnExit();
    partial.toFile().deleteOnExit();
    copyTo(partial);
    return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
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

  private record Stamp(long size, FileTime modified, @Nullable Object identity) {
    static Stamp of(Path file) throws IOException {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
    }
  }
}
