package dev.limen.analysis.binding;

import dev.limen.analysis.result.DeclaredValues;
import dev.limen.execution.CachedModel;
import dev.limen.execution.RunSettings;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.StopSignal;
import dev.limen.reliability.ComposedLimitState;
import dev.limen.reliability.Composition;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.OutputFunction;
import dev.limen.study.Study;
import dev.limen.study.model.CoarseModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Binds a study's limit states to its models: its decks and solvers, or else its formulas. */
public final class StudyModel {
  private final Study study;
  private final DeclaredValues columns;
  private final StopSignal stop;
  private final SolverPool pool;
  private final FormulaBudget formulaBudget;

  /** By model, by the constants in its deck and by the variables. */
  private final Map<List<Object>, ModelBinding> bindings;

  /** By model, by its fixed constants, by the ranges of the others and by the variables. */
  private final Map<List<Object>, DeckInputs> shared;

  public StudyModel(Study study, SolverPool pool, StopSignal stop) {
    this.study = study;
    columns = new DeclaredValues(study);
    this.stop = stop;
    this.pool = pool;
    bindings = new LinkedHashMap<>();
    shared = new HashMap<>();
    // Beside a solver, only its runs count against the budget.
    formulaBudget =
        new FormulaBudget(study.models().isEmpty() ? study.run() : RunSettings.defaults(), stop);
  }

  private StudyModel(StudyModel open, Study study) {
    this.study = study;
    columns = new DeclaredValues(study);
    stop = open.stop;
    pool = open.pool;
    bindings = open.bindings;
    shared = open.shared;
    formulaBudget = open.formulaBudget;
  }

  /** The same solvers and budget, for a study that keeps more terms of its fields. */
  public StudyModel withTerms(List<String> terms) {
    return new StudyModel(this, study.withTerms(terms));
  }

  public Study study() {
    return study;
  }

  /**
   * For the study at one set of constants, gives the system of any of its limit states.
   *
   * @param varied the constants across which a solver's surrogate is shared
   */
  public Function<List<String>, LimitState> limitStates(
      Study at, List<ConstantRange> varied, EvaluationLog log) {
    Formulas formulas = at.formulas();
    if (solvers().isEmpty()) {
      ModelBinding binding = bindFormulas(formulas);
      return names ->
          new FormulaLimitState(at, binding, formulas, names, formulaBudget, log, columns);
    }
    return names -> {
      List<CachedModel> needed = neededFor(formulas, names);
      if (needed.isEmpty()) {
        Formulas own = formulas.only(names);
        return new FormulaLimitState(
            at, bindFormulas(own), own, names, formulaBudget, log, columns);
      }
      List<ModelSource> parts =
          needed.stream()
              .<ModelSource>map(solver -> overOutputs(solver, at, varied, names, log))
              .toList();
      List<String> outputs =
          parts.stream().flatMap(part -> part.description().outputs().stream()).toList();
      return new ComposedLimitState(
          new Composition(
              parts,
              new SystemFunction(
                  compile(study, formulas, outputs, names), formulas.logicOf(names), names),
              JumpFinder.once(at.variables(), formulas, names)),
          study.run().workers());
    };
  }

  /** A model whose outputs no limit state uses may still tell whether the structure collapses. */
  List<CachedModel> neededFor(Formulas formulas, List<String> names) {
    Predicate<CachedModel> unused =
        solver -> outputsOf(solver, formulas, formulas.limitStateNames()).isEmpty();
    boolean noneUsed =
        solvers().stream().allMatch(unused) && solvers().stream().noneMatch(Model::canCollapse);
    return solvers().stream()
        .filter(
            solver ->
                noneUsed
                    || !outputsOf(solver, formulas, names).isEmpty()
                    || (solver.canCollapse() && unused.test(solver)))
        .toList();
  }

  /** The study's own limit state over one solver, even if it needs none of the outputs. */
  public BoundModel overSolver(CachedModel solver, EvaluationLog log) {
    return overSolver(solver, study, List.of(), log);
  }

  /** The same at other constants. */
  public BoundModel overSolver(
      CachedModel solver, Study at, List<ConstantRange> varied, EvaluationLog log) {
    return overOutputs(solver, at, varied, at.formulas().systemNames(), log);
  }

  private ModelBinding bindFormulas(Formulas formulas) {
    Model model = new FormulaModel(study.variableNames(), formulas, formulaBudget);
    var inputs =
        new DeckInputs(
            study,
            formulas,
            study.variableNames().stream().collect(Collectors.toMap(name -> name, Set::of)),
            List.of(),
            stop);
    return new ModelBinding(
        model,
        Inputs.of(formulas.constants()),
        inputs,
        new MeansGuard("", inputs.size(), false),
        new LinkedHashMap<>());
  }

  private ModelBinding bindDeck(CachedModel solver, Formulas formulas, List<ConstantRange> varied) {
    Map<String, Double> inDeck = new LinkedHashMap<>(formulas.constants());
    inDeck.keySet().retainAll(solver.inputs());
    Inputs constants = Inputs.of(inDeck);
    boolean asWritten =
        solvers().contains(solver) && Inputs.of(study.formulas().constants()).includes(constants);
    List<ConstantRange> own =
        varied.stream().filter(range -> inDeck.containsKey(range.name())).toList();
    own.forEach(range -> inDeck.remove(range.name()));
    DeckInputs inputs =
        shared.computeIfAbsent(
            List.of(solver, inDeck, own, study.variableNames()),
            unused ->
                new DeckInputs(study, formulas, solver.definition().deck().numbers(), own, stop));
    ModelBinding first =
        bindings.computeIfAbsent(
            List.of(solver, constants, study.variableNames()),
            unused ->
                new ModelBinding(
                    solver,
                    constants,
                    inputs,
                    new MeansGuard(solver.definition().name(), inputs.read().length, asWritten),
                    new LinkedHashMap<>()));
    return new ModelBinding(solver, constants, inputs, first.means(), first.runs());
  }

  private BoundModel overOutputs(
      CachedModel solver,
      Study at,
      List<ConstantRange> varied,
      List<String> names,
      EvaluationLog log) {
    BoundModel fine = overOutputs(solver, at, Map.of(), varied, names, names, log);
    for (int i = 0; i < pool.coarse().size(); i++) {
      CoarseModel coarse = study.coarse().get(i);
      if (coarse.fine().equals(solver.definition())) {
        List<ConstantRange> own =
            varied.stream().filter(range -> !coarse.constants().containsKey(range.name())).toList();
        return fine.withCoarse(
            overOutputs(pool.coarse().get(i), at, coarse.constants(), own, names, names, log),
            coarse.cost());
      }
    }
    return fine;
  }

  /**
   * @param inDeck the constants that the deck gets otherwise than the limit state
   * @param read the limit states whose outputs it gives
   */
  BoundModel overOutputs(
      CachedModel solver,
      Study at,
      Map<String, Double> inDeck,
      List<ConstantRange> varied,
      List<String> names,
      List<String> read,
      EvaluationLog log) {
    Formulas formulas = at.formulas();
    List<String> outputs = outputsOf(solver, formulas, read);
    var chosen = inOwnOutputs(formulas, outputs, names);
    List<String> allOutputs = solver.definition().outputNames();
    var all = inOwnOutputs(formulas, allOutputs, formulas.systemNames());
    List<String> usedOutputs = allOutputs.stream().filter(at.namesInResults()::contains).toList();
    ModelBinding binding = bindDeck(solver, formulas.withConstants(inDeck), varied);
    boolean isInService =
        at.variables().variables().stream()
            .allMatch(each -> each.distribution().standardDeviation() != 0 || each.isDiscrete());
    return new BoundModel(
        at.variables(),
        isInService ? binding : binding.unguarded(),
        outputs,
        chosen,
        log,
        (physical, whole) -> {
          Evaluation evaluation = whole.forOutputs(usedOutputs);
          double[] values = allOutputs.stream().mapToDouble(evaluation::value).toArray();
          log.addRun(
              pool.coarse().contains(solver),
              columns,
              physical,
              formulas.constants(),
              evaluation,
              evaluation.hasValues() ? all.value(physical, values) : Double.NaN);
        });
  }

  /** NaN where the limit states need another model's outputs too. */
  private OutputFunction inOwnOutputs(Formulas formulas, List<String> outputs, List<String> names) {
    Set<String> used = formulas.reachOf(names);
    return study.outputNames().stream().filter(used::contains).allMatch(outputs::contains)
        ? compile(study, formulas, outputs, names)::system
        : (physical, values) -> Double.NaN;
  }

  /** Some limit states as a function of all variables and these outputs. */
  public static CompiledFormulas compile(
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

  public StopSignal stop() {
    return stop;
  }

  /** Ends the study if a model has collapsed at the means and answered nowhere. */
  public void requireSomeAnswer() {
    bindings.values().forEach(binding -> binding.means().requireSomeAnswer());
  }

  /** None for a formula. */
  public List<CachedModel> solvers() {
    return pool.fine();
  }

  public SolverPool pool() {
    return pool;
  }
}
