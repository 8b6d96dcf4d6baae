package dev.limen.study.evaluation;

import dev.limen.probability.Distribution;
import dev.limen.probability.RandomVariable;
import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.formula.Worksheet;
import dev.limen.study.model.SolverModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The values that reach a deck: its variables, and the constants and definitions that it reads. */
public final class DeckInputs {
  /** The round trip through standard space moves a mean by less than this share of its scale. */
  private static final double ROUND_TRIP = 1e-13;

  private final List<RandomVariable> variables;
  private final int[] indices;
  private final List<String> names;
  private final Set<String> placeholders;
  private final Map<String, Double> constants;
  private final Worksheet worksheet;

  public DeckInputs(Study study, SolverModel model, Formulas formulas) {
    Set<String> inDeck = study.deckNames();
    variables = study.variables().variables();
    indices =
        IntStream.range(0, variables.size())
            .filter(i -> inDeck.contains(variables.get(i).name()))
            .toArray();
    names = Arrays.stream(indices).mapToObj(i -> variables.get(i).name()).toList();
    placeholders = model.deck().names().keySet();
    constants = new HashMap<>(formulas.constants());
    constants.keySet().retainAll(inDeck);
    worksheet = new Worksheet(formulas, names, List.of(), placeholders);
  }

  /** The indices of the variables in the deck. */
  int[] indices() {
    return indices.clone();
  }

  List<String> names() {
    return names;
  }

  /** The constants in the deck: runs at other values belong to another model. */
  Map<String, Double> constants() {
    return constants;
  }

  /** The deck's share of all physical values. A mean stays exact, so its run is made only once. */
  Map<String, Double> point(double[] physical) {
    Map<String, Double> point = new LinkedHashMap<>();
    for (int i : indices) {
      Distribution distribution = variables.get(i).distribution();
      double mean = distribution.mean();
      double scale = Math.max(Math.abs(mean), distribution.standardDeviation());
      boolean atMean = Double.isFinite(scale) && Math.abs(physical[i] - mean) <= ROUND_TRIP * scale;
      point.put(variables.get(i).name(), atMean ? mean : physical[i]);
    }
    return point;
  }

  double[] toArray(Map<String, Double> point) {
    return names.stream().mapToDouble(name -> Objects.requireNonNull(point.get(name))).toArray();
  }

  /** The value of every placeholder at a point. */
  public Map<String, Double> values(Map<String, Double> point) {
    double[] row = worksheet.newRow();
    System.arraycopy(toArray(point), 0, row, 0, names.size());
    worksheet.define(row);
    Map<String, Double> values = new HashMap<>();
    placeholders.forEach(name -> values.put(name, row[worksheet.slot(name)]));
    return values;
  }
}
