package dev.limen.surrogate.suite;

import java.util.List;

/** Learns a response as it is and under a {@link SuiteWarp}, and keeps what predicts better. */
public final class ResponseLearner {
  /** In the logarithm of the density of each run. The warp was made from the runs that judge it. */
  private static final double LEAST_GAIN = 0.3;

  private final SuiteLearner plain;
  private final SuiteLearner warped;
  private boolean jumps;

  public ResponseLearner(SuiteTerms terms) {
    plain = new SuiteLearner(terms);
    warped = new SuiteLearner(terms);
  }

  /** With {@code withLoss}, it also learns which runs lose their answer. */
  public SuitePosterior fit(List<SuiteRun> runs, boolean withLoss) {
    SuitePosterior usual = plain.fit(runs, withLoss);
    SuiteWarp warp = SuiteWarp.of(runs).orElse(null);
    if (warp == null) {
      jumps = false;
      return usual;
    }
    SuitePosterior other = warped.fit(runs.stream().map(warp::apply).toList(), withLoss);
    double stretch =
        runs.stream()
            .filter(SuiteRun::isExact)
            .mapToDouble(run -> Math.log(warp.slope(run.value())))
            .average()
            .orElseThrow();
    boolean isBetter = other.score() + stretch - usual.score() > LEAST_GAIN;
    jumps = isBetter && warp.closesJump();
    return isBetter ? other.under(warp) : usual;
  }

  /** Whether the response of the last fit jumps. Its intervals can then be too narrow. */
  public boolean jumps() {
    return jumps;
  }
}
