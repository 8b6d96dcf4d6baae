package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.limen.study.Analysis;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's analyses.
 *
 * @param overall for the study as written, or at the value that {@code solve} found; with named
 *     limit states, for their series system
 * @param target how it stands against {@code target_beta}, if both exist
 * @param convergence the estimate as the runs went by
 */
public record AnalysisResult(
    String method,
    @Nullable String algorithm,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String name,
    @JsonUnwrapped LimitStateResult overall,
    @JsonUnwrapped Cost cost,
    List<String> warnings,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TargetCheck target,
    Map<String, LimitStateResult> limitStates,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Curve sweep,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Curve solve,
    List<ConvergenceStep> convergence) {

  /** A result against the target reliability index. */
  public enum TargetCheck {
    PASS,
    FAIL,
    /** The interval lies on both sides of the target. */
    UNDECIDED
  }

  /**
   * An estimate on the way.
   *
   * @param runs distinct solver runs used so far, stored or new; for a formula, evaluations
   */
  public record ConvergenceStep(long runs, double pf, @Nullable List<Double> interval) {}

  /** The analyst's name for this analysis, or its method and algorithm. */
  public String label() {
    return Analysis.label(method, algorithm, name);
  }
}
