package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.limen.reliability.MethodStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one method found for one limit state.
 *
 * @param figures {@link Figures#NONE} unless converged
 * @param message why it did not converge, and the cure
 * @param history each iteration of a design point search
 */
public record LimitStateResult(
    MethodStatus status,
    @JsonUnwrapped Figures figures,
    int iterations,
    @Nullable String message,
    @Nullable Figures lastEstimate,
    List<Iterate> history) {

  /** Where a search stood, in physical values; g and beta are null where they are not finite. */
  public record Iterate(Map<String, Double> point, @Nullable Double g, @Nullable Double beta) {}

  public boolean converged() {
    return status == MethodStatus.CONVERGED;
  }

  /** The result if there is one, otherwise the last estimate, otherwise {@link Figures#NONE}. */
  public Figures best() {
    return lastEstimate == null ? figures : lastEstimate;
  }
}
