package dev.limen.solver.table;

import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the numbers that a regular expression finds in a file's lines.
 *
 * @param file the path in a run's folder, with forward slashes; null for the solver's two streams
 * @param pattern its first group, or else its whole match, is the number
 */
public record PatternOutput(@Nullable String file, Pattern pattern, RowSelection rows)
    implements RowOutput {
  @Override
  public String key() {
    return "pattern" + rows.key() + (file == null ? "" : " file=" + file) + " //" + pattern;
  }

  @Override
  public Reduction reduction() {
    return rows.reduction();
  }

  @Override
  public String describeFrame(double time) {
    return "match " + (long) time;
  }

  @Override
  public Output withRows(RowSelection other) {
    return new PatternOutput(file, pattern, other);
  }
}
