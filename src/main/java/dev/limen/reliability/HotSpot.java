package dev.limen.reliability;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A place at which an output has its extreme when the model fails.
 *
 * @param share of Pf
 */
public record HotSpot(String place, double share) {
  /** Smaller shares are lost in the error of sampling. */
  private static final double LEAST_SHARE = 0.001;

  /** From the shares by output and place. The largest come first. */
  public static Map<String, List<HotSpot>> byOutput(Map<String, Map<String, Double>> shares) {
    Map<String, List<HotSpot>> hotSpots = new LinkedHashMap<>();
    shares.forEach((output, places) -> hotSpots.put(output, ranked(places)));
    hotSpots.values().removeIf(List::isEmpty);
    return hotSpots;
  }

  private static List<HotSpot> ranked(Map<String, Double> shares) {
    return shares.entrySet().stream()
        .filter(entry -> entry.getValue() >= LEAST_SHARE && !entry.getKey().isEmpty())
        .map(entry -> new HotSpot(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(HotSpot::share).reversed().thenComparing(HotSpot::place))
        .toList();
  }
}
