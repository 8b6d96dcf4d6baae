package dev.limen.analysis;

import dev.limen.probability.RandomVariable;
import dev.limen.study.Study;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes values from the order in which methods hold the variables to that of the study file. */
final class VariableOrder {
  private final List<String> computed;
  private final int[] asWritten;

  VariableOrder(Study study) {
    computed = study.variables().variables().stream().map(RandomVariable::name).toList();
    asWritten = study.variableNames().stream().mapToInt(computed::indexOf).toArray();
  }

  /** The names in the methods' order. */
  List<String> computed() {
    return computed;
  }

  double[] asWritten(double[] values) {
    return Arrays.stream(asWritten).mapToDouble(i -> values[i]).toArray();
  }

  Map<String, Double> byName(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i : asWritten) {
      named.put(computed.get(i), values[i]);
    }
    return named;
  }
}
