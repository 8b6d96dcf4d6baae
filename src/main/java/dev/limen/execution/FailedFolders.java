package dev.limen.execution;

import dev.limen.io.Folders;
import dev.limen.model.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The folders of failed runs, kept for the analyst. Those of earlier calls make room first. */
public final class FailedFolders {
  public static final String NAME = "failed";
  static final int MOST = 100;

  private final Path root;
  private final Deque<Path> earlier = new ArrayDeque<>();
  private final Set<Path> named = new HashSet<>();

  public FailedFolders(Path outFolder) throws IOException {
    this.root = outFolder.resolve(NAME);
    Folders.children(root).stream()
        .filter(folder -> String.valueOf(folder.getFileName()).matches("\\p{XDigit}{12}"))
        .sorted(Comparator.comparing(folder -> folder.toFile().lastModified()))
        .forEach(earlier::add);
  }

  /** Moves a run's folder here, or removes it if there is no room. */
  @Nullable Path keep(String key, Path folder) throws IOException {
    remove(key);
    if (named.size() >= MOST) {
      Folders.delete(folder);
      return null;
    }
    while (earlier.size() + named.size() >= MOST) {
      Folders.delete(earlier.remove());
    }
    Folders.create(root);
    Folders.move(folder, place(key));
    named.add(place(key));
    return place(key);
  }

  /** The folder of a stored run, which then stays until this call is over. */
  @Nullable Path find(String key) {
    if (earlier.remove(place(key))) {
      named.add(place(key));
    }
    return named.contains(place(key)) ? place(key) : null;
  }

  public void remove(String key) {
    if (earlier.remove(place(key)) || named.remove(place(key))) {
      Folders.delete(place(key));
    }
  }

  public void removeAll() {
    earlier.forEach(Folders::delete);
    earlier.clear();
  }

  private Path place(String key) {
    return root.resolve(Provenance.shortKey(key));
  }
}
