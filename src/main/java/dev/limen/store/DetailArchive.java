package dev.limen.store;

import dev.limen.io.Folders;
import dev.limen.io.Sha256;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What has been read from each run beside its outputs, such as the field of an output. These files
 * stay as long as their run, so that a study replays the same way after its result files are gone.
 */
public final class DetailArchive {
  private static final int KEY_DIGITS = 64;
  private static final int NAME_DIGITS = 12;

  private final Path folder;

  DetailArchive(Path folder) {
    this.folder = folder;
  }

  /**
   * Where one detail of a run is kept. Neither the file nor its folder need exist.
   *
   * @param detail any text that identifies it
   */
  public Path file(String key, String detail) {
    return folder.resolve(key + "-" + Sha256.of(List.of(detail)).substring(0, NAME_DIGITS));
  }

  void retain(Set<String> keys) throws IOException {
    for (Path file : Folders.children(folder)) {
      String name = String.valueOf(file.getFileName());
      if (name.matches("\\p{XDigit}{64}-.*") && !keys.contains(name.substring(0, KEY_DIGITS))) {
        Folders.delete(file);
      }
    }
  }
}
