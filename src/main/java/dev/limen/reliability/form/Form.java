package dev.limen.reliability.form;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Context;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.Outcome;
import java.util.List;
import java.util.Map;

/**
 * The first-order reliability method: Pf ≈ Φ(−β) at the nearest point of failure. With several
 * design points, beta stays that of the nearest and Pf is their series system's.
 */
public record Form(FormSettings settings) implements Method {
  @Override
  public Outcome run(LimitState limitState, Context context) {
    Surface surface = new Surface(limitState);
    History history = History.reportingTo(context.monitor());
    try {
      List<Verified> points = new DesignPoints(surface, settings, context, history).find();
      new Cautions(surface, limitState.model(), context.monitor()).about(points, settings);
      return history.converged(firstOrder(DesignPoints.plain(points)));
    } catch (SearchFailure failure) {
      return history.notConverged(failure);
    }
  }

  static Estimate firstOrder(List<DesignPoint> points) {
    double beta = points.get(0).beta();
    if (points.size() == 1) {
      return Estimate.ofBeta(beta).withDesignPoints(points);
    }
    double pf = SeriesSystem.ofOneLimitState(points);
    return new Estimate(
        beta, pf, null, points, Map.of("system_beta", StandardNormal.inverseSurvival(pf)));
  }
}
