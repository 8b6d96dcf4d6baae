package dev.limen.solver;

import dev.limen.model.OutputValue;

/**
 * The share of its load that a run carried.
 *
 * @param step the one whose load is meant; 0 for the load that is raised last
 * @param source the {@link ProgressReader#key} of the model
 */
public record LimitFactor(int step, String source) implements Output {
  /** Of a run that carried all its load. */
  public static final OutputValue WHOLE_LOAD = new OutputValue(1, 0).asLowerBound();

  @Override
  public String key() {
    return "limit_factor step=" + step + " from " + source;
  }

  @Override
  public boolean isCapacity() {
    return true;
  }

  @Override
  public boolean needsDeck() {
    return true;
  }
}
