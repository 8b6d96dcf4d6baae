package dev.limen.solver;

import java.util.Collection;
import java.util.List;

/**
 * Marks a warning that concerns one output, since a stored run serves studies with other outputs
 * too. The output's key follows on a line of its own.
 */
public final class OutputWarning {
  private OutputWarning() {}

  static String of(Output output, String warning) {
    return warning + "\n" + output.key();
  }

  /**
   * Those of a run's warnings that concern the whole run or one of these outputs, without the
   * marks.
   */
  public static List<String> concerning(Collection<String> keys, List<String> stored) {
    return stored.stream()
        .map(warning -> warning.split("\n", 2))
        .filter(parts -> parts.length == 1 || keys.contains(parts[1]))
        .map(parts -> parts[0])
        .distinct()
        .toList();
  }
}
