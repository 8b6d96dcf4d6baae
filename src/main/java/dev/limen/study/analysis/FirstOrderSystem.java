package dev.limen.study.analysis;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.Status;
import dev.limen.reliability.form.SeriesSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The series system of named limit states, from the planes that a local method found for them. */
final class FirstOrderSystem {
  private FirstOrderSystem() {}

  static Assessment of(Map<String, Assessment> named, Ending ending) {
    int iterations = named.values().stream().mapToInt(part -> part.outcome().iterations()).sum();
    List<DesignPoint> planes = new ArrayList<>();
    List<DesignPoint> points = new ArrayList<>();
    for (Map.Entry<String, Assessment> part : named.entrySet()) {
      Outcome outcome = part.getValue().outcome();
      if (outcome.status() != Status.CONVERGED) {
        Status status = ending.halts() ? ending.status() : outcome.status();
        return Assessment.of(
            new Outcome(status, null, iterations, part.getKey() + ": " + outcome.message()));
      }
      Estimate estimate = part.getValue().result().orElseThrow();
      if (estimate.designPoints().isEmpty()) {
        return Assessment.of(
            Outcome.notConverged(
                null, iterations, part.getKey() + " has no design point to combine. Use auto."));
      }
      points.addAll(estimate.designPoints());
      planes.addAll(planes(estimate));
    }
    points.sort(Comparator.comparingDouble(DesignPoint::beta));
    Estimate system = Estimate.ofProbability(SeriesSystem.probability(planes));
    return Assessment.of(Outcome.converged(system.withDesignPoints(points), iterations));
  }

  /** A lone plane stands at the estimate's own index, which keeps a correction for curvature. */
  private static List<DesignPoint> planes(Estimate estimate) {
    DesignPoint nearest = estimate.designPoints().get(0);
    return estimate.designPoints().size() > 1
        ? estimate.designPoints()
        : List.of(new DesignPoint(nearest.point(), estimate.beta(), nearest.direction()));
  }
}
