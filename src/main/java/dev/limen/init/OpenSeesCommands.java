package dev.limen.init;

import static java.util.Map.entry;

import dev.limen.deck.TclCommand;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the arguments of OpenSees's modelling commands are. Word 0 is the command's name. */
final class OpenSeesCommands {
  private static final Kind INERTIA = new Kind("I", "second moment of area", Role.SIZE);
  private static final Kind CONCRETE = new Kind("fc", "compressive strength", Role.STRENGTH);

  /** The commonly uncertain arguments that follow the tag of a material or section. */
  private static final Map<String, List<Kind>> PROPERTIES =
      Map.ofEntries(
          entry("uniaxialMaterial Elastic", List.of(Kind.MODULUS)),
          entry("uniaxialMaterial ElasticPP", List.of(Kind.MODULUS)),
          entry("uniaxialMaterial Hardening", List.of(Kind.MODULUS, Kind.YIELD)),
          entry("uniaxialMaterial Steel01", List.of(Kind.YIELD, Kind.MODULUS)),
          entry("uniaxialMaterial Steel02", List.of(Kind.YIELD, Kind.MODULUS)),
          entry("uniaxialMaterial Concrete01", List.of(CONCRETE)),
          entry("uniaxialMaterial Concrete02", List.of(CONCRETE)),
          entry("nDMaterial ElasticIsotropic", List.of(Kind.MODULUS, Kind.POISSON)),
          entry("section Elastic", List.of(Kind.MODULUS, Kind.AREA, INERTIA)));

  private OpenSeesCommands() {}

  /** What a variable is to the model if it stands here. */
  static Optional<Role> role(TclCommand command, int index) {
    Role role =
        switch (command.text(0)) {
          case "load", "eleLoad", "timeSeries", "pattern" -> Role.LOAD;
          case "sp" -> Role.IMPOSED;
          case "uniaxialMaterial", "nDMaterial", "section", "element", "rayleigh" -> Role.MATERIAL;
          case "patch", "layer", "fiber" -> Role.SIZE;
          case "mass" -> Role.MASS;
          case "node" -> command.text(index - 1).equals("-mass") ? Role.MASS : Role.GEOMETRY;
          default -> null;
        };
    return kind(command, index).map(Kind::role).or(() -> Optional.ofNullable(role));
  }

  /** What a number written here is, if it is commonly uncertain. */
  static Optional<Kind> kind(TclCommand command, int index) {
    if (command.text(0).equals("load")) {
      return index > 1 && firstFlag(command) > index ? Optional.of(Kind.FORCE) : Optional.empty();
    }
    boolean element = command.text(0).equals("element");
    List<Kind> kinds =
        element
            ? section(command)
            : PROPERTIES.getOrDefault(command.text(0) + " " + command.text(1), List.of());
    int position = index - (element ? 5 : 3);
    return position >= 0 && position < kinds.size()
        ? Optional.of(kinds.get(position))
        : Optional.empty();
  }

  /** Whether a number with a point is sure to be read here; a tag or a count may not have one. */
  static boolean takesReal(TclCommand command, int index) {
    if (kind(command, index).isPresent()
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
  private static List<Kind> section(TclCommand command) {
    int count = firstFlag(command) - 5;
    if (command.text(1).matches("(?i)(corot)?truss") && count == 2) {
      return List.of(Kind.AREA);
    }
    if (command.text(1).equals("elasticBeamColumn") && count >= 4) {
      return count == 4
          ? List.of(Kind.AREA, Kind.MODULUS, INERTIA)
          : List.of(Kind.AREA, Kind.MODULUS);
    }
    return List.of();
  }

  private static int firstFlag(TclCommand command) {
    int index = 1;
    while (index < command.words().size() && !command.text(index).matches("-[A-Za-z]+")) {
      index++;
    }
    return index;
  }
}
