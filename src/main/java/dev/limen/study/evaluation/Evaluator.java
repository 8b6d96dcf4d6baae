package dev.limen.study.evaluation;

import dev.limen.reliability.LimitState;
import dev.limen.study.formula.Formulas;
import dev.limen.study.runs.Runs;
import java.util.List;
import java.util.Optional;

/** Gives a study's limit states to the methods, with or without a solver behind them. */
public interface Evaluator {
  /** The limit states at one set of constants, which share what they learn. */
  interface LimitStates {
    /** The series system of those named. */
    LimitState of(List<String> names);
  }

  LimitStates limitStates(Formulas formulas, Ledger ledger);

  /** The solver's running totals; empty for a formula. */
  Optional<Runs.Counts> counts();
}
