package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.Stations.Station;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import dev.limen.solver.series.WeightedSum;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Splits each component along a line, with s from 0 to 1, into a membrane part m = ∫ σ ds and a
 * bending part b = 6 ∫ σ (1/2 − s) ds. The start then has m + b, and the end m − b.
 */
final class Linearisation extends Stage {
  private final Probe probe;
  private final List<Station> stations;
  private WeightedSum membrane = new WeightedSum();
  private WeightedSum bending = new WeightedSum();

  Linearisation(Probe probe, List<Station> stations, Series next) {
    super(next);
    this.probe = probe;
    this.stations = stations;
  }

  @Override
  public void add(Place place, OutputValue... values) {
    Station station = stations.get(place.point());
    membrane.add(station.weight(), values);
    bending.add(6 * station.weight() * (0.5 - station.share()), values);
  }

  @Override
  protected void closeFrame() {
    OutputValue[] m = membrane.values();
    if (m.length > 0 && probe.linearise() == Probe.Linearise.MEMBRANE) {
      next.add(new Place(0), m);
    } else if (m.length > 0) {
      OutputValue[] b = probe.bendsAll() ? bending.values() : inPlane(bending.values());
      next.add(new Place(0), new WeightedSum().add(1, m).add(1, b).values());
      next.add(new Place(100), new WeightedSum().add(1, m).add(-1, b).values());
    }
    membrane = new WeightedSum();
    bending = new WeightedSum();
  }

  /** P b P, with P = I − n nᵀ: no stress on a plane across the line is left. */
  private OutputValue[] inPlane(OutputValue[] b) {
    RealVector n = MatrixUtils.createRealVector(probe.chord().normalize().toArray());
    RealMatrix p = MatrixUtils.createRealIdentityMatrix(3).subtract(n.outerProduct(n));
    double[] all = Arrays.stream(b).mapToDouble(OutputValue::value).toArray();
    RealMatrix kept = p.multiply(ShellStress.tensor(all)).multiply(p);
    OutputValue[] values = new OutputValue[b.length];
    int[][] at = ShellStress.PLACES;
    Arrays.setAll(
        values, c -> new OutputValue(kept.getEntry(at[c][0], at[c][1]), b[c].resolution()));
    return values;
  }
}
