package dev.limen;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.Json;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.Verdict;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.study.yaml.Spelling;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one analysis found. Its figures are empty unless it converged. */
public final class Result {
  private final AnalysisResult analysis;
  private final Figures figures;
  private final Verdict verdict;
  private final List<Diagnostic> diagnostics;

  /** An entry of {@code diagnostics} in {@code results.json}, with its words spelled as there. */
  public record Finding(String code, String severity, String subject, String text) {}

  Result(StudyResult study, AnalysisResult analysis) {
    this.analysis = analysis;
    this.figures = analysis.overall().figures();
    this.verdict = study.verdictOn(analysis);
    this.diagnostics =
        Stream.concat(study.diagnostics().stream(), analysis.diagnostics().stream()).toList();
  }

  public String method() {
    return analysis.method();
  }

  public boolean converged() {
    return analysis.overall().converged();
  }

  /** The {@code status} of {@code results.json}, such as {@code budget_exhausted}. */
  public String status() {
    return Spelling.keyword(analysis.overall().status());
  }

  /** Why the analysis did not converge; empty if it did. */
  public String message() {
    return Objects.requireNonNullElse(analysis.overall().message(), "");
  }

  /** The reliability index; empty also when the failure probability is 0 or 1. */
  public OptionalDouble beta() {
    return optional(figures.beta());
  }

  /** The failure probability. */
  public OptionalDouble pf() {
    return optional(figures.pf());
  }

  /** The lower and upper end of the 95% interval of {@link #pf}; empty if the method has none. */
  public List<Double> interval() {
    return Objects.requireNonNullElse(figures.interval(), List.of());
  }

  /** The physical values at the nearest design point; empty if the method finds none. */
  public Map<String, Double> designPoint() {
    return readOnly(figures.designPoint());
  }

  /** Each variable's importance factor at the design point; they add up to 1. */
  public Map<String, Double> importance() {
    return readOnly(figures.importance());
  }

  /** At how many points the analysis asked for the limit state. */
  public long evaluations() {
    return analysis.cost().evaluations();
  }

  /** How many solver processes it started. */
  public long solverRuns() {
    return analysis.cost().solverRuns();
  }

  /**
   * Whether its figures can be relied on: {@code trusted}, {@code care}, {@code do_not_sign} or
   * {@code no_result}. For the analysis that the report quotes, this is the study's verdict.
   */
  public String verdict() {
    return Spelling.keyword(verdict.level());
  }

  /** The sentences that the {@link #verdict} rests on. */
  public List<String> reasons() {
    return verdict.reasons();
  }

  /** Those of the study file, then those of this analysis. */
  public List<Finding> diagnostics() {
    return diagnostics.stream()
        .map(
            each ->
                new Finding(
                    each.code().keyword(),
                    Spelling.keyword(each.severity()),
                    each.subject(),
                    each.text()))
        .toList();
  }

  /** The texts of the {@link #diagnostics}. */
  public List<String> warnings() {
    return Diagnostic.texts(diagnostics);
  }

  /** This analysis's whole entry in {@code results.json}. */
  public String json() {
    return Json.write(analysis);
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static Map<String, Double> readOnly(@Nullable Map<String, Double> values) {
    return values == null ? Map.of() : Collections.unmodifiableMap(values);
  }
}
