package dev.limen.solver.table;

import dev.limen.solver.Output;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the numbers that a regular expression finds in a file's lines.
 *
 * @param file the path in a run's folder, with forward slashes; null for the solver's two streams
 * @param pattern its first group, or else its whole match, is the number
 */
public record PatternOutput(@Nullable String file, Pattern pattern, RowSelection rows)
    implements Output {
  @Override
  public String key() {
    return "pattern" + rows.key() + (file == null ? "" : " file=" + file) + " //" + pattern;
  }
}
