package dev.limen.analysis;

/** The values that a sweep or search may give to a constant. */
record ConstantRange(String name, double low, double high) {
  boolean contains(double value) {
    return low <= value && value <= high;
  }
}
