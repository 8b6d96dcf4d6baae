package dev.limen.study.evaluation;

import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.formula.Worksheet;
import dev.limen.study.model.SolverModel;
import dev.limen.study.result.RunTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Enters solver runs in a ledger, each judged by all of the study's limit states. */
final class RunRows {
  private final VariableOrder order;
  private final int outputCount;
  private final Worksheet system;
  private final Ledger ledger;

  RunRows(Study study, SolverModel model, Formulas formulas, Ledger ledger) {
    this.order = new VariableOrder(study);
    this.outputCount = model.outputs().size();
    List<String> given = new ArrayList<>(order.computed());
    model.outputs().forEach(output -> given.add(output.name()));
    this.system = new Worksheet(formulas, given, formulas.limitStateNames(), Set.of());
    this.ledger = ledger;
  }

  void enter(double[] physical, Reading reading) {
    ledger.count(1, reading.reused() ? 1 : 0);
    reading.warnings().forEach(ledger::warn);
    if (reading.origin().run().isEmpty()) {
      ledger.warn("Some points were not run, as " + reading.origin().complaint() + " there.");
    } else if (ledger.firstUseOf(reading.origin().run())) {
      double[] outputs = IntStream.range(0, outputCount).mapToDouble(reading::value).toArray();
      boolean answered = reading.ending() == RunTable.Ending.ANSWERED;
      ledger.add(
          new RunTable.Row(
              ledger.analysis(),
              order.asWritten(physical),
              outputs,
              answered ? system.system(physical, outputs) : Double.NaN,
              reading.ending(),
              reading.origin()));
    }
  }
}
