package dev.limen.solver.opensees;

import static java.util.Map.entry;

import dev.limen.deck.script.ScriptCommand;
import dev.limen.solver.inspection.ParameterRole;
import dev.limen.solver.inspection.ParameterType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the arguments of OpenSees's modelling commands are. Word 0 is the command's name. */
final class CommandParameters {
  private static final ParameterType INERTIA = ParameterRole.SIZE.of("I", "second moment of area");
  private static final ParameterType CONCRETE =
      ParameterRole.STRENGTH.of("fc", "compressive strength");

  /** The commonly uncertain arguments that follow the tag of a material or section. */
  private static final Map<String, List<ParameterType>> PROPERTIES =
      Map.ofEntries(
          entry("uniaxialMaterial Elastic", List.of(ParameterType.MODULUS)),
          entry("uniaxialMaterial ElasticPP", List.of(ParameterType.MODULUS)),
          entry("uniaxialMaterial Hardening", List.of(ParameterType.MODULUS, ParameterType.YIELD)),
          entry("uniaxialMaterial Steel01", List.of(ParameterType.YIELD, ParameterType.MODULUS)),
          entry("uniaxialMaterial Steel02", List.of(ParameterType.YIELD, ParameterType.MODULUS)),
          entry("uniaxialMaterial Concrete01", List.of(CONCRETE)),
          entry("uniaxialMaterial Concrete02", List.of(CONCRETE)),
          entry(
              "nDMaterial ElasticIsotropic", List.of(ParameterType.MODULUS, ParameterType.POISSON)),
          entry("section Elastic", List.of(ParameterType.MODULUS, ParameterType.AREA, INERTIA)));

  private CommandParameters() {}

  /** What a variable is to the model if it stands here. */
  static Optional<ParameterRole> role(ScriptCommand command, int index) {
    ParameterRole role =
        switch (command.text(0)) {
          case "load", "eleLoad", "timeSeries", "pattern" -> ParameterRole.LOAD;
          case "sp" -> ParameterRole.IMPOSED;
          case "uniaxialMaterial", "nDMaterial", "section", "element", "rayleigh" ->
              ParameterRole.MATERIAL;
          case "patch", "layer", "fiber" -> ParameterRole.SIZE;
          case "mass" -> ParameterRole.MASS;
          case "node" ->
              command.text(index - 1).equals("-mass") ? ParameterRole.MASS : ParameterRole.GEOMETRY;
          default -> null;
        };
    return type(command, index).map(ParameterType::role).or(() -> Optional.ofNullable(role));
  }

  /** What a number written here is, if it is commonly uncertain. */
  static Optional<ParameterType> type(ScriptCommand command, int index) {
    if (command.text(0).equals("load")) {
      return index > 1 && firstFlag(command) > index
          ? Optional.of(ParameterType.FORCE)
          : Optional.empty();
    }
    boolean element = command.text(0).equals("element");
    List<ParameterType> types =
        element
            ? section(command)
            : PROPERTIES.getOrDefault(command.text(0) + " " + command.text(1), List.of());
    int position = index - (element ? 5 : 3);
    return position >= 0 && position < types.size()
        ? Optional.of(types.get(position))
        : Optional.empty();
  }

  /** Whether a number with a point is sure to be read here; a tag or a count may not have one. */
  static boolean takesReal(ScriptCommand command, int index) {
    if (type(command, index).isPresent()
        || command.text(index - 1).matches("-(fact(or)?|mass|rho)")) {
      return true;
    }
    boolean beforeFlags = index < firstFlag(command);
    return switch (command.text(0)) {
      case "node", "mass" -> index > 1 && beforeFlags;
      case "sp" -> index == 3;
      case "rayleigh" -> true;
      case "fiber" -> index < 4;
      case "layer" -> index > 3;
      case "patch" -> index > 4;
      case "eleLoad" -> command.indexOf("-type") > 0 && index > command.indexOf("-type") + 1;
      case "element" -> index > 4 && !section(command).isEmpty() && index < firstFlag(command) - 1;
      case "uniaxialMaterial", "nDMaterial", "section" ->
          index > 2 && PROPERTIES.containsKey(command.text(0) + " " + command.text(1));
      default -> false;
    };
  }

  /** The arguments after an element's nodes, in the forms that give a section by its numbers. */
  private static List<ParameterType> section(ScriptCommand command) {
    int count = firstFlag(command) - 5;
    if (command.text(1).matches("(?i)(corot)?truss") && count == 2) {
      return List.of(ParameterType.AREA);
    }
    if (command.text(1).equals("elasticBeamColumn") && count >= 4) {
      return count == 4
          ? List.of(ParameterType.AREA, ParameterType.MODULUS, INERTIA)
          : List.of(ParameterType.AREA, ParameterType.MODULUS);
    }
    return List.of();
  }

  private static int firstFlag(ScriptCommand command) {
    int index = 1;
    while (index < command.words().size() && !command.text(index).matches("-[A-Za-z]+")) {
      index++;
    }
    return index;
  }
}
