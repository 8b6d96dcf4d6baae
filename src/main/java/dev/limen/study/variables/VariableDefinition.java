package dev.limen.study.variables;

import dev.limen.probability.Discrete;
import dev.limen.probability.Distribution;
import dev.limen.probability.RandomVariable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One entry of {@code variables}, at one set of constants.
 *
 * @param family the keyword of its distribution
 * @param files for a variable whose values are files: each one by its name in a run's folder
 */
public record VariableDefinition(
    String name,
    String family,
    Distribution distribution,
    OptionalDouble characteristic,
    Optional<DataFit> fit,
    Map<String, Path> files) {
  public RandomVariable variable() {
    return new RandomVariable(name, distribution);
  }

  /** Whether its values are texts or files, which only a deck can use. */
  public boolean isText() {
    return distribution instanceof Discrete discrete && !discrete.texts().isEmpty();
  }
}
