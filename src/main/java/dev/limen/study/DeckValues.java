package dev.limen.study;

import dev.limen.execution.ModelDefinition;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.io.BadInputException;
import dev.limen.probability.Discrete;
import dev.limen.probability.RandomVariable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gives decks their values at a point, without a solver. Points are physical values of the
 * variables.
 */
public record DeckValues(Formulas formulas, List<RandomVariable> variables) {
  public Map<String, Object> of(ModelDefinition model, double[] point) {
    List<String> names = variables.stream().map(RandomVariable::name).toList();
    Map<String, Double> numbers = new HashMap<>(formulas.constants());
    IntStream.range(0, point.length).forEach(i -> numbers.put(names.get(i), point[i]));
    Set<String> placeholders = model.deck().names().keySet();
    Map<String, Object> values = new HashMap<>(numbers);
    values.putAll(
        new CompiledFormulas(formulas, names, List.of(), placeholders)
            .valuesOf(placeholders, numbers));
    for (int i = 0; i < point.length; i++) {
      if (variables.get(i).distribution() instanceof Discrete discrete) {
        values.put(names.get(i), discrete.written(point[i]));
      }
    }
    return values;
  }

  /** The distinct places at which these models read a field. */
  public List<double[]> placesRead(List<ModelDefinition> models, String field, double[] point) {
    Set<double[]> places = new TreeSet<>(Arrays::compare);
    for (ModelDefinition model : models) {
      try {
        if (model.deck().names().containsKey(field)) {
          model
              .deck()
              .render(
                  of(model, point),
                  (name, place) -> {
                    if (name.equals(field)) {
                      places.add(place);
                    }
                  });
        }
      } catch (BadInputException unwritable) {
        // It is reported if a run is asked for there.
      }
    }
    return List.copyOf(places);
  }
}
