package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Response;
import dev.limen.reliability.active.DesignPoints.Effort;
import dev.limen.reliability.active.Mixture.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Samples successive surrogates by adaptive importance sampling. The density mixes a fit to the
 * last sample, the design points, and broad Gaussians that notice new regions.
 */
final class Surveyor {
  private static final int SAMPLES = 2500;
  private static final int SCOUTS = 400;
  private static final int MOST_PASSES = 4;

  /** A pass with fewer effective points than this, plus one for each variable, is repeated. */
  private static final int ENOUGH = 120;

  /** What each repeat adds to the sample: a density in many variables needs more to be fitted. */
  private static final int MORE_PER_VARIABLE = 60;

  /** An event more likely than this gives way to its opposite. */
  private static final double COMMON = 0.65;

  private final int dimension;
  private final RandomStream random;
  private Event event = Event.FAILURE;
  private List<Component> clusters = List.of();
  private List<DesignPoint> designPoints = List.of();

  Surveyor(int dimension, RandomStream random) {
    this.dimension = dimension;
    this.random = random;
  }

  Survey survey(SurrogateLimitState surrogate, List<Response> runs) {
    designPoints =
        new DesignPoints(surrogate::values, dimension, Effort.ROUGH)
            .find(designPoints, scouts(runs));
    for (int pass = 1; ; pass++) {
      Sample sample = density().draw(SAMPLES + (pass - 1) * MORE_PER_VARIABLE * dimension, random);
      Margin[] margins = surrogate.margins(sample.points());
      double[] clearances = Arrays.stream(margins).mapToDouble(event::clearance).toArray();
      Sample inside = sample.weighted(i -> clearances[i] <= 0 ? 1 : 0);
      if (inside.probability() > COMMON && pass < MOST_PASSES) {
        event = event.opposite();
        clusters = List.of();
        continue;
      }
      Sample target = sample.weighted(i -> Band.relevance(clearances[i]));
      clusters = Clustering.fit(target, random);
      if (pass == MOST_PASSES || target.effectiveSize() > ENOUGH + dimension) {
        Band band = new Band(surrogate, sample, margins, random);
        Assessment assessment =
            new Assessment(
                event,
                Math.min(1, inside.probability()),
                inside.variance(),
                band.error(event, random));
        return new Survey(surrogate, assessment, band, density(), designPoints);
      }
    }
  }

  private Mixture density() {
    double[] origin = new double[dimension];
    double nearest = designPoints.isEmpty() ? 0 : designPoints.get(0).beta();
    List<Component> modes = new ArrayList<>();
    for (DesignPoint point : designPoints) {
      double share = Math.exp((nearest * nearest - point.beta() * point.beta()) / 2);
      modes.add(Component.round(share + 0.05, point.point(), 1));
    }
    List<Component> broad =
        List.of(
            Component.round(1, origin, 1),
            Component.round(1, origin, (1 + reach()) / 2),
            Component.round(1, origin, reach()));
    return Mixture.empty().plus(0.55, clusters).plus(0.3, modes).plus(0.15, broad);
  }

  /** The standard deviation at which a fair share of points gets as far as the surface. */
  private double reach() {
    return designPoints.isEmpty() ? 5 : Math.max(2, 0.7 * Math.abs(designPoints.get(0).beta()));
  }

  private double[][] scouts(List<Response> runs) {
    List<double[]> scouts = new ArrayList<>();
    runs.forEach(run -> scouts.add(run.point()));
    clusters.forEach(cluster -> scouts.add(cluster.mean()));
    for (int i = 0; i < SCOUTS; i++) {
      scouts.add(Vectors.times(1 + 1.3 * (reach() - 1) * i / SCOUTS, random.normals(dimension)));
    }
    return scouts.toArray(double[][]::new);
  }
}
