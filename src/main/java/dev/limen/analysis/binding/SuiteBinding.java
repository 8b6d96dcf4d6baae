package dev.limen.analysis.binding;

import dev.limen.analysis.result.DeclaredValues;
import dev.limen.execution.CachedModel;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.probability.Discrete;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.Response;
import dev.limen.reliability.fragility.Stripe;
import dev.limen.reliability.fragility.Suite;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.reliability.fragility.Suite.Shaking;
import dev.limen.study.Study;
import dev.limen.study.variables.VariableDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Binds a study whose deck reads a suite of records, at any intensity. */
public final class SuiteBinding {
  /** A stored run further out than this would tell of another structure. */
  private static final double FARTHEST = 4;

  private final StudyModel model;
  private final Study study;
  private final ConstantRange range;
  private final EvaluationLog log;
  private final VariableDefinition records;
  private final List<String> outputs;
  private final List<CachedModel> solvers;

  public SuiteBinding(StudyModel model, Study study, ConstantRange range, EvaluationLog log) {
    this.model = model;
    this.study = study;
    this.range = range;
    this.log = log;
    records = recordsOf(study, range.name()).orElseThrow();
    Set<String> used = study.formulas().reachOf(study.formulas().limitStateNames());
    outputs = study.outputNames().stream().filter(used::contains).toList();
    solvers = model.neededFor(study.formulas(), study.formulas().limitStateNames());
  }

  /**
   * The variable that chooses records, or else the most files, if the decks read it and the
   * intensity.
   */
  public static Optional<VariableDefinition> recordsOf(Study study, String intensity) {
    Set<String> inDecks = study.deckNames();
    return study.random().variables().stream()
        .filter(
            variable ->
                !variable.files().isEmpty()
                    && inDecks.containsAll(List.of(variable.name(), intensity)))
        .max(
            Comparator.comparing((VariableDefinition variable) -> variable.records().isPresent())
                .thenComparing(variable -> variable.files().size()));
  }

  public List<String> outputs() {
    return outputs;
  }

  private Study at(double intensity) {
    return study.at(Map.of(range.name(), intensity));
  }

  /**
   * The suite with a stripe at each of these intensities.
   *
   * @param rates of the events that each intensity stands for
   * @param states the limit states in each state
   */
  public Suite suite(NavigableMap<Double, Double> rates, List<List<String>> states) {
    List<Stripe> stripes = new ArrayList<>();
    rates.forEach(
        (intensity, rate) -> {
          Study at = at(intensity);
          List<OutputFunction> functions =
              states.stream()
                  .<OutputFunction>map(
                      names -> StudyModel.compile(at, at.formulas(), outputs, names)::system)
                  .toList();
          stripes.add(new Stripe(intensity, rate, at.variables(), functions));
        });
    List<String> names = study.variableNames();
    var choice = (Discrete) records.distribution();
    return new Suite(
        stripes,
        names.indexOf(records.name()),
        choice.cases().stream()
            .map(
                value ->
                    records
                        .records()
                        .map(suite -> suite.features(choice.written(value).toString()))
                        .orElse(new double[0]))
            .toArray(double[][]::new),
        choice.cases().stream()
            .map(
                value ->
                    records
                        .records()
                        .map(
                            suite ->
                                suite.yielding(choice.written(value).toString(), Suite.CURVE_STEP))
                        .orElse(new double[0]))
            .toArray(double[][]::new),
        IntStream.range(0, names.size())
            .filter(
                i ->
                    study.deckNames().contains(names.get(i))
                        && !names.get(i).equals(records.name()))
            .toArray(),
        outputs.size(),
        solvers.stream().anyMatch(Model::canCollapse));
  }

  private BoundModel bound(CachedModel solver, Study at, List<ConstantRange> varied) {
    return model.overOutputs(
        solver,
        at,
        Map.of(),
        varied,
        at.formulas().systemNames(),
        at.formulas().limitStateNames(),
        log);
  }

  /** Side by side, whatever their intensities. */
  public List<Shaken> run(List<Shaking> batch) {
    List<ModelSource.PendingRuns> pending = new ArrayList<>();
    for (Shaking each : batch) {
      Study at = at(each.intensity());
      solvers.forEach(
          solver ->
              pending.add(bound(solver, at, List.of(range)).submit(new double[][] {each.point()})));
    }
    solvers.forEach(Model::start);
    List<Response> responses =
        ModelSource.PendingRuns.awaitAll(pending).stream().flatMap(List::stream).toList();
    return IntStream.range(0, batch.size())
        .mapToObj(
            i ->
                join(
                    batch.get(i),
                    responses.subList(i * solvers.size(), (i + 1) * solvers.size()),
                    pending.subList(i * solvers.size(), (i + 1) * solvers.size())))
        .toList();
  }

  private static Shaken join(
      Shaking input, List<Response> ofModels, List<ModelSource.PendingRuns> runs) {
    // A response does not tell a broken run from one that did not converge.
    boolean broke =
        runs.stream()
            .flatMap(run -> run.evaluations().get(0).poll().stream())
            .anyMatch(run -> run.status() == EvaluationStatus.BROKEN);
    List<EvaluationStatus> unanswered =
        ofModels.stream()
            .filter(run -> !run.answered())
            .map(
                run ->
                    broke && run.status() != EvaluationStatus.COLLAPSED
                        ? EvaluationStatus.BROKEN
                        : run.status())
            .toList();
    return new Shaken(
        input,
        unanswered.contains(EvaluationStatus.COLLAPSED)
            ? EvaluationStatus.COLLAPSED
            : unanswered.stream().findFirst().orElse(EvaluationStatus.ANSWERED),
        ofModels.stream().flatMapToDouble(run -> Arrays.stream(run.outputs())).toArray());
  }

  /** The earlier runs within the range; none if there are several models. */
  public List<Shaken> known() {
    if (solvers.size() != 1) {
      return List.of();
    }
    BoundModel bound = bound(solvers.get(0), study, List.of(range));
    Map<String, Double> fixed = bound.binding().constants().numbers();
    fixed.remove(range.name());
    List<Shaken> known = new ArrayList<>();
    solvers
        .get(0)
        .known(Inputs.of(fixed))
        .forEach(
            (inputs, whole) -> {
              double intensity = inputs.number(range.name());
              double[] point =
                  range.contains(intensity)
                      ? at(intensity).variables().toStandard(bound.physical(inputs))
                      : new double[] {Double.NaN};
              if (Arrays.stream(point).allMatch(u -> Math.abs(u) < FARTHEST)) {
                Evaluation run = whole.forOutputs(outputs);
                Study at = at(intensity);
                double[] physical = bound.physical(inputs);
                log.addRun(
                    false,
                    new DeclaredValues(at),
                    physical,
                    at.formulas().constants(),
                    run,
                    run.hasValues()
                        ? bound(solvers.get(0), at, List.of(range)).value(inputs, run)
                        : Double.NaN);
                known.add(
                    new Shaken(
                        new Shaking(intensity, point),
                        run.status(),
                        outputs.stream().mapToDouble(run::value).toArray()));
              }
            });
    return known;
  }

  public long runsLeft() {
    return solvers.get(0).runsLeft() / solvers.size();
  }
}
