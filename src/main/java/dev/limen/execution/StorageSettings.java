package dev.limen.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.Folders;
import dev.limen.io.Sha256;
import dev.limen.store.RunOwner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a study's runs are made and kept; in its output folder, unless a place is given.
 *
 * @param keptBytes the most that compressed result files may take
 */
public record StorageSettings(@Nullable Path scratch, @Nullable Path store, long keptBytes) {
  public static StorageSettings defaults() {
    return new StorageSettings(null, null, 2_000_000_000L);
  }

  public Path storeFolder(Path outFolder) {
    return store == null ? outFolder.resolve("store") : store;
  }

  /** In a store that the study names, the runs of an earlier release may be another study's. */
  public RunOwner owner(Path outFolder) throws IOException {
    Path results = Files.exists(outFolder) ? outFolder.toRealPath() : outFolder.toAbsolutePath();
    return new RunOwner(
        Folders.relative(storeFolder(outFolder).toRealPath(), results), store == null);
  }

  /** A place that the user gives may hold other things, so a study takes a folder inside it. */
  public Path scratchFolder(Path outFolder, String model) throws IOException {
    String suffix = model.isEmpty() ? "" : "-" + Sha256.of(List.of(model)).substring(0, 8);
    if (scratch == null) {
      return outFolder.resolve("scratch" + suffix);
    }
    String owner = Sha256.of(outFolder.toRealPath().toString().getBytes(UTF_8));
    return scratch.resolve("limen-" + owner.substring(0, 12) + suffix);
  }
}
