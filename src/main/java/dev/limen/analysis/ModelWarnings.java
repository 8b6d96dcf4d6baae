package dev.limen.analysis;

import dev.limen.analysis.result.RunTable;
import dev.limen.execution.CachedModel;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.StudyStoppedException;
import dev.limen.study.Study;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What an analysis's solver runs say against its model, whatever the method. */
record ModelWarnings(StudyModel model, Study study, EvaluationLog evaluations) {

  void aboutFailedRuns() {
    for (EvaluationStatus status : EvaluationStatus.values()) {
      List<Evaluation> runs = failed(status);
      String consequence =
          switch (status) {
            case COLLAPSED -> " gave no answer and counted as failure (on_failure: fail)";
            case BROKEN -> " broke";
            case NO_ANSWER, ANSWERED -> " gave no answer";
          };
      if (!runs.isEmpty()) {
        String count = Numbers.count(runs.size(), "run");
        evaluations.warn(count + consequence + ". The first: " + runs.get(0).describe());
      }
    }
  }

  void aboutCollapse(CachedModel solver) {
    if (model.overSolver(solver, evaluations).binding().means().collapsed()) {
      evaluations.warn(
          "The model collapses at the means, although other runs answer. Check that this is the structure's"
              + " collapse and not a fault of the analysis.");
    }
    Optional<String> converged =
        evaluations.rows().stream()
            .filter(row -> !row.coarse())
            .map(RunTable.RunRow::evaluation)
            .filter(run -> run.outputs().keySet().containsAll(solver.definition().outputNames()))
            .map(run -> run.provenance().run())
            .findFirst();

    List<Evaluation> complete =
        failed(EvaluationStatus.COLLAPSED).stream()
            .filter(run -> solver.hasAsked(run.provenance().run()))
            .filter(
                run ->
                    converged.isPresent()
                        && solver.reachedItsEnd(run.provenance().run(), converged.get()))
            .toList();
    if (!complete.isEmpty()) {
      evaluations.warn(
          ("%s counted as collapse, yet ended as usual and wrote as much as a run that converged. The model seems to retry"
                  + " failed steps, and Pf is then too high. The first: %s")
              .formatted(Numbers.count(complete.size(), "run"), complete.get(0).describe()));
    }
  }

  /** May start a few runs. */
  void aboutIdleInputs(CachedModel solver) {
    String deck =
        solver.definition().name().isEmpty()
            ? "the deck"
            : "the deck of " + solver.definition().name();
    ModelLimitState fine = model.overSolver(solver, study, List.of(), evaluations);
    // A coarse model that has had most of the runs shows most effects at less cost.
    boolean onCoarse =
        fine.coarseOrSelf().binding().runs().size() > fine.binding().runs().size()
            && evaluations.warnings().stream()
                .noneMatch(warning -> warning.contains("The coarse model"));
    try {
      Set<String> suspects = new HashSet<>();
      if (onCoarse) {
        new IdleInputs(fine.coarseOrSelf(), model.stop())
            .find(study.random().declaredNames()::contains, suspects::add);
      } else {
        suspects.addAll(study.random().declaredNames());
      }
      new IdleInputs(fine, model.stop())
          .find(
              suspects::contains,
              name ->
                  evaluations.warn(
                      "Variable "
                          + name
                          + " is in "
                          + deck
                          + " but has no measurable effect on any output."
                          + " Check its placeholder, and that the outputs depend on it."));
    } catch (StudyStoppedException | BadInputException stopped) {
      // The result stands without these runs. What ended them ends the next analysis too.
    }
  }

  private List<Evaluation> failed(EvaluationStatus status) {
    return evaluations.failedRuns().stream().filter(run -> run.status() == status).toList();
  }
}
