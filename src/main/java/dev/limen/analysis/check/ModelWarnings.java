package dev.limen.analysis.check;

import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.binding.ModelBinding;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.RunTable;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.CachedModel;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.OutputValue;
import dev.limen.model.StudyStoppedException;
import dev.limen.probability.Discrete;
import dev.limen.study.Study;
import dev.limen.study.variables.VariableDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What an analysis's solver runs say against its model, whatever the method. */
public record ModelWarnings(StudyModel model, Study study, EvaluationLog evaluations) {
  /** The share of a peak stress by which two meshes may differ. */
  private static final double MESH_TOLERANCE = 0.1;

  /** Where an analysis seeks collapse, finding it is no news. */
  public void aboutFailedRuns(boolean seeksCollapse) {
    for (EvaluationStatus status : EvaluationStatus.values()) {
      List<Evaluation> runs = failed(status);
      String consequence =
          switch (status) {
            case COLLAPSED -> " gave no answer and counted as failure (on_failure: fail)";
            case BROKEN -> " broke";
            case NO_ANSWER, LOWER_BOUND, ANSWERED -> " gave no answer";
          };
      if (!runs.isEmpty() && !(seeksCollapse && status == EvaluationStatus.COLLAPSED)) {
        String count = Numbers.count(runs.size(), "run");
        evaluations.warn(
            status == EvaluationStatus.COLLAPSED ? Code.RUNS_COLLAPSED : Code.RUNS_WITHOUT_ANSWER,
            count
                + consequence
                + sharedFile(status)
                + ". The first: "
                + runs.get(0).describe()
                + (mayBeCollapse(status)
                    ? " If a run that does not converge means collapse, set on_failure: fail."
                    : ""));
      }
    }
  }

  private boolean mayBeCollapse(EvaluationStatus status) {
    return status == EvaluationStatus.NO_ANSWER
        && model.solvers().stream().noneMatch(CachedModel::canCollapse);
  }

  /** Names a file that all runs of this status have read, and that other runs have not. */
  private String sharedFile(EvaluationStatus status) {
    List<VariableDefinition> variables = study.random().variables();
    for (int i = 0; i < variables.size(); i++) {
      int column = i;
      Map<Boolean, Set<Double>> values =
          evaluations.rows().stream()
              .filter(row -> !row.coarse())
              .collect(
                  Collectors.partitioningBy(
                      row -> row.evaluation().status() == status,
                      Collectors.mapping(row -> row.variables()[column], Collectors.toSet())));
      Set<Double> own = values.getOrDefault(true, Set.of());
      if (!variables.get(i).files().isEmpty()
          && variables.get(i).distribution() instanceof Discrete files
          && own.size() == 1
          && !own.containsAll(values.getOrDefault(false, Set.of()))) {
        return (failed(status).size() > 1 ? ", all with " : ", with ")
            + files.written(own.iterator().next());
      }
    }
    return "";
  }

  /**
   * For a method that cannot learn from lower bounds.
   *
   * @param sideSuffices then only those count that leave their side open
   */
  public void aboutBounds(boolean sideSuffices) {
    long count =
        evaluations.rows().stream()
            .filter(row -> row.evaluation().status() == EvaluationStatus.LOWER_BOUND)
            .filter(row -> !sideSuffices || !(row.limitState() >= 0))
            .count();
    if (count > 0) {
      evaluations.warn(
          Code.CAPACITY_NOT_REACHED,
          Numbers.count(count, "run")
              + " did not reach a capacity, and gave only a lower bound that this method cannot use. Raise the load or the displacement in the deck, or use auto.");
    }
    if (evaluations.rows().stream()
        .flatMap(row -> row.evaluation().outputs().values().stream())
        .anyMatch(OutputValue::isInWideBracket)) {
      evaluations.warn(
          Code.CAPACITY_NOT_REACHED,
          "Some runs stopped in an increment of over 2% of their limit factor. This method takes its middle, which can be too high. Lower the largest increment in the deck, or use auto.");
    }
  }

  /**
   * For a method that learns from lower bounds, but has values on one side of the surface alone.
   */
  public void aboutSafeBounds() {
    List<EvaluationStatus> safe =
        evaluations.rows().stream()
            .filter(row -> row.limitState() >= 0)
            .map(row -> row.evaluation().status())
            .distinct()
            .toList();
    if (safe.equals(List.of(EvaluationStatus.LOWER_BOUND))) {
      evaluations.warn(
          Code.CAPACITY_NOT_REACHED,
          "No safe run reached its capacity, so Pf may lie outside its interval. Raise the load or the displacement in the deck well beyond that at failure.");
    }
  }

  public void aboutCollapse(CachedModel solver) {
    if (model.overSolver(solver, evaluations).binding().means().collapsed()) {
      evaluations.warn(
          new Diagnostic(
              Code.DOUBTFUL_COLLAPSE,
              solver.definition().subject(),
              "The model collapses at the means, although other runs answer. Check that this is the structure's"
                  + " collapse and not a fault of the analysis."));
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
          new Diagnostic(
              Code.DOUBTFUL_COLLAPSE,
              solver.definition().subject(),
              ("%s counted as collapse, yet ended as usual and wrote as much as a run that converged. The model seems to retry"
                      + " failed steps, and Pf is then too high. The first: %s")
                  .formatted(Numbers.count(complete.size(), "run"), complete.get(0).describe())));
    }
  }

  /** From the runs that the coarse and the fine model have at the same points. */
  public void aboutMesh(CachedModel solver) {
    BoundModel fine = model.overSolver(solver, study, List.of(), evaluations);
    if (fine.coarse().isEmpty()) {
      return;
    }
    ModelBinding coarse = fine.coarseOrSelf().binding();
    List<String> shared = new ArrayList<>(study.variableNames());
    shared.retainAll(solver.inputs());
    shared.retainAll(coarse.model().inputs());
    Function<Inputs, List<Object>> point = run -> shared.stream().map(run.values()::get).toList();
    Map<List<Object>, Evaluation> coarseRuns = new HashMap<>();
    coarse.runs().forEach((inputs, run) -> coarseRuns.put(point.apply(inputs), run));
    for (ModelDefinition.NamedOutput output : solver.definition().outputs()) {
      String name = output.name();
      for (Map.Entry<Inputs, Evaluation> run : fine.binding().runs().entrySet()) {
        Evaluation twin = coarseRuns.get(point.apply(run.getKey()));
        double peak = run.getValue().value(name);
        if (output.output().isPeakStress()
            && twin != null
            && Math.abs(twin.value(name) - peak) > MESH_TOLERANCE * Math.abs(peak)) {
          evaluations.warn(
              new Diagnostic(
                  Code.PEAK_DEPENDS_ON_MESH,
                  name,
                  ("The peak stress %s depends on the mesh: at the same values it is %s in the coarse model and %s in the fine one."
                          + " Check with a finer mesh that it has settled. At a sharp corner, a point load or a support it never does: read the stress away from there.")
                      .formatted(
                          name, Numbers.quantity(twin.value(name)), Numbers.quantity(peak))));
          break;
        }
      }
    }
  }

  /** May start a few runs. */
  public void aboutIdleInputs(CachedModel solver, List<ConstantRange> varied) {
    String deck =
        solver.definition().name().isEmpty()
            ? "the deck"
            : "the deck of " + solver.definition().name();
    BoundModel fine = model.overSolver(solver, study, List.of(), evaluations);
    // A coarse model that has had most of the runs shows most effects at less cost.
    boolean onCoarse =
        fine.coarseOrSelf().binding().runs().size() > fine.binding().runs().size()
            && evaluations.diagnostics().stream()
                .noneMatch(each -> each.code() == Code.COARSE_MODEL_UNFIT);
    try {
      Map<String, String> declared =
          study.random().variables().stream()
              .collect(
                  Collectors.toMap(
                      VariableDefinition::jointName,
                      VariableDefinition::name,
                      (one, other) -> one,
                      HashMap::new));
      if (solver.definition().adapter().equals("python")) {
        // A function may be given a variable that only the limit state needs.
        declared.values().removeAll(study.formulas().reachOf(study.formulas().limitStateNames()));
      }
      Set<String> suspects = new HashSet<>();
      if (onCoarse) {
        new IdleInputs(fine.coarseOrSelf(), varied, model.stop())
            .find(declared::containsKey, this::isInService, suspects::add);
      } else {
        suspects.addAll(declared.keySet());
      }
      new IdleInputs(fine, varied, model.stop())
          .find(
              suspects::contains,
              this::isInService,
              name ->
                  evaluations.warn(
                      new Diagnostic(
                          Code.IDLE_VARIABLE,
                          Objects.requireNonNull(declared.get(name)),
                          "Variable "
                              + declared.get(name)
                              + " is in "
                              + deck
                              + " but has no measurable effect on any output."
                              + " Check its placeholder, and that the outputs depend on it.")));
    } catch (StudyStoppedException | BadInputException stopped) {
      // The result stands without these runs. What ended them ends the next analysis too.
    }
  }

  private boolean isInService(Inputs run) {
    return study.given().stream()
        .flatMap(each -> each.settings(study.formulas()).entrySet().stream())
        .noneMatch(at -> at.getValue().equals(run.values().get(at.getKey())));
  }

  private List<Evaluation> failed(EvaluationStatus status) {
    return evaluations.failedRuns().stream().filter(run -> run.status() == status).toList();
  }
}
