package dev.limen.reliability;

import dev.limen.probability.StandardNormal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A failure probability and what a method found beside it.
 *
 * @param beta infinite when pf is 0 or 1
 * @param designPoints nearest first
 * @param hotSpots by the name of the output
 * @param details the method's own figures, under their names in the results file
 */
public record Estimate(
    double beta,
    double pf,
    @Nullable Interval interval,
    List<DesignPoint> designPoints,
    Map<String, List<HotSpot>> hotSpots,
    Map<String, Double> details,
    @Nullable EventSample sample,
    @Nullable Predictor predictor,
    @Nullable Update update) {
  public Estimate {
    if (Double.isNaN(beta) || !(0 <= pf && pf <= 1)) {
      throw new IllegalArgumentException("beta " + beta + " and Pf " + pf + " are no estimate");
    }
    designPoints = List.copyOf(designPoints);
    details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
  }

  public Estimate(double beta, double pf) {
    this(beta, pf, null, List.of(), Map.of(), Map.of(), null, null, null);
  }

  public static Estimate ofBeta(double beta) {
    return new Estimate(beta, StandardNormal.survival(beta));
  }

  public static Estimate ofProbability(double pf) {
    return new Estimate(StandardNormal.inverseSurvival(pf), pf);
  }

  public Estimate withInterval(Interval value) {
    return new Estimate(
        beta, pf, value, designPoints, hotSpots, details, sample, predictor, update);
  }

  public Estimate withDesignPoints(List<DesignPoint> value) {
    return new Estimate(beta, pf, interval, value, hotSpots, details, sample, predictor, update);
  }

  public Estimate withHotSpots(Map<String, List<HotSpot>> value) {
    return new Estimate(
        beta, pf, interval, designPoints, value, details, sample, predictor, update);
  }

  public Estimate withDetail(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(details);
    more.put(name, value);
    return new Estimate(
        beta, pf, interval, designPoints, hotSpots, more, sample, predictor, update);
  }

  public Estimate withSample(@Nullable EventSample value) {
    return new Estimate(
        beta, pf, interval, designPoints, hotSpots, details, value, predictor, update);
  }

  public Estimate withPredictor(Predictor value) {
    return new Estimate(beta, pf, interval, designPoints, hotSpots, details, sample, value, update);
  }

  public Estimate withUpdate(Update value) {
    return new Estimate(
        beta, pf, interval, designPoints, hotSpots, details, sample, predictor, value);
  }
}
