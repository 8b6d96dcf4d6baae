package dev.limen.analysis.binding;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.OutputValue;
import dev.limen.model.PendingEvaluation;
import dev.limen.model.PrintedDigits;
import dev.limen.model.StudyStoppedException;
import dev.limen.numerics.Vectors;
import dev.limen.probability.Discrete;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.CoarseModelStopped;
import dev.limen.reliability.InputCoordinates;
import dev.limen.reliability.ModelDescription;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.Response;
import dev.limen.reliability.RunBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model as a method sees it: points of standard space go in as named inputs, and evaluations come
 * out as responses.
 */
public final class BoundModel implements ModelSource {
  /** The round trip through standard space moves a mean by less than this share of its scale. */
  private static final double ROUND_TRIP = 1e-13;

  private static final double LEAST_COST = 1e-3;

  private final JointDistribution variables;
  private final double[] means;
  private final ModelBinding binding;
  private final Model model;
  private final List<String> outputs;
  private final OutputFunction function;
  private final ModelDescription description;
  private final List<PrintedDigits> digits;
  private @Nullable BoundModel coarse;
  private @Nullable Fidelity asCoarse;
  private final EvaluationLog log;
  private final BiConsumer<double[], Evaluation> logEntry;

  /**
   * @param function of all physical values and these outputs
   * @param logEntry enters an evaluation in the log, with its physical values
   */
  BoundModel(
      JointDistribution variables,
      ModelBinding binding,
      List<String> outputs,
      OutputFunction function,
      EvaluationLog log,
      BiConsumer<double[], Evaluation> logEntry) {
    this.variables = variables;
    this.means = variables.means();
    this.binding = binding;
    this.model = binding.model();
    this.outputs = outputs;
    this.function = function;
    this.digits = outputs.stream().map(unused -> new PrintedDigits()).toList();
    this.log = log;
    this.logEntry = logEntry;
    description =
        new ModelDescription(
            binding.inputs().at(variables, binding.constants()),
            outputs,
            binding.inputs().surrogate(),
            k ->
                Optional.of(outputs.get(k))
                    .filter(model::isExtreme)
                    .map(
                        name ->
                            new ModelDescription.FieldSource(
                                run -> model.field(run, name), model.remeshes())),
            run -> run.run().isEmpty() ? Optional.empty() : model.progress(run.run()),
            model.canCollapse());
  }

  @Override
  public ModelDescription description() {
    return description;
  }

  @Override
  public PendingRuns submit(double[][] points) {
    List<double[]> physical = Arrays.stream(points).map(variables::toPhysical).toList();
    List<Inputs> inputs = physical.stream().map(this::toInputs).toList();
    List<PendingEvaluation> pending = inputs.stream().map(model::submit).toList();
    return new PendingRuns(
        pending,
        () -> {
          List<Evaluation> evaluations = await(physical, inputs, pending);
          return IntStream.range(0, points.length)
              .mapToObj(
                  i -> response(points[i], physical.get(i), inputs.get(i), evaluations.get(i)))
              .toList();
        });
  }

  @Override
  public void start() {
    model.start();
  }

  @Override
  public double runSeconds() {
    double seconds = binding.firstSeconds();
    return Double.isNaN(seconds) ? 0 : seconds;
  }

  @Override
  public RunBudget budget() {
    return new RunBudget(
        model.isCostly() ? RunBudget.Expense.SOLVER : RunBudget.Expense.CODE,
        points ->
            model.runsNeeded(
                Arrays.stream(points).map(point -> toInputs(variables.toPhysical(point))).toList()),
        model::runsLeft);
  }

  /** Gives it a coarse version, whose cost may be left to be measured. */
  BoundModel withCoarse(BoundModel version, OptionalDouble cost) {
    coarse = version;
    version.asCoarse =
        new Fidelity(true, () -> cost.orElseGet(this::measuredCoarseCost), Optional.empty());
    return this;
  }

  @Override
  public Fidelity fidelity() {
    return Objects.requireNonNullElse(asCoarse, ModelSource.super.fidelity());
  }

  @Override
  public Optional<ModelSource> coarse() {
    return Optional.ofNullable(coarse);
  }

  public BoundModel coarseOrSelf() {
    return Objects.requireNonNullElse(coarse, this);
  }

  /**
   * Stored times are the same in every replay. The share is rounded to a power of two, so that it
   * seldom differs between studies either.
   */
  private double measuredCoarseCost() {
    double measured = coarseOrSelf().binding.firstSeconds() / binding.firstSeconds();
    return measured < 1
        ? Math.pow(2, Math.rint(Math.log(Math.max(LEAST_COST, measured)) / Math.log(2)))
        : 1;
  }

  public Evaluation evaluateAtMeans() {
    return evaluatePhysical(List.of(variables.means())).get(0);
  }

  public List<Evaluation> evaluatePhysical(List<double[]> physical) {
    List<Inputs> inputs = physical.stream().map(this::toInputs).toList();
    return await(physical, inputs, inputs.stream().map(model::submit).toList());
  }

  public ModelBinding binding() {
    return binding;
  }

  /** The physical values of a run, with the other variables at their means. */
  public double[] physical(Inputs inputs) {
    return overlay(means, variableValues(inputs));
  }

  /** The limit state in an answered run, with the other variables at their means. */
  public double value(Inputs inputs, Evaluation run) {
    return function.value(physical(inputs), outputs.stream().mapToDouble(run::value).toArray());
  }

  private List<Evaluation> await(
      List<double[]> physical, List<Inputs> inputs, List<PendingEvaluation> pending) {
    List<Evaluation> evaluations;
    try {
      evaluations = pending.stream().map(PendingEvaluation::await).toList();
    } catch (StudyStoppedException stopped) {
      throw asCoarse != null && stopped.reason() == StudyStoppedException.Reason.SOLVER
          ? new CoarseModelStopped(stopped)
          : stopped;
    } finally {
      // The runs that ended before their batch was cut short are often the ones that tell why.
      for (int i = 0; i < pending.size(); i++) {
        double[] point = physical.get(i);
        pending.get(i).poll().ifPresent(evaluation -> logEntry.accept(point, evaluation));
      }
    }
    for (int i = 0; i < inputs.size(); i++) {
      binding.remember(inputs.get(i), evaluations.get(i));
    }
    evaluations = evaluations.stream().map(run -> run.forOutputs(outputs)).toList();
    MeansGuard means = binding.means();
    int atMeans = means.untried() ? inputs.indexOf(toInputs(variables.means())) : -1;
    if (atMeans >= 0) {
      means.atMeans(evaluations.get(atMeans));
    } else if (means.untried() && !evaluations.stream().allMatch(Evaluation::hasValues)) {
      // A run at the means is worth its cost only once the model has failed somewhere.
      evaluateAtMeans();
    }
    means.note(evaluations);
    evaluations.forEach(this::learnDigits);
    return evaluations;
  }

  private Inputs toInputs(double[] physical) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i : binding.inputs().read()) {
      RandomVariable variable = variables.variables().get(i);
      values.put(variable.name(), model.isCostly() ? written(variable, physical[i]) : physical[i]);
    }
    return binding.constants().with(values);
  }

  /** For a solver a mean stays exact, so that its run is made only once. */
  private static Object written(RandomVariable variable, double value) {
    if (variable.distribution() instanceof Discrete discrete) {
      return discrete.written(value);
    }
    double mean = variable.distribution().mean();
    double scale = Math.max(Math.abs(mean), variable.distribution().standardDeviation());
    return Double.isFinite(scale) && Math.abs(value - mean) <= ROUND_TRIP * scale ? mean : value;
  }

  private double[] variableValues(Inputs inputs) {
    return Arrays.stream(binding.inputs().read())
        .mapToObj(variables.variables()::get)
        .mapToDouble(
            variable ->
                model.isCostly() && variable.distribution() instanceof Discrete discrete
                    ? discrete.read(Objects.requireNonNull(inputs.values().get(variable.name())))
                    : inputs.number(variable.name()))
        .toArray();
  }

  /** As {@link Response#inputs}. */
  public double[] surrogateInputs(Inputs inputs) {
    return binding.inputs().at(variables, inputs).inputsOf(physical(inputs));
  }

  private void learnDigits(Evaluation evaluation) {
    for (int k = 0; k < outputs.size() && evaluation.hasValues(); k++) {
      digits.get(k).learn(printed(evaluation, k));
    }
  }

  private OutputValue printed(Evaluation evaluation, int output) {
    return Objects.requireNonNull(evaluation.outputs().get(outputs.get(output)));
  }

  private Response response(
      double[] point, double[] physical, Inputs inputs, Evaluation evaluation) {
    double[] values =
        Vectors.of(
            outputs.size(),
            k -> evaluation.hasValues() ? likeliest(printed(evaluation, k)) : Double.NaN);
    double[] resolutions = new double[values.length];
    double g = evaluation.hasValues() ? function.value(physical, values) : Double.NaN;
    EvaluationStatus status = evaluation.status();
    if (status == EvaluationStatus.COLLAPSED) {
      g = Double.NEGATIVE_INFINITY;
    } else if (evaluation.hasValues() && Arrays.stream(values).allMatch(Double::isFinite)) {
      Arrays.setAll(
          resolutions,
          k ->
              Math.max(
                  printed(evaluation, k).headroom(),
                  digits.get(k).resolution(printed(evaluation, k))));
    } else {
      // A formula can be infinite, which has a sign but nothing to learn from.
      status = g <= 0 ? EvaluationStatus.COLLAPSED : EvaluationStatus.NO_ANSWER;
      Arrays.fill(values, Double.NaN);
    }
    double resolution = function.resolution(physical, values, resolutions);
    var response =
        new Response(
            point,
            g,
            resolution,
            status,
            surrogateInputs(inputs),
            values,
            resolutions,
            evaluation.provenance().run());
    return status == EvaluationStatus.LOWER_BOUND ? response.asBound(function, physical) : response;
  }

  /** A limit load lies between the last load that converged and the next, and above a bound. */
  private static double likeliest(OutputValue output) {
    return output.isLowerBound()
        ? output.value() * (1 + ROUND_TRIP)
        : output.value() + output.headroom() / 2;
  }

  @Override
  public List<Response> known() {
    Map<Inputs, Evaluation> known = binding.known();
    known.values().forEach(run -> log.warnOf(run, asCoarse != null));
    known.forEach(binding::remember);
    known.replaceAll((inputs, run) -> run.forOutputs(outputs));
    known.values().forEach(this::learnDigits);
    if (known.values().stream().anyMatch(Evaluation::hasValues)) {
      binding.means().note(known.values());
    }
    double[] medians = variables.toPhysical(new double[variables.dimension()]);
    InputCoordinates coordinates = new InputCoordinates(description.inputs());
    List<Response> responses = new ArrayList<>();
    known.forEach(
        (inputs, evaluation) -> {
          double[] standard = variables.toStandard(overlay(medians, variableValues(inputs)));
          double[] onInputs =
              Arrays.stream(binding.inputs().read()).mapToDouble(i -> standard[i]).toArray();
          coordinates
              .pointOf(overlay(new double[medians.length], onInputs), surrogateInputs(inputs))
              .ifPresent(
                  point ->
                      responses.add(
                          response(point, variables.toPhysical(point), inputs, evaluation)));
        });
    return responses;
  }

  private double[] overlay(double[] point, double[] inputValues) {
    double[] result = point.clone();
    for (int i = 0; i < inputValues.length; i++) {
      result[binding.inputs().read()[i]] = inputValues[i];
    }
    return result;
  }
}
