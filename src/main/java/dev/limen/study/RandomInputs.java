package dev.limen.study;

import dev.limen.probability.JointDistribution;
import dev.limen.probability.Normal;
import dev.limen.probability.RandomVariable;
import dev.limen.study.variables.DataFit;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.variables.OverallDistribution;
import dev.limen.study.variables.VariableDefinition;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A study's variables and fields, at one set of constants.
 *
 * @param variables in the order of the file
 * @param joint of the variables and of the fields' terms; those in a deck come first
 * @param overall of the variables and fields that depend on variables
 * @param constants those that the variables' parameters use
 * @param reader gives the same at other values of the constants
 */
public record RandomInputs(
    List<VariableDefinition> variables,
    List<FieldDefinition> fields,
    JointDistribution joint,
    Map<String, OverallDistribution> overall,
    Set<String> constants,
    Function<Map<String, Double>, RandomInputs> reader) {
  /** The variables, then the fields by their distribution at one point. */
  public List<VariableDefinition> declared() {
    return Stream.concat(variables.stream(), fields.stream().map(FieldDefinition::marginal))
        .toList();
  }

  public List<String> declaredNames() {
    return declared().stream().map(VariableDefinition::name).toList();
  }

  public Optional<FieldDefinition> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  /** With further terms of the fields as its last variables. */
  RandomInputs with(JointDistribution other) {
    return new RandomInputs(variables, fields, other, overall, constants, reader);
  }

  RandomInputs withTerms(List<String> terms) {
    return new RandomInputs(
        variables,
        fields,
        joint.plus(terms.stream().map(term -> new RandomVariable(term, new Normal(0, 1))).toList()),
        overall,
        constants,
        reader.andThen(other -> other.withTerms(terms)));
  }

  /** The user's file of standard models, if they name one of those. */
  Stream<Path> standardFiles() {
    return declared().stream()
        .flatMap(each -> each.standard().flatMap(standard -> standard.model().file()).stream());
  }

  /** The tables to which they were fitted. */
  public List<Path> dataFiles() {
    return declared().stream()
        .flatMap(each -> each.fit().stream())
        .map(DataFit::file)
        .distinct()
        .toList();
  }
}
