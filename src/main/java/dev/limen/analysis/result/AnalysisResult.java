package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.Numbers;
import dev.limen.probability.StandardNormal;
import dev.limen.study.Analysis;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's analyses.
 *
 * @param overall for the study as written, or at the value that {@code solve} found; with named
 *     limit states, for their system
 * @param target how it stands against {@code target_beta}, if both exist
 * @param constants those that it varied, at the values for which its figures hold
 * @param variables where those values give them other distributions than the study's
 * @param convergence the estimate as the runs went by
 */
public record AnalysisResult(
    String method,
    @Nullable String algorithm,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String name,
    @JsonUnwrapped LimitStateResult overall,
    @JsonUnwrapped UpdatedFigures update,
    @JsonUnwrapped Cost cost,
    List<Diagnostic> diagnostics,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TargetCheck target,
    Map<String, LimitStateResult> limitStates,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Curve sweep,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Curve solve,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Optimum optimize,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable FragilityResult fragility,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> constants,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<VariableSummary> variables,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, OutputFigures> outputs,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, OutputChecks> outputChecks,
    List<ConvergenceStep> convergence) {

  /** A result against the target reliability index. */
  public enum TargetCheck {
    PASS,
    FAIL,
    /** The interval lies on both sides of the target. */
    UNDECIDED;

    public static TargetCheck of(double pf, @Nullable List<Double> interval, double targetBeta) {
      double allowed = StandardNormal.survival(targetBeta);
      if (interval != null && interval.get(0) <= allowed && allowed < interval.get(1)) {
        return UNDECIDED;
      }
      return pf <= allowed ? PASS : FAIL;
    }
  }

  /**
   * An estimate on the way.
   *
   * @param runs distinct solver runs used so far, stored or new; for a formula, evaluations
   */
  public record ConvergenceStep(long runs, double pf, @Nullable List<Double> interval) {}

  /**
   * An output of the solver, or a definition that is shown like one; null where it is not known.
   *
   * @param approximate whether either value comes from the surrogate, or from a run nearby
   */
  public record OutputFigures(
      @Nullable Double atMeans,
      @Nullable Double atDesignPoint,
      boolean approximate,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String unit,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String note) {
    /** Its name, with its unit. */
    public String label(String name) {
      return unit == null ? name : name + " (" + unit + ")";
    }
  }

  /** The texts of the diagnostics. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public List<String> warnings() {
    return Diagnostic.texts(diagnostics);
  }

  /**
   * Whether its figures are those of a design that it searched for, and not of the study as
   * written.
   */
  public boolean choosesDesign() {
    return solve != null || optimize != null;
  }

  /**
   * Whether its Pf is that of the study as written, so that other analyses should agree with it.
   */
  public boolean answersPlainQuestion() {
    return !choosesDesign() && update.lifetime() == null && !asksFragility();
  }

  /** Whether its curves are what it was asked for. A sweep has them beside its own figures. */
  public boolean asksFragility() {
    return fragility != null && sweep == null;
  }

  /** Whether its Pf is that of one year at a site. */
  public boolean coversHazard() {
    return fragility != null && sweep == null && fragility.hazard() != null;
  }

  /** Such as {@code k = 1.1}; empty if it varied no constant. */
  public String setting() {
    if (constants == null && solve != null && solve.value() != null) {
      return Numbers.settings(Map.of(solve.constant(), solve.value()));
    }
    return constants == null ? "" : Numbers.settings(constants);
  }

  /** The analyst's name for this analysis, or its method and algorithm. */
  public String label() {
    return Analysis.label(method, algorithm, name);
  }
}
