package dev.limen.solver.calculix;

import dev.limen.solver.calculix.SurfacePoints.SurfacePoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Keeps of a beam's stress what acts on its section, as beam theory does. At a joint or a clamp,
 * CalculiX keeps the section from contracting. The stress across the beam that follows does not die
 * out within the element, and lowers the Mises stress of steel by up to 16%.
 */
final class BeamStress {
  /** The row and column of each component in a row of stresses. */
  private static final int[][] PLACES = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

  private final RunDeck deck;
  private final Quantity quantity;
  private final boolean turns;
  private final boolean onlyElastic;

  /** The last element, and its direction at both ends and in the middle; none if not known. */
  private int element;

  private List<Vector3D> tangents = List.of();

  BeamStress(Quantity quantity, RunDeck deck) {
    this.deck = deck;
    this.quantity = quantity;
    turns = deck.cards().hasLargeDisplacements();
    // A thermal strain needs an initial temperature.
    onlyElastic = !deck.cards().has("INITIALCONDITIONS|CREEP");
  }

  /** The values at a point as beam theory has them. A strain follows where Hooke's law holds. */
  double[] at(int id, SurfacePoint point, double[] values) {
    if (deck.mesh().family(id) != ElementFamily.BEAM || !quantity.isOnSurface()) {
      return values;
    }
    if (quantity.layout == ValueLayout.STRESS) {
      return stress(id, point, values);
    }
    ElementSection section = deck.section(id);
    double nu = section.poisson();
    return onlyElastic && Double.isInfinite(section.yieldStress()) && nu > 0 && nu < 0.5
        ? plusTrace(stress(id, point, plusTrace(values, nu / (1 - 2 * nu))), -nu / (1 + nu))
        : values;
  }

  private static double[] plusTrace(double[] values, double factor) {
    double[] sum = values.clone();
    Arrays.setAll(sum, c -> values[c] + (c < 3 ? factor * (values[0] + values[1] + values[2]) : 0));
    return sum;
  }

  private double[] stress(int id, SurfacePoint point, double[] values) {
    if (id != element) {
      element = id;
      Mesh.Element beam = deck.mesh().element(id);
      tangents =
          turns || deck.section(id).oriented() || !deck.mesh().isPlaced(beam)
              ? List.of()
              : Stream.of(0.0, 0.5, 1.0).map(at -> Beam.axesOf(beam, at, deck).get(2)).toList();
    }
    return tangents.isEmpty()
        ? inAnyAxes(values)
        : onSection(values, tangents.get(SurfacePoints.alongBeam(point)));
  }

  private static double[] onSection(double[] stress, Vector3D tangent) {
    double[] t = tangent.toArray();
    double[] traction = tensor(stress).operate(t);
    double normal = tangent.dotProduct(new Vector3D(traction));
    return Arrays.stream(PLACES)
        .mapToDouble(
            at ->
                traction[at[0]] * t[at[1]]
                    + t[at[0]] * traction[at[1]]
                    - normal * t[at[0]] * t[at[1]])
        .toArray();
  }

  /** A beam has at most one principal stress in tension, and one in compression. */
  private static double[] inAnyAxes(double[] stress) {
    if (!Arrays.stream(stress).allMatch(Double::isFinite)) {
      return stress;
    }
    var principal = new EigenDecomposition(tensor(stress));
    double[] falling = principal.getRealEigenvalues();
    double[] kept = {Math.max(falling[0], 0), 0, Math.min(falling[2], 0)};
    RealMatrix rest =
        principal
            .getV()
            .multiply(MatrixUtils.createRealDiagonalMatrix(kept))
            .multiply(principal.getVT());
    return Arrays.stream(PLACES).mapToDouble(at -> rest.getEntry(at[0], at[1])).toArray();
  }

  private static RealMatrix tensor(double[] s) {
    return MatrixUtils.createRealMatrix(
        new double[][] {{s[0], s[3], s[4]}, {s[3], s[1], s[5]}, {s[4], s[5], s[2]}});
  }
}
