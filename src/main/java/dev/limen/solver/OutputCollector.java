package dev.limen.solver;

import dev.limen.model.Evaluation;
import dev.limen.model.OutputValue;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers what the result files of one run hold. */
public final class OutputCollector {
  private final Map<String, OutputValue> values = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public void put(Output output, OutputValue value) {
    values.put(output.key(), value);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  Evaluation answer() {
    return Evaluation.answered(Map.copyOf(values), List.copyOf(warnings));
  }
}
