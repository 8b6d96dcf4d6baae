package dev.limen.solver.calculix;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files that a CalculiX deck was loaded from.
 *
 * @param byName every file, under its name in a run's folder
 */
public record DeckFiles(Path main, Map<String, Path> byName) {
  static final int DEEPEST_INCLUDE = 10;

  /** The file that an {@code *INCLUDE} names, in any letter case. */
  @Nullable Path find(String include) {
    String name = include.replace("\"", "").replace('\\', '/').replaceFirst("^(\\./)+", "");
    return byName.entrySet().stream()
        .filter(
            file ->
                file.getKey().equalsIgnoreCase(name)
                    || file.getKey().equalsIgnoreCase(name + ".ftl")
                    || file.getValue().toString().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
