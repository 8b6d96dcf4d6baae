package dev.limen.solver.inspection;

import dev.limen.solver.inspection.DeckInspection.ParameterGroup;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the nodal loads that are components of one force. */
public final class InclinedForces {
  /** Preprocessors round the components of a force. */
  private static final double SAME_RATIO = 1e-3;

  /** Each component of a force, by its node or set. */
  private final Map<ParameterGroup, Map<String, Double>> forces = new LinkedHashMap<>();

  public void add(ParameterGroup component, String node, double value) {
    forces.computeIfAbsent(component, unused -> new HashMap<>()).merge(node, value, Double::sum);
  }

  /** Joins the components of one card or pattern if they have the same ratio at each node. */
  public void joinIn(DeckInspection found) {
    forces.keySet().stream()
        .collect(
            Collectors.groupingBy(
                group ->
                    new ParameterGroup(
                        group.type(), group.owner(), group.serial(), "", group.step(), false)))
        .forEach(
            (whole, parts) -> {
              Map<String, Double> first = forces.getOrDefault(parts.get(0), Map.of());
              if (parts.size() > 1
                  && parts.stream()
                      .allMatch(
                          part -> areProportional(first, forces.getOrDefault(part, Map.of())))) {
                found.join(parts, whole);
              }
            });
  }

  private static boolean areProportional(Map<String, Double> one, Map<String, Double> other) {
    DoubleSummaryStatistics ratios =
        one.entrySet().stream()
            .mapToDouble(at -> other.getOrDefault(at.getKey(), Double.NaN) / at.getValue())
            .summaryStatistics();
    return one.size() == other.size()
        && ratios.getMax() - ratios.getMin() <= SAME_RATIO * Math.abs(ratios.getMax());
  }
}
