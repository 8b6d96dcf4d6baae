package dev.limen.surrogate;

import dev.limen.numerics.Bfgs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One choice of transformations for an output, with hyperparameters that follow the runs. */
final class CandidateModel {
  // What each further fitted number must gain in log likelihood. A warp counts as two numbers. A
  // ridge's weights count threefold, since a free direction fits almost anything.
  private static final double PARAMETER_PENALTY = 0.7;
  private static final int WARP_PARAMETERS = 2;
  private static final int RIDGE_PARAMETERS = 3;
  // For residuals: a strong linear trend and a moderate rough part, with no other part.
  private static final double PLAIN_LINEAR = 2;
  private static final double PLAIN_ROUGH = -1;
  private static final double ABSENT = -20;

  private final List<Axis> axes;
  private final Warp warp;
  private final boolean fitsPowers;
  private final boolean[] freePowers;
  private final Bfgs optimiser = new Bfgs();
  private Hyperparameters parameters;
  private @Nullable OutputScale scale;
  private @Nullable Pieces pieces;
  private double negativeLogPosterior = Double.POSITIVE_INFINITY;

  /** The powers of the inputs are either fitted, or all 1. */
  CandidateModel(List<Axis> axes, Warp warp, boolean fitsPowers) {
    this.axes = axes;
    this.warp = warp;
    this.fitsPowers = fitsPowers;
    // A logarithm of the output suits a product, which is linear in the logarithms of the inputs.
    boolean logarithmic = warp == Warp.LOG_ABOVE_FLOOR || warp == Warp.LOG_BELOW_CEILING;
    double power = logarithmic ? 0 : Hyperprior.POWER.start();
    parameters = Hyperprior.initial(axes.size(), fitsPowers ? power : 1);
    freePowers = new boolean[axes.size()];
    for (int i = 0; i < freePowers.length; i++) {
      freePowers[i] = fitsPowers && axes.get(i).takesPower();
    }
  }

  private CandidateModel startingAt(Hyperparameters start) {
    CandidateModel copy = restarted();
    copy.parameters = start;
    return copy;
  }

  /** The same transformations, from a neutral start. */
  CandidateModel restarted() {
    return new CandidateModel(axes, warp, fitsPowers);
  }

  /** These transformations, starting from what another has found out about lengths and ridges. */
  CandidateModel startedFrom(CandidateModel other) {
    Hyperparameters start =
        other.parameters.with(Hyperparameters.WARP_WIDTH, warp == Warp.NONE ? 0 : 1);
    CandidateModel copy = new CandidateModel(other.axes, warp, fitsPowers);
    for (int i = 0; i < axes.size() && !(fitsPowers && other.fitsPowers); i++) {
      start = start.with(start.powerIndex(i), copy.freePowers[i] ? Hyperprior.POWER.start() : 1);
    }
    return copy.startingAt(start);
  }

  /** With one input folded at zero, or with its sign again. */
  CandidateModel refolded(int input, Axis signed) {
    List<Axis> others = new ArrayList<>(axes);
    others.set(input, axes.get(input).isFolded() ? signed : signed.folded());
    return new CandidateModel(others, warp, fitsPowers)
        .startingAt(
            parameters
                .with(parameters.powerIndex(input), 1)
                .with(parameters.relevanceIndex(input), 0));
  }

  CandidateModel withRidge(double[] weights) {
    return startingAt(parameters.withRidge(weights));
  }

  /** A copy with kinks, whose ridges they make needless. */
  CandidateModel inPieces(Pieces kinks, OutputData data) {
    CandidateModel copy = startingAt(parametersFor(data).withoutRidges());
    copy.pieces = kinks;
    return copy;
  }

  PlaneSearch planes(OutputData data) {
    return likelihood(data).planes(parametersFor(data));
  }

  /** The width of the warp is relative to the data, and is changed so that the warp stays. */
  private Hyperparameters parametersFor(OutputData data) {
    return scale == null || warp == Warp.NONE
        ? parameters
        : parameters.with(Hyperparameters.WARP_WIDTH, scale.logWidthFor(data));
  }

  private Likelihood likelihood(OutputData data) {
    return new Likelihood(axes, data, warp, freePowers, pieces);
  }

  /** The negative log posterior density, without a fit. */
  double misfit(OutputData data) {
    return likelihood(data).at(parameters.vector()).value();
  }

  int ridges() {
    return parameters.ridges();
  }

  void fit(OutputData data, int evaluations, Runnable checkpoint) {
    parameters = parametersFor(data);
    Likelihood likelihood = likelihood(data);
    Bfgs.Point best =
        optimiser.minimise(
            vector -> {
              checkpoint.run();
              return likelihood.at(vector);
            },
            parameters.vector(),
            evaluations);
    parameters = new Hyperparameters(axes.size(), best.position());
    scale = likelihood.scale(best.position()[Hyperparameters.WARP_WIDTH]);
    negativeLogPosterior = best.value();
  }

  /** Lower is better; comparable between candidates last fitted to the same data. */
  double score() {
    return score(negativeLogPosterior);
  }

  double score(double misfit) {
    int count =
        (warp == Warp.NONE ? 0 : WARP_PARAMETERS) + RIDGE_PARAMETERS * ridges() * axes.size();
    for (boolean free : freePowers) {
      count += free ? 1 : 0;
    }
    return misfit + PARAMETER_PENALTY * count;
  }

  /**
   * A process in the same coordinates with no fitted structure: a trend and an isotropic, rough
   * rest.
   */
  GaussianProcess plainProcess(OutputData data) {
    Hyperparameters plain =
        Hyperprior.initial(axes.size(), 1)
            .with(Hyperparameters.LINEAR, PLAIN_LINEAR)
            .with(Hyperparameters.QUADRATIC, ABSENT)
            .with(Hyperparameters.SMOOTH, ABSENT)
            .with(Hyperparameters.ROUGH, PLAIN_ROUGH)
            .with(Hyperparameters.WARP_WIDTH, parameters.vector()[Hyperparameters.WARP_WIDTH]);
    for (int i = 0; i < axes.size(); i++) {
      plain = plain.with(plain.powerIndex(i), parameters.powers()[i]);
    }
    return likelihood(data).process(plain);
  }

  GaussianProcess process(OutputData data) {
    return likelihood(data).process(parameters);
  }

  double[][] covariances(OutputData data) {
    return likelihood(data).covariances(parameters);
  }

  /** The scale of other values, with this model's warp. */
  OutputScale scale(OutputData data) {
    return OutputScale.of(warp, parameters.vector()[Hyperparameters.WARP_WIDTH], data);
  }
}
