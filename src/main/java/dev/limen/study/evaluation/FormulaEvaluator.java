package dev.limen.study.evaluation;

import dev.limen.reliability.Observation;
import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.runs.Runs;
import dev.limen.study.runs.StopSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Evaluates a study that has no model. */
public final class FormulaEvaluator implements Evaluator {
  private final Study study;
  private final FormulaBudget budget;

  public FormulaEvaluator(Study study, StopSignal stop) {
    this.study = study;
    this.budget = new FormulaBudget(study.run(), stop);
  }

  @Override
  public LimitStates limitStates(Formulas formulas, Ledger ledger) {
    List<Observation> seen = new ArrayList<>();
    return names -> new FormulaLimitState(study, formulas, names, budget, ledger, seen);
  }

  @Override
  public Optional<Runs.Counts> counts() {
    return Optional.empty();
  }
}
