package dev.limen.analysis;

import dev.limen.expression.Formulas;
import dev.limen.study.Analysis;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a sweep or search may give to a constant. */
record ConstantRange(String name, double low, double high) {
  /** Those that an analysis varies. */
  static List<ConstantRange> of(Analysis.@Nullable WhatIf whatIf, Formulas formulas) {
    if (whatIf instanceof Analysis.Sweep sweep) {
      double own = formulas.constant(sweep.constant());
      var range =
          new ConstantRange(
              sweep.constant(),
              Math.min(own, Collections.min(sweep.values())),
              Math.max(own, Collections.max(sweep.values())));
      return range.low < range.high ? List.of(range) : List.of();
    }
    if (whatIf instanceof Analysis.Solve solve) {
      return List.of(new ConstantRange(solve.constant(), solve.low(), solve.high()));
    }
    return whatIf instanceof Analysis.Optimize optimize
        ? optimize.bounds().entrySet().stream()
            .map(
                each ->
                    new ConstantRange(
                        each.getKey(), each.getValue().get(0), each.getValue().get(1)))
            .toList()
        : List.of();
  }

  boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** The value at a share of the way. Equal steps of a positive constant are equal factors. */
  double at(double share) {
    return share >= 1
        ? high
        : Math.min(high, low > 0 ? low * Math.pow(high / low, share) : low + (high - low) * share);
  }

  /** The inverse of {@link #at}, for the nearest value within the range. */
  double shareOf(double value) {
    double within = Math.max(low, Math.min(high, value));
    return low > 0 ? Math.log(within / low) / Math.log(high / low) : (within - low) / (high - low);
  }
}
