package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.SurfacePoints.SurfacePoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps of the stress of a beam or shell what its theory has. At a joint, a fold or a clamp,
 * CalculiX keeps the section from contracting. The stress across it that follows does not die out
 * within the element, and lowers the Mises stress of steel by up to 16% in a beam and 36% in a
 * shell.
 */
final class SectionStress {

  private final RunDeck deck;
  private final Quantity quantity;
  private final LocalAxes axes;
  private final boolean turns;
  private final boolean hasNormals;
  private final boolean onlyElastic;

  /** The supports of heated shells. */
  private final @Nullable Supports held;

  /** The last element, and its tangents or normals at its nodes; none if they are not known. */
  private int element;

  private List<Vector3D> directions = List.of();

  SectionStress(Quantity quantity, RunDeck deck, LocalAxes axes) {
    this.axes = axes;
    this.deck = deck;
    this.quantity = quantity;
    turns = deck.cards().hasLargeDisplacements();
    hasNormals = deck.cards().has("NORMAL");
    // A thermal strain needs an initial temperature.
    boolean heated =
        deck.cards().has("INITIALCONDITIONS")
            && deck.cards().has("EXPANSION")
            && deck.cards().has("TEMPERATURE|" + ThermalFaults.COUPLED);
    onlyElastic =
        !heated
            && !deck.cards().has("CREEP|MOHRCOULOMB|INITIALSTRAININCREASE")
            && deck.cards()
                .all("INITIALCONDITIONS")
                .noneMatch(card -> card.value("TYPE").matches("STRESS|PLASTIC.*"));

    held =
        heated && deck.cards().hasElements(ElementFamily.SHELL::equals) ? new Supports(deck) : null;
  }

  /** The values at a point as the theory has them. A strain follows where Hooke's law holds. */
  double[] at(int id, SurfacePoint point, double[] values) {
    if (!deck.mesh().family(id).bends() || !quantity.isOnSurface()) {
      return values;
    }
    if (quantity.layout == ValueLayout.STRESS) {
      return stress(id, point, values);
    }
    double nu = poisson(id);
    return onlyElastic && Double.isInfinite(deck.section(id).yieldStress()) && nu > 0
        ? plusTrace(stress(id, point, plusTrace(values, nu / (1 - 2 * nu))), -nu / (1 + nu))
        : values;
  }

  /**
   * The samples of a beam without the shear that grows along its own direction. Neither a shear
   * force nor a torque gives that. It comes from a section that swells unevenly: at a clamp, or
   * under a point force, which CalculiX puts on the corners.
   */
  List<OutputValue[]> withoutSwelling(
      int id, List<SurfacePoints.BeamSample> slopes, List<OutputValue[]> samples) {
    boolean known = !turns && !hasNormals && !deck.section(id).oriented();
    Beam beam =
        known && quantity.isOnSurface() && deck.mesh().family(id) == ElementFamily.BEAM
            ? BeamModel.of(deck).beams.get(id)
            : null;
    // In the mitre at a kink, such shear is a part of the bending stress.
    if (beam == null || beam.hasKink()) {
      return samples;
    }
    List<OutputValue[]> kept = new ArrayList<>();
    for (SurfacePoints.BeamSample slope : slopes) {
      List<Vector3D> own = beam.axes(slope.share());
      OutputValue[] row = samples.get(kept.size()).clone();
      double[] t = own.get(2).toArray();
      for (int axis = 0; axis < 2; axis++) {
        double[] odd = Extrapolation.apply(slope.odd().get(axis), samples, 0);
        double shear = ShellStress.between(own.get(axis), odd, own.get(2));
        double[] a = own.get(axis).toArray();
        for (int c = 0; c < row.length; c++) {
          int[] at = ShellStress.PLACES[c];
          double part = shear * (a[at[0]] * t[at[1]] + a[at[1]] * t[at[0]]);
          row[c] = new OutputValue(row[c].value() - part, row[c].resolution());
        }
      }
      kept.add(row);
    }
    return kept;
  }

  /** Whether the surface is over a stress somewhere, and over 5% of that is bending or torsion. */
  boolean isBentBeyond(double limit, int id, SurfacePoints surface, List<OutputValue[]> samples) {
    List<OutputValue[]> kept = withoutSwelling(id, surface.slopes(), samples);
    for (SurfacePoint point : surface.all()) {
      double[] here = Extrapolation.apply(point.weights(), kept, point.first());
      double[] across = Extrapolation.apply(point.across(), kept, point.first());
      if (mises(MathArrays.ebeSubtract(here, across)) > 0.1 * mises(here)
          && mises(at(id, point, here)) > limit) {
        return true;
      }
    }
    return false;
  }

  static double mises(double[] stress) {
    return ResultComponent.MISES.derive(stress, ValueLayout.STRESS);
  }

  private static double[] plusTrace(double[] values, double factor) {
    double[] sum = values.clone();
    Arrays.setAll(sum, c -> values[c] + (c < 3 ? factor * (values[0] + values[1] + values[2]) : 0));
    return sum;
  }

  /** Zero unless the material is isotropic. */
  private double poisson(int id) {
    return deck.section(id).isIsotropic() ? deck.section(id).poisson() : 0;
  }

  private double[] stress(int id, SurfacePoint point, double[] values) {
    if (!Double.isFinite(Arrays.stream(values).sum())) {
      return values;
    }
    if (id != element) {
      element = id;
      directions = directionsOf(deck.mesh().element(id));
    }
    if (deck.mesh().family(id) == ElementFamily.SHELL) {
      return ShellStress.plane(
          values, normal(id, point, values), poisson(id), isHeldCorner(id, point));
    }
    return directions.isEmpty()
        ? inAnyAxes(values)
        : onSection(values, directions.get(SurfacePoints.alongBeam(point)));
  }

  /** Whether two held edges of a quadratic shell meet here. Only heat stresses such a corner. */
  private boolean isHeldCorner(int id, SurfacePoint point) {
    if (held == null || !deck.mesh().type(id).matches("S[68]R?")) {
      return false;
    }
    List<Integer> nodes = deck.mesh().element(id).nodes();
    int corners = nodes.size() / 2;
    int at = SurfacePoints.aroundShell(point, corners);
    return at < corners
        && held.isFixed(nodes.get(corners + at))
        && held.isFixed(nodes.get(corners + (at + corners - 1) % corners));
  }

  private List<Vector3D> directionsOf(Mesh.Element member) {
    if (!deck.mesh().isPlaced(member)) {
      return List.of();
    }
    if (member.family() == ElementFamily.SHELL) {
      return ShellStress.normals(member, deck.mesh());
    }
    return turns || deck.section(member.id()).oriented()
        ? List.of()
        : Stream.of(0.0, 0.5, 1.0).map(at -> Beam.axesOf(member, at, deck).get(2)).toList();
  }

  /** A shell's third local axis is its normal at its centre, before it deforms. */
  private Vector3D normal(int id, SurfacePoint point, double[] stress) {
    if (directions.isEmpty()) {
      return ShellStress.normalNear(Vector3D.ZERO, stress);
    }
    Vector3D own = directions.get(SurfacePoints.aroundShell(point, directions.size() / 2));
    boolean local = axes.isLocal(id);
    boolean known =
        !turns
            && own.getNorm() > 0
            && (!local
                || directions.stream()
                    .allMatch(other -> other.dotProduct(own) > LocalAxes.PARALLEL));
    Vector3D normal = local ? Vector3D.PLUS_K : own;
    return known ? normal : ShellStress.normalNear(normal, stress);
  }

  private static double[] onSection(double[] stress, Vector3D tangent) {
    double[] t = tangent.toArray();
    double[] traction = ShellStress.tensor(stress).operate(t);
    double normal = tangent.dotProduct(new Vector3D(traction));
    return Arrays.stream(ShellStress.PLACES)
        .mapToDouble(
            at ->
                traction[at[0]] * t[at[1]]
                    + t[at[0]] * traction[at[1]]
                    - normal * t[at[0]] * t[at[1]])
        .toArray();
  }

  /** A beam has at most one principal stress in tension, and one in compression. */
  private static double[] inAnyAxes(double[] stress) {
    var principal = new EigenDecomposition(ShellStress.tensor(stress));
    double[] falling = principal.getRealEigenvalues();
    double[] kept = {Math.max(falling[0], 0), 0, Math.min(falling[2], 0)};
    RealMatrix rest =
        principal
            .getV()
            .multiply(MatrixUtils.createRealDiagonalMatrix(kept))
            .multiply(principal.getVT());
    return Arrays.stream(ShellStress.PLACES)
        .mapToDouble(at -> rest.getEntry(at[0], at[1]))
        .toArray();
  }
}
