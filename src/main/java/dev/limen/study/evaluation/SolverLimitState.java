package dev.limen.study.evaluation;

import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Observation;
import dev.limen.reliability.Responses;
import dev.limen.study.Study;
import dev.limen.study.formula.Formulas;
import dev.limen.study.formula.Worksheet;
import dev.limen.study.model.SolverModel;
import dev.limen.study.result.RunTable;
import dev.limen.study.runs.Run;
import dev.limen.study.runs.StudyStopped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A limit state over a solver's outputs. Methods see only the outputs that it uses. */
final class SolverLimitState implements LimitState, Model {
  private final JointDistribution variables;
  private final RunRows rows;
  private final DeckRuns deck;
  private final Ledger ledger;
  private final int[] usedOutputs;
  private final List<PrintedDigits> digits;
  private final Worksheet worksheet;

  SolverLimitState(
      Study study, Formulas formulas, List<String> names, DeckRuns deck, Ledger ledger) {
    this.variables = study.variables();
    this.rows = new RunRows(study, deck.model(), formulas, ledger);
    this.deck = deck;
    this.ledger = ledger;
    List<SolverModel.NamedOutput> outputs = deck.model().outputs();
    Set<String> used = formulas.reachOf(names);
    this.usedOutputs =
        IntStream.range(0, outputs.size())
            .filter(i -> used.contains(outputs.get(i).name()))
            .toArray();
    this.digits = Arrays.stream(usedOutputs).mapToObj(unused -> new PrintedDigits()).toList();
    List<String> given = new ArrayList<>(new VariableOrder(study).computed());
    Arrays.stream(usedOutputs).forEach(i -> given.add(outputs.get(i).name()));
    this.worksheet = new Worksheet(formulas, given, names, Set.of());
  }

  @Override
  public JointDistribution variables() {
    return variables;
  }

  @Override
  public Responses evaluate(double[][] points) {
    List<double[]> physical = toPhysical(points);
    List<Observation> observations = observe(physical);
    double[] values = new double[points.length];
    double[] resolutions = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      values[i] = value(physical.get(i), observations.get(i));
      if (Double.isFinite(values[i])) {
        resolutions[i] = resolution(physical.get(i), observations.get(i), values[i]);
      }
    }
    return new Responses(values, resolutions);
  }

  private double value(double[] physical, Observation observation) {
    return switch (observation.kind()) {
      case ANSWERED -> limitState(physical, observation.outputs());
      case NO_ANSWER -> Double.NaN;
      case COLLAPSED -> Double.NEGATIVE_INFINITY;
    };
  }

  private double resolution(double[] physical, Observation observation, double value) {
    double resolution = 0;
    for (int i = 0; i < usedOutputs.length; i++) {
      double[] nudged = observation.outputs().clone();
      nudged[i] += observation.resolutions()[i];
      double change = Math.abs(limitState(physical, nudged) - value);
      resolution += Double.isFinite(change) ? change : 0;
    }
    return resolution;
  }

  private List<Observation> observe(List<double[]> physical) {
    List<Map<String, Double>> points = deckPoints(physical);
    List<Reading> readings;
    try {
      readings = deck.run(points);
    } catch (StudyStopped stopped) {
      enterFinished(stopped, points, physical);
      throw stopped;
    }
    for (int i = 0; i < readings.size(); i++) {
      rows.enter(physical.get(i), readings.get(i));
    }
    for (int i = 0; i < readings.size(); i++) {
      deck.judgeIfAtMeans(points.get(i), readings.get(i));
    }
    // A run at the means is worth its cost only once the model has failed somewhere.
    if (deck.meansUntried()
        && readings.stream().anyMatch(r -> r.ending() != RunTable.Ending.ANSWERED)) {
      observe(List.of(variables.means()));
    }
    return toObservations(readings);
  }

  /** The runs that ended before their batch was cut short are often the ones that tell why. */
  private void enterFinished(
      StudyStopped stopped, List<Map<String, Double>> points, List<double[]> physical) {
    Map<Map<String, Double>, Run> finished = new HashMap<>();
    stopped.finished().forEach(run -> finished.putIfAbsent(run.inputs(), run));
    for (int i = 0; i < points.size(); i++) {
      Run run = finished.remove(points.get(i));
      if (run != null) {
        rows.enter(physical.get(i), Reading.of(run, deck.model()));
      }
    }
  }

  private List<Observation> toObservations(List<Reading> readings) {
    for (Reading reading : readings) {
      for (int i = 0; i < usedOutputs.length && !reading.outputs().isEmpty(); i++) {
        digits.get(i).learn(reading.outputs().get(usedOutputs[i]));
      }
    }
    return readings.stream().map(this::toObservation).toList();
  }

  private Observation toObservation(Reading reading) {
    double[] resolutions = new double[usedOutputs.length];
    if (!reading.outputs().isEmpty()) {
      Arrays.setAll(
          resolutions, i -> digits.get(i).resolution(reading.outputs().get(usedOutputs[i])));
    }
    Observation.Kind kind =
        switch (reading.ending()) {
          case ANSWERED -> Observation.Kind.ANSWERED;
          case COLLAPSED -> Observation.Kind.COLLAPSED;
          case NO_ANSWER, BROKEN -> Observation.Kind.NO_ANSWER;
        };
    return new Observation(
        deck.inputs().toArray(reading.point()),
        kind,
        Arrays.stream(usedOutputs).mapToDouble(reading::value).toArray(),
        resolutions);
  }

  private List<double[]> toPhysical(double[][] points) {
    return Arrays.stream(points).map(variables::toPhysical).toList();
  }

  private List<Map<String, Double>> deckPoints(List<double[]> physical) {
    return physical.stream().map(deck.inputs()::point).toList();
  }

  @Override
  public long runsNeeded(double[][] points) {
    return deck.runsNeeded(deckPoints(toPhysical(points)));
  }

  @Override
  public long runsLeft() {
    return deck.runsLeft();
  }

  @Override
  public Model model() {
    return this;
  }

  @Override
  public Kind kind() {
    return Kind.SOLVER;
  }

  @Override
  public int[] inputs() {
    return deck.inputs().indices();
  }

  @Override
  public int outputCount() {
    return usedOutputs.length;
  }

  @Override
  public List<Observation> storedRuns() {
    List<Reading> known = deck.known();
    known.forEach(reading -> reading.warnings().forEach(ledger::warn));
    return toObservations(known);
  }

  @Override
  public List<Observation> run(double[][] points) {
    return observe(toPhysical(points));
  }

  @Override
  public double limitState(double[] physical, double[] outputs) {
    return worksheet.system(physical, outputs);
  }
}
