package dev.limen.surrogate.suite;

import dev.limen.surrogate.suite.SuiteTerms.SuiteBasis;

/** One value or bound, of the response or of the margin to a lost answer. */
final class SuiteRow {
  /** Keeps a response that is exactly smooth from a singular covariance. */
  static final double LEAST_ERROR = 1e-4;

  final int index;
  final int run;
  final SuiteBasis basis;
  final boolean isLoss;
  final double value;

  /** Of a bound: 1 or −1, as the truth lies above or below it. */
  final int side;

  /** A bound stands in as a value at this distance from it, with this error variance. */
  double offset;

  double error = LEAST_ERROR;

  SuiteRow(int index, int run, SuiteBasis basis, boolean isLoss, double value, int side) {
    this.index = index;
    this.run = run;
    this.basis = basis;
    this.isLoss = isLoss;
    this.value = value;
    this.side = side;
  }

  double target(SuiteScale scale) {
    return offset + (isLoss ? 0 : scale.of(value));
  }
}
