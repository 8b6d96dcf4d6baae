package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Trust;
import dev.limen.analysis.result.Verdict;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.reliability.MethodStatus;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VerdictTest {
  private final Results results = new Results();

  private Verdict verdict() {
    return results.build().verdict();
  }

  private String reasons() {
    return String.join("\n", verdict().grounds());
  }

  private Results.Analysis addNarrow() {
    return results.add("auto", 1.5e-3, 1.44e-3, 1.56e-3);
  }

  @Test
  void trustsANarrowInterval() {
    addNarrow();
    assertThat(verdict().level()).isEqualTo(Trust.TRUSTED);
    assertThat(reasons()).isEqualTo("auto converged, and its 95% interval is within 4.0% of Pf.");
  }

  @ParameterizedTest
  @CsvSource({"form, first-order", "sorm, second-order", "fosm, at the means"})
  void qualifiesAnApproximation(String method, String kind) {
    results.add(method, 1e-3);
    assertThat(verdict().level()).isEqualTo(Trust.CARE);
    assertThat(reasons()).contains(kind, "no interval");
  }

  @ParameterizedTest
  @CsvSource({
    "1e-3, 3e-4, 2e-3, is wide: 3.00e-4 to 2.00e-3",
    "0, 0, 3e-6, Pf is below 3.00e-6",
    "1, 0.97, 1, Pf is above 0.970"
  })
  void qualifiesAWideOrOneSidedInterval(double pf, double lower, double upper, String phrase) {
    results.add("monte_carlo", pf, lower, upper);
    assertThat(verdict().level()).isEqualTo(Trust.CARE);
    assertThat(reasons()).contains(phrase);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"CONVERGED", "INTERRUPTED"},
      mode = EnumSource.Mode.EXCLUDE)
  void neverQuotesALastEstimate(MethodStatus status) {
    addNarrow().stopped(status, "Raise max_runs");
    assertThat(results.build().headline()).isEmpty();
    assertThat(verdict().level()).isEqualTo(Trust.NO_RESULT);
    assertThat(reasons()).contains("Raise max_runs.").doesNotContain("1.50e-3");
  }

  @ParameterizedTest
  @CsvSource({"form, CARE", "fosm, TRUSTED"})
  void aDesignPointFarLikelierThanTheIntervalMayBeAMissedWayToFail(String method, Trust trust) {
    addNarrow();
    results.add(method, 0.05);
    assertThat(verdict().level()).isEqualTo(trust);
  }

  @Test
  void hasNoResultBeforeAnAnalysisEnds() {
    assertThat(verdict().level()).isEqualTo(Trust.NO_RESULT);
  }

  @Test
  void qualifiesAStudyThatIsNotFinished() {
    addNarrow();
    results.complete = false;
    assertThat(verdict().level()).isEqualTo(Trust.CARE);
    results.complete = true;
    results.add("subset", 1e-3).stopped(MethodStatus.INTERRUPTED, "Interrupted.");
    assertThat(verdict().level()).isEqualTo(Trust.CARE);
    assertThat(reasons()).contains("subset was interrupted.", "not finished");
  }

  @Test
  void goesByTheCodeOfAWarningAndNotByItsWords() {
    addNarrow().diagnostics = Results.warnings(Code.SOLVER_MESSAGE, "node PLACEHOLDER is free");
    assertThat(verdict().level()).isEqualTo(Trust.CARE);
  }

  @ParameterizedTest
  @CsvSource({"SUPPORT_LOST, DO_NOT_SIGN", "FAILURE_LEFT_OUT, TRUSTED", "IDLE_VARIABLE, TRUSTED"})
  void aFaultOfTheModelCountsWhicheverAnalysisFoundIt(Code code, Trust level) {
    Results.Analysis quoted = addNarrow();
    results.add("form", quoted.pf).diagnostics = Results.warnings(code, "found by form");
    assertThat(verdict().level()).isEqualTo(level);
  }

  @Test
  void qualifiesRunsWithoutAnAnswer() {
    addNarrow().cost = new Cost(50, 50, 0, 3);
    assertThat(verdict().level()).isEqualTo(Trust.CARE);
    assertThat(reasons()).contains("3 runs gave no answer");
  }

  @Test
  void doubtsMadeUpValuesHoweverManyWarningsComeFirst() {
    addNarrow();
    results.diagnostics = new ArrayList<>(Results.warnings(Code.POOR_FIT, "a", "b", "c", "d"));
    results.diagnostics.add(new Diagnostic(Code.PLACEHOLDER_VALUES, "values are made up"));
    assertThat(verdict().level()).isEqualTo(Trust.DO_NOT_SIGN);
    assertThat(reasons()).contains("made up", "Further warnings, listed in the results: 2.");
  }

  @Test
  void believesAnIntervalBeforeAnApproximation() {
    results.add("form", 7.6e-4);
    results.add("sorm", 1.35e-3);
    addNarrow();
    assertThat(verdict().level()).isEqualTo(Trust.TRUSTED);
    assertThat(verdict().disagreements())
        .singleElement()
        .asString()
        .contains("form gives Pf 7.60e-4", "Believe auto");
  }

  @ParameterizedTest
  @CsvSource({
    "1.5e-3, 2.5e-3, TRUSTED, 0",
    "1.6e-3, 2.5e-3, CARE, 1",
    "3e-3, 5e-3, DO_NOT_SIGN, 1",
    "3e-4, 5e-4, DO_NOT_SIGN, 1"
  })
  void judgesTwoIntervalsByTheirGap(double lower, double upper, Trust trust, int disagreements) {
    addNarrow();
    results.add("subset", (lower + upper) / 2, lower, upper);
    assertThat(verdict().level()).isEqualTo(trust);
    assertThat(verdict().disagreements()).hasSize(disagreements);
  }

  @Test
  void doubtsASearchWhenAnotherFoundANearerPoint() {
    results.add("form", 1e-4);
    results.add("form", 9e-3);
    assertThat(verdict().level()).isEqualTo(Trust.DO_NOT_SIGN);
    assertThat(verdict().disagreements().get(0)).contains("form #2 gives Pf 9.00e-3", "form #1");
  }

  @Test
  void doubtsAnApproximationFarBelowAnUnfinishedInterval() {
    results.add("form", 1e-4);
    addNarrow().stopped(MethodStatus.BUDGET_EXHAUSTED, "");
    assertThat(verdict().level()).isEqualTo(Trust.DO_NOT_SIGN);
    assertThat(verdict().disagreements().get(0)).contains("which is not a result");
  }

  @Test
  void doubtsASystemThatIsSaferThanItsPart() {
    addNarrow().limitStates.put("yield", results.part(5e-3, 4.8e-3, 5.2e-3));
    assertThat(verdict().level()).isEqualTo(Trust.DO_NOT_SIGN);
    assertThat(verdict().disagreements().get(0)).contains("yield");
  }

  @Test
  void doesNotCompareResultsAtDifferentConstants() {
    addNarrow();
    results.add("form", 1e-6).solve = new Curve("limit", 0.14, List.of());
    assertThat(verdict().disagreements()).isEmpty();
  }
}
