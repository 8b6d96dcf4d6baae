package dev.limen.study.evaluation;

import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Observation;
import dev.limen.reliability.Responses;
import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.formula.Worksheet;
import dev.limen.study.result.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A limit state that is a formula, shown to the methods as a black box. */
final class FormulaLimitState implements LimitState, Model {
  /** Fewer points than this are quicker to evaluate than to hand to a thread. */
  private static final int POINTS_PER_THREAD = 2048;

  private static final double[] NO_OUTPUTS = {};

  private final JointDistribution variables;
  private final VariableOrder order;
  private final int workers;
  private final Worksheet chosen;
  private final Worksheet all;
  private final int[] chosenOfAll;
  private final boolean isWholeSystem;
  private final int mostRows;
  private final FormulaBudget budget;
  private final Ledger ledger;
  private final List<Observation> seen;

  /**
   * @param seen runs with the value of every named limit state, shared with the others
   */
  FormulaLimitState(
      Study study,
      Formulas formulas,
      List<String> names,
      FormulaBudget budget,
      Ledger ledger,
      List<Observation> seen) {
    this.variables = study.variables();
    this.order = new VariableOrder(study);
    this.workers = study.run().workers();
    this.chosen = new Worksheet(formulas, order.computed(), names, Set.of());
    this.all = new Worksheet(formulas, order.computed(), formulas.limitStateNames(), Set.of());
    this.chosenOfAll = names.stream().mapToInt(formulas.limitStateNames()::indexOf).toArray();
    this.isWholeSystem = names.equals(formulas.limitStateNames());
    // The table of a study with a model lists solver runs only.
    this.mostRows = study.model() == null ? RunTable.FORMULA_ROWS : 0;
    this.budget = budget;
    this.ledger = ledger;
    this.seen = seen;
  }

  @Override
  public JointDistribution variables() {
    return variables;
  }

  @Override
  public Responses evaluate(double[][] points) {
    budget.spend(points.length);
    double[] values = new double[points.length];
    int parts = Math.min(workers, points.length / POINTS_PER_THREAD);
    if (parts < 2) {
      evaluate(points, 0, points.length, values);
    } else {
      int size = (points.length + parts - 1) / parts;
      IntStream.range(0, parts)
          .parallel()
          .forEach(
              i -> evaluate(points, i * size, Math.min(points.length, (i + 1) * size), values));
    }
    record(points, values);
    return new Responses(values, new double[points.length]);
  }

  private void evaluate(double[][] points, int from, int to, double[] values) {
    double[] row = chosen.newRow();
    for (int i = from; i < to; i++) {
      variables.toPhysical(points[i], row);
      values[i] = chosen.system(row);
    }
  }

  private void record(double[][] points, double[] values) {
    ledger.count(points.length, 0);
    for (int i = 0; i < points.length && ledger.rows().size() < mostRows; i++) {
      double[] physical = variables.toPhysical(points[i]);
      double value = isWholeSystem ? values[i] : all.system(physical, NO_OUTPUTS);
      ledger.add(
          new RunTable.Row(
              ledger.analysis(),
              order.asWritten(physical),
              NO_OUTPUTS,
              value,
              ending(value),
              RunTable.Origin.FORMULA));
    }
  }

  private static RunTable.Ending ending(double value) {
    if (value == Double.NEGATIVE_INFINITY) {
      return RunTable.Ending.COLLAPSED;
    }
    return Double.isNaN(value) ? RunTable.Ending.NO_ANSWER : RunTable.Ending.ANSWERED;
  }

  @Override
  public long runsNeeded(double[][] points) {
    return points.length;
  }

  @Override
  public long runsLeft() {
    return budget.left();
  }

  @Override
  public Model model() {
    return this;
  }

  @Override
  public Kind kind() {
    return Kind.FORMULA;
  }

  @Override
  public int[] inputs() {
    return IntStream.range(0, variables.dimension()).toArray();
  }

  @Override
  public int outputCount() {
    return chosenOfAll.length;
  }

  @Override
  public List<Observation> storedRuns() {
    return seen.stream().map(this::chosenPart).toList();
  }

  @Override
  public List<Observation> run(double[][] points) {
    budget.spend(points.length);
    List<Observation> observations = new ArrayList<>();
    double[] values = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double[] row = all.newRow();
      variables.toPhysical(points[i], row);
      double[] physical = Arrays.copyOf(row, variables.dimension());
      Observation whole =
          new Observation(physical, Observation.Kind.ANSWERED, all.limitStates(row), new double[0]);
      seen.add(whole);
      observations.add(chosenPart(whole));
      values[i] = limitState(physical, chosenValues(whole));
    }
    record(points, values);
    return observations;
  }

  private double[] chosenValues(Observation whole) {
    return Arrays.stream(chosenOfAll).mapToDouble(i -> whole.outputs()[i]).toArray();
  }

  private Observation chosenPart(Observation whole) {
    double[] outputs = chosenValues(whole);
    Observation.Kind kind = Observation.Kind.ANSWERED;
    if (!Arrays.stream(outputs).allMatch(Double::isFinite)) {
      kind =
          limitState(whole.inputs(), outputs) <= 0
              ? Observation.Kind.COLLAPSED
              : Observation.Kind.NO_ANSWER;
      Arrays.fill(outputs, Double.NaN);
    }
    return new Observation(whole.inputs(), kind, outputs, new double[outputs.length]);
  }

  @Override
  public double limitState(double[] physical, double[] outputs) {
    double least = outputs[0];
    for (int i = 1; i < outputs.length; i++) {
      least = Math.min(least, outputs[i]);
    }
    return least;
  }
}
