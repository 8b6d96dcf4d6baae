package dev.limen.init;

import static java.util.Map.entry;

import dev.limen.deck.Card;
import dev.limen.init.Variables.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Knows which fields of CalculiX's cards hold what is commonly uncertain. */
final class CalculixNumbers {
  private static final Kind THICKNESS = new Kind("thickness", "thickness", Role.SIZE);
  private static final Kind STIFFNESS = new Kind("stiffness", "elastic stiffness", Role.MATERIAL);
  private static final Kind SPRING = new Kind("spring", "spring constant", Role.MATERIAL);
  private static final Kind FRICTION = new Kind("friction", "friction coefficient", Role.MATERIAL);
  private static final Kind VISCOSITY = new Kind("viscosity", "dynamic viscosity", Role.MATERIAL);
  private static final Kind PRESSURE = new Kind("pressure", "distributed load", Role.LOAD);
  private static final Kind SPIN = new Kind("spin", "square of the angular speed", Role.LOAD);
  private static final Kind HEAT = new Kind("heat", "heat input", Role.LOAD);
  private static final Kind FILM = new Kind("film", "film coefficient", Role.IMPOSED);
  private static final Kind TEMPERATURE =
      new Kind("temperature", "given temperature", Role.IMPOSED);
  private static final Kind IMPOSED =
      new Kind("imposed", "value imposed by *BOUNDARY", Role.IMPOSED);
  private static final Kind DIAMETER = new Kind("diameter", "size of the round section", Role.SIZE);
  private static final Kind WIDTH = new Kind("width", "section size along axis 1", Role.SIZE);
  private static final Kind HEIGHT = new Kind("height", "section size along axis 2", Role.SIZE);
  private static final Kind RADIUS = new Kind("radius", "outer radius", Role.SIZE);
  private static final Kind WALL = new Kind("wall", "wall thickness", Role.SIZE);

  /** Properties that are the first field of each line of a table. */
  private static final Map<String, Kind> PROPERTIES =
      Map.ofEntries(
          entry("PLASTIC", Kind.YIELD),
          entry("CYCLICHARDENING", Kind.YIELD),
          entry("DENSITY", new Kind("density", "density", Role.MASS)),
          entry("EXPANSION", new Kind("expansion", "thermal expansion", Role.MASS)),
          entry("CONDUCTIVITY", new Kind("conductivity", "conductivity", Role.MATERIAL)),
          entry("SPECIFICHEAT", new Kind("specific_heat", "specific heat", Role.MATERIAL)));

  private static final Map<String, List<Kind>> BEAM_SECTIONS =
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

  private final Variables variables;
  private final Map<String, String> elementTypes = new HashMap<>();
  private String material = "";
  private int step;

  CalculixNumbers(Variables variables) {
    this.variables = variables;
  }

  void begin(Card card) {
    switch (card.keyword()) {
      case "MATERIAL", "SURFACEINTERACTION" -> material = card.parameter("NAME").orElse("");
      case "STEP" -> step++;
      case "ELEMENT" -> elementTypes.put(set(card), card.parameter("TYPE").orElse(""));
      default -> {}
    }
  }

  void read(Card card, DataLine line) {
    if (card.parameter("USER").isPresent() || card.parameter("SUBMODEL").isPresent()) {
      return;
    }
    Kind property = PROPERTIES.get(card.keyword());
    if (property != null) {
      add(property, material, line, 0);
    }
    switch (card.keyword()) {
      case "ELASTIC" -> elastic(card.parameter("TYPE").orElse("ISO"), line);
      case "DEFORMATIONPLASTICITY" -> {
        elastic("ISO", line);
        add(Kind.YIELD, material, line, 2);
      }
      case "HYPERELASTIC", "HYPERFOAM" -> firstLine(List.of(STIFFNESS), material, line);
      case "FLUIDCONSTANTS" -> add(VISCOSITY, material, line, 1);
      case "FRICTION" -> firstLine(List.of(FRICTION), material, line);
      case "SHELLSECTION", "MEMBRANESECTION" -> add(THICKNESS, set(card), line, 0);
      case "NODALTHICKNESS" -> {
        add(THICKNESS, "nodal", line, 1);
        add(THICKNESS, "nodal", line, 2);
      }
      case "SOLIDSECTION" -> firstLine(solidSection(set(card)), set(card), line);
      case "BEAMSECTION", "BEAMGENERALSECTION" ->
          firstLine(
              BEAM_SECTIONS.getOrDefault(card.parameter("SECTION").orElse(""), List.of()),
              set(card),
              line);
      case "SPRING" -> {
        // A line without a point gives the degrees of freedom.
        if (line.text(0).contains(".")) {
          add(SPRING, set(card), line, 0);
        }
      }
      default -> action(card.keyword(), line);
    }
  }

  private void elastic(String type, DataLine line) {
    List<String> layout = ANISOTROPIC.get(type.substring(0, Math.min(5, type.length())));
    if (layout == null) {
      add(Kind.MODULUS, material, line, 0);
      add(Kind.POISSON, material, line, 1);
      return;
    }
    String moduli = layout.get(line.index() % layout.size());
    for (int field = 0; field < moduli.length(); field++) {
      if (moduli.charAt(field) == 'x') {
        add(STIFFNESS, material, line, field);
      }
    }
  }

  /** The data line counts for trusses and plane elements only. */
  private List<Kind> solidSection(String set) {
    List<String> types =
        elementTypes.containsKey(set)
            ? List.of(elementTypes.get(set))
            : List.copyOf(elementTypes.values());
    if (types.stream().anyMatch(type -> type.startsWith("T"))) {
      return List.of(Kind.AREA);
    }
    return types.stream().anyMatch(type -> type.startsWith("CP")) ? List.of(THICKNESS) : List.of();
  }

  private void action(String keyword, DataLine line) {
    String label = line.text(1);
    boolean fromSubroutine = label.contains("NU");
    switch (fromSubroutine ? "" : keyword) {
      case "CLOAD" -> load(Kind.FORCE, line, 2);
      case "DLOAD", "DSLOAD" -> {
        if (!label.matches("GRAV|NEWTON|.*NP")) {
          load(label.equals("CENTRIF") ? SPIN : PRESSURE, line, 2);
        }
      }
      case "CFLUX", "DFLUX" -> load(HEAT, line, 2);
      case "BOUNDARYF" -> load(line.text(2).matches("0|11") ? TEMPERATURE : IMPOSED, line, 4);
      case "FILM" -> load(FILM, line, 3);
      case "TEMPERATURE" -> load(TEMPERATURE, line, 1);
      case "BOUNDARY" -> load(label.matches("0|11") ? TEMPERATURE : IMPOSED, line, 3);
      default -> {}
    }
  }

  private void load(Kind kind, DataLine line, int field) {
    String set = line.text(0).matches("\\d*") ? "" : line.text(0);
    add(new Group(kind, set, step), line, field);
  }

  private void firstLine(List<Kind> kinds, String owner, DataLine line) {
    for (int field = 0; line.index() == 0 && field < kinds.size(); field++) {
      add(kinds.get(field), owner, line, field);
    }
  }

  private void add(Kind kind, String owner, DataLine line, int field) {
    add(new Group(kind, owner, 0), line, field);
  }

  private void add(Group group, DataLine line, int field) {
    if (field < line.size()) {
      variables.add(group, line.span(field), line.number(field));
    }
  }

  private static String set(Card card) {
    return card.parameter("ELSET").orElse("");
  }
}
