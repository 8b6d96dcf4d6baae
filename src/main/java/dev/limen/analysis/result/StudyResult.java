package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.limen.analysis.result.AnalysisResult.TargetCheck;
import dev.limen.diagnostic.Diagnostic;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code results.json}.
 *
 * @param complete false while analyses are still to come
 * @param diagnostics about the study file itself
 * @param question null in older files
 * @param designPointDeck the folder, within the results' own, of the deck at the design point
 */
@JsonPropertyOrder({"format", "study", "verdict"})
public record StudyResult(
    int format,
    String study,
    List<AnalysisResult> analyses,
    boolean complete,
    @Nullable Double targetBeta,
    List<Diagnostic> diagnostics,
    List<VariableSummary> variables,
    @Nullable FailureCriterion question,
    @Nullable String designPointDeck,
    AuditRecord audit) {

  /** The format that this release writes, and the newest that it reads. */
  public static final int FORMAT = 1;

  /**
   * What counts as failure, as the study wrote it.
   *
   * @param limitStates by name; a lone one has the empty name
   * @param system null if any one of them is enough
   * @param definitions those that the limit states use
   * @param constants the same
   */
  public record FailureCriterion(
      Map<String, String> limitStates,
      @Nullable String system,
      Map<String, String> definitions,
      Map<String, Double> constants) {}

  /** The texts of the diagnostics. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public List<String> warnings() {
    return Diagnostic.texts(diagnostics);
  }

  /** On the {@link #headline}. It follows from the rest, so a file's own is not read. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public Verdict verdict() {
    return new Verdict(this, Reasons.of(this, headline()));
  }

  /** As if this analysis were quoted. What speaks against the whole study counts too. */
  public Verdict verdictOn(AnalysisResult analysis) {
    return new Verdict(
        this, Reasons.of(this, Optional.of(analysis).filter(each -> each.overall().converged())));
  }

  /** As {@link FailureCriterion#system}. */
  public Optional<String> system() {
    return Optional.ofNullable(question).map(FailureCriterion::system);
  }

  /** Those for which an analysis's figures hold. */
  public List<VariableSummary> variablesOf(AnalysisResult analysis) {
    return Objects.requireNonNullElse(analysis.variables(), variables);
  }

  /**
   * The converged analyses, the one to quote first: an annual probability at a site, the worst
   * service life, then the tightest interval.
   */
  public static List<AnalysisResult> byMerit(List<AnalysisResult> analyses) {
    return analyses.stream()
        .filter(analysis -> analysis.overall().converged())
        .sorted(
            Comparator.comparing((AnalysisResult analysis) -> analysis.choosesDesign())
                .thenComparing(analysis -> !analysis.coversHazard())
                .thenComparing(analysis -> analysis.update().lifetime() == null)
                .thenComparing(analysis -> standing(analysis, analyses))
                .thenComparing(analysis -> analysis.overall().figures().intervalWidth())
                .thenComparing(
                    analysis -> List.of("sorm", "form", "fosm").indexOf(analysis.method())))
        .toList();
  }

  /** How an analysis's life stands against the target, the worst first, by its best method. */
  private static int standing(AnalysisResult analysis, List<AnalysisResult> all) {
    UpdatedFigures.LifetimeFigures life = analysis.update().lifetime();
    return all.stream()
        .filter(
            each ->
                life != null && each.overall().converged() && life.asksAs(each.update().lifetime()))
        .min(Comparator.comparing(each -> each.overall().figures().intervalWidth()))
        .map(AnalysisResult::target)
        .map(List.of(TargetCheck.FAIL, TargetCheck.UNDECIDED, TargetCheck.PASS)::indexOf)
        .orElse(0);
  }

  /** An analysis's label, with its number where another analysis has the same. */
  public String nameOf(AnalysisResult analysis) {
    String label = analysis.label();
    long namesakes = analyses.stream().filter(other -> other.label().equals(label)).count();
    return namesakes > 1 ? label + " #" + (analyses.indexOf(analysis) + 1) : label;
  }

  public boolean hasSolver() {
    return audit.solver() != null;
  }

  /** The analysis to quote, if any converged. */
  public Optional<AnalysisResult> headline() {
    return byMerit(analyses).stream().findFirst();
  }

  /** Where no analysis has converged: the one whose last estimate has the narrowest interval. */
  public Optional<AnalysisResult> bestUnfinished() {
    if (headline().isPresent()) {
      return Optional.empty();
    }
    return analyses.stream()
        .filter(
            analysis ->
                !analysis.choosesDesign()
                    && spread(analysis.overall().lastEstimate()) < Double.POSITIVE_INFINITY)
        .min(Comparator.comparingDouble(analysis -> spread(analysis.overall().lastEstimate())));
  }

  private static double spread(@Nullable Figures figures) {
    List<Double> interval = figures == null ? null : figures.interval();
    return interval == null || interval.get(0) <= 0
        ? Double.POSITIVE_INFINITY
        : interval.get(1) / interval.get(0);
  }

  /** How the last estimate of that analysis stands against the target. */
  public Optional<TargetCheck> targetByLastEstimate() {
    Figures last =
        bestUnfinished().map(analysis -> analysis.overall().lastEstimate()).orElse(Figures.NONE);
    // A last estimate is of the whole life, and does not tell its worst step.
    boolean isAnnual =
        bestUnfinished()
            .map(analysis -> analysis.update().lifetime())
            .filter(UpdatedFigures.LifetimeFigures::hasAnnualTarget)
            .isPresent();
    if (targetBeta == null || last.pf() == null || isAnnual) {
      return Optional.empty();
    }
    TargetCheck check = TargetCheck.of(last.pf(), last.interval(), targetBeta);
    // A failure mode that no probe has looked for can only add to Pf.
    return Optional.of(
        check == TargetCheck.PASS && last.details().containsKey("probes_due")
            ? TargetCheck.UNDECIDED
            : check);
  }
}
