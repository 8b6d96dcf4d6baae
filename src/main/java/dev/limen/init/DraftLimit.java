package dev.limen.init;

import dev.limen.solver.inspection.ParameterType;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The limit that stands in for the analyst's own.
 *
 * @param comment says where the value comes from
 */
record DraftLimit(String output, FailureSide side, double value, String comment) {
  /** A change smaller than this share is lost in the printed digits. */
  private static final double LEAST_CHANGE = 1e-4;

  private static final double MOST_SHARE = 1.2;
  private static final double SHARE_WITHOUT_CHANGE = 0.2;

  /** For a model that was not run. */
  static DraftLimit guess(Map<String, SuggestedOutput> outputs) {
    Map.Entry<String, SuggestedOutput> first = outputs.entrySet().iterator().next();
    String comment = "only a guess; 'limen check' prints " + first.getKey() + " at the means";
    return new DraftLimit(first.getKey(), first.getValue().side(), 1, comment);
  }

  /** For a model that was not run, if one of its outputs has a usual limit in any units. */
  static Optional<DraftLimit> usual(
      Map<String, SuggestedOutput> outputs, List<DraftVariable> variables) {
    Stream<DraftLimit> fixed =
        Stream.of(
            new DraftLimit("buckling_factor", FailureSide.LOW, 1, "only a guess"),
            new DraftLimit("max_plastic_strain", FailureSide.HIGH, 0.05, "only a guess"));
    Stream<DraftLimit> stresses =
        variables.stream()
            .filter(variable -> variable.meaning().startsWith(ParameterType.MODULUS.meaning()))
            .map(
                modulus ->
                    BigDecimal.valueOf(modulus.mean() / 600)
                        .round(new MathContext(2))
                        .doubleValue())
            .map(
                stress ->
                    new DraftLimit("max_stress", FailureSide.HIGH, stress, "only a guess: E/600"));
    return Stream.concat(fixed, stresses).filter(it -> outputs.containsKey(it.output)).findFirst();
  }

  /**
   * A limit twice as far from the value at the means as the adverse run lies. For a linear model
   * that gives a β of about 2 to 4.
   *
   * @param change in the adverse run, as a share of the mean; NaN if that run gave none
   */
  static DraftLimit near(String name, FailureSide side, double atMeans, double change) {
    double mean = side == FailureSide.LARGE ? Math.abs(atMeans) : atMeans;
    double share =
        Math.min(
            change >= LEAST_CHANGE ? 2 * change : SHARE_WITHOUT_CHANGE,
            side == FailureSide.LOW ? 0.5 : MOST_SHARE);
    double margin = mean == 0 ? 1 : Math.abs(mean) * share;
    double value = side == FailureSide.LOW ? mean - margin : mean + margin;
    int decimals = 1 - (int) Math.floor(Math.log10(margin));
    double rounded =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    double shown = BigDecimal.valueOf(mean).round(new MathContext(4)).doubleValue();
    return new DraftLimit(
        name, side, rounded, name + " is " + YamlText.number(shown) + " at the means");
  }

  /** A load that reaches this limit two standard deviations above its mean. */
  DraftVariable asLoad(String name) {
    double mean = value / (1 + 2 * ParameterRole.LOAD.cov());
    double rounded = BigDecimal.valueOf(mean).round(new MathContext(2)).doubleValue();
    return new DraftVariable(
        name,
        "the load to carry, which is not in the deck",
        ParameterRole.LOAD,
        false,
        rounded,
        List.of());
  }

  String formula(String constant) {
    return switch (side) {
      case HIGH -> constant + " - " + output;
      case LARGE -> constant + " - abs(" + output + ")";
      case LOW -> output + " - " + constant;
    };
  }
}
