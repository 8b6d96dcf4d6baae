package dev.limen.study.model;

import static dev.limen.study.model.ModelValueTypes.ORDINAL;
import static dev.limen.study.yaml.ValueType.TEXT;
import static dev.limen.study.yaml.ValueType.choice;

import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.CalculixOutput;
import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.CalculixOutput.MeshSelection;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.calculix.HarmonicPart;
import dev.limen.solver.calculix.Probe;
import dev.limen.solver.calculix.Probe.Linearise;
import dev.limen.solver.calculix.Quantity;
import dev.limen.solver.calculix.ResultComponent;
import dev.limen.solver.calculix.ResultFile;
import dev.limen.solver.calculix.Surface;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The keys of an output that has a {@code quantity}. */
final class CalculixKeys {
  private static final List<String> COMPONENTS =
      Stream.of(Quantity.values()).flatMap(q -> keywords(q.components())).distinct().toList();

  private static final ValueType<List<Integer>> NUMBERS =
      ORDINAL
          .oneOrMore()
          .check(list -> !list.isEmpty(), "the list is empty. Give a number, or remove the key.");

  private static final ValueType<List<Double>> COORDINATES =
      ValueType.NUMBER
          .completeList()
          .with("minItems", 2)
          .with("maxItems", 3)
          .check(
              point -> point.size() == 2 || point.size() == 3,
              "give a point as [x, y, z], or as [x, y] in a plane model.");

  static final KeyTable KEYS = new KeyTable("a CalculiX output");
  static final Key<Quantity> QUANTITY =
      KEYS.required("quantity", choice(Quantity.class), "displacement", "A CalculiX result.");
  private static final Key<String> SET =
      KEYS.optional("set", TEXT, "all", "A node or element set that the deck prints.");
  private static final Key<List<Integer>> NODE =
      KEYS.optional("node", NUMBERS, "all", "A node number, or several.");
  private static final Key<List<Integer>> ELEMENT =
      KEYS.optional("element", NUMBERS, "all", "An element number, or several.");
  private static final Key<Integer> POINT =
      KEYS.optional("point", ORDINAL, "all", "An integration point.");
  private static final Key<List<Double>> AT =
      KEYS.optional(
          "at",
          COORDINATES,
          "A point of the undeformed model, at which the value is interpolated.");
  private static final Key<List<List<Double>>> LINE =
      KEYS.optional(
          "line",
          COORDINATES.pair("give the two ends of the line, such as [[100, 0, 0], [150, 0, 0]]."),
          "The two ends of a straight line in the undeformed model.");
  private static final Key<Linearise> LINEARISE =
      KEYS.optional(
          "linearise",
          choice(List.of(Linearise.MEMBRANE, Linearise.MEMBRANE_BENDING)),
          "The part of the stress along the line that is kept.");
  private static final Key<Bending> BENDING =
      KEYS.withDefault(
          "bending", choice(Bending.class), "in_plane", "The components that have a bending part.");
  private static final Key<Surface> SURFACE =
      KEYS.withDefault(
          "surface",
          choice(Surface.class),
          "outer",
          "Where in a shell or beam a stress or strain is taken.");
  private static final Key<Axes> AXES =
      KEYS.withDefault(
          "axes", choice(Axes.class), "global", "The axes that a component is meant in.");
  private static final Key<Integer> MODE = KEYS.optional("mode", ORDINAL, "A mode number.");
  private static final Key<String> COMPONENT =
      KEYS.optional(
          "component",
          TEXT.with("examples", COMPONENTS),
          "A component of the quantity, or a value derived from them.");
  private static final Key<FrameSelection> TIME =
      KEYS.withDefault(
          "time", TEXT.flatMap(CalculixKeys::time), "last", "last, all, or a total time.");
  private static final Key<Integer> STEP =
      KEYS.optional(
          "step", TEXT.flatMap(CalculixKeys::step), "any", "A step's number, last or all.");
  private static final Key<List<Integer>> RANGE =
      KEYS.optional(
          "range",
          ORDINAL.pair("give two steps, such as [1, 2]."),
          "Two steps: the end of the second less that of the first.");
  private static final Key<HarmonicPart> PART =
      KEYS.optional(
          "part",
          choice(
              List.of(
                  HarmonicPart.AMPLITUDE,
                  HarmonicPart.PHASE,
                  HarmonicPart.REAL,
                  HarmonicPart.IMAGINARY)),
          "the amplitude",
          "Of the response in a steady-state step.");
  private static final Key<Integer> OCCURRENCE =
      KEYS.optional("occurrence", ORDINAL, "Which block, where a time repeats.");
  private static final Key<ResultFile> FROM =
      KEYS.withDefault("from", choice(ResultFile.class), "dat", "The CalculiX result file.");

  private enum Axes {
    GLOBAL,
    LOCAL
  }

  private enum Bending {
    IN_PLANE,
    ALL
  }

  private CalculixKeys() {}

  /**
   * @param isCurve whether all times are meant, unless the keys say otherwise
   * @param reductions gives across and reduce, once it is known whether one frame is chosen
   */
  static Optional<Output> read(
      YamlMap keys, boolean isCurve, Function<Boolean, List<Reduction>> reductions) {
    keys.allow(KEYS);
    boolean turns =
        keys.entry(COMPONENT)
            .filter(entry -> Spelling.fold(entry.content()).matches("r[xyz]"))
            .isPresent();
    Optional<Quantity> quantity =
        keys.find(QUANTITY)
            .map(given -> given == Quantity.DISPLACEMENT && turns ? Quantity.ROTATION : given);
    Optional<ResultComponent> component = quantity.flatMap(known -> component(keys, known));
    ResultFile file = keys.get(FROM);
    MeshSelection mesh =
        new MeshSelection(
            keys.find(SET).orElse(""),
            keys.all(NODE),
            keys.all(ELEMENT),
            number(keys, POINT),
            keys.get(SURFACE),
            probe(keys));
    boolean localAxes = keys.get(AXES) == Axes.LOCAL;
    FrameSelection time =
        isCurve && !keys.has(TIME) ? new FrameSelection(TimeChoice.ALL, 0) : keys.get(TIME);
    FrameSelection frame =
        new FrameSelection(
            time.times(),
            time.time(),
            number(keys, MODE),
            number(keys, OCCURRENCE),
            number(keys, STEP),
            keys.find(PART).orElse(HarmonicPart.NONE),
            keys.find(RANGE).orElse(List.of()));
    List<Reduction> both =
        reductions.apply(
            frame.times() != TimeChoice.ALL && frame.step() != FrameSelection.ALL_STEPS);
    // An error in a line is not followed by one about what needs it.
    if (quantity.isEmpty()
        || component.isEmpty()
        || (keys.has(LINE) && mesh.probe().points().isEmpty())) {
      return Optional.empty();
    }
    return keys.owner()
        .attempt(
            () ->
                new CalculixOutput(
                    file,
                    quantity.get(),
                    component.get(),
                    localAxes,
                    mesh,
                    frame,
                    both.get(0),
                    both.get(1)));
  }

  private static Probe probe(YamlMap keys) {
    Linearise linearise = keys.find(LINEARISE).orElse(Linearise.NONE);
    if (keys.has(AT) && keys.has(LINE)) {
      keys.owner().error("give 'at' or 'line', not both.");
    }
    if (keys.has(BENDING) && linearise != Linearise.MEMBRANE_BENDING) {
      keys.owner().error("'bending' is for linearise: membrane_bending. Add that, or remove it.");
    }
    List<List<Double>> point = keys.find(AT).stream().toList();
    return new Probe(keys.find(LINE).orElse(point), linearise, keys.get(BENDING) == Bending.ALL);
  }

  private static Optional<Integer> step(String text, YamlEntry entry) {
    return switch (Spelling.fold(text)) {
      case "last" -> Optional.of(FrameSelection.LAST_STEP);
      case "all" -> Optional.of(FrameSelection.ALL_STEPS);
      default ->
          text.matches("\\p{Alpha}*")
              ? entry.refuse("expected last, all, or a step's number.")
              : entry.as(ORDINAL);
    };
  }

  private static Optional<ResultComponent> component(YamlMap keys, Quantity quantity) {
    Optional<YamlEntry> entry = keys.entry(COMPONENT);
    List<ResultComponent> choices = quantity.components();
    if (choices.isEmpty()) {
      entry.ifPresent(
          given -> given.error(quantity.keyword() + " has no components. Remove the key."));
      return Optional.of(ResultComponent.VALUE);
    }
    if (entry.isEmpty()) {
      String names = String.join(", ", keywords(choices).toList());
      return keys.owner()
          .refuse("'" + COMPONENT.name() + "' is missing. Add one of " + names + ".");
    }
    return entry
        .get()
        .parse(
            text ->
                named(
                    quantity == Quantity.ROTATION
                        ? text.replaceFirst("(?i)^r(?=[xyz]$)", "")
                        : text,
                    choices));
  }

  private static ResultComponent named(String text, List<ResultComponent> choices) {
    String typed = Spelling.fold(text);
    return choices.stream()
        .filter(choice -> choice.names().stream().map(Spelling::fold).anyMatch(typed::equals))
        .findFirst()
        .orElseGet(() -> Scalars.choice(text, choices, ResultComponent::keyword));
  }

  private static Stream<String> keywords(List<ResultComponent> components) {
    return components.stream().map(ResultComponent::keyword);
  }

  private static Optional<FrameSelection> time(String text, YamlEntry entry) {
    String word = Spelling.fold(text);
    return switch (word) {
      case "last" -> Optional.of(new FrameSelection(TimeChoice.LAST, 0));
      case "all" -> Optional.of(new FrameSelection(TimeChoice.ALL, 0));
      default ->
          word.matches("\\p{Alpha}*")
              ? entry.refuse("expected last, all, or a total time such as 1.0.")
              : entry.as(ValueType.NUMBER).map(t -> new FrameSelection(TimeChoice.GIVEN, t));
    };
  }

  /** Zero stands for a number that is left out. */
  private static int number(YamlMap keys, Key<Integer> key) {
    return keys.find(key).orElse(0);
  }
}
