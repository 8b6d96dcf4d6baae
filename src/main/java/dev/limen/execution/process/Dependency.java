package dev.limen.execution.process;

import dev.limen.io.Sha256;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * Something that a command's scripts read from outside a run's folder: a module, a package or a
 * data file.
 *
 * @param name the same wherever it lies
 * @param mayBeWritten whether nothing shows that it is only read, so that it may be a log or a
 *     result
 */
public record Dependency(String name, List<Path> files, String sha256, boolean mayBeWritten) {
  static Dependency of(String name, Collection<Path> files, boolean mayBeWritten)
      throws IOException {
    List<String> hashes = new ArrayList<>();
    for (Path file : files) {
      hashes.add(Sha256.of(file));
    }
    Collections.sort(hashes);
    return new Dependency(name, List.copyOf(files), Sha256.of(hashes), mayBeWritten);
  }

  Dependency named(String other) {
    return new Dependency(other, files, sha256, mayBeWritten);
  }
}
