package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.io.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Compares the stresses of rectangular and box beams with the theory of torsion. CalculiX's shear
 * stress is linear over a section, and so is too low in a thin wall or a long side.
 */
final class Torsion {
  private static final double TOLERANCE = 1.05;

  private final RunDeck deck;
  private final Map<Integer, List<Vector3D>> axes = new HashMap<>();
  private double largest;
  private double largestByTheory;
  private int element;

  Torsion(RunDeck deck) {
    this.deck = deck;
  }

  /**
   * Notes a stress at a corner of any section.
   *
   * @param inside that at 1/√3 of the way from the middle to the corner
   */
  void note(int id, double[] surface, double[] inside) {
    double mises = ResultComponent.MISES.of(surface, ValueLayout.STRESS);
    largest = Math.max(largest, mises);
    ElementSection section = deck.section(id);
    Mesh.Element beam = deck.mesh().element(id);
    if (!section.shape().matches("RECT|BOX") || section.oriented() || !deck.mesh().isPlaced(beam)) {
      return;
    }
    List<Vector3D> own = axes.computeIfAbsent(id, unused -> Beam.axesOf(beam, deck));
    double[] slope = new double[surface.length];
    Arrays.setAll(slope, c -> (surface[c] - inside[c]) / (1 - Extrapolation.GAUSS));
    double along1 = Math.abs(between(own.get(0), slope, own.get(2)));
    double along2 = Math.abs(between(own.get(1), slope, own.get(2)));
    double shear = shearByTheory(section, along1, along2);
    double byTheory =
        Math.sqrt(mises * mises + 3 * (shear * shear - along1 * along1 - along2 * along2));
    if (byTheory > largestByTheory) {
      largestByTheory = byTheory;
      element = id;
    }
  }

  /** From the torque of the linear field, which has these shear stresses at a corner. */
  private static double shearByTheory(ElementSection section, double along1, double along2) {
    double a = section.dimension(0);
    double b = section.dimension(1);
    boolean box = section.shape().equals("BOX");
    double innerA = box ? a - section.dimension(2) - section.dimension(4) : 0;
    double innerB = box ? b - section.dimension(3) - section.dimension(5) : 0;
    double torque =
        along2 * (b * Math.pow(a, 3) - innerB * Math.pow(innerA, 3)) / (6 * a)
            + along1 * (a * Math.pow(b, 3) - innerA * Math.pow(innerB, 3)) / (6 * b);
    if (box) {
      // Bredt's formula, in the thinnest wall.
      double wall = IntStream.range(2, 6).mapToDouble(section::dimension).min().orElseThrow();
      return torque / (2 * (a + innerA) / 2 * (b + innerB) / 2 * wall);
    }
    // The usual fit to Saint-Venant's solution, at the middle of the long side.
    double thin = Math.min(a, b);
    return torque * (3 + 1.8 * thin / Math.max(a, b)) / (a * b * thin);
  }

  private static double between(Vector3D first, double[] stress, Vector3D second) {
    int[][] index = {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}};
    double sum = 0;
    for (int i = 0; i < 9; i++) {
      sum += first.toArray()[i / 3] * stress[index[i / 3][i % 3]] * second.toArray()[i % 3];
    }
    return sum;
  }

  void report(BiConsumer<Code, String> warn) {
    if (largestByTheory > TOLERANCE * largest) {
      warn.accept(
          Code.TORSION_TOO_LOW,
          "gives too little stress for the torsion of element %s, since CalculiX takes shear as linear over a beam's section. The largest von Mises stress is %s, and by the theory of torsion up to %s. Compute the stress from the section_moment, or model the member with shells."
              .formatted(element, Numbers.quantity(largest), Numbers.quantity(largestByTheory)));
    }
  }
}
