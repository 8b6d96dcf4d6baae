package dev.limen.solver.calculix;

import static dev.limen.solver.inspection.ParameterType.ParameterRole.IMPOSED;
import static dev.limen.solver.inspection.ParameterType.ParameterRole.LOAD;
import static dev.limen.solver.inspection.ParameterType.ParameterRole.MATERIAL;
import static dev.limen.solver.inspection.ParameterType.ParameterRole.SIZE;

import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.DeckInspection.ParameterGroup;
import dev.limen.solver.inspection.InclinedForces;
import dev.limen.solver.inspection.ParameterType;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows which fields of CalculiX's cards hold what is commonly uncertain. */
final class CardParameters {
  private static final ParameterType THICKNESS = SIZE.of("thickness", "thickness");
  private static final ParameterType FRICTION = MATERIAL.of("friction", "friction coefficient");
  private static final ParameterType PRESSURE = LOAD.of("pressure", "distributed load");
  private static final ParameterType SPIN = LOAD.of("spin", "square of the angular speed");
  private static final ParameterType TEMPERATURE = IMPOSED.of("temperature", "given temperature");
  private static final ParameterType BOUNDARY = IMPOSED.of("imposed", "value imposed by *BOUNDARY");
  private static final ParameterType DIAMETER = SIZE.of("diameter", "size of the round section");
  private static final ParameterType WIDTH = SIZE.of("width", "section size along axis 1");
  private static final ParameterType HEIGHT = SIZE.of("height", "section size along axis 2");
  private static final ParameterType RADIUS = SIZE.of("radius", "outer radius");
  private static final ParameterType WALL = SIZE.of("wall", "wall thickness");

  private static final Map<String, List<ParameterType>> BEAM_SECTIONS =
      Map.of(
          "RECT", List.of(WIDTH, HEIGHT),
          "CIRC", List.of(DIAMETER, DIAMETER),
          "PIPE", List.of(RADIUS, WALL),
          "BOX", List.of(WIDTH, HEIGHT, WALL, WALL, WALL, WALL));

  /** For each line of one temperature, which fields are moduli. */
  private static final Map<String, List<String>> ANISOTROPIC =
      Map.of(
          "ORTHO", List.of("xxxxxxxx", "x"),
          "ANISO", List.of("xxxxxxxx", "xxxxxxxx", "xxxxx"),
          "ENGIN", List.of("xxx...xx", "x"));

  private static final ParameterType SINK = IMPOSED.of("sink_temperature", "sink temperature");
  private static final List<String> DIRECTIONS = List.of("x", "y", "z", "rx", "ry", "rz");

  /** Cards whose numbers describe the analysis or the mesh, or are plainly not uncertain. */
  private static final Pattern NOT_PHYSICAL =
      Pattern.compile(
          "HEADING|STEP|STATIC|VISCO|(MODAL)?DYNAMIC|STEADYSTATEDYNAMICS|(COMPLEX)?FREQUENCY|BUCKLE|HEATTRANSFER|(UN)?COUPLEDTEMPERATURE-DISPLACEMENT|CFD"
              + "|CONTROLS|TIMEPOINTS|EQUATION|MPC|ORIENTATION|TRANSFORM|NORMAL|CYCLICSYMMETRYMODEL|DISTRIBUTING.*|PRE-TENSIONSECTION|SOLIDSECTION|CONTACTPAIR|INITIALCONDITIONS");

  private final Map<ParameterType, Set<Double>> imposed = new HashMap<>();
  private final Set<String> unknown = new LinkedHashSet<>();
  private final Set<String> known = new HashSet<>();
  private int cards;
  private final DeckInspection found;
  private final InclinedForces forces = new InclinedForces();
  private final Map<String, String> elementTypes = new HashMap<>();
  private String material = "";
  private int step;

  CardParameters(DeckInspection found) {
    this.found = found;
  }

  /** Takes back what has no effect, and names the cards that gave no number. */
  void finish(PropertyUse use) {
    forces.joinIn(found);
    found.withdraw(use::whyIdle);
    unknown.stream()
        .filter(keyword -> !known.contains(keyword))
        .forEach(keyword -> found.passOver("*" + keyword, "init does not know its numbers"));
  }

  Set<Double> imposedDisplacements() {
    return imposed.getOrDefault(BOUNDARY, Set.of());
  }

  Set<Double> imposedTemperatures() {
    return imposed.getOrDefault(TEMPERATURE, Set.of());
  }

  void begin(Card card) {
    cards++;
    if (card.keyword().equals("DAMPING")) {
      found.passOver("*DAMPING", "init does not vary the values on a card's own line");
    }
    switch (card.keyword()) {
      case "MATERIAL", "SURFACEINTERACTION" -> material = card.value("NAME");
      case "STEP" -> step++;
      case "ELEMENT" -> elementTypes.put(card.value("ELSET"), card.value("TYPE"));
      default -> {}
    }
  }

  void read(DataLine line) {
    Card card = line.card();
    String set = card.value("ELSET");
    if (!NOT_PHYSICAL.matcher(card.keyword()).matches()
        && IntStream.range(0, line.fields().size())
            .anyMatch(i -> line.text(i).contains(".") && Math.abs(line.number(i)) > 0)) {
      unknown.add(card.keyword());
    }
    if (card.has("NODALTHICKNESS") && card.keyword().endsWith("SECTION")) {
      known.add(card.keyword());
      return;
    }
    if (card.has("USER") || card.has("SUBMODEL")) {
      return;
    }
    switch (card.keyword()) {
      case "PLASTIC", "CYCLICHARDENING" -> add(ParameterType.YIELD, material, line, 0);
      case "DENSITY" -> add(PropertyUse.DENSITY, material, line, 0);
      case "EXPANSION" -> add(PropertyUse.EXPANSION, material, line, 0);
      case "CONDUCTIVITY" -> add(PropertyUse.CONDUCTIVITY, material, line, 0);
      case "SPECIFICHEAT" -> add(PropertyUse.SPECIFIC_HEAT, material, line, 0);
      case "ELASTIC" -> elastic(card.value("TYPE"), line);
      case "DEFORMATIONPLASTICITY" -> {
        elastic("ISO", line);
        add(ParameterType.YIELD, material, line, 2);
      }
      case "HYPERELASTIC", "HYPERFOAM" -> {
        if (card.has("NEOHOOKE")) {
          firstLine(List.of(PropertyUse.STIFFNESS), material, line);
        } else {
          known.add(card.keyword());
          found.passOver(
              "*" + card.keyword() + " (" + material + ")",
              "its constants come from one fit, and cannot vary singly");
        }
      }
      case "MASS" -> add(ParameterType.POINT_MASS, set, line, 0);
      case "MODALDAMPING" -> {
        add(ParameterType.DAMPING, "", line, 2);
        add(ParameterType.DAMPING, "", line, 3);
      }
      case "DASHPOT" -> {
        if (line.text(0).contains(".")) {
          add(ParameterType.DAMPING, set, line, 0);
        }
      }
      case "FLUIDCONSTANTS" ->
          add(MATERIAL.of("viscosity", "dynamic viscosity"), material, line, 1);
      case "FRICTION" -> firstLine(List.of(FRICTION), material, line);
      case "SHELLSECTION", "MEMBRANESECTION" -> add(THICKNESS, set, line, 0);
      case "NODALTHICKNESS" -> {
        add(THICKNESS, "nodal", line, 1);
        add(THICKNESS, "nodal", line, 2);
      }
      case "SOLIDSECTION" -> firstLine(solidSection(set), set, line);
      case "BEAMSECTION", "BEAMGENERALSECTION" ->
          firstLine(BEAM_SECTIONS.getOrDefault(card.value("SECTION"), List.of()), set, line);
      case "SPRING" -> {
        // A line without a point gives the degrees of freedom.
        if (line.text(0).contains(".")) {
          add(MATERIAL.of("spring", "spring constant"), set, line, 0);
        }
      }
      default -> action(card.keyword(), line);
    }
  }

  private void elastic(String type, DataLine line) {
    List<String> layout = ANISOTROPIC.get(type.substring(0, Math.min(5, type.length())));
    if (layout == null) {
      add(ParameterType.MODULUS, material, line, 0);
      add(ParameterType.POISSON, material, line, 1);
      return;
    }
    String moduli = layout.get(line.index() % layout.size());
    for (int field = 0; field < moduli.length(); field++) {
      if (moduli.charAt(field) == 'x') {
        add(PropertyUse.STIFFNESS, material, line, field);
      }
    }
  }

  /** The data line counts for trusses and plane elements only. */
  private List<ParameterType> solidSection(String set) {
    Collection<String> types =
        elementTypes.containsKey(set) ? List.of(elementTypes.get(set)) : elementTypes.values();
    if (types.stream().anyMatch(type -> type.startsWith("T"))) {
      return List.of(ParameterType.AREA);
    }
    return types.stream().anyMatch(type -> type.startsWith("CP")) ? List.of(THICKNESS) : List.of();
  }

  private void action(String keyword, DataLine line) {
    String label = line.text(1);
    boolean fromSubroutine = label.contains("NU");
    switch (fromSubroutine ? "" : keyword) {
      case "CLOAD" -> load(ParameterType.FORCE, line, 2);
      case "DLOAD", "DSLOAD" -> {
        if (label.equals("GRAV")) {
          known.add(keyword);
          found.passOver("gravity", "it is exact; the density carries the scatter of the weight");
        } else if (!label.matches("NEWTON|.*NP")) {
          load(label.equals("CENTRIF") ? SPIN : PRESSURE, line, 2);
        }
      }
      case "CFLUX", "DFLUX" -> load(LOAD.of("heat", "heat input"), line, 2);
      case "BOUNDARYF" -> load(line.text(2).matches("0|11") ? TEMPERATURE : BOUNDARY, line, 4);
      case "FILM", "RADIATE" -> {
        // In forced convection, the field holds a node's number.
        if (!label.endsWith("FC")) {
          load(SINK, line, 2);
        }
        if (keyword.equals("FILM")) {
          load(IMPOSED.of("film", "film coefficient"), line, 3);
        } else {
          found.passOver("emissivity", "its scatter could take it past 1");
        }
      }
      case "TEMPERATURE" -> load(TEMPERATURE, line, 1);
      case "BOUNDARY" -> load(label.matches("0|11") ? TEMPERATURE : BOUNDARY, line, 3);
      default -> {}
    }
  }

  private void load(ParameterType type, DataLine line, int field) {
    String set = line.text(0).matches("\\d*") ? "" : line.text(0);
    int dof =
        type.equals(ParameterType.FORCE)
                || (type.equals(BOUNDARY) && line.card().keyword().equals("BOUNDARY"))
            ? (int) line.number(1)
            : 0;
    String direction = dof < 1 || dof > DIRECTIONS.size() ? "" : DIRECTIONS.get(dof - 1);
    var group = new ParameterGroup(type, set, cards, direction, step, false);
    add(group, line, field);
    if (type.equals(ParameterType.FORCE)
        && direction.length() == 1
        && Math.abs(line.number(field)) > 0) {
      forces.add(group, line.text(0), line.number(field));
    }
    if (line.card().keyword().matches("BOUNDARY|TEMPERATURE") && Math.abs(line.number(field)) > 0) {
      imposed.computeIfAbsent(type, unused -> new HashSet<>()).add(line.number(field));
    }
  }

  private void firstLine(List<ParameterType> types, String owner, DataLine line) {
    for (int field = 0; line.index() == 0 && field < types.size(); field++) {
      add(types.get(field), owner, line, field);
    }
  }

  private void add(ParameterType type, String owner, DataLine line, int field) {
    add(new ParameterGroup(type, owner, 0), line, field);
  }

  private void add(ParameterGroup group, DataLine line, int field) {
    if (field < line.fields().size()) {
      known.add(line.card().keyword());
      found.addNumber(group, line.span(field), line.number(field));
    }
  }
}
