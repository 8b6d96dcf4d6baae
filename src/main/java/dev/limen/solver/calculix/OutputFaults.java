package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.SeriesOperator;
import dev.limen.solver.series.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The outputs that CalculiX gets wrong, without a message, for some types of element. Each was
 * found against a closed-form solution; see the verification manual.
 */
final class OutputFaults {
  /** Some of ccx's sums over these take half of the thickness. */
  static final Predicate<String> HALVED = Pattern.compile("D?C(P[SE]|AX)(4|8R)").asMatchPredicate();

  /** Their incompatible modes count as moving nodes in the modal masses. */
  static final Predicate<String> INCOMPATIBLE =
      Pattern.compile("C3D8I|S4|B[23]1|T[23]D2").asMatchPredicate();

  private static final Set<Quantity> NOT_IN_LAYERS =
      Set.of(Quantity.FORCE, Quantity.HEAT_GENERATION, Quantity.VELOCITY);

  /**
   * The version that corrects section prints, forces at clamps, plane velocities and the heat flux
   * of layers.
   */
  private static final int CORRECTED = 23;

  private static final Pattern VERSION = Pattern.compile("CalculiX Version 2\\.(\\d{1,3})\\b");
  private static final int LINES_TO_THE_VERSION = 50;

  private final RunDeck deck;
  private final ModelCards cards;
  private final boolean corrected;

  /**
   * @param log what the solver printed
   */
  OutputFaults(RunDeck deck, Path log) throws IOException {
    this.deck = deck;
    cards = deck.cards();
    corrected = version(log) >= CORRECTED;
  }

  /** The number after "2."; for a build that prints none, the largest. */
  private static int version(Path log) throws IOException {
    try (LineReader lines = LineReader.open(log)) {
      String line;
      while ((line = lines.next()) != null && lines.number() < LINES_TO_THE_VERSION) {
        Matcher version = VERSION.matcher(line);
        if (version.find()) {
          return Integer.parseInt(version.group(1));
        }
      }
    }
    return Integer.MAX_VALUE;
  }

  boolean isCorrectedVersion() {
    return corrected;
  }

  /** The factor that makes a section print whole. */
  double factor(CalculixOutput output) {
    if (!output.isOfSectionPrint()) {
      return 1;
    }
    List<Integer> elements = deck.elementsOfSurface(output.where().set());
    if (elements.stream().anyMatch(this::isComposite)) {
      throw output.unmatched(
          "*SECTION PRINT does not follow the layers of a composite shell, and gives zeros for its forces. Use a total over the nodes of the supports.");
    }
    long halved = elements.stream().map(deck.mesh()::type).filter(HALVED).count();
    if (corrected || halved == 0) {
      return 1;
    }
    if (halved < elements.size()) {
      throw output.unmatched(
          "before version 2.23, *SECTION PRINT gives half of the value on plane and axisymmetric elements of the kinds 4 and 8R, and this surface has other elements too. Use ccx 2.23 or later, or one type of element.");
    }
    return 2;
  }

  /**
   * The operator that refuses, or warns of, the places at which an output is wrong.
   *
   * @param expanded whether a .frd file has solids in place of the deck's elements
   */
  SeriesOperator check(CalculixOutput output, boolean expanded, BiConsumer<Code, String> warn) {
    boolean frd = output.file() == ResultFile.FRD;
    Function<String, IntConsumer> refuse =
        complaint ->
            id -> {
              throw output.unmatched(complaint.replace("#", "" + id));
            };
    IntPredicate userBeam = id -> deck.mesh().family(id) == ElementFamily.USER_BEAM;
    boolean hasUserBeams = cards.hasElements(ElementFamily.USER_BEAM::equals);
    boolean hasComposites = cards.all("SHELLSECTION").anyMatch(card -> card.has("COMPOSITE"));
    Quantity quantity = output.quantity();
    if (quantity == Quantity.STRESS && !output.component().isPrinted() && hasUserBeams) {
      return deck.watch(
          output,
          userBeam,
          refuse.apply(
              "the stress block holds the forces and moments of the U1 beam %s#, so it has no %s. Read one printed column, such as xx for the axial force, or choose a set without beams."
                  .formatted(frd ? "at node " : "", output.component().keyword())));
    }
    if (quantity == Quantity.FORCE && hasUserBeams) {
      return deck.watch(
          output,
          userBeam,
          id ->
              warn.accept(
                  Code.USER_BEAM_FORCES,
                  "gives the forces at the nodes of U1 beams. ccx 2.20 prints bending moments in their place: check them against the load."));
    }
    if (NOT_IN_LAYERS.contains(quantity) && frd && hasComposites) {
      return deck.watch(
          output,
          this::isComposite,
          refuse.apply(
              "CalculiX writes zeros into the .frd file for the %s of a composite shell, as at node #. Print %s with *NODE PRINT, and remove 'from'."
                  .formatted(quantity.keyword(), quantity.label)));
    }
    if (quantity == Quantity.FORCE
        && frd
        && !corrected
        && output.when().part() != HarmonicPart.REAL
        && cards.has("STEADYSTATEDYNAMICS")) {
      return series ->
          new Stage(series) {
            @Override
            public boolean begin(Frame frame) {
              if (frame.part() == Frame.Part.IMAGINARY) {
                throw output.unmatched(
                    "before version 2.23, CalculiX writes zeros into the .frd file for the imaginary part of a force. Print RF with *NODE PRINT, and remove 'from'.");
              }
              return next.begin(frame);
            }
          };
    }
    if (quantity == Quantity.HEAT_FLUX && !corrected && hasComposites) {
      return deck.watch(
          output,
          this::isComposite,
          refuse.apply(
              "before version 2.23, CalculiX gives the heat flux of a composite shell for its first layer only. Use ccx 2.23 or later."));
    }
    boolean averaged = frd ? !expanded : quantity == Quantity.TEMPERATURE;
    if (output.isPeakOfHeat() && averaged && cards.hasElements(ElementFamily::bends)) {
      String text =
          "gives the mean through shells or beams whose faces exchange heat, not the extreme. Add '*NODE FILE, OUTPUT=3D' with NT, or '*EL FILE, OUTPUT=3D' with HFL, to the first step, and use from: frd.";
      return deck.watch(output, heated()::contains, id -> warn.accept(Code.ELEMENT_FAULT, text));
    }
    if (quantity == Quantity.VELOCITY
        && cards.has("DYNAMIC")
        && !(frd && (expanded || corrected))
        && cards.hasElements(ElementFamily::isExpanded)) {
      return deck.watch(
          output,
          id -> deck.mesh().family(id).isExpanded(),
          refuse.apply(
              "in a *DYNAMIC step, CalculiX does not give the velocity at the deck's own nodes of shells, beams, trusses and plane elements, such as node #. Add the two lines '*NODE FILE, OUTPUT=3D' and 'V' to the first step, and from: frd."));
    }
    Optional<String> incompatible = cards.elementTypes().filter(INCOMPATIBLE).findFirst();
    if (quantity.layout == ValueLayout.MOTIONS && incompatible.isPresent()) {
      throw output.unmatched(
          "with elements of TYPE=%s, CalculiX prints participation factors that are 3 times too large, and effective masses 9 times. Use quadratic elements, such as C3D20R, S8R or B32R."
              .formatted(incompatible.get()));
    }
    if (output.isOfSectionPrint()) {
      warnOfSectionPrint(output, warn);
    }
    if (quantity == Quantity.SECTION_MOMENT && frd) {
      return deck.watch(
          output,
          id -> deck.section(id).shape().equals("CIRC"),
          id ->
              warn.accept(
                  Code.SECTION_FORCE_TOO_HIGH,
                  "gives the moments of a round beam (CIRC), which CalculiX writes up to 25% too high. B32R with SECTION=PIPE and a wall as thick as its radius is exact."));
    }
    return series -> series;
  }

  /** It integrates the stresses on the faces, and does not balance the nodal forces. */
  private void warnOfSectionPrint(CalculixOutput output, BiConsumer<Code, String> warn) {
    if (deck.elementsOfSurface(output.where().set()).stream()
        .anyMatch(id -> deck.section(id).shape().matches("PIPE|BOX|CIRC"))) {
      warn.accept(
          Code.ELEMENT_FAULT,
          "cuts a beam whose section is not RECT. *SECTION PRINT takes a PIPE or a BOX for solid, which gives several times its forces, and the moment of a CIRC is 11% too high. Use '*EL FILE, SECTION FORCES' and from: frd.");
    }
    for (String type : typesCut(output)) {
      if (output.quantity() == Quantity.SECTION_MOMENT
          && type.matches("C3D8R|C3D4|C(P[SE]|AX)(4R|3)|S4R")) {
        warn.accept(
            Code.ELEMENT_FAULT,
            "gives too low a moment on elements of TYPE=%s, which have one integration point: half of it with two through the depth. Use C3D8I or quadratic elements."
                .formatted(type));
      }
    }
  }

  /** A component that equals the normal force, or is next to nothing, holds no shear. */
  void checkShear(CalculixOutput output, OutputValue[] row, BiConsumer<Code, String> warn) {
    double value = Math.abs(output.valueOf(row).value());
    double normal = Math.abs(ResultComponent.AXIAL.of(row, ValueLayout.SECTION_FORCE).value());
    double whole = Math.hypot(row[0].value(), Math.hypot(row[1].value(), row[2].value()));
    double rest =
        output.component().isDerived()
            ? whole - normal
            : Math.sqrt(whole * whole - normal * normal);
    boolean sheared =
        rest > 0.05 * value && Math.min(value, Math.abs(value - normal)) > 1e-4 * whole;
    for (String type : typesCut(output)) {
      if ((sheared || output.component() == ResultComponent.SHEAR)
          && type.matches("C3D(10|15|20)|(CP[SE]|CAX|S)[68]")) {
        warn.accept(
            Code.SECTION_FORCE_TOO_HIGH,
            "gives a shear force on elements of TYPE=%s, which can be several times too high where they are long and bent. Use elements with reduced integration, such as C3D20R or S8R, or the reactions."
                .formatted(type));
      }
    }
  }

  private List<String> typesCut(CalculixOutput output) {
    List<Integer> elements = deck.elementsOfSurface(output.where().set());
    return elements.stream().map(deck.mesh()::type).distinct().toList();
  }

  /** The shells and beams with a heat load on a face. A shell's faces 3 to 6 are its edges. */
  private IdSet heated() {
    Mesh mesh = deck.mesh();
    IdSet loaded = cards.has("GAPCONDUCTANCE") ? IdSet.of(mesh.elementIds()) : new IdSet();
    Consumer<DataLine> add =
        line ->
            mesh.elementIdsOf(line.text(0))
                .filter(
                    id ->
                        !line.text(1).matches(mesh.family(id).isLine() ? "BF.*" : "BF.*|.[3-6].*"))
                .forEach(loaded::add);
    List.of("FILM", "DFLUX", "RADIATE").forEach(card -> deck.walk(CardWalker.dataOf(card, add)));
    return IdSet.of(loaded.stream().filter(id -> mesh.family(id).bends()));
  }

  private boolean isComposite(int element) {
    return deck.section(element).composite();
  }
}
