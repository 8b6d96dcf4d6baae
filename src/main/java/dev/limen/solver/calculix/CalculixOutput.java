package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Chooses one number from a .dat or .frd file. The constructor refuses, with advice, a choice that
 * no file could meet.
 */
public record CalculixOutput(
    ResultFile file,
    Quantity quantity,
    ResultComponent component,
    boolean localAxes,
    MeshSelection where,
    FrameSelection when,
    Reduction across,
    Reduction reduction)
    implements Output {

  /** A part of the model. An empty set or list, or a point of 0, leaves that choice open. */
  public record MeshSelection(
      String set,
      List<Integer> nodes,
      List<Integer> elements,
      int point,
      Surface surface,
      Probe probe) {
    public MeshSelection {
      nodes = nodes.stream().distinct().sorted().toList();
      elements = elements.stream().distinct().sorted().toList();
      set = set.replace(" ", "").toUpperCase(Locale.ROOT);
    }

    /** The chosen nodes or elements. */
    List<Integer> ids() {
      return nodes.isEmpty() ? elements : nodes;
    }
  }

  /** Which times to read. */
  public enum TimeChoice {
    LAST,
    ALL,
    GIVEN
  }

  /**
   * A part of the analysis.
   *
   * @param time the total time, if it is given
   * @param mode an eigenmode, or 0
   * @param occurrence which of the frames that fit, from 1; or 0
   * @param step from 1, one of the constants here, or 0 for any
   * @param range two steps whose ends are subtracted, or none
   */
  public record FrameSelection(
      TimeChoice times,
      double time,
      int mode,
      int occurrence,
      int step,
      HarmonicPart part,
      List<Integer> range) {
    public static final int LAST_STEP = -1;
    public static final int ALL_STEPS = -2;

    public FrameSelection(TimeChoice times, double time) {
      this(times, time, 0, 0, 0, HarmonicPart.NONE, List.of());
    }

    boolean isRange() {
      return !range.isEmpty();
    }

    /** Whether the results must tell their steps. */
    boolean namesSteps() {
      return step != 0 || isRange();
    }

    /** Whether each frame that fits takes the place of the one before. */
    boolean keepsOnlyLast() {
      return times == TimeChoice.LAST && occurrence == 0 && step != ALL_STEPS && !isRange();
    }

    /** The step 0 of a frame is that of a buckling step's base state, or an unknown one. */
    boolean fitsStep(int found) {
      return isRange()
          ? range.contains(found)
          : step == 0 || (step < 0 ? found > 0 : found == step);
    }
  }

  public CalculixOutput {
    String name = quantity.keyword();
    ResultPosition position = position(file, quantity);
    refuseIf(
        file == ResultFile.FRD && !quantity.isInFrd(),
        "the .frd file has no " + name + ". Remove 'from'.");
    refuseIf(
        !where.set().isEmpty() && !quantity.hasSet(), name + " belongs to no set. Remove 'set'.");
    refuseIf(
        !where.nodes().isEmpty() && !where.elements().isEmpty() && file == ResultFile.DAT,
        "give 'node' or 'element', not both.");
    refuseIf(
        !where.nodes().isEmpty()
            && position != ResultPosition.NODE
            && position != ResultPosition.FACE,
        "the .dat file has no " + name + " for a node. " + advice(position, quantity));
    refuseIf(
        !where.elements().isEmpty()
            && !position.isInElement()
            && (file == ResultFile.DAT || quantity.isModal()),
        "the .%s file has no %s for an element. %s"
            .formatted(file.extension(), name, advice(position, quantity)));
    refuseIf(
        where.point() > 0 && position != ResultPosition.POINT,
        name + " has no integration points here. Remove 'point'.");
    refuseIf(
        where.surface() != Surface.OUTER
            && !quantity.isOnSurface()
            && !(where.surface() == Surface.POINTS && quantity.position == ResultPosition.POINT),
        "only a stress or a strain is taken on a surface. Remove 'surface'.");
    refuseIf(
        where.surface() == Surface.POINTS && file == ResultFile.FRD,
        "the .frd file has no integration points. Remove 'from' or 'surface'.");
    refuseIf(
        where.point() > 0 && where.surface() != Surface.OUTER && where.surface() != Surface.POINTS,
        "an integration point lies on no surface. Give 'point' or 'surface', not both.");
    refuseIf(
        localAxes && !hasAxes(quantity, component),
        "this value has no other form in local axes. Remove 'axes'.");
    refuseIf(
        when.times() == TimeChoice.GIVEN && (quantity.isModal() || when.mode() > 0),
        "an eigenmode has no time. Choose among eigenvalue steps with 'occurrence: 1'.");
    refuseIf(
        when.mode() > 0 && quantity == Quantity.TOTAL_EFFECTIVE_MASS,
        name + " has no modes. Remove 'mode'.");
    refuseIf(
        when.part() != HarmonicPart.NONE
            && (when.occurrence() > 0 || when.mode() > 0 || quantity.isModal()),
        "'part' is for a steady-state step, and takes the place of 'occurrence' and 'mode'.");
    refuseIf(
        when.part() == HarmonicPart.PHASE && !component.isPrinted(),
        "only a printed component, such as x or xx, has a phase.");
    refuseIf(
        file == ResultFile.DAT && component.isInBeamAxes(),
        component.keyword()
            + " is a component of a beam's section. Add 'from: frd', and *EL FILE, SECTION FORCES, OUTPUT=2D with S to the deck.");
    checkProbe(where, quantity, across == Reduction.NONE ? reduction : across);
    checkRange(when, quantity, component);
    Reduction worse = where.probe().worse(component);
    if (across == Reduction.NONE && !reduction.isExtreme()) {
      boolean oneFrame = when.keepsOnlyLast() || when.isRange();
      across = oneFrame ? across : worse;
      reduction = oneFrame && reduction == Reduction.NONE ? worse : reduction;
    }
  }

  private static void checkProbe(MeshSelection where, Quantity quantity, Reduction overPlaces) {
    Probe probe = where.probe();
    refuseIf(
        probe.isLinearised() && !(probe.isLine() && quantity.isOnSurface()),
        "'linearise' is for a stress or a strain along a 'line', such as line: [[100, 0, 0], [150, 0, 0]].");
    if (!probe.isGiven()) {
      return;
    }
    refuseIf(
        quantity.position != ResultPosition.POINT
            && !quantity.isMotion()
            && quantity != Quantity.TEMPERATURE,
        quantity.keyword() + " has no value at a point within an element. Remove 'at' or 'line'.");
    refuseIf(
        !where.ids().isEmpty() || where.point() > 0 || where.surface() == Surface.POINTS,
        "coordinates take the place of 'node', 'element', 'point' and 'surface: points'. To choose a side, use 'set'.");
    refuseIf(
        probe.isLine() && probe.points().get(0).size() != probe.points().get(1).size(),
        "give both ends of the line the same number of coordinates.");
    refuseIf(
        probe.isLine() && probe.chord().getNorm() == 0,
        "the line has no length. For one point, use 'at'.");
    refuseIf(
        probe.isLine()
            && !probe.isLinearised()
            && !overPlaces.isExtreme()
            && overPlaces != Reduction.MEAN,
        "a line has many values. Add 'linearise', or reduce: max, min, max_abs or mean.");
  }

  private static void checkRange(
      FrameSelection when, Quantity quantity, ResultComponent component) {
    if (!when.isRange()) {
      return;
    }
    refuseIf(
        when.range().get(0).equals(when.range().get(1)),
        "a range needs two different steps. For one step, use 'step'.");
    refuseIf(
        when.step() != 0
            || when.times() != TimeChoice.LAST
            || when.occurrence() > 0
            || when.part() != HarmonicPart.NONE,
        "'range' takes the ends of its two steps. Remove 'step', 'time', 'occurrence' and 'part'.");
    refuseIf(
        quantity.isModal() || when.mode() > 0,
        "an eigenmode has no range. Give each step an output, and subtract them in a formula.");
    refuseIf(
        !component.isPrinted() && !component.isDerived(),
        component.keyword()
            + " has no sign, so its range would miss a reversal. Choose a component with a sign, or magnitude.");
  }

  @Override
  public String key() {
    return file.extension()
        + " "
        + quantity.keyword()
        + (component == ResultComponent.VALUE ? "" : " component=" + component.keyword())
        + (where.set().isEmpty() ? "" : " set=" + where.set())
        + part("node", where.nodes())
        + part("element", where.elements())
        + part("point", where.point())
        + probe().key()
        + (where.surface() == Surface.OUTER ? "" : " surface=" + where.surface().keyword())
        + (localAxes ? " axes=local" : "")
        + part("mode", when.mode())
        + switch (when.times()) {
          case LAST -> "";
          case ALL -> " time=all";
          case GIVEN -> " time=" + plain(when.time());
        }
        + part("occurrence", when.occurrence())
        + switch (when.step()) {
          case FrameSelection.LAST_STEP -> " step=last";
          case FrameSelection.ALL_STEPS -> " step=all";
          default -> part("step", when.step());
        }
        + part("range", when.range())
        + (when.part() == HarmonicPart.NONE
            ? ""
            : " part=" + when.part().name().toLowerCase(Locale.ROOT))
        + across.acrossKey()
        + reduction.key();
  }

  /** The files tell neither the kind of an element nor, for a .frd file, the sets. */
  @Override
  public boolean needsDeck() {
    return true;
  }

  @Override
  public boolean isFixedAfter(int steps) {
    return when.times() == TimeChoice.GIVEN
        || (0 < when.step() && when.step() <= steps)
        || (when.isRange() && Collections.max(when.range()) <= steps);
  }

  Probe probe() {
    return where.probe();
  }

  /** The set that a .dat file must name, if any. That of a probe only chooses its elements. */
  String printedSet() {
    return probe().isGiven() ? "" : where.set();
  }

  /** The largest value of this component at any place. */
  CalculixOutput asPeakAnywhere() {
    var all = new MeshSelection("", List.of(), List.of(), 0, surface(), Probe.NONE);
    return new CalculixOutput(
        file, quantity, component, localAxes, all, when, Reduction.NONE, Reduction.MAX_ABS);
  }

  Surface surface() {
    return where.surface();
  }

  /** Whether it is a stress or a strain, and not asked for at the integration points. */
  boolean isOnSurface() {
    return quantity.isOnSurface() && where.surface() != Surface.POINTS && where.point() == 0;
  }

  /** Whether it is an extreme of temperature or heat flux, which a face of a section may have. */
  boolean isPeakOfHeat() {
    boolean heat = quantity == Quantity.TEMPERATURE || quantity == Quantity.HEAT_FLUX;
    return heat && overPlaces().isExtreme() && surface() == Surface.OUTER && where.point() == 0;
  }

  boolean isOfSectionPrint() {
    return file == ResultFile.DAT
        && (quantity == Quantity.SECTION_FORCE
            || quantity == Quantity.SECTION_MOMENT
            || quantity == Quantity.TOTAL_SURFACE_FLUX);
  }

  /** Whether CalculiX may print it in local axes. */
  boolean hasAxes() {
    return hasAxes(quantity, component);
  }

  private static boolean hasAxes(Quantity quantity, ResultComponent component) {
    return component.dependsOnAxes()
        && quantity.position != ResultPosition.SET
        && !quantity.isModal();
  }

  OutputValue valueOf(OutputValue[] row) {
    return component.of(row, quantity.layout);
  }

  /** The reduction over the places of a frame. */
  Reduction overPlaces() {
    return across == Reduction.NONE ? reduction : across;
  }

  ResultPosition position() {
    return position(file, quantity);
  }

  @Override
  public boolean isPeakStress() {
    return quantity == Quantity.STRESS && overPlaces().isExtreme();
  }

  @Override
  public double invariant(double[] components) {
    return across == Reduction.NONE ? component.derive(components, quantity.layout) : components[0];
  }

  @Override
  public String describeSite(int id) {
    if (probe().isGiven() && across == Reduction.NONE) {
      return probe().describeSite(id);
    }
    return switch (across == Reduction.NONE ? position() : ResultPosition.SET) {
      case NODE -> id < 0 ? "element " + -id : "node " + id;
      case ELEMENT, POINT, FACE -> "element " + id;
      case MODE -> "mode " + id;
      case SET -> "";
    };
  }

  @Override
  public String describeFrame(double time) {
    return Double.isNaN(time) || when.isRange() ? "" : "time " + plain(time);
  }

  private static ResultPosition position(ResultFile file, Quantity quantity) {
    return file == ResultFile.FRD && !quantity.isModal() ? ResultPosition.NODE : quantity.position;
  }

  static String plain(double time) {
    return Double.isFinite(time)
        ? BigDecimal.valueOf(time).stripTrailingZeros().toPlainString()
        : Double.toString(time);
  }

  private static String part(String name, int number) {
    return number == 0 ? "" : " " + name + "=" + number;
  }

  private static String part(String name, List<Integer> numbers) {
    return numbers.isEmpty()
        ? ""
        : " " + name + "=" + numbers.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static String advice(ResultPosition position, Quantity quantity) {
    return switch (position) {
      case NODE -> "Choose a 'node'.";
      case MODE -> "Choose a 'mode'.";
      case SET -> "It is one value for a whole 'set'.";
      default -> "Choose an 'element'" + (quantity.isInFrd() ? ", or add 'from: frd'." : ".");
    };
  }

  private static void refuseIf(boolean wrong, String complaint) {
    if (wrong) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
