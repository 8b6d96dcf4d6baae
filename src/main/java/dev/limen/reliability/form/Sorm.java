package dev.limen.reliability.form;

import dev.limen.diagnostic.Code;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * The second-order reliability method: FORM, corrected for the curvatures at each design point, at
 * n(n − 1) more evaluations. Pf is Breitung's, and beta the index that belongs to it.
 */
public record Sorm(FormSettings settings) implements Method {
  /** Curvature changes along the surface, so the point must be closer than FORM needs it. */
  private static final double TOLERANCE = 0.002;

  /** A design point and its curvatures, positive where the surface bends away from the origin. */
  private record Paraboloid(DesignPoint apex, double[] curvatures) {}

  public static FormSettings defaults(Algorithm algorithm) {
    FormSettings form = FormSettings.defaults(algorithm);
    return algorithm == Algorithm.SQP
        ? form.with(Parameter.TOLERANCE, TOLERANCE).withStopOn(StopOn.POINT)
        : form;
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    CachedLimitState cached = CachedLimitState.of(limitState);
    return new DesignPointSearch(cached, settings, context, context.monitor())
        .analyse(limitState, (points, surfaces) -> estimate(points, surfaces, context.monitor()));
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    return new Form(settings)
        .typicalRuns(inputs).stream().map(runs -> 2 * runs + curvatureRuns(inputs)).findAny();
  }

  @Override
  public boolean usesFields() {
    return true;
  }

  private static long curvatureRuns(long variables) {
    return variables * (variables - 1);
  }

  private static Paraboloid fit(CachedLimitState cached, VerifiedPoint point) throws SearchFailure {
    if (point.shape() == VerifiedPoint.SurfaceShape.CORNER) {
      throw inapplicable("the design point lies on a kink, where the surface has no curvature");
    }
    // Central second differences need only the slope, so the plane may be moved onto the point.
    Linearization plane = point.plane().movedTo(cached.at(point.point()));
    double step = Math.max(0.005, 2 * Math.pow(plane.noise(), 0.25));
    List<double[]> tangents = Vectors.tangents(plane.normal(), Vectors.axes(cached.dimension()));
    List<Curvatures.PrincipalCurvature> principal =
        new Curvatures(cached, plane, Differences.CENTRAL, step)
            .principal(tangents)
            .orElseThrow(
                () -> inapplicable("the model has no value at points beside the design point"));
    double side = Math.copySign(1, point.beta());
    double[] curvatures = principal.stream().mapToDouble(p -> side * p.curvature()).toArray();
    double least = 1 + point.radius() * Arrays.stream(curvatures).min().orElse(0);
    if (least <= SecondOrder.LEAST_FACTOR) {
      throw SearchFailure.of(
          "SORM does not apply: 1 + beta*kappa is %.2f and must be positive; the surface"
              + " curves around the origin as tightly as a sphere, or more. Use method auto or a"
              + " sampling method.",
          least);
    }
    return new Paraboloid(point.toDesignPoint(), curvatures);
  }

  private static SearchFailure inapplicable(String reason) {
    return SearchFailure.of(
        "SORM does not apply: %s. Use method auto or a sampling method.", reason);
  }

  private static Estimate estimate(
      List<VerifiedPoint> verified,
      Function<VerifiedPoint, CachedLimitState> surfaces,
      Monitor monitor)
      throws SearchFailure {
    monitor.expect(verified.size() * curvatureRuns(verified.get(0).point().length));
    List<Paraboloid> paraboloids = new ArrayList<>();
    for (VerifiedPoint point : verified) {
      paraboloids.add(fit(surfaces.apply(point), point));
    }
    double pf = probability(paraboloids, SecondOrder.BREITUNG);
    if (Double.isNaN(pf)) {
      throw inapplicable(
          "the curvatures are so strong that Breitung's formula gives no probability");
    }
    List<DesignPoint> points = paraboloids.stream().map(Paraboloid::apex).toList();
    Estimate estimate =
        Estimate.ofProbability(pf)
            .withDesignPoints(points)
            .withDetail("form_beta", points.get(0).beta());
    for (SecondOrder formula : SecondOrder.values()) {
      String name = "pf_" + formula.name().toLowerCase(Locale.ROOT);
      double other = probability(paraboloids, formula);
      if (Double.isNaN(other)) {
        monitor.warn(
            Code.CURVED_SURFACE,
            "The surface curves too strongly towards the origin for "
                + name
                + ", and Breitung's Pf may be far off. Check it with a sampling method.");
      } else {
        estimate = estimate.withDetail(name, other);
      }
    }
    return estimate;
  }

  /** Each paraboloid enters the series system as the plane with the same probability. */
  private static double probability(List<Paraboloid> paraboloids, SecondOrder formula) {
    List<DesignPoint> planes = new ArrayList<>();
    for (Paraboloid paraboloid : paraboloids) {
      DesignPoint apex = paraboloid.apex();
      double beyond = formula.probability(Math.abs(apex.beta()), paraboloid.curvatures());
      if (Double.isNaN(beyond)) {
        return beyond;
      }
      double beta = Math.copySign(1, apex.beta()) * StandardNormal.inverseSurvival(beyond);
      planes.add(new DesignPoint(apex.point(), beta, apex.direction()));
    }
    return SeriesSystem.ofOneLimitState(planes);
  }
}
