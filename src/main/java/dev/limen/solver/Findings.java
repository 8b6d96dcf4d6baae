package dev.limen.solver;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers what the result files of one run hold. */
public final class Findings {
  private final Map<String, OutputValue> values = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public void put(Output output, OutputValue value) {
    values.put(output.key(), value);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  RunOutcome.Answered answer() {
    return new RunOutcome.Answered(Map.copyOf(values), List.copyOf(warnings));
  }
}
