package dev.limen.analysis.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code results.json}.
 *
 * @param complete false while analyses are still to come
 * @param warnings about the study file itself
 * @param designPointDeck the folder, within the results' own, of the deck at the design point
 */
public record StudyResult(
    int format,
    String study,
    List<AnalysisResult> analyses,
    boolean complete,
    @Nullable Double targetBeta,
    List<String> warnings,
    List<VariableSummary> variables,
    @Nullable String designPointDeck,
    AuditRecord audit) {

  /** The format that this release writes, and the newest that it reads. */
  public static final int FORMAT = 1;

  /** A random variable, in the order of the study file. */
  public record VariableSummary(String name, double mean, double std, boolean inDeck) {}

  /** The converged analyses, the one to quote first: those with the tightest interval lead. */
  public static List<AnalysisResult> byMerit(List<AnalysisResult> analyses) {
    return analyses.stream()
        .filter(analysis -> analysis.overall().converged())
        .sorted(
            Comparator.comparing((AnalysisResult analysis) -> analysis.solve() != null)
                .thenComparing(analysis -> analysis.overall().figures().intervalWidth())
                .thenComparing(
                    analysis -> List.of("sorm", "form", "fosm").indexOf(analysis.method())))
        .toList();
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
}
