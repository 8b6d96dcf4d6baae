package dev.limen.analysis.binding;

import dev.limen.execution.Budget;
import dev.limen.execution.CachedModel;
import dev.limen.execution.EarlierJobs;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunCounts;
import dev.limen.execution.RunPlan;
import dev.limen.execution.StoredCompletionOrder;
import dev.limen.expression.CompiledFormulas;
import dev.limen.model.CompletionOrder;
import dev.limen.model.Inputs;
import dev.limen.model.StopSignal;
import dev.limen.study.Study;
import dev.limen.study.variables.VariableDefinition;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's solvers, open for one call, with their store and the budget that they share. */
public final class SolverPool implements AutoCloseable {
  private final List<CachedModel> solvers = new ArrayList<>();
  private final List<CachedModel> coarseSolvers = new ArrayList<>();
  private @Nullable StoredCompletionOrder completions;

  /**
   * Opens the study's run store and finds its solvers, if it has any.
   *
   * @param fingerprint equal for calls that must replay each other
   * @param keepsFields whether the fields of outputs will be asked for
   */
  public static SolverPool open(
      Study study,
      Path out,
      String fingerprint,
      boolean keepsFields,
      StopSignal stop,
      Consumer<String> log) {
    SolverPool opened = new SolverPool();
    Budget budget = new Budget(study.run());
    try {
      for (ModelDefinition model : study.allModels()) {
        List<String> inputs = new ArrayList<>(study.variableNames());
        inputs.addAll(study.formulas().constants().keySet());
        inputs.retainAll(study.deckNames(model));
        var plan =
            new RunPlan(
                model,
                study.run(),
                study.source().file(),
                out,
                fingerprint,
                inputs,
                placeholders(study, model),
                keepsFields);
        (study.models().contains(model) ? opened.solvers : opened.coarseSolvers)
            .add(EarlierJobs.open(plan, () -> atMeans(study, model), budget, stop, log));
      }
      if (study.run().isContinuous() && !opened.solvers.isEmpty()) {
        opened.completions = new StoredCompletionOrder(opened.all(), stop);
      }
    } catch (RuntimeException failure) {
      opened.close();
      throw failure;
    }
    return opened;
  }

  /** The values that a deck reads at the means. */
  private static Inputs atMeans(Study study, ModelDefinition model) {
    Study own =
        study.coarse().stream()
            .filter(coarse -> coarse.model().equals(model))
            .findFirst()
            .map(coarse -> study.at(coarse.constants()))
            .orElse(study);
    return Inputs.of(own.deckValues().of(model, study.variables().means()));
  }

  /** From the values of variables, and of constants that differ from the study's, to the deck's. */
  private static UnaryOperator<Map<String, Double>> placeholders(
      Study study, ModelDefinition model) {
    Set<String> names = new LinkedHashSet<>(model.deck().names().keySet());
    study.random().variables().stream()
        .filter(VariableDefinition::isText)
        .forEach(text -> names.remove(text.name()));
    var compiled = new CompiledFormulas(study.formulas(), study.variableNames(), List.of(), names);
    return given -> compiled.valuesOf(names, given);
  }

  /** In the order of the study's models; none for a formula. */
  public List<CachedModel> fine() {
    return solvers;
  }

  /** In the order of the study's coarse models. */
  List<CachedModel> coarse() {
    return coarseSolvers;
  }

  public List<CachedModel> all() {
    return Stream.concat(solvers.stream(), coarseSolvers.stream()).toList();
  }

  /** Null unless the schedule is continuous. */
  public @Nullable CompletionOrder completions() {
    return completions;
  }

  /** Of all solvers; empty for a formula. */
  public Optional<RunCounts> counts() {
    return all().stream().map(CachedModel::counts).reduce(RunCounts::plus);
  }

  /** Empty without a coarse model. */
  public Optional<RunCounts> coarseCounts() {
    return coarseSolvers.stream().map(CachedModel::counts).reduce(RunCounts::plus);
  }

  /** How long the study has waited for runs. */
  public Duration waited() {
    return all().stream()
        .map(CachedModel::waited)
        .reduce(completions == null ? Duration.ZERO : completions.waited(), Duration::plus);
  }

  @Override
  public void close() {
    List<CachedModel> open = coarseSolvers.isEmpty() ? solvers : coarseSolvers;
    if (!open.isEmpty()) {
      try {
        open.remove(open.size() - 1).close();
      } finally {
        close();
      }
    }
  }
}
