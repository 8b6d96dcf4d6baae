package dev.limen.analysis;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.HotSpot;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.form.SeriesSystem;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The series system of named limit states, from the planes that a local method found for them. */
final class FirstOrderSystem {
  private FirstOrderSystem() {}

  static MethodResult of(
      Map<String, MethodResult> named, StudyStatus studyStatus, Consumer<String> warn) {
    int iterations = named.values().stream().mapToInt(part -> part.outcome().iterations()).sum();
    for (Map.Entry<String, MethodResult> part : named.entrySet()) {
      MethodOutcome outcome = part.getValue().outcome();
      if (outcome.status() != MethodStatus.CONVERGED) {
        MethodStatus status = studyStatus.halts() ? studyStatus.status() : outcome.status();
        String cure =
            status == MethodStatus.NOT_CONVERGED
                ? " If this limit state cannot fail, remove it, or use auto for the system."
                : "";
        String message = part.getKey() + ": " + outcome.message() + cure;
        return MethodResult.of(new MethodOutcome(status, null, iterations, message));
      }
    }
    List<Estimate> parts =
        named.values().stream().map(part -> part.result().orElseThrow()).toList();
    return MethodResult.of(MethodOutcome.converged(combine(parts, warn), iterations));
  }

  private static Estimate combine(List<Estimate> parts, Consumer<String> warn) {
    if (parts.stream().anyMatch(part -> part.designPoints().isEmpty())) {
      warn.accept(
          "Without design points, the overlap of the limit states is unknown: the system's Pf is the sum of theirs, which errs on the high side.");
      return Estimate.ofProbability(Math.min(1, parts.stream().mapToDouble(Estimate::pf).sum()));
    }
    List<DesignPoint> planes = parts.stream().flatMap(part -> planes(part).stream()).toList();
    return Estimate.ofProbability(SeriesSystem.probability(planes))
        .withDesignPoints(
            parts.stream()
                .flatMap(part -> part.designPoints().stream())
                .sorted(Comparator.comparingDouble(DesignPoint::beta))
                .toList())
        .withHotSpots(hotSpots(parts));
  }

  /** Each part's hot spots count by that part's Pf. */
  private static Map<String, List<HotSpot>> hotSpots(List<Estimate> parts) {
    double total = parts.stream().mapToDouble(Estimate::pf).sum();
    Map<String, Map<String, Double>> shares = new LinkedHashMap<>();
    for (Estimate part : parts) {
      part.hotSpots()
          .forEach(
              (output, spots) ->
                  spots.forEach(
                      spot ->
                          shares
                              .computeIfAbsent(output, name -> new HashMap<>())
                              .merge(spot.place(), spot.share() * part.pf() / total, Double::sum)));
    }
    return HotSpot.byOutput(shares);
  }

  /**
   * A lone plane stands at the index of the estimate's Pf, which keeps a correction for curvature.
   * Where the origin fails, failure lies between the planes and is not their union, so the nearest
   * stands for them all.
   */
  private static List<DesignPoint> planes(Estimate estimate) {
    DesignPoint nearest = estimate.designPoints().get(0);
    if (estimate.designPoints().size() > 1 && nearest.beta() >= 0) {
      return estimate.designPoints();
    }
    double index =
        estimate.designPoints().size() > 1
            ? StandardNormal.inverseSurvival(estimate.pf())
            : estimate.beta();
    return List.of(new DesignPoint(nearest.point(), index, nearest.direction()));
  }
}
