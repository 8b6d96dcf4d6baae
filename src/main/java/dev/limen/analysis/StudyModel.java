package dev.limen.analysis;

import dev.limen.execution.Budget;
import dev.limen.execution.CachedModel;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunCounts;
import dev.limen.execution.RunPlan;
import dev.limen.execution.RunSettings;
import dev.limen.execution.StoredCompletionOrder;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.model.CompletionOrder;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.StopSignal;
import dev.limen.reliability.LimitState;
import dev.limen.study.Study;
import dev.limen.study.model.CoarseModel;
import dev.limen.study.variables.VariableDefinition;
import dev.limen.surrogate.Surrogate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's models, open for one call: its decks and solvers, or else its formulas. */
final class StudyModel implements AutoCloseable {
  private final Study study;
  private final StopSignal stop;
  private final List<CachedModel> solvers;
  private final List<CachedModel> coarseSolvers;
  private @Nullable StoredCompletionOrder completions;
  private final FormulaBudget formulaBudget;

  /** By model, by the constants in its deck and by the variables. */
  private final Map<List<Object>, ModelBinding> bindings;

  /** By model, by its fixed constants and by the ranges of the others. */
  private final Map<List<Object>, Surrogate> shared = new HashMap<>();

  /** Opens nothing, and so serves only a study without a solver. */
  StudyModel(Study study, StopSignal stop) {
    this.study = study;
    this.stop = stop;
    solvers = new ArrayList<>();
    coarseSolvers = new ArrayList<>();
    bindings = new LinkedHashMap<>();
    // Beside a solver, only its runs count against the budget.
    this.formulaBudget =
        new FormulaBudget(study.models().isEmpty() ? study.run() : RunSettings.defaults(), stop);
  }

  private StudyModel(StudyModel open, Study study) {
    this.study = study;
    stop = open.stop;
    solvers = open.solvers;
    coarseSolvers = open.coarseSolvers;
    completions = open.completions;
    bindings = open.bindings;
    formulaBudget = open.formulaBudget;
  }

  /** The same solvers and budget, for a study that keeps more terms of its fields. */
  StudyModel withTerms(List<String> terms) {
    return new StudyModel(this, study.withTerms(terms));
  }

  Study study() {
    return study;
  }

  /**
   * Opens the study's run store and finds its solvers, if it has any.
   *
   * @param fingerprint equal for calls that must replay each other
   * @param keepsFields whether the fields of outputs will be asked for
   */
  static StudyModel open(
      Study study,
      Path out,
      String fingerprint,
      boolean keepsFields,
      StopSignal stop,
      Consumer<String> log) {
    StudyModel opened = new StudyModel(study, stop);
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
            .add(CachedModel.open(plan, budget, stop, log));
      }
      if (study.run().isContinuous() && !opened.solvers.isEmpty()) {
        opened.completions = new StoredCompletionOrder(opened.allSolvers(), stop);
      }
    } catch (RuntimeException failure) {
      opened.close();
      throw failure;
    }
    return opened;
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

  /**
   * For the study at one set of constants, gives the system of any of its limit states.
   *
   * @param varied the constants across which a solver's surrogate is shared
   */
  Function<List<String>, LimitState> limitStates(
      Study at, List<ConstantRange> varied, EvaluationLog log) {
    Formulas formulas = at.formulas();
    if (solvers.isEmpty()) {
      ModelBinding binding = bindFormulas(formulas);
      return names -> new FormulaLimitState(at, binding, formulas, names, formulaBudget, log);
    }
    return names -> {
      List<CachedModel> needed = neededFor(formulas, names);
      if (needed.isEmpty()) {
        Formulas own = formulas.only(names);
        return new FormulaLimitState(at, bindFormulas(own), own, names, formulaBudget, log);
      }
      List<ModelLimitState> parts =
          needed.stream().map(solver -> overOutputs(solver, at, varied, names, log)).toList();
      if (parts.size() == 1) {
        return parts.get(0);
      }
      List<String> outputs = parts.stream().flatMap(part -> part.outputs().stream()).toList();
      return new CoupledLimitState(
          parts, compile(study, formulas, outputs, names)::system, study.run().workers());
    };
  }

  /** A model whose outputs no limit state uses may still tell whether the structure collapses. */
  private List<CachedModel> neededFor(Formulas formulas, List<String> names) {
    Predicate<CachedModel> unused =
        solver -> outputsOf(solver, formulas, formulas.limitStateNames()).isEmpty();
    boolean noneUsed =
        solvers.stream().allMatch(unused) && solvers.stream().noneMatch(Model::canCollapse);
    return solvers.stream()
        .filter(
            solver ->
                noneUsed
                    || !outputsOf(solver, formulas, names).isEmpty()
                    || (solver.canCollapse() && unused.test(solver)))
        .toList();
  }

  /** The study's own limit state over one solver, even if it needs none of the outputs. */
  ModelLimitState overSolver(CachedModel solver, EvaluationLog log) {
    return overSolver(solver, study, List.of(), log);
  }

  /** The same at other constants. */
  ModelLimitState overSolver(
      CachedModel solver, Study at, List<ConstantRange> varied, EvaluationLog log) {
    return overOutputs(solver, at, varied, at.formulas().systemNames(), log);
  }

  private ModelBinding bindFormulas(Formulas formulas) {
    Model model = new FormulaModel(study.variableNames(), formulas, formulaBudget);
    return ModelBinding.of(model, "", study, Inputs.of(formulas.constants()), false, stop);
  }

  private ModelBinding bindDeck(CachedModel solver, Formulas formulas, List<ConstantRange> varied) {
    Map<String, Double> inDeck = new LinkedHashMap<>(formulas.constants());
    inDeck.keySet().retainAll(solver.inputs());
    Inputs constants = Inputs.of(inDeck);
    boolean asWritten =
        solvers.contains(solver) && Inputs.of(study.formulas().constants()).includes(constants);
    ModelBinding binding =
        bindings.computeIfAbsent(
            List.of(solver, constants, study.variableNames()),
            unused ->
                ModelBinding.of(
                    solver, solver.definition().name(), study, constants, asWritten, stop));
    List<ConstantRange> own =
        varied.stream().filter(range -> inDeck.containsKey(range.name())).toList();
    own.forEach(range -> inDeck.remove(range.name()));
    return own.isEmpty()
        ? binding
        : binding.across(
            own,
            shared.computeIfAbsent(
                List.of(solver, inDeck, own),
                unused -> ModelBinding.surrogate(study, binding.variables(), own, stop)));
  }

  private ModelLimitState overOutputs(
      CachedModel solver,
      Study at,
      List<ConstantRange> varied,
      List<String> names,
      EvaluationLog log) {
    ModelLimitState fine = overOutputs(solver, at, Map.of(), varied, names, log);
    for (int i = 0; i < coarseSolvers.size(); i++) {
      CoarseModel coarse = study.coarse().get(i);
      if (coarse.fine().equals(solver.definition())) {
        List<ConstantRange> own =
            varied.stream().filter(range -> !coarse.constants().containsKey(range.name())).toList();
        return fine.withCoarse(
            overOutputs(coarseSolvers.get(i), at, coarse.constants(), own, names, log),
            coarse.cost());
      }
    }
    return fine;
  }

  /** The deck gets some other constants than the limit state. */
  private ModelLimitState overOutputs(
      CachedModel solver,
      Study at,
      Map<String, Double> inDeck,
      List<ConstantRange> varied,
      List<String> names,
      EvaluationLog log) {
    Formulas formulas = at.formulas();
    List<String> outputs = outputsOf(solver, formulas, names);
    var chosen = inOwnOutputs(formulas, outputs, names);
    List<String> allOutputs = solver.definition().outputNames();
    var all = inOwnOutputs(formulas, allOutputs, formulas.systemNames());
    return new ModelLimitState(
        at.variables(),
        bindDeck(solver, formulas.withConstants(inDeck), varied),
        outputs,
        chosen,
        () -> JumpFinder.find(at.variables(), formulas, names),
        log,
        (physical, evaluation) -> {
          double[] values = allOutputs.stream().mapToDouble(evaluation::value).toArray();
          log.addRun(
              coarseSolvers.contains(solver),
              physical,
              formulas.constants(),
              evaluation,
              evaluation.isAnswered() ? all.applyAsDouble(physical, values) : Double.NaN);
        });
  }

  /** NaN where the limit states need another model's outputs too. */
  private ToDoubleBiFunction<double[], double[]> inOwnOutputs(
      Formulas formulas, List<String> outputs, List<String> names) {
    Set<String> used = formulas.reachOf(names);
    return study.outputNames().stream().filter(used::contains).allMatch(outputs::contains)
        ? compile(study, formulas, outputs, names)::system
        : (physical, values) -> Double.NaN;
  }

  /** Some limit states as a function of all variables and these outputs. */
  static CompiledFormulas compile(
      Study study, Formulas formulas, List<String> outputs, List<String> limitStates) {
    List<String> given = new ArrayList<>(study.variableNames());
    given.addAll(outputs);
    return new CompiledFormulas(formulas, given, limitStates, Set.of());
  }

  private static List<String> outputsOf(
      CachedModel solver, Formulas formulas, List<String> limitStates) {
    return solver.definition().outputNames().stream()
        .filter(formulas.reachOf(limitStates)::contains)
        .toList();
  }

  StopSignal stop() {
    return stop;
  }

  /** Ends the study if a model has collapsed at the means and answered nowhere. */
  void requireSomeAnswer() {
    bindings.values().forEach(binding -> binding.means().requireSomeAnswer());
  }

  /** None for a formula. */
  List<CachedModel> solvers() {
    return solvers;
  }

  /** With the coarse ones. */
  List<CachedModel> allSolvers() {
    return Stream.concat(solvers.stream(), coarseSolvers.stream()).toList();
  }

  /** Null unless the schedule is continuous. */
  @Nullable CompletionOrder completions() {
    return completions;
  }

  /** Of all solvers; empty for a formula. */
  Optional<RunCounts> counts() {
    return allSolvers().stream().map(CachedModel::counts).reduce(RunCounts::plus);
  }

  /** Empty without a coarse model. */
  Optional<RunCounts> coarseCounts() {
    return coarseSolvers.stream().map(CachedModel::counts).reduce(RunCounts::plus);
  }

  /** How long the study has waited for runs. */
  Duration waited() {
    return allSolvers().stream()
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
