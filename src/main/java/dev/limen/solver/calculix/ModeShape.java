package dev.limen.solver.calculix;

import dev.limen.solver.ResultException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * A buckling or vibration mode of a .frd file, whose size and sign are chance.
 *
 * @param eigenvalue its buckling factor or frequency
 */
record ModeShape(int number, double eigenvalue, boolean buckles, Map<Integer, Vector3D> offsets) {
  /**
   * Less than this share of the mode is rounding. It would lift a plane model out of its plane,
   * which CalculiX refuses.
   */
  private static final double NOISE = 1e-6;

  /** The modes of a file by their numbers; of several steps, the first that has the number. */
  static Map<Integer, ModeShape> read(Path file) throws IOException {
    Map<Integer, ModeShape> modes = new TreeMap<>();
    BlockListener reader =
        new BlockListener() {
          private Quantity table = Quantity.FREQUENCY;
          private double eigenvalue;
          private @Nullable ModeShape open;

          @Override
          public boolean begin(ResultBlock block) {
            int number = block.frame().mode();
            open = null;
            if (block.quantity() == Quantity.BUCKLING_FACTOR
                || block.quantity() == Quantity.FREQUENCY) {
              table = block.quantity();
              return true;
            }
            if (block.quantity() == Quantity.DISPLACEMENT
                && number > 0
                && !modes.containsKey(number)) {
              open =
                  new ModeShape(
                      number, eigenvalue, table == Quantity.BUCKLING_FACTOR, new LinkedHashMap<>());
              modes.put(number, open);
            }
            return open != null;
          }

          @Override
          public void row(ResultRow row) {
            if (open == null) {
              eigenvalue = row.values()[0].value();
            } else {
              open.offsets.put(row.id(), row.vector());
            }
          }
        };
    try {
      FrdParser.read(file, List.of(), reader, /* hasStopped= */ false);
    } catch (ResultException damaged) {
      throw new IllegalArgumentException(
          damaged.getMessage() + ". Run the job that writes it again.", damaged);
    }
    return modes;
  }

  /** The components of all offsets, node by node. */
  DoubleStream components() {
    return offsets.values().stream().flatMapToDouble(offset -> Arrays.stream(offset.toArray()));
  }

  /** With a largest offset of 1, and turned round if the sign is negative. */
  ModeShape unit(double sign) {
    double largest = offsets.values().stream().mapToDouble(Vector3D::getNorm).max().orElseThrow();
    DoubleUnaryOperator scale =
        part -> Math.abs(part) < NOISE * largest ? 0 : part * Math.signum(sign) / largest;
    Map<Integer, Vector3D> scaled = new LinkedHashMap<>(offsets);
    scaled.replaceAll(
        (node, offset) -> new Vector3D(Arrays.stream(offset.toArray()).map(scale).toArray()));
    return with(scaled);
  }

  ModeShape with(Map<Integer, Vector3D> others) {
    return new ModeShape(number, eigenvalue, buckles, others);
  }
}
