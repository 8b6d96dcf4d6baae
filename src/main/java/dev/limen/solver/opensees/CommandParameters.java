package dev.limen.solver.opensees;

import static dev.limen.solver.inspection.ParameterType.AREA;
import static dev.limen.solver.inspection.ParameterType.MODULUS;
import static dev.limen.solver.inspection.ParameterType.YIELD;

import dev.limen.deck.script.ScriptCommand;
import dev.limen.solver.inspection.ParameterType;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the arguments of OpenSees's modelling commands are. Word 0 is the command's name. */
final class CommandParameters {
  private static final ParameterType INERTIA = ParameterRole.SIZE.of("I", "second moment of area");
  private static final ParameterType CONCRETE =
      ParameterRole.STRENGTH.of("fc", "compressive strength");

  static final ParameterType BACKBONE =
      ParameterRole.STRENGTH.of("strength", "first stress or force of a material's curve");

  private static final ParameterType LINE_LOAD =
      ParameterRole.LOAD.of("line_load", "distributed load");
  private static final ParameterType POINT_LOAD =
      ParameterRole.LOAD.of("point_load", "load on a beam");
  private static final ParameterType TEMPERATURE =
      ParameterRole.IMPOSED.of("temperature", "temperature");
  private static final ParameterType RECORD_SCALE =
      ParameterRole.LOAD.of("scale", "factor on a time series");

  private CommandParameters() {}

  /** What a variable is to the model if it stands here. */
  static @Nullable ParameterRole role(ScriptCommand command, int index) {
    ParameterType type = type(command, index);
    if (type != null) {
      return type.role();
    }
    return switch (command.text(0)) {
      case "load", "eleLoad", "timeSeries", "pattern" -> ParameterRole.LOAD;
      case "sp" -> ParameterRole.IMPOSED;
      case "uniaxialMaterial", "nDMaterial", "section", "element" ->
          isFitted(command, index)
              ? null
              : command.text(index - 1).equals("-mass")
                  ? ParameterRole.MASS
                  : ParameterRole.MATERIAL;
      case "rayleigh", "modalDamping" -> ParameterRole.DAMPING;
      case "patch", "layer", "fiber" -> ParameterRole.SIZE;
      case "mass" -> ParameterRole.MASS;
      case "node" ->
          command.text(index - 1).equals("-mass") ? ParameterRole.MASS : ParameterRole.GEOMETRY;
      default -> null;
    };
  }

  /** The constants that shape the curve of a steel between its two branches. */
  private static boolean isFitted(ScriptCommand command, int index) {
    return command.text(1).matches("Steel0[12]") && index > 5;
  }

  /** What a number written here is, if it is commonly uncertain. */
  static @Nullable ParameterType type(ScriptCommand command, int index) {
    if (command.text(0).equals("load")) {
      return index > 1 && firstFlag(command) > index ? ParameterType.FORCE : null;
    }
    int flag = command.indexOf("-mass");
    if ((command.text(0).equals("mass") && index > 1)
        || (command.text(0).equals("node") && flag > 0 && index > flag)) {
      return ParameterType.POINT_MASS;
    }
    if (command.text(0).matches("rayleigh|modalDamping")) {
      return ParameterType.DAMPING;
    }
    if (command.text(0).equals("eleLoad")) {
      int position = index - command.indexOf("-type") - 1;
      return switch (position > 0 ? command.text(index - position) : "") {
        case "-beamUniform" -> LINE_LOAD;
        case "-beamPoint" -> position == 1 ? POINT_LOAD : null;
        case "-beamThermal" -> position % 2 == 1 ? TEMPERATURE : null;
        default -> null;
      };
    }
    if (command.text(0).matches("timeSeries|pattern")
        && command.text(index - 1).matches("-fact(or)?")
        && command.text(1).matches("Path|UniformExcitation")) {
      return RECORD_SCALE;
    }
    if (command.text(0).equals("uniaxialMaterial") && isOnBackbone(command, index)) {
      return BACKBONE;
    }
    boolean element = command.text(0).equals("element");
    List<ParameterType> types = element ? section(command) : properties(command);
    int position = index - (element ? 5 : 3);
    return position >= 0 && position < types.size() ? types.get(position) : null;
  }

  /** Whether a stress stands here, in a material that is given by the points of its curve. */
  private static boolean isOnBackbone(ScriptCommand command, int index) {
    int stresses = command.indexOf("-stress");
    int strains = command.indexOf("-strain");
    return switch (command.text(1)) {
      case "ElasticMultiLinear" ->
          stresses > 0 && index > stresses && (index < strains || strains < stresses);
      case "MultiLinear" -> index > 2 && index % 2 == 0;
      // Its curve has two or three points on each side, and four or five constants follow.
      case "Hysteretic" ->
          index > 2 && index % 2 == 1 && index < (command.words().size() < 19 ? 11 : 15);
      case "Pinching4" -> index > 2 && index % 2 == 1 && index < 19;
      default -> false;
    };
  }

  /** Whether a number with a point is sure to be read here; a tag or a count may not have one. */
  static boolean takesReal(ScriptCommand command, int index) {
    if (type(command, index) != null || command.text(index - 1).matches("-(fact(or)?|mass|rho)")) {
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
      default -> index > 2 && !properties(command).isEmpty();
    };
  }

  /** The commonly uncertain arguments that follow the tag of a material or section. */
  private static List<ParameterType> properties(ScriptCommand command) {
    return switch (command.text(0) + " " + command.text(1)) {
      case "uniaxialMaterial Elastic", "uniaxialMaterial ElasticPP" -> List.of(MODULUS);
      case "uniaxialMaterial Hardening" -> List.of(MODULUS, YIELD);
      case "uniaxialMaterial Steel01",
          "uniaxialMaterial Steel02",
          "uniaxialMaterial Steel4",
          "uniaxialMaterial Steel01Thermal",
          "uniaxialMaterial Steel02Thermal" ->
          List.of(YIELD, MODULUS);
      case "uniaxialMaterial Concrete01",
          "uniaxialMaterial Concrete02",
          "uniaxialMaterial Concrete04" ->
          List.of(CONCRETE);
      case "nDMaterial ElasticIsotropic" -> List.of(MODULUS, ParameterType.POISSON);
      case "section Elastic" -> List.of(MODULUS, AREA, INERTIA);
      default -> List.of();
    };
  }

  /** The arguments after an element's nodes, in the forms that give a section by its numbers. */
  private static List<ParameterType> section(ScriptCommand command) {
    int count = firstFlag(command) - 5;
    if (command.text(1).matches("(?i)(corot)?truss") && count == 2) {
      return List.of(AREA);
    }
    if (command.text(1).equals("elasticBeamColumn") && count >= 4) {
      return count == 4 ? List.of(AREA, MODULUS, INERTIA) : List.of(AREA, MODULUS);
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
