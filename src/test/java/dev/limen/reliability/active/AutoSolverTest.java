package dev.limen.reliability.active;

import static dev.limen.model.EvaluationStatus.ANSWERED;
import static dev.limen.model.EvaluationStatus.COLLAPSED;
import static dev.limen.model.EvaluationStatus.NO_ANSWER;
import static dev.limen.probability.StandardNormal.cdf;
import static dev.limen.probability.StandardNormal.survival;
import static dev.limen.reliability.active.AutoAssertions.assertFinds;
import static dev.limen.reliability.active.AutoAssertions.run;
import static dev.limen.reliability.active.HardProblems.along;
import static dev.limen.reliability.active.KnownProblem.copies;
import static dev.limen.reliability.active.KnownProblem.normals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.probability.Correlation;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.Lognormal;
import dev.limen.probability.Normal;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.RecordingMonitor;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The method on models with outputs, stored runs, and runs that end without an answer. */
class AutoSolverTest {
  private static final double LOG_SCATTER = 0.15;

  /** A deflection, load × length³ / stiffness, whose limit has the reliability index 3. */
  private static ScriptedSolver beam() {
    double limit = Math.exp(3 * LOG_SCATTER * Math.sqrt(11));
    return new ScriptedSolver(
        copies(3, new Lognormal(0, LOG_SCATTER)),
        3,
        x -> new double[] {-x[0] * Math.pow(x[1], 3) / x[2]},
        (x, outputs) -> limit - Math.abs(outputs[0]));
  }

  /** A plane with the reliability index 3 in the first two of three variables. */
  private static ScriptedSolver plane() {
    return new ScriptedSolver(
        normals(3), 3, x -> new double[] {along(x, 0, 2)}, (x, outputs) -> 3 - outputs[0]);
  }

  @Test
  void aMinimumOverOutputsMakesNoKink() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(9),
            9,
            x -> new double[] {along(x, 0, 3), Math.exp(along(x, 3, 6) / 4), 1e6 * along(x, 6, 9)},
            (x, y) -> Math.min(3 - y[0], Math.min(Math.exp(0.8) - y[1], 3.4e6 - Math.abs(y[2]))));

    assertFinds(run(solver), 1 - cdf(3) * cdf(3.2) * (1 - 2 * survival(3.4)));

    assertThat(solver.runs).hasSizeLessThan(60);
  }

  @Test
  void variablesOutsideTheDeckCostNoRuns() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(40),
            2,
            x -> new double[] {x[0] + x[1]},
            (x, y) -> 3.5 * Math.sqrt(3) + along(x, 2, 40) - y[0]);

    assertFinds(run(solver), survival(3.5));

    assertThat(solver.runs).hasSizeLessThan(35);
  }

  @Test
  void aVariableOutsideTheDeckMayBeCorrelatedWithOneInside() {
    JointDistribution variables =
        JointDistribution.correlated(
            normals(2).variables(), List.of(new Correlation("x0", "x1", 0.5)));

    MethodOutcome outcome =
        run(new ScriptedSolver(variables, 1, x -> new double[] {x[0]}, (x, y) -> 3 + x[1] - y[0]));

    assertFinds(outcome, survival(3));
  }

  @Test
  void aDeckWithoutVariablesRunsOnce() {
    ScriptedSolver solver =
        new ScriptedSolver(normals(2), 0, x -> new double[] {3}, (x, y) -> y[0] - x[1]);

    assertFinds(run(solver), survival(3));

    assertThat(solver.runs).hasSize(1);
  }

  @Test
  void anOutputMayBeConstant() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(3), 2, x -> new double[] {0, 7}, (x, y) -> y[0] + y[1] - 4 - x[2]);

    assertFinds(run(solver), survival(3));
  }

  @Test
  void anOutputMayStickAtItsLimit() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(3),
            2,
            x -> new double[] {Math.min(3, along(x, 0, 2))},
            (x, y) -> Math.min(3 - y[0], 3.2 - x[2]));

    assertFinds(run(solver), 1 - cdf(3) * cdf(3.2));

    assertThat(solver.runs).hasSizeLessThan(100);
  }

  @Test
  void theLimitStateMayBeAComparisonWithAVariableOutsideTheDeck() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(3),
            2,
            x -> new double[] {x[0] + x[1]},
            (x, y) -> 3 * Math.sqrt(3) + x[2] > y[0] ? 1 : 0);

    assertFinds(run(solver), survival(3));

    assertThat(solver.runs).hasSizeLessThan(60);
  }

  @Test
  void batchesKeepTheWorkersBusyButForConfirmations() {
    ScriptedSolver solver = beam();

    assertFinds(
        Auto.defaults().run(solver, new MethodContext(1, 4, List.of(), new RecordingMonitor())),
        survival(3));

    assertThat(solver.batchSizes.subList(1, solver.batchSizes.size()))
        .filteredOn(size -> size > StoppingRule.CONFIRMATIONS)
        .isNotEmpty()
        .allMatch(size -> size % 4 == 0);
    assertThat(solver.runs).hasSizeLessThan(50);
  }

  @Test
  void thousandsOfRepeatedStoredRunsLeaveFewToMake() {
    Random random = new Random(1);
    List<Response> stored = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      double[] x = random.doubles(3).map(t -> Math.exp(10 * LOG_SCATTER * (t - 0.5))).toArray();
      stored.add(beam().observe(x));
      stored.add(beam().observe(x));
      stored.add(beam().observe(new double[] {x[0] * (1 + 1e-6), x[1], x[2]}));
    }
    stored.add(beam().observe(new double[] {-1, 1, 1}));
    ScriptedSolver solver = beam().storing(stored);

    assertFinds(run(solver), survival(3));

    assertThat(solver.runs).hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void aLaterAnalysisGoesOnFromTheSurrogateOfItsModel() {
    List<List<Double>> shared = secondAnalysis(true);

    assertThat(shared).isEqualTo(secondAnalysis(true)).isNotEqualTo(secondAnalysis(false));
  }

  /** The points that an analysis asks for when it knows the runs of another. */
  private static List<List<Double>> secondAnalysis(boolean sameModel) {
    ScriptedSolver first = beam();
    run(first);
    ScriptedSolver second = (sameModel ? first : beam()).storing(first.runs);
    second.runs.clear();

    assertFinds(run(second), survival(3));

    assertThat(second.runs).hasSizeLessThanOrEqualTo(4);
    return second.runs.stream().map(run -> Arrays.stream(run.point()).boxed().toList()).toList();
  }

  @Test
  void learnsWhereAModelCollapsesBeforeItsLimit() {
    ScriptedSolver solver = plane().ending(x -> along(x, 0, 2) > 2.7 ? COLLAPSED : ANSWERED);

    assertFinds(run(solver), survival(2.7));

    assertThat(solver.runs).hasSizeLessThan(70);
  }

  @Test
  void collapseAloneMayBeTheFailure() {
    ScriptedSolver solver =
        new ScriptedSolver(normals(2), 2, x -> new double[0], (x, y) -> 1)
            .ending(x -> along(x, 0, 2) > 2.5 ? COLLAPSED : ANSWERED);

    assertFinds(run(solver), survival(2.5));

    assertThat(solver.runs).hasSizeLessThan(90);
  }

  @Test
  void aRegionWithoutAnswersThatMattersLeavesPfOpen() {
    ScriptedSolver solver = plane().ending(x -> x[2] > 2.5 ? NO_ANSWER : ANSWERED);

    MethodOutcome outcome = run(solver);

    assertThat(outcome.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(outcome.message()).contains("gave no answer", "give a value there");
    assertThat(outcome.estimate().interval().lower()).isLessThan(survival(3) * cdf(2.5));
    assertThat(outcome.estimate().interval().upper()).isGreaterThan(1 - cdf(3) * cdf(2.5));
    assertThat(solver.count(NO_ANSWER)).isLessThan(20);
  }

  @Test
  void aRemoteRegionWithoutAnswersLeavesPfAlone() {
    ScriptedSolver solver = plane().ending(x -> along(x, 1, 3) < -4.6 ? NO_ANSWER : ANSWERED);
    solver.storing(List.of(solver.observe(new double[] {0, -4, -4})));
    RecordingMonitor monitor = new RecordingMonitor();

    assertFinds(Auto.defaults().run(solver, monitor.context(1)), survival(3));

    assertThat(monitor.warnings).isEmpty();
    assertThat(solver.runs).hasSizeLessThan(50);
  }

  @Test
  void anIsolatedRunWithoutAnAnswerGivesWayToItsNeighbour() {
    ScriptedSolver solver = plane();
    solver.ending(x -> solver.batchSizes.size() == 1 && x[0] > 0 ? NO_ANSWER : ANSWERED);
    RecordingMonitor monitor = new RecordingMonitor();

    assertFinds(Auto.defaults().run(solver, monitor.context(1)), survival(3));

    assertThat(monitor.warnings)
        .singleElement()
        .asString()
        .contains("nearby run is used in its place");
    assertThat(solver.runs).hasSizeLessThan(30);
  }

  @Test
  void collapseWellBeyondTheLimitCostsFewRuns() {
    ScriptedSolver solver = plane().ending(x -> along(x, 0, 2) > 3.3 ? COLLAPSED : ANSWERED);

    assertFinds(run(solver), survival(3));

    assertThat(solver.count(COLLAPSED)).isPositive();
    assertThat(solver.runs).hasSizeLessThan(40);
  }

  @Test
  void anUndefinedLimitStateIsNeitherSafeNorFailed() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(1), 1, x -> new double[] {2 + x[0]}, (x, y) -> Math.sqrt(y[0]) - 0.5);

    MethodOutcome outcome = run(solver);

    assertThat(outcome.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(outcome.message()).contains("undefined");
    assertThat(outcome.estimate().interval().lower()).isBetween(0.01, survival(1.75) - survival(2));
    assertThat(outcome.estimate().interval().upper()).isBetween(survival(1.75), 0.05);
  }

  @Test
  void exploringNeverMakesAPositiveInputNegative() {
    ScriptedSolver solver =
        new ScriptedSolver(
            copies(4, new Normal(1, 0.22)), 4, x -> new double[] {x[0]}, (x, y) -> 2.1 - y[0]);

    assertFinds(run(solver), survival(5));

    assertThat(solver.runs)
        .allSatisfy(run -> assertThat(Arrays.stream(run.inputs())).allMatch(x -> x > 0));
  }

  @Test
  void aSolverWithoutABudgetIsNotSampledThousandsOfTimes() {
    ScriptedSolver solver =
        new ScriptedSolver(
            normals(2), 2, x -> new double[] {x[0] + Math.sin(1e6 * x[1])}, (x, y) -> 3 - y[0]);

    MethodOutcome outcome =
        Auto.defaults().run(solver, new MethodContext(1, 16, List.of(), new RecordingMonitor()));

    assertThat(outcome.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(outcome.message()).contains("be noisy", "max_runs");
    assertThat(solver.runs).hasSizeLessThan(350);
  }
}
