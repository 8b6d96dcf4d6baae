package dev.limen.probability;

import dev.limen.probability.Simplex.Peak;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The member of a family that makes the data likeliest. */
public final class MaximumLikelihood {
  /** How the search ended. */
  public enum Ending {
    MAXIMUM,
    /** The likelihood still rises at the least or the greatest shape. */
    SHAPE_LIMIT,
    /** It still rises as ever more of the distribution lies outside the recorded range. */
    RUNAWAY,
    NOT_CONVERGED
  }

  private static final double WIDEST_START = 40;

  /** A cut fit that is this many times as wide as its data has run away. */
  private static final double TOO_WIDE = 100;

  /** Another can have done so only if it keeps less than this share. */
  private static final double LITTLE_KEPT = 0.01;

  /** A smaller loss of log-likelihood, for keeping 20 times less, shows a ridge and not a peak. */
  private static final double LEVEL = 1e-4;

  private final SampleLikelihood likelihood;
  private final Peak peak;
  private final Ending ending;

  /**
   * With a shape, the likelihood is often greatest at a limit, where it means nothing. A local
   * maximum within the limits goes first (Smith, 1985).
   */
  public MaximumLikelihood(SampleLikelihood likelihood) {
    this.likelihood = likelihood;
    FitFamily family = likelihood.family();
    peak =
        family.starts().stream()
            .map(start -> Simplex.maximise(likelihood::logAt, widened(start)))
            .filter(found -> found.value() > -Double.MAX_VALUE)
            .max(
                Comparator.comparing((Peak found) -> !family.atShapeLimit().test(found.point()))
                    .thenComparingDouble(Peak::value))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "this distribution cannot hold all of the data. Choose another, or check its ends."));
    if (family.atShapeLimit().test(peak.point())) {
      ending = Ending.SHAPE_LIMIT;
    } else if (runsAway()) {
      ending = Ending.RUNAWAY;
    } else {
      ending = peak.converged() ? Ending.MAXIMUM : Ending.NOT_CONVERGED;
    }
  }

  /** With enough scatter that no outlier rules the first steps. */
  private double[] widened(double[] start) {
    double[] point = start.clone();
    while (point[0] < WIDEST_START) {
      double[] wider = point.clone();
      wider[0] += 0.5;
      if (likelihood.logAt(wider) - likelihood.logAt(point) < likelihood.data().count() / 10.0) {
        return point;
      }
      point = wider;
    }
    return start;
  }

  private boolean runsAway() {
    double kept = likelihood.kept(peak.point());
    Distribution whole = distribution();
    double width = whole.fromStandardNormal(1) - whole.fromStandardNormal(-1);
    if (kept < 0.5 && width > TOO_WIDE * (likelihood.data().most() - likelihood.data().least())) {
      return true;
    }
    if (kept > LITTLE_KEPT) {
      return false;
    }
    Peak further =
        Simplex.maximise(
            point -> {
              double value = likelihood.logAt(point);
              return Double.isFinite(value)
                  ? value - Math.pow(Math.log(20 * likelihood.kept(point) / kept), 2)
                  : value;
            },
            peak.point());
    return likelihood.isAtEdge(peak.point())
        || likelihood.logAt(further.point()) > peak.value() - LEVEL;
  }

  public Ending ending() {
    return ending;
  }

  public Distribution distribution() {
    return likelihood.family().members().apply(peak.point()).distribution();
  }

  public Map<String, Double> parameters() {
    return likelihood.family().members().apply(peak.point()).parameters();
  }

  /** Whether another distribution is this one, to within so many standard errors of a mean. */
  public boolean agreesWith(Distribution other, double errors) {
    Distribution own = distribution();
    double tolerance = errors / Math.sqrt(likelihood.data().count());
    return DoubleStream.of(-1.5, 0, 1.5)
        .allMatch(u -> Math.abs(other.toStandardNormal(own.fromStandardNormal(u)) - u) < tolerance);
  }

  FitFamily family() {
    return likelihood.family();
  }

  double[] point() {
    return peak.point();
  }

  /**
   * The squared distance of a point from the fit, in standard errors: twice the loss of
   * log-likelihood. Each parameter costs one value, as it does in Student's t.
   */
  double deviance(double[] point) {
    int measured = likelihood.data().values().length;
    double freedom = Math.max(1, measured - point.length);
    return 2 * Math.max(0, peak.value() - likelihood.logAt(point)) * freedom / measured;
  }
}
