package dev.limen.execution;

import dev.limen.execution.process.ExitFile;
import dev.limen.execution.process.Termination;
import dev.limen.io.Folders;
import dev.limen.store.StorageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * The folders in which a study's solver works. No name is ever used twice, so a solver orphaned by
 * an earlier call cannot write into a new run.
 */
public final class ScratchFolder {
  private static final int KEY_DIGITS = 24;
  private static final Pattern RUN_FOLDER =
      Pattern.compile("\\p{XDigit}{" + KEY_DIGITS + "}-\\p{XDigit}+");

  /** With less room than this, a solver's last write may have failed without a word. */
  private static final long LEAST_FREE_BYTES = 1 << 18;

  private final Path root;
  private final Map<String, Path> leftovers = new ConcurrentHashMap<>();
  private volatile boolean seenFull;

  public ScratchFolder(Path root) throws IOException {
    this.root = Folders.create(root).toRealPath();
  }

  Path root() {
    return root;
  }

  /** Keeps what an earlier call left finished or still running, and removes its other folders. */
  void recover(Set<Path> inUse) throws IOException {
    for (Path folder : Folders.children(root)) {
      String name = String.valueOf(folder.getFileName());
      if (!RUN_FOLDER.matcher(name).matches()) {
        continue;
      }
      if (inUse.contains(folder) || ExitFile.read(folder).isPresent()) {
        leftovers.put(name.substring(0, KEY_DIGITS), folder);
      } else {
        Folders.delete(folder);
      }
    }
  }

  boolean hasLeftover(String key) {
    return leftovers.containsKey(key.substring(0, KEY_DIGITS));
  }

  Optional<Path> takeLeftover(String key) {
    return Optional.ofNullable(leftovers.remove(key.substring(0, KEY_DIGITS)));
  }

  Path newFolder(String key) throws IOException {
    requireRoom();
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong() >>> 16);
    return Files.createDirectory(root.resolve(key.substring(0, KEY_DIGITS) + "-" + unique));
  }

  /**
   * Marks a run's files as complete. A quota shows only when a write fails, and counts as a full
   * disk.
   */
  void writeExitFile(Path folder, Termination.Exited exit, Map<String, Long> fileSizes)
      throws IOException {
    requireRoom();
    try {
      ExitFile.write(folder, exit, fileSizes);
    } catch (IOException failure) {
      if (Files.isWritable(folder)) {
        seenFull = true;
      }
      throw failure;
    }
  }

  /** Looks at the disk first: the room that this frees must not hide that it was full. */
  void delete(Path folder) {
    checkRoom();
    Folders.delete(folder);
  }

  /** Once the disk has been full, no run in flight can be trusted: its files may be cut short. */
  void checkRoom() {
    File disk = root.toFile();
    // Some file systems report no size at all.
    if (disk.getUsableSpace() < LEAST_FREE_BYTES && disk.getTotalSpace() > 0) {
      seenFull = true;
    }
  }

  boolean wasSeenFull() {
    return seenFull;
  }

  void requireRoom() {
    checkRoom();
    if (seenFull) {
      throw new StorageException(
          ("The disk that holds %s is full. Free some space or set run.scratch, then run the same"
                  + " command to go on; only the runs that were in flight are repeated.")
              .formatted(root));
    }
  }

  /** Removes even the finished runs that an earlier call left. */
  public void clear() throws IOException {
    recover(Set.of());
    leftovers.values().forEach(Folders::delete);
    removeIfEmpty();
  }

  void removeIfEmpty() {
    root.toFile().delete();
  }
}
