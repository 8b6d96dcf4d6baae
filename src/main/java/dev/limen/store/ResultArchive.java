package dev.limen.store;

import dev.limen.io.Folders;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** The files that each run wrote, as one ZIP file named by its key. */
public final class ResultArchive {
  private static final String SUFFIX = ".zip";

  /** An entry without a time takes the present one, at the price of a time zone look-up. */
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Path folder;

  ResultArchive(Path folder) {
    this.folder = folder;
  }

  /**
   * Compresses the named files of a run.
   *
   * @return the archive's size, or 0 if it would not fit within {@code mostBytes}
   */
  public long keep(String key, Path runFolder, Collection<String> names, long mostBytes)
      throws IOException {
    if (mostBytes == 0) {
      return 0;
    }
    Folders.create(folder);
    long size = 0;
    try {
      size = compress(runFolder, names, archive(key), mostBytes);
      return size;
    } finally {
      if (size == 0) {
        delete(key);
      }
    }
  }

  private static long compress(Path runFolder, Collection<String> names, Path archive, long most)
      throws IOException {
    try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (String name : names) {
        // A name that is not valid text, or a file that an orphaned child has removed, is left out.
        if (!new File(runFolder.toFile(), name).canRead()) {
          continue;
        }
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(NO_TIME);
        zip.putNextEntry(entry);
        Files.copy(runFolder.resolve(name), zip);
      }
    }
    long size = Files.size(archive);
    return size <= most ? size : 0;
  }

  /** Unpacks a run's files into a folder; false if they are gone or damaged. */
  public boolean restore(StoreEntry entry, Path target) throws IOException {
    Path archive = archive(entry.run().key());
    if (entry.resultBytes() == 0 || archive.toFile().length() != entry.resultBytes()) {
      return false;
    }
    int unpacked = 0;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(archive));
        ZipInputStream zip = new ZipInputStream(in);
        ZipFile directory = new ZipFile(archive.toFile())) {
      for (ZipEntry file = zip.getNextEntry(); file != null; file = zip.getNextEntry()) {
        Files.copy(
            zip, Folders.placeIn(target, file.getName()), StandardCopyOption.REPLACE_EXISTING);
        unpacked++;
      }
      // The stream checks each file's CRC, but takes a damaged header for the end.
      return unpacked == directory.size();
    } catch (ZipException | EOFException | IllegalArgumentException damaged) {
      return false;
    }
  }

  void delete(String key) {
    Folders.delete(archive(key));
  }

  void retain(Set<String> keys) throws IOException {
    for (Path file : Folders.children(folder)) {
      String name = String.valueOf(file.getFileName());
      if (name.matches("\\p{XDigit}{64}\\.zip") && !keys.contains(name.replace(SUFFIX, ""))) {
        Files.delete(file);
      }
    }
  }

  private Path archive(String key) {
    return folder.resolve(key + SUFFIX);
  }
}
