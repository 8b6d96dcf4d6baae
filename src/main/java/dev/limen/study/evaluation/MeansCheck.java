package dev.limen.study.evaluation;

import dev.limen.solver.BadInputException;
import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.formula.Worksheet;
import dev.limen.study.model.SolverModel;
import dev.limen.study.runs.FolderLock;
import dev.limen.study.runs.SolverRuns;
import dev.limen.study.runs.StopSignal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A study evaluated once, at the means.
 *
 * @param limitState with named limit states, the least of them
 * @param limitStates the named ones, if any
 * @param runSeconds the solver's wall time; null for a formula
 */
public record MeansCheck(
    Map<String, Double> outputs,
    double limitState,
    Map<String, Double> limitStates,
    @Nullable Double runSeconds,
    List<String> warnings) {

  public static MeansCheck ofFormula(Study study) {
    return of(study, Map.of(), null, List.of());
  }

  /** Runs the solver unless the store in {@code out} has the run. */
  @SuppressWarnings("try") // The lock is held, not used.
  public static MeansCheck ofSolver(
      Study study, SolverModel model, Path out, StopSignal stop, Consumer<String> log) {
    try (FolderLock lock = FolderLock.acquire(out);
        SolverRuns runs = SolverEvaluator.openRuns(study, model, out, "check", stop, log)) {
      DeckRuns deck = new SolverEvaluator(study, model, runs, stop).deckRuns(study.formulas());
      Map<String, Double> means = deck.inputs().point(study.variables().means());
      Reading reading = deck.run(List.of(means)).get(0);
      deck.judgeIfAtMeans(means, reading);
      Map<String, Double> outputs = new LinkedHashMap<>();
      model.outputs().forEach(output -> outputs.put(output.name(), reading.value(outputs.size())));
      return of(study, outputs, reading.origin().seconds(), reading.warnings());
    }
  }

  private static MeansCheck of(
      Study study, Map<String, Double> outputs, @Nullable Double seconds, List<String> fromSolver) {
    Formulas formulas = study.formulas();
    List<String> given = new ArrayList<>(new VariableOrder(study).computed());
    given.addAll(outputs.keySet());
    Worksheet worksheet = new Worksheet(formulas, given, formulas.limitStateNames(), Set.of());
    double[] row = worksheet.newRow();
    System.arraycopy(study.variables().means(), 0, row, 0, study.variables().dimension());
    outputs.forEach((name, value) -> row[worksheet.slot(name)] = value);
    double[] values = worksheet.limitStates(row);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new BadInputException(
          study.source().file(),
          0,
          "limit_state is not a finite number at the means. Look for a division by zero, or a"
              + " root or logarithm of a negative value.");
    }
    Map<String, Double> named = new LinkedHashMap<>();
    if (formulas.hasNamedLimitStates()) {
      formulas.limitStateNames().forEach(name -> named.put(name, values[named.size()]));
    }
    double least = worksheet.system(row);
    List<String> warnings = new ArrayList<>(study.source().warnings());
    warnings.addAll(fromSolver);
    if (least <= 0) {
      warnings.add(
          "The limit state fails at the means. Failure is at or below zero: check its sign and units.");
    }
    return new MeansCheck(outputs, least, named, seconds, warnings);
  }
}
