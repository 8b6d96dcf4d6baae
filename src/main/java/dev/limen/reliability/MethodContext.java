package dev.limen.reliability;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a method knows of its surroundings.
 *
 * @param workers how many runs go side by side
 * @param warmStarts design points of a neighbouring problem, nearest first; often none
 * @param bracket design points of the neighbours on either side, if both are solved
 */
public record MethodContext(
    long seed,
    int workers,
    List<DesignPoint> warmStarts,
    @Nullable Bracket bracket,
    Monitor monitor) {

  public MethodContext(long seed, int workers, List<DesignPoint> warmStarts, Monitor monitor) {
    this(seed, workers, warmStarts, null, monitor);
  }
}
