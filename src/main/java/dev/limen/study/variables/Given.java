package dev.limen.study.variables;

import java.util.Map;
import java.util.Objects;

/** The parameters written for one variable. */
record Given(Map<String, Double> values) {
  double get(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  double or(String key, double fallback) {
    return values.getOrDefault(key, fallback);
  }

  double std() {
    if (values.containsKey("std")) {
      return get("std");
    }
    if (get("mean") == 0) {
      throw new IllegalArgumentException("with a mean of 0, cov gives no scatter. Give std.");
    }
    return get("cov") * Math.abs(get("mean"));
  }

  double meanAboveLocation() {
    if (values.containsKey("location") && get("mean") <= get("location")) {
      throw new IllegalArgumentException(
          "location is the variable's lowest value. Give one below the mean.");
    }
    return get("mean") - or("location", 0);
  }
}
