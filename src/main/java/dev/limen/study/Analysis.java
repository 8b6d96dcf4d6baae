package dev.limen.study;

import dev.limen.expression.Term;
import dev.limen.reliability.Method;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Spelling;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's analyses.
 *
 * @param settings its keys without comments or layout
 */
public record Analysis(
    MethodName methodName,
    @Nullable String algorithm,
    @Nullable String name,
    Method method,
    @Nullable WhatIf whatIf,
    String settings) {

  /** A question about other values of the constants. */
  public sealed interface WhatIf {}

  /**
   * Reliability at each of several values.
   *
   * @param fitted whether a lognormal fragility curve is fitted to it
   */
  public record Sweep(
      String constant, List<Double> values, boolean fitted, @Nullable HazardCurve hazard)
      implements WhatIf {}

  /**
   * The cheapest design that meets the target.
   *
   * @param bounds the two ends of each constant
   * @param constraints each must be at or above zero
   */
  public record Optimize(
      Map<String, List<Double>> bounds, Term objective, List<Term> constraints, double targetBeta)
      implements WhatIf {
    /** The objective, then the constraints. */
    public List<Term> terms() {
      return Stream.concat(Stream.of(objective), constraints.stream()).toList();
    }
  }

  /** The value within a range at which the reliability index meets the target. */
  public record Solve(String constant, double low, double high, double targetBeta)
      implements WhatIf {}

  public String label() {
    return label(Spelling.keyword(methodName), algorithm, name);
  }

  /** The analyst's name for an analysis, or else its method and algorithm. */
  public static String label(String method, @Nullable String algorithm, @Nullable String name) {
    if (name != null) {
      return name;
    }
    return algorithm == null ? method : method + " (" + algorithm + ")";
  }
}
