package dev.limen.analysis;

import dev.limen.expression.CompiledFormulas;
import dev.limen.study.Study;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.VariableDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Turns the variables that methods use into those of the study file, in which a field is one entry.
 */
final class DeclaredValues {
  private final List<String> names;

  /** For each name, the indices of its variable or of its terms. */
  private final List<int[]> indices = new ArrayList<>();

  private final List<ToDoubleFunction<double[]>> values = new ArrayList<>();

  DeclaredValues(Study study) {
    List<String> all = study.variableNames();
    names = study.random().declaredNames();
    for (VariableDefinition variable : study.random().variables()) {
      int index = all.indexOf(variable.name());
      indices.add(new int[] {index});
      values.add(physical -> physical[index]);
    }
    for (FieldDefinition field : study.random().fields()) {
      indices.add(field.termNames().stream().mapToInt(all::indexOf).toArray());
      var average = new CompiledFormulas(study.formulas(), all, List.of(), Set.of(field.name()));
      values.add(physical -> average.valueOf(field.name(), physical));
    }
  }

  /** A field has its mean over its region. */
  double[] of(double[] physical) {
    return values.stream().mapToDouble(value -> value.applyAsDouble(physical)).toArray();
  }

  Map<String, Double> named(double[] physical) {
    return byName(of(physical));
  }

  /** A field has the sum of its terms' shares. */
  Map<String, Double> summed(double[] shares) {
    return byName(
        names.stream().mapToDouble(name -> Arrays.stream(partOf(name, shares)).sum()).toArray());
  }

  /** The entries of one variable or field. */
  double[] partOf(String name, double[] all) {
    return Arrays.stream(indices.get(names.indexOf(name))).mapToDouble(i -> all[i]).toArray();
  }

  private Map<String, Double> byName(double[] declared) {
    Map<String, Double> named = new LinkedHashMap<>();
    names.forEach(name -> named.put(name, declared[named.size()]));
    return named;
  }
}
