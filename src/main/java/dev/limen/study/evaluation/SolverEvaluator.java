package dev.limen.study.evaluation;

import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.model.SolverModel;
import dev.limen.study.runs.RunSettings;
import dev.limen.study.runs.Runs;
import dev.limen.study.runs.SolverRuns;
import dev.limen.study.runs.StopSignal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Evaluates a study through its solver and run store. */
public final class SolverEvaluator implements Evaluator {
  private final Study study;
  private final SolverModel model;
  private final SolverRuns runs;
  private final FormulaBudget unlimited;
  private final Map<Map<String, Double>, DeckRuns> byDeckConstants = new HashMap<>();

  public SolverEvaluator(Study study, SolverModel model, SolverRuns runs, StopSignal stop) {
    this.study = study;
    this.model = model;
    this.runs = runs;
    this.unlimited = new FormulaBudget(RunSettings.defaults(), stop);
  }

  /**
   * Opens a study's run store and finds its solver.
   *
   * @param fingerprint equal for calls that must replay each other
   */
  public static SolverRuns openRuns(
      Study study,
      SolverModel model,
      Path out,
      String fingerprint,
      StopSignal stop,
      Consumer<String> log) {
    DeckInputs inputs = new DeckInputs(study, model, study.formulas());
    return SolverRuns.open(
        new SolverRuns.Plan(
            model,
            study.run(),
            study.source().file(),
            out,
            fingerprint,
            new LinkedHashSet<>(inputs.names()),
            inputs::values),
        stop,
        log);
  }

  @Override
  public LimitStates limitStates(Formulas formulas, Ledger ledger) {
    DeckRuns deck = deckRuns(formulas);
    // Where none uses an output, the runs still tell whether the model collapses.
    boolean someUseOutputs = usesOutputs(formulas, formulas.limitStateNames());
    return names ->
        someUseOutputs && !usesOutputs(formulas, names)
            ? new FormulaLimitState(
                study, formulas.only(names), names, unlimited, ledger, new ArrayList<>())
            : new SolverLimitState(study, formulas, names, deck, ledger);
  }

  private boolean usesOutputs(Formulas formulas, List<String> limitStateNames) {
    return model.outputs().stream()
        .map(SolverModel.NamedOutput::name)
        .anyMatch(formulas.reachOf(limitStateNames)::contains);
  }

  DeckRuns deckRuns(Formulas formulas) {
    DeckInputs inputs = new DeckInputs(study, model, formulas);
    boolean asWritten =
        study.formulas().constants().entrySet().containsAll(inputs.constants().entrySet());
    return byDeckConstants.computeIfAbsent(
        inputs.constants(),
        unused ->
            new DeckRuns(
                model,
                inputs,
                runs.withDeckValues(inputs::values),
                asWritten ? inputs.point(study.variables().means()) : null));
  }

  @Override
  public Optional<Runs.Counts> counts() {
    return Optional.of(runs.counts());
  }
}
