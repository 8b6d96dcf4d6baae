package dev.limen.study;

import dev.limen.reliability.Method;
import dev.limen.study.method.MethodName;
import dev.limen.study.yaml.Spelling;
import java.util.List;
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

  /** A question about other values of a constant. */
  public sealed interface WhatIf {}

  /** Reliability at each of several values. */
  public record Sweep(String constant, List<Double> values) implements WhatIf {}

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
