package dev.limen.analysis.check;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.binding.SolverPool;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.VariableSummaries;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.CachedModel;
import dev.limen.expression.Formulas;
import dev.limen.io.BadInputException;
import dev.limen.io.FolderLock;
import dev.limen.io.Numbers;
import dev.limen.model.Evaluation;
import dev.limen.model.StopSignal;
import dev.limen.reliability.hotspot.MatchedFields;
import dev.limen.study.Study;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study evaluated once, at the means: what {@code limen check} prints.
 *
 * @param foundAt where and when each largest or smallest output was found, or that a capacity was
 *     not
 * @param limitState with named limit states, that of their system
 * @param limitStates the named ones, if any
 * @param runSeconds the solver's wall time; null for a formula
 */
public record MeansCheck(
    List<VariableSummary> variables,
    List<TableReading> data,
    List<FileProbability> files,
    List<RecordSummary> records,
    List<TableSummary> tables,
    Map<String, Double> outputs,
    Map<String, String> foundAt,
    double limitState,
    Map<String, Double> limitStates,
    @Nullable Double runSeconds,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> coarseOutputs,
    List<CostEstimate> estimates,
    List<Diagnostic> diagnostics) {
  /** The texts of the diagnostics. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public List<String> warnings() {
    return Diagnostic.texts(diagnostics);
  }

  /** Runs the solver, if there is one, unless the store in the folder has the run. */
  @SuppressWarnings("try") // The lock is held, not used.
  public static MeansCheck of(
      Study study, ResultFolder folder, StopSignal stop, Consumer<String> log) throws IOException {
    EvaluationLog found = new EvaluationLog(study, 1);
    study.source().diagnostics().forEach(found::warn);
    if (study.models().isEmpty()) {
      return of(study, Map.of(), Map.of(), found);
    }
    TableRanges.requireMeansInside(study, Map.of());
    folder.refuseNewerFormat();
    try (FolderLock lock = FolderLock.acquire(folder.path());
        SolverPool pool =
            SolverPool.open(study, folder.path(), "check", /* keepsFields= */ true, stop, log)) {
      StudyModel model = new StudyModel(study, pool, stop);
      Map<CachedModel, Evaluation> runs = new LinkedHashMap<>();
      Map<CachedModel, CoarseRun> coarse = new LinkedHashMap<>();
      for (CachedModel solver : model.solvers()) {
        BoundModel limitState = model.overSolver(solver, found);
        Evaluation run =
            limitState
                .evaluateAtMeans()
                .forOutputs(
                    solver.definition().outputNames().stream()
                        .filter(study.namesInResults()::contains)
                        .toList());
        if (!run.hasValues()) {
          throw limitState
              .binding()
              .means()
              .refusal(
                  run,
                  " If that is collapse and not a fault of the model, use 'limen run': it goes on if other runs answer.");
        }
        runs.put(solver, run);
        if (limitState.coarse().isPresent()) {
          coarse.put(
              solver,
              new CoarseRun(
                  limitState.coarseOrSelf().evaluateAtMeans(),
                  limitState.coarseOrSelf().fidelity().cost().getAsDouble()));
          new ModelWarnings(model, study, found).aboutMesh(solver);
        }
      }
      return of(study, runs, coarse, found);
    }
  }

  private record CoarseRun(Evaluation run, double cost) {}

  private static MeansCheck of(
      Study study,
      Map<CachedModel, Evaluation> runs,
      Map<CachedModel, CoarseRun> coarse,
      EvaluationLog found) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    Map<String, String> foundAt = new LinkedHashMap<>();
    runs.forEach(
        (solver, run) ->
            run.outputs()
                .forEach(
                    (name, printed) -> {
                      outputs.put(name, printed.value());
                      if (printed.isLowerBound()) {
                        foundAt.put(name, "or more: the run did not reach it");
                      } else if (printed.isInWideBracket()) {
                        foundAt.put(
                            name,
                            "up to "
                                + Numbers.quantity(printed.value() + printed.headroom())
                                + ": the run stopped in a large increment");
                      } else if (solver.isExtreme(name)) {
                        solver
                            .field(run.provenance().run(), name)
                            .filter(field -> field.places() > 0)
                            .ifPresent(
                                field ->
                                    foundAt.put(
                                        name, field.locate(MatchedFields.governing(field))));
                      }
                    }));
    TableRanges.requireMeansInside(study, outputs);
    Formulas formulas = study.formulas();
    List<String> names = formulas.limitStateNames();
    var compiled = StudyModel.compile(study, formulas, List.copyOf(outputs.keySet()), names);
    double[] row = compiled.newRow(outputs);
    System.arraycopy(study.variables().means(), 0, row, 0, study.variables().dimension());
    double[] values = compiled.limitStates(row);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new BadInputException(
          study.source().file(),
          0,
          "limit_state is not a finite number at the means. Look for a division by zero, or a"
              + " root or logarithm of a negative value.");
    }
    Map<String, Double> named = new LinkedHashMap<>();
    if (formulas.hasNamedLimitStates()) {
      names.forEach(name -> named.put(name, values[named.size()]));
    }
    double least = formulas.system().compile(names).applyAsDouble(values);

    Map<String, Double> coarseOutputs = new LinkedHashMap<>();
    for (CoarseRun each : coarse.values()) {
      each.run.outputs().forEach((name, printed) -> coarseOutputs.put(name, printed.value()));
      if (!each.run.hasValues()) {
        found.warn(
            Code.COARSE_MODEL_UNFIT,
            "The coarse model has no answer at the means: " + each.run.describe());
      }
    }
    if (least <= 0
        && !study.seeksFragility()
        && runs.values().stream().allMatch(Evaluation::isAnswered)) {
      found.warn(
          Code.FAILURE_LIKELY,
          "The limit state fails at the means. Failure is at or below zero: check its sign and units.");
    }
    outputs.putAll(study.shownAt(study.variables().means(), outputs));
    List<CostEstimate> estimates =
        study.analyses().stream()
            .flatMap(
                each ->
                    runs.entrySet().stream()
                        .map(
                            run ->
                                CostEstimate.of(
                                    study,
                                    each,
                                    run.getKey().definition(),
                                    run.getValue().provenance().seconds(),
                                    Stream.ofNullable(coarse.get(run.getKey()))
                                        .mapToDouble(CoarseRun::cost)
                                        .findFirst()))
                        .reduce(CostEstimate::plus)
                        .stream())
            .toList();
    Double seconds =
        runs.values().stream()
            .map(run -> run.provenance().seconds())
            .reduce(Double::sum)
            .orElse(null);
    return new MeansCheck(
        VariableSummaries.of(study),
        TableReading.of(study),
        FileProbability.of(study),
        RecordSummary.of(study),
        TableSummary.of(study),
        outputs,
        foundAt,
        least,
        named,
        seconds,
        coarseOutputs.isEmpty() ? null : coarseOutputs,
        estimates,
        found.diagnostics());
  }
}
