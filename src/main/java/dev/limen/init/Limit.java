package dev.limen.init;

import dev.limen.init.Result.Harm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.Map;

/**
 * The limit that stands in for the analyst's own.
 *
 * @param remark says where the value comes from
 * @param reachable whether the output is known to move with the variables
 */
record Limit(String output, Harm harm, double value, String remark, boolean reachable) {
  /** A change smaller than this share is lost in the printed digits. */
  private static final double LEAST_CHANGE = 1e-4;

  /** A change larger than this share is that of rounding noise around zero, or of a collapse. */
  private static final double MOST_CHANGE = 0.6;

  private static final double SHARE_WITHOUT_CHANGE = 0.2;

  /** For a model that was not run. */
  static Limit blind(Map<String, Result> outputs) {
    Map.Entry<String, Result> first = outputs.entrySet().iterator().next();
    String remark = "a mere guess; 'limen check' prints " + first.getKey() + " at the means";
    return new Limit(first.getKey(), first.getValue().harm(), 1, remark, false);
  }

  /**
   * A limit on the first output that responds, twice as far from its value at the means as the
   * adverse run lies. For a linear model that gives a β of about 2 to 4.
   *
   * @param adverse the outputs with every variable one standard deviation from its mean
   */
  static Limit near(
      Map<String, Result> outputs, Map<String, Double> means, Map<String, Double> adverse) {
    return outputs.entrySet().stream()
        .map(
            output -> {
              String name = output.getKey();
              double mean = means.getOrDefault(name, 0.0);
              return Response.of(
                  name, output.getValue().harm(), mean, adverse.getOrDefault(name, Double.NaN));
            })
        .min(Comparator.comparingInt(Response::rank))
        .orElseThrow()
        .limit();
  }

  String formula(String constant) {
    return switch (harm) {
      case HIGH -> constant + " - " + output;
      case LARGE -> constant + " - abs(" + output + ")";
      case LOW -> output + " - " + constant;
    };
  }

  /**
   * @param change relative; NaN if the adverse run gave none
   */
  private record Response(String name, Harm harm, double mean, double change) {
    static Response of(String name, Harm harm, double mean, double adverse) {
      return new Response(
          name, harm, harm == Harm.LARGE ? Math.abs(mean) : mean, Math.abs(adverse / mean - 1));
    }

    int rank() {
      return mean == 0 ? 3 : change < LEAST_CHANGE ? 2 : change <= MOST_CHANGE ? 0 : 1;
    }

    /** How far the limit lies from the mean, as a share of it. */
    private double share() {
      double share = change >= LEAST_CHANGE ? 2 * change : SHARE_WITHOUT_CHANGE;
      return Math.min(share, harm == Harm.LOW ? 0.5 : 2 * MOST_CHANGE);
    }

    Limit limit() {
      double margin = mean == 0 ? 1 : Math.abs(mean) * share();
      double value = harm == Harm.LOW ? mean - margin : mean + margin;
      int decimals = 1 - (int) Math.floor(Math.log10(margin));
      double rounded =
          BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
      double shown = BigDecimal.valueOf(mean).round(new MathContext(4)).doubleValue();
      return new Limit(
          name, harm, rounded, name + " is " + Yaml.number(shown) + " at the means", rank() < 2);
    }
  }
}
