package dev.limen.solver;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The undeformed mesh of one run, with the values of an output on it. */
public interface MeshView {
  /** A place to mark. */
  record NamedPoint(String name, double[] position) {}

  /**
   * Gives each line element and each outer face: its points in order, each with x, y, z and a
   * value, which is NaN where there is none. A face is closed, and a line is not.
   */
  void trace(Consumer<double[][]> lines, Consumer<double[][]> faces);

  /** The least and the largest of all values. */
  DoubleSummaryStatistics values();

  /** Whether low values are the severe ones. */
  boolean isLowSevere();

  /** Where this run has its extreme, or where the output is read. */
  List<NamedPoint> ownPlaces();

  /** The node or element of a hot spot. */
  Optional<NamedPoint> locate(String hotSpot);
}
