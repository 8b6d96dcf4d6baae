package dev.limen.solver.calculix;

import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import java.math.BigDecimal;
import java.util.Locale;

/**
 * Chooses one number from a .dat or .frd file. The constructor refuses, with advice, a choice that
 * no file could meet.
 */
public record CalculixOutput(
    ResultFile file,
    Quantity quantity,
    ResultComponent component,
    MeshSelection where,
    FrameSelection when,
    Reduction reduction)
    implements Output {

  /** A part of the model. An empty set or a number of 0 leaves that choice open. */
  public record MeshSelection(String set, int node, int element, int point) {
    public MeshSelection {
      set = set.replace(" ", "").toUpperCase(Locale.ROOT);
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
   */
  public record FrameSelection(TimeChoice times, double time, int mode, int occurrence) {}

  public CalculixOutput {
    String name = quantity.keyword();
    ResultPosition position = position(file, quantity);
    refuseIf(
        file == ResultFile.FRD && !quantity.isInFrd(),
        "the .frd file has no " + name + ". Remove 'from'.");
    refuseIf(
        !where.set().isEmpty() && !quantity.hasSet(), name + " belongs to no set. Remove 'set'.");
    refuseIf(where.node() > 0 && where.element() > 0, "give 'node' or 'element', not both.");
    refuseIf(
        where.node() > 0 && position != ResultPosition.NODE && position != ResultPosition.FACE,
        "the .dat file has no " + name + " for a node. " + advice(position, quantity));
    refuseIf(
        where.element() > 0 && !position.isInElement(),
        "the .%s file has no %s for an element. %s"
            .formatted(file.extension(), name, advice(position, quantity)));
    refuseIf(
        where.point() > 0 && position != ResultPosition.POINT,
        name + " has no integration points here. Remove 'point'.");
    refuseIf(
        when.times() == TimeChoice.GIVEN && (quantity.isModal() || when.mode() > 0),
        "an eigenmode has no time. Choose among eigenvalue steps with 'occurrence: 1'.");
    refuseIf(
        when.mode() > 0 && quantity == Quantity.TOTAL_EFFECTIVE_MASS,
        name + " has no modes. Remove 'mode'.");
  }

  @Override
  public String key() {
    return file.extension()
        + " "
        + quantity.keyword()
        + (component == ResultComponent.VALUE ? "" : " component=" + component.keyword())
        + (where.set().isEmpty() ? "" : " set=" + where.set())
        + part("node", where.node())
        + part("element", where.element())
        + part("point", where.point())
        + part("mode", when.mode())
        + switch (when.times()) {
          case LAST -> "";
          case ALL -> " time=all";
          case GIVEN -> " time=" + plain(when.time());
        }
        + part("occurrence", when.occurrence())
        + reduction.key();
  }

  /** A .frd file names no sets. */
  @Override
  public boolean needsDeck() {
    return file == ResultFile.FRD && !where.set().isEmpty();
  }

  @Override
  public double invariant(double[] components) {
    return component.derive(components, quantity.layout);
  }

  @Override
  public String describeSite(int id) {
    return switch (position(file, quantity)) {
      case NODE -> "node " + id;
      case ELEMENT, POINT, FACE -> "element " + id;
      case MODE -> "mode " + id;
      case SET -> "";
    };
  }

  @Override
  public String describeFrame(double time) {
    return "time " + plain(time);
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
