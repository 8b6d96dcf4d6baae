package dev.limen.analysis.question;

import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.Optimum;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result that heads an analysis, with what it found at other values of the constants.
 *
 * @param constants the values at which the headline holds
 */
public record Answer(
    MethodResult headline,
    Map<String, Double> constants,
    @Nullable Curve sweep,
    @Nullable Curve solve,
    @Nullable Optimum optimize,
    @Nullable FragilityResult fragility) {
  public static Answer of(MethodResult headline) {
    return new Answer(headline, Map.of(), null, null, null, null);
  }

  static Answer ofSweep(
      MethodResult headline, double value, Curve curve, @Nullable FragilityResult curves) {
    return new Answer(headline, Map.of(curve.constant(), value), curve, null, null, curves);
  }

  static Answer ofSolve(MethodResult headline, double value, Curve curve) {
    return new Answer(headline, Map.of(curve.constant(), value), null, curve, null, null);
  }

  static Answer ofOptimize(MethodResult headline, Optimum optimum) {
    return new Answer(headline, optimum.values(), null, null, optimum, null);
  }

  static Answer ofFragility(
      MethodResult headline, Map<String, Double> constants, FragilityResult curves) {
    return new Answer(headline, constants, null, null, null, curves);
  }
}
