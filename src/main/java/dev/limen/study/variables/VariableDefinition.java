package dev.limen.study.variables;

import dev.limen.probability.Discrete;
import dev.limen.probability.Distribution;
import dev.limen.probability.NormalScore;
import dev.limen.probability.RandomVariable;
import dev.limen.study.seismic.RecordSuite;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One entry of {@code variables}, at one set of constants.
 *
 * @param family the keyword of its distribution
 * @param distribution for a dependent variable, that at the means of its parents
 * @param files for a variable whose values are files: each one by its name in a run's folder
 * @param unit as the user wrote it, like the note; empty if there is none
 */
public record VariableDefinition(
    String name,
    String family,
    Distribution distribution,
    OptionalDouble characteristic,
    Optional<DataFit> fit,
    Map<String, Path> files,
    Optional<RecordSuite> records,
    Optional<ConditionalDistribution> conditional,
    Optional<StandardVariable> standard,
    String unit,
    String note) {

  VariableDefinition(
      String name,
      String family,
      Distribution distribution,
      OptionalDouble characteristic,
      Optional<DataFit> fit,
      Map<String, Path> files,
      Optional<StandardVariable> standard) {
    this(
        name,
        family,
        distribution,
        characteristic,
        fit,
        files,
        Optional.empty(),
        Optional.empty(),
        standard,
        "",
        "");
  }

  VariableDefinition with(ConditionalDistribution given) {
    return new VariableDefinition(
        name,
        family,
        distribution,
        characteristic,
        fit,
        files,
        records,
        Optional.of(given),
        standard,
        unit,
        note);
  }

  VariableDefinition labelled(String ownUnit, String ownNote) {
    return new VariableDefinition(
        name,
        family,
        distribution,
        characteristic,
        fit,
        files,
        records,
        conditional,
        standard,
        ownUnit,
        ownNote);
  }

  /**
   * In years, of a standard load. With {@code max_of}, it covers {@link StandardVariable#years}.
   */
  public Optional<Double> basicPeriod() {
    return standard.flatMap(each -> each.model().period());
  }

  /** No name in a study has these brackets. */
  static String scoreOf(String name) {
    return name + "[u]";
  }

  /** Its name in the joint distribution, which holds a dependent variable's normal score. */
  public String jointName() {
    return conditional.isPresent() ? scoreOf(name) : name;
  }

  public RandomVariable variable() {
    return new RandomVariable(
        jointName(), conditional.isPresent() ? NormalScore.of(distribution) : distribution);
  }

  /** Whether its values are texts or files, which only a deck can use. */
  public boolean isText() {
    return distribution instanceof Discrete discrete && !discrete.texts().isEmpty();
  }
}
