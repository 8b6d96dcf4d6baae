package dev.limen.analysis;

import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Optimum;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result that heads an analysis, with what it found at other values of the constants.
 *
 * @param constants the values at which the headline holds
 */
record WhatIfResult(
    MethodResult headline,
    Map<String, Double> constants,
    @Nullable Curve sweep,
    @Nullable Curve solve,
    @Nullable Optimum optimize) {
  WhatIfResult(MethodResult headline) {
    this(headline, Map.of(), null, null, null);
  }
}
