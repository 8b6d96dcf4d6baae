package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.reliability.MethodStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VerdictTest {
  private final Results results = new Results();

  private Verdict verdict() {
    return new Verdict(results.build());
  }

  private String reasons() {
    return String.join("\n", verdict().reasons());
  }

  private Results.Analysis addNarrow() {
    return results.add("auto", 1.5e-3, 1.44e-3, 1.56e-3);
  }

  @Test
  void trustsANarrowInterval() {
    addNarrow();
    assertThat(verdict().trust()).isEqualTo(Trust.SOUND);
    assertThat(reasons()).isEqualTo("auto converged, and its 95% interval is within 4.0% of Pf.");
  }

  @ParameterizedTest
  @CsvSource({"form, first-order", "sorm, second-order", "fosm, at the means"})
  void qualifiesAnApproximation(String method, String kind) {
    results.add(method, 1e-3);
    assertThat(verdict().trust()).isEqualTo(Trust.QUALIFIED);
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
    assertThat(verdict().trust()).isEqualTo(Trust.QUALIFIED);
    assertThat(reasons()).contains(phrase);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"CONVERGED", "INTERRUPTED"},
      mode = EnumSource.Mode.EXCLUDE)
  void neverQuotesALastEstimate(MethodStatus status) {
    addNarrow().stopped(status, "Raise max_runs");
    assertThat(results.build().headline()).isEmpty();
    assertThat(verdict().trust()).isEqualTo(Trust.NO_RESULT);
    assertThat(reasons()).contains("Raise max_runs.").doesNotContain("1.50e-3");
  }

  @ParameterizedTest
  @CsvSource({"form, QUALIFIED", "fosm, SOUND"})
  void aDesignPointFarLikelierThanTheIntervalMayBeAMissedWayToFail(String method, Trust trust) {
    addNarrow();
    results.add(method, 0.05);
    assertThat(verdict().trust()).isEqualTo(trust);
  }

  @Test
  void hasNoResultBeforeAnAnalysisEnds() {
    assertThat(verdict().trust()).isEqualTo(Trust.NO_RESULT);
  }

  @Test
  void qualifiesAStudyThatIsNotFinished() {
    addNarrow();
    results.complete = false;
    assertThat(verdict().trust()).isEqualTo(Trust.QUALIFIED);
    results.complete = true;
    results.add("subset", 1e-3).stopped(MethodStatus.INTERRUPTED, "Interrupted.");
    assertThat(verdict().trust()).isEqualTo(Trust.QUALIFIED);
    assertThat(reasons()).contains("subset was interrupted.", "not finished");
  }

  @Test
  void qualifiesRunsWithoutAnAnswer() {
    addNarrow().cost = new Cost(50, 50, 0, 3);
    assertThat(verdict().trust()).isEqualTo(Trust.QUALIFIED);
    assertThat(reasons()).contains("3 runs gave no answer");
  }

  @Test
  void doubtsMadeUpValuesHoweverManyWarningsComeFirst() {
    addNarrow();
    results.warnings = List.of("a", "b", "c", "d", "values marked PLACEHOLDER are still there");
    assertThat(verdict().trust()).isEqualTo(Trust.DOUBTFUL);
    assertThat(reasons()).contains("PLACEHOLDER", "Further warnings, listed in the results: 2.");
  }

  @Test
  void believesAnIntervalBeforeAnApproximation() {
    results.add("form", 7.6e-4);
    results.add("sorm", 1.35e-3);
    addNarrow();
    assertThat(verdict().trust()).isEqualTo(Trust.SOUND);
    assertThat(verdict().disagreements())
        .singleElement()
        .asString()
        .contains("form gives Pf 7.60e-4", "Believe auto");
  }

  @ParameterizedTest
  @CsvSource({
    "1.5e-3, 2.5e-3, SOUND, 0",
    "1.6e-3, 2.5e-3, QUALIFIED, 1",
    "3e-3, 5e-3, DOUBTFUL, 1",
    "3e-4, 5e-4, DOUBTFUL, 1"
  })
  void judgesTwoIntervalsByTheirGap(double lower, double upper, Trust trust, int disagreements) {
    addNarrow();
    results.add("subset", (lower + upper) / 2, lower, upper);
    assertThat(verdict().trust()).isEqualTo(trust);
    assertThat(verdict().disagreements()).hasSize(disagreements);
  }

  @Test
  void doubtsASearchWhenAnotherFoundANearerPoint() {
    results.add("form", 1e-4);
    results.add("form", 9e-3);
    assertThat(verdict().trust()).isEqualTo(Trust.DOUBTFUL);
    assertThat(verdict().disagreements().get(0)).contains("form #2 gives Pf 9.00e-3", "form #1");
  }

  @Test
  void doubtsAnApproximationFarBelowAnUnfinishedInterval() {
    results.add("form", 1e-4);
    addNarrow().stopped(MethodStatus.BUDGET_EXHAUSTED, "");
    assertThat(verdict().trust()).isEqualTo(Trust.DOUBTFUL);
    assertThat(verdict().disagreements().get(0)).contains("which is not a result");
  }

  @Test
  void doubtsASystemThatIsSaferThanItsPart() {
    addNarrow().limitStates.put("yield", results.part(5e-3, 4.8e-3, 5.2e-3));
    assertThat(verdict().trust()).isEqualTo(Trust.DOUBTFUL);
    assertThat(verdict().disagreements().get(0)).contains("yield");
  }

  @Test
  void doesNotCompareResultsAtDifferentConstants() {
    addNarrow();
    results.add("form", 1e-6).solve = new Curve("limit", 0.14, List.of());
    assertThat(verdict().disagreements()).isEmpty();
  }
}
