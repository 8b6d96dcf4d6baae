package dev.limen.solver.calculix;

import static java.util.stream.Collectors.joining;

import dev.limen.solver.Reduction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A point or a straight line in the undeformed model, at which an output is read.
 *
 * @param points none, one, or the two ends of a line; each with two or three coordinates
 * @param bendsAll whether the components along the line have a bending part too
 */
public record Probe(List<List<Double>> points, Linearise linearise, boolean bendsAll) {
  static final Probe NONE = new Probe(List.of(), Linearise.NONE, false);

  /** What is kept of the stress along a line. */
  public enum Linearise {
    NONE,
    MEMBRANE,
    MEMBRANE_BENDING
  }

  boolean isGiven() {
    return !points.isEmpty();
  }

  boolean isLine() {
    return points.size() == 2;
  }

  boolean isLinearised() {
    return linearise != Linearise.NONE;
  }

  /** The point at a share of the way along the line. */
  Vector3D at(double share) {
    return new Vector3D(1 - share, point(0), share, point(points.size() - 1));
  }

  Vector3D chord() {
    return at(1).subtract(at(0));
  }

  private Vector3D point(int index) {
    List<Double> given = points.get(index);
    return new Vector3D(given.get(0), given.get(1), given.size() > 2 ? given.get(2) : 0);
  }

  /**
   * Takes the worse end of a line, or the worse face of a shell. An extreme of a single invariant
   * changes nothing, but has it learned from its components.
   */
  Reduction worse(ResultComponent component) {
    Reduction plain = linearise == Linearise.MEMBRANE_BENDING ? Reduction.MAX_ABS : Reduction.NONE;
    return !isGiven() || (isLine() && !isLinearised()) ? Reduction.NONE : worse(component, plain);
  }

  static Reduction worse(ResultComponent component, Reduction plain) {
    return switch (component) {
      case MISES, TRESCA, MAX_PRINCIPAL, MAGNITUDE -> Reduction.MAX;
      case MIN_PRINCIPAL -> Reduction.MIN;
      default -> plain;
    };
  }

  /** A place on a line has for its number the percentage of the way. */
  String describeSite(int id) {
    if (!isLine() || linearise == Linearise.MEMBRANE) {
      return "";
    }
    return id % 100 == 0
        ? "the " + (id == 0 ? "start" : "end") + " of the line"
        : id + "% of the line";
  }

  String key() {
    return points.stream()
            .map(point -> point.stream().map(Probe::plain).collect(joining(",")))
            .collect(joining(";", !isGiven() ? "" : isLine() ? " line=" : " at=", ""))
        + (isLinearised() ? " linearise=" + linearise.name().toLowerCase(Locale.ROOT) : "")
        + (bendsAll ? " bending=all" : "");
  }

  private static String plain(double coordinate) {
    return BigDecimal.valueOf(coordinate).stripTrailingZeros().toPlainString();
  }
}
