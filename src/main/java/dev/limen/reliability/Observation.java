package dev.limen.reliability;

/**
 * One run of a {@link Model}.
 *
 * @param inputs the physical values of {@link Model#inputs}
 * @param outputs finite if answered, otherwise NaN
 * @param resolutions one unit in the last printed digit of each output; zero if none is known
 */
public record Observation(double[] inputs, Kind kind, double[] outputs, double[] resolutions) {
  /** What a run says about its point. */
  public enum Kind {
    ANSWERED,
    /** The point may be safe or failed; an interval must cover both. */
    NO_ANSWER,
    /** There are no outputs, and the point counts as failed. */
    COLLAPSED
  }
}
