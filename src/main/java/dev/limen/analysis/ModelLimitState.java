package dev.limen.analysis;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.OutputValue;
import dev.limen.model.PendingEvaluation;
import dev.limen.model.ResultField;
import dev.limen.model.RunProgress;
import dev.limen.probability.Discrete;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.Jump;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.PendingResponse;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Surrogate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins a method to a model: turns points of standard space into named inputs, and evaluations into
 * values of the limit state.
 */
class ModelLimitState implements LimitState {
  /** The round trip through standard space moves a mean by less than this share of its scale. */
  private static final double ROUND_TRIP = 1e-13;

  private static final double LEAST_COST = 1e-3;

  private final JointDistribution variables;
  private final ModelBinding binding;
  private final Model model;
  private final List<String> outputs;
  private final ToDoubleBiFunction<double[], double[]> function;
  private final List<PrintedDigits> digits;
  private final Supplier<List<Jump>> jumpFinder;
  private @Nullable List<Jump> jumps;
  private @Nullable ModelLimitState coarse;
  private boolean isCoarse;
  private OptionalDouble givenCost = OptionalDouble.empty();
  private final EvaluationLog log;
  private final BiConsumer<double[], Evaluation> logEntry;

  /**
   * @param function of all physical values and these outputs
   * @param logEntry enters an evaluation in the log, with its physical values
   */
  ModelLimitState(
      JointDistribution variables,
      ModelBinding binding,
      List<String> outputs,
      ToDoubleBiFunction<double[], double[]> function,
      Supplier<List<Jump>> jumpFinder,
      EvaluationLog log,
      BiConsumer<double[], Evaluation> logEntry) {
    this.variables = variables;
    this.binding = binding;
    this.model = binding.model();
    this.outputs = outputs;
    this.function = function;
    this.digits = outputs.stream().map(unused -> new PrintedDigits()).toList();
    this.jumpFinder = jumpFinder;
    this.log = log;
    this.logEntry = logEntry;
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    return submit(points).get();
  }

  /** Asks for the points; what it returns waits for them. */
  Supplier<List<Response>> submit(double[][] points) {
    List<double[]> physical = Arrays.stream(points).map(variables::toPhysical).toList();
    List<Inputs> inputs = physical.stream().map(this::toInputs).toList();
    List<PendingEvaluation> pending = inputs.stream().map(model::submit).toList();
    return () -> {
      List<Evaluation> evaluations = await(physical, inputs, pending);
      return IntStream.range(0, points.length)
          .mapToObj(i -> response(points[i], physical.get(i), inputs.get(i), evaluations.get(i)))
          .toList();
    };
  }

  @Override
  public List<PendingResponse> start(double[][] points) {
    List<PendingResponse> started = new ArrayList<>();
    for (double[] point : points) {
      double[] physical = variables.toPhysical(point);
      Inputs inputs = toInputs(physical);
      PendingEvaluation pending = model.submit(inputs);
      started.add(
          new PendingResponse(
              pending,
              () ->
                  response(
                      point,
                      physical,
                      inputs,
                      await(List.of(physical), List.of(inputs), List.of(pending)).get(0))));
    }
    model.start();
    return started;
  }

  /** Gives it a coarse version, whose cost may be left to be measured. */
  ModelLimitState withCoarse(ModelLimitState version, OptionalDouble cost) {
    coarse = version;
    version.isCoarse = true;
    givenCost = cost;
    return this;
  }

  @Override
  public Optional<LimitState> coarse() {
    return Optional.ofNullable(coarse);
  }

  ModelLimitState coarseOrSelf() {
    return Objects.requireNonNullElse(coarse, this);
  }

  /**
   * Stored times are the same in every replay. The share is rounded to a power of two, so that it
   * seldom differs between studies either.
   */
  @Override
  public double coarseCost() {
    double measured = coarseOrSelf().binding.firstSeconds() / binding.firstSeconds();
    return givenCost.orElse(
        measured < 1
            ? Math.pow(2, Math.rint(Math.log(Math.max(LEAST_COST, measured)) / Math.log(2)))
            : 1);
  }

  Evaluation evaluateAtMeans() {
    return evaluatePhysical(List.of(variables.means())).get(0);
  }

  List<Evaluation> evaluatePhysical(List<double[]> physical) {
    List<Inputs> inputs = physical.stream().map(this::toInputs).toList();
    return await(physical, inputs, inputs.stream().map(model::submit).toList());
  }

  ModelBinding binding() {
    return binding;
  }

  /** The physical values of a run, with the other variables at their means. */
  double[] physical(Inputs inputs) {
    return overlay(variables.means(), variableValues(inputs));
  }

  /** The limit state in an answered run, with the other variables at their means. */
  double value(Inputs inputs, Evaluation run) {
    return value(physical(inputs), outputs.stream().mapToDouble(run::value).toArray());
  }

  private List<Evaluation> await(
      List<double[]> physical, List<Inputs> inputs, List<PendingEvaluation> pending) {
    List<Evaluation> evaluations;
    try {
      evaluations = pending.stream().map(PendingEvaluation::await).toList();
    } finally {
      // The runs that ended before their batch was cut short are often the ones that tell why.
      for (int i = 0; i < pending.size(); i++) {
        double[] point = physical.get(i);
        pending.get(i).poll().ifPresent(evaluation -> logEntry.accept(point, evaluation));
      }
    }
    MeansGuard means = binding.means();
    int atMeans = means.untried() ? inputs.indexOf(toInputs(variables.means())) : -1;
    if (atMeans >= 0) {
      means.atMeans(evaluations.get(atMeans));
    } else if (means.untried() && !evaluations.stream().allMatch(Evaluation::isAnswered)) {
      // A run at the means is worth its cost only once the model has failed somewhere.
      evaluateAtMeans();
    }
    means.note(evaluations);
    for (int i = 0; i < inputs.size(); i++) {
      binding.remember(inputs.get(i), evaluations.get(i));
    }
    evaluations.forEach(this::learnDigits);
    return evaluations;
  }

  private Inputs toInputs(double[] physical) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i : binding.variables()) {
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
    return Arrays.stream(binding.variables())
        .mapToObj(variables.variables()::get)
        .mapToDouble(
            variable ->
                model.isCostly() && variable.distribution() instanceof Discrete discrete
                    ? discrete.read(Objects.requireNonNull(inputs.values().get(variable.name())))
                    : inputs.number(variable.name()))
        .toArray();
  }

  /** As {@link Response#inputs}. */
  double[] surrogateInputs(Inputs inputs) {
    return DoubleStream.concat(
            Arrays.stream(variableValues(inputs)), Arrays.stream(binding.variedValues(inputs)))
        .toArray();
  }

  private void learnDigits(Evaluation evaluation) {
    for (int k = 0; k < outputs.size() && evaluation.isAnswered(); k++) {
      digits.get(k).learn(printed(evaluation, k));
    }
  }

  private OutputValue printed(Evaluation evaluation, int output) {
    return Objects.requireNonNull(evaluation.outputs().get(outputs.get(output)));
  }

  private Response response(
      double[] point, double[] physical, Inputs inputs, Evaluation evaluation) {
    double[] values = outputs.stream().mapToDouble(evaluation::value).toArray();
    double[] resolutions = new double[values.length];
    double g = evaluation.isAnswered() ? value(physical, values) : Double.NaN;
    EvaluationStatus status = evaluation.status();
    if (status == EvaluationStatus.COLLAPSED) {
      g = Double.NEGATIVE_INFINITY;
    } else if (evaluation.isAnswered() && Arrays.stream(values).allMatch(Double::isFinite)) {
      Arrays.setAll(resolutions, k -> digits.get(k).resolution(printed(evaluation, k)));
    } else {
      // A formula can be infinite, which has a sign but nothing to learn from.
      status = g <= 0 ? EvaluationStatus.COLLAPSED : EvaluationStatus.NO_ANSWER;
      Arrays.fill(values, Double.NaN);
    }
    double resolution = resolution(this, physical, values, resolutions);
    return new Response(
        point,
        g,
        resolution,
        status,
        surrogateInputs(inputs),
        values,
        resolutions,
        evaluation.provenance().run());
  }

  /** The step in a limit state that one unit in the last digit of each output makes. */
  static double resolution(
      LimitState limitState, double[] physical, double[] values, double[] resolutions) {
    double g = limitState.value(physical, values);
    double resolution = 0;
    for (int k = 0; k < values.length; k++) {
      double[] nudged = values.clone();
      nudged[k] += resolutions[k];
      double change = Math.abs(limitState.value(physical, nudged) - g);
      resolution += Double.isFinite(change) ? change : 0;
    }
    return resolution;
  }

  @Override
  public List<Response> known() {
    Map<Inputs, Evaluation> known = binding.known();
    known.values().forEach(this::learnDigits);
    known.values().forEach(run -> log.warnOf(run, isCoarse));
    known.forEach(binding::remember);
    if (known.values().stream().anyMatch(Evaluation::isAnswered)) {
      binding.means().note(known.values());
    }
    double[] medians = variables.toPhysical(new double[variables.dimension()]);
    List<Response> responses = new ArrayList<>();
    known.forEach(
        (inputs, evaluation) -> {
          double[] standard = variables.toStandard(overlay(medians, variableValues(inputs)));
          double[] onInputs = Arrays.stream(inputs()).mapToDouble(i -> standard[i]).toArray();
          double[] point = overlay(new double[medians.length], onInputs);
          if (Arrays.stream(point).allMatch(u -> Math.abs(u) <= FARTHEST)) {
            responses.add(response(point, variables.toPhysical(point), inputs, evaluation));
          }
        });
    return responses;
  }

  private double[] overlay(double[] point, double[] inputValues) {
    double[] result = point.clone();
    for (int i = 0; i < inputValues.length; i++) {
      result[binding.variables()[i]] = inputValues[i];
    }
    return result;
  }

  @Override
  public long runsNeeded(double[][] points) {
    return model.runsNeeded(
        Arrays.stream(points).map(point -> toInputs(variables.toPhysical(point))).toList());
  }

  @Override
  public long runsLeft() {
    return model.runsLeft();
  }

  @Override
  public JointDistribution variables() {
    return variables;
  }

  @Override
  public boolean isCostly() {
    return model.isCostly();
  }

  @Override
  public int[] inputs() {
    return binding.variables().clone();
  }

  @Override
  public double[] constants() {
    return binding.variedValues(binding.constants());
  }

  @Override
  public List<String> outputs() {
    return outputs;
  }

  @Override
  public double value(double[] physical, double[] outputValues) {
    return function.applyAsDouble(physical, outputValues);
  }

  @Override
  public Surrogate surrogate() {
    return binding.surrogate();
  }

  @Override
  public boolean isExtreme(int output) {
    return model.isExtreme(outputs.get(output));
  }

  @Override
  public Optional<ResultField> field(Response run, int output) {
    return model.field(run.run(), outputs.get(output));
  }

  @Override
  public boolean remeshes(int output) {
    return model.remeshes();
  }

  @Override
  public Optional<RunProgress> progress(Response run) {
    return run.run().isEmpty() ? Optional.empty() : model.progress(run.run());
  }

  @Override
  public boolean canCollapse() {
    return model.canCollapse();
  }

  @Override
  public List<Jump> jumps() {
    if (jumps == null) {
      jumps = jumpFinder.get();
    }
    return jumps;
  }
}
