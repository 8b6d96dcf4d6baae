package dev.limen.analysis;

import dev.limen.execution.CachedModel;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunPlan;
import dev.limen.execution.RunSettings;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.StopSignal;
import dev.limen.probability.RandomVariable;
import dev.limen.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A study's model, open for one call: its deck and solver, or else its formulas. */
final class StudyModel implements AutoCloseable {
  private final Study study;
  private final StopSignal stop;
  private final @Nullable CachedModel solver;
  private final FormulaBudget formulaBudget;
  private final Map<Inputs, ModelBinding> byDeckConstants = new HashMap<>();

  /** Without a solver it touches no file. */
  StudyModel(Study study, @Nullable CachedModel solver, StopSignal stop) {
    this.study = study;
    this.stop = stop;
    this.solver = solver;
    // Beside a solver, only its runs count against the budget.
    this.formulaBudget =
        new FormulaBudget(solver == null ? study.run() : RunSettings.defaults(), stop);
  }

  /**
   * Opens the study's run store and finds its solver, if it has one.
   *
   * @param fingerprint equal for calls that must replay each other
   */
  static StudyModel open(
      Study study, Path out, String fingerprint, StopSignal stop, Consumer<String> log) {
    ModelDefinition model = study.model();
    if (model == null) {
      return new StudyModel(study, null, stop);
    }
    List<String> inputs = new ArrayList<>(variableNames(study));
    inputs.addAll(study.formulas().constants().keySet());
    inputs.retainAll(study.deckNames());
    Path file = study.source().file();
    boolean keepsFields = study.analyses().stream().anyMatch(each -> each.method().usesFields());
    var plan =
        new RunPlan(
            model,
            study.run(),
            file,
            out,
            fingerprint,
            inputs,
            placeholders(study, model),
            keepsFields);
    return new StudyModel(study, CachedModel.open(plan, stop, log), stop);
  }

  /** From the values of variables, and of constants that differ from the study's, to the deck's. */
  static UnaryOperator<Map<String, Double>> placeholders(Study study, ModelDefinition model) {
    Set<String> names = model.deck().names().keySet();
    var compiled = new CompiledFormulas(study.formulas(), study.variableNames(), List.of(), names);
    return given -> compiled.valuesOf(names, given);
  }

  /** At one set of constants, gives the series system of any of the named limit states. */
  Function<List<String>, ModelLimitState> limitStates(Formulas formulas, EvaluationLog log) {
    if (solver == null) {
      ModelBinding binding = bindFormulas(formulas);
      return names -> new FormulaLimitState(study, binding, formulas, names, formulaBudget, log);
    }
    ModelBinding binding = bindDeck(solver, formulas);
    // Where none uses an output, the runs still tell whether the model collapses.
    boolean someUseOutputs = !outputsOf(formulas, formulas.limitStateNames()).isEmpty();
    return names -> {
      if (someUseOutputs && outputsOf(formulas, names).isEmpty()) {
        Formulas own = formulas.only(names);
        return new FormulaLimitState(study, bindFormulas(own), own, names, formulaBudget, log);
      }
      return overOutputs(binding, formulas, names, log);
    };
  }

  /** The study's own limit state, over the solver even if it needs none of the outputs. */
  ModelLimitState overSolver(EvaluationLog log) {
    Formulas formulas = study.formulas();
    ModelBinding binding = bindDeck(Objects.requireNonNull(solver), formulas);
    return overOutputs(binding, formulas, formulas.limitStateNames(), log);
  }

  private ModelBinding bindFormulas(Formulas formulas) {
    Model model = new FormulaModel(variableNames(study), formulas, formulaBudget);
    return new ModelBinding(model, study.variables(), Inputs.of(formulas.constants()), false, stop);
  }

  private ModelBinding bindDeck(Model model, Formulas formulas) {
    Map<String, Double> inDeck = new LinkedHashMap<>(formulas.constants());
    inDeck.keySet().retainAll(model.inputs());
    return byDeckConstants.computeIfAbsent(
        Inputs.of(inDeck),
        constants -> {
          boolean asWritten = Inputs.of(study.formulas().constants()).includes(constants);
          return new ModelBinding(model, study.variables(), constants, asWritten, stop);
        });
  }

  private ModelLimitState overOutputs(
      ModelBinding binding, Formulas formulas, List<String> names, EvaluationLog log) {
    List<String> outputs = outputsOf(formulas, names);
    CompiledFormulas chosen = compile(study, formulas, outputs, names);
    List<String> allOutputs = outputNames(study);
    CompiledFormulas all = compile(study, formulas, allOutputs, formulas.limitStateNames());
    return new ModelLimitState(
        study.variables(),
        binding,
        outputs,
        chosen::system,
        () -> JumpFinder.find(study.variables(), formulas, names),
        log,
        (physical, evaluation) -> {
          double[] values = allOutputs.stream().mapToDouble(evaluation::value).toArray();
          double g = evaluation.isAnswered() ? all.system(physical, values) : Double.NaN;
          log.addRun(physical, evaluation, g);
        });
  }

  /** Some limit states as a function of all variables and these outputs. */
  static CompiledFormulas compile(
      Study study, Formulas formulas, List<String> outputs, List<String> limitStates) {
    List<String> given = new ArrayList<>(variableNames(study));
    given.addAll(outputs);
    return new CompiledFormulas(formulas, given, limitStates, Set.of());
  }

  private List<String> outputsOf(Formulas formulas, List<String> limitStates) {
    return outputNames(study).stream().filter(formulas.reachOf(limitStates)::contains).toList();
  }

  /** In the order that methods use, which may differ from the file's. */
  static List<String> variableNames(Study study) {
    return study.variables().variables().stream().map(RandomVariable::name).toList();
  }

  StopSignal stop() {
    return stop;
  }

  static List<String> outputNames(Study study) {
    ModelDefinition model = study.model();
    return model == null
        ? List.of()
        : model.outputs().stream().map(ModelDefinition.NamedOutput::name).toList();
  }

  /** Empty for a formula. */
  Optional<CachedModel> solver() {
    return Optional.ofNullable(solver);
  }

  @Override
  public void close() {
    solver().ifPresent(CachedModel::close);
  }
}
