package dev.limen.deck;

import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A quantity that varies over the model, and from run to run. */
public interface SpatialField {
  /**
   * Its value at any point, in the run that has these values. A point that is no place of it draws
   * an {@link IllegalArgumentException}.
   */
  ToDoubleFunction<double[]> realise(Map<String, ?> values);
}
