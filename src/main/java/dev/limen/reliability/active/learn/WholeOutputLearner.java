package dev.limen.reliability.active.learn;

import dev.limen.reliability.ModelDescription;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Ensemble;
import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.OutputData;
import dev.limen.surrogate.Quantiles;
import dev.limen.surrogate.Surrogate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns an output as the one number that the model gives. */
final class WholeOutputLearner implements Learner<OutputPosterior> {
  private final Surrogate surrogate;
  private final String outputName;
  private final int output;
  private final Calibration calibration;
  private final List<Response> runs = new ArrayList<>();
  private @Nullable Ensemble latest;

  WholeOutputLearner(ModelDescription model, int output) {
    this.surrogate = model.surrogate();
    this.outputName = model.outputs().get(output);
    this.output = output;
    calibration = new Calibration();
  }

  @Override
  public Optional<OutputPosterior> fit(TrainingData given) {
    for (Response run : given.runs().subList(runs.size(), given.runs().size())) {
      double value = run.outputs()[output];
      if (latest != null) {
        calibration.add(
            latest,
            runs.size(),
            run.inputs(),
            value,
            run.isLowerBound(output) ? Double.POSITIVE_INFINITY : value);
      }
      runs.add(run);
    }
    double[] values = runs.stream().mapToDouble(run -> run.outputs()[output]).toArray();
    long exact = runs.stream().filter(run -> !run.isLowerBound(output)).count();
    // Until its values fix a plane, they do not show how much an output scatters.
    boolean isMostlyBounded = exact < runs.size() && exact <= runs.get(0).inputs().length + 1;
    String name = isMostlyBounded ? outputName + " by bounds" : outputName;
    OutputData data =
        surrogate.fitWithBounds(
            name,
            new OutputData(
                TrainingData.inputs(runs),
                values,
                TrainingData.resolutions(runs, output),
                values[TrainingData.byNearness(runs)[0]],
                new double[0],
                isMostlyBounded ? OutputData.Scaling.RELATIVE : OutputData.Scaling.WARPED),
            given.seconds(),
            given.random());
    Ensemble fitted = surrogate.withKinks(name, data, given.seconds());
    latest = fitted;
    return Optional.of(
        new WholePosterior(
            fitted.inflated(
                data.varies() || isMostlyBounded ? calibration.inflation(fitted.leader()) : 0),
            data,
            List.copyOf(runs),
            () -> surrogate.residuals(name, data),
            calibration.failedForecasts(),
            ceiling()));
  }

  private double ceiling() {
    double highest =
        runs.stream()
            .filter(run -> !run.isLowerBound(output))
            .mapToDouble(run -> run.outputs()[output])
            .max()
            .orElse(0);
    return runs.stream()
        .filter(run -> run.isLowerBound(output))
        .mapToDouble(run -> run.outputs()[output])
        .filter(bound -> bound >= highest)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private record WholePosterior(
      Ensemble ensemble,
      OutputData data,
      List<Response> runs,
      Supplier<double[]> plainErrors,
      int failedForecasts,
      double ceiling)
      implements OutputPosterior {
    @Override
    public double[] values(double[][] inputs) {
      return ensemble.values(inputs);
    }

    @Override
    public double[] standardised(double[][] inputs) {
      return ensemble.standardised(inputs);
    }

    @Override
    public Quantiles predict(double[][] inputs) {
      return ensemble.predict(inputs);
    }

    @Override
    public ToDoubleFunction<Response> leaveOneOutErrors() {
      double[] errors = ensemble.leader().leaveOneOutErrors();
      return TrainingData.byRun(runs, i -> data.values()[i] - without(i, errors[i]));
    }

    @Override
    public List<RunResidual> residuals() {
      double[] errors = plainErrors.get();
      return IntStream.range(0, errors.length)
          .mapToObj(i -> new RunResidual(runs.get(i), without(i, errors[i]), Math.abs(errors[i])))
          .toList();
    }

    @Override
    public List<RunResidual> beyondKinks() {
      return ensemble
          .runsOfNewPieces()
          .mapToObj(
              i ->
                  new RunResidual(
                      runs.get(i), without(i, ensemble.sign() * TrainingSet.ORDINARY_RESIDUAL), 1))
          .toList();
    }

    private double without(int run, double latentError) {
      GaussianProcess process = ensemble.leader();
      return process.output(process.latent(data.values()[run]) - latentError);
    }
  }
}
