package dev.limen.surrogate;

import dev.limen.numerics.Bfgs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to describe an output, whose hyperparameters follow the data as they grow. */
final class Candidate {
  /** Whether the inputs are taken as they are, or each raised to a fitted power. */
  enum Powers {
    NONE,
    FITTED
  }

  /** What each further fitted number must gain in log likelihood to be worth its freedom. */
  private static final double PRICE_OF_FREEDOM = 0.7;

  private static final double ABSENT = -20;

  private final List<Axis> axes;
  private final Warp warp;
  private final Powers powers;
  private final boolean[] freePowers;
  private final Bfgs optimiser = new Bfgs();
  private Hyperparameters parameters;
  private @Nullable OutputScale scale;
  private double misfit = Double.POSITIVE_INFINITY;

  Candidate(List<Axis> axes, Warp warp, Powers powers) {
    this(axes, warp, powers, Hyperparameters.initial(axes.size(), firstPower(warp, powers)));
  }

  private Candidate(List<Axis> axes, Warp warp, Powers powers, Hyperparameters parameters) {
    this.axes = axes;
    this.warp = warp;
    this.powers = powers;
    this.parameters = parameters;
    freePowers = new boolean[axes.size()];
    for (int i = 0; i < freePowers.length; i++) {
      freePowers[i] = powers == Powers.FITTED && axes.get(i).takesPower();
    }
  }

  private static double firstPower(Warp warp, Powers powers) {
    if (powers == Powers.NONE) {
      return 1;
    }
    return warp == Warp.LOG_ABOVE_FLOOR || warp == Warp.LOG_BELOW_CEILING ? 0 : 0.5;
  }

  /** The same description, from a neutral start. */
  Candidate restarted() {
    return new Candidate(axes, warp, powers);
  }

  /** This description, starting from what another has found out about lengths and ridges. */
  Candidate borrowing(Candidate other) {
    Hyperparameters start =
        other.parameters.with(Hyperparameters.WARP_WIDTH, warp == Warp.NONE ? 0 : 1);
    for (int i = 0;
        i < axes.size() && (powers == Powers.NONE || other.powers == Powers.NONE);
        i++) {
      start = start.with(start.powerIndex(i), freePowers[i] ? 0.5 : 1);
    }
    return new Candidate(axes, warp, powers, start);
  }

  Candidate withRidge(double[] weights) {
    return new Candidate(axes, warp, powers, parameters.withRidge(weights));
  }

  int ridges() {
    return parameters.ridges();
  }

  void fit(OutputData data, int evaluations) {
    if (scale != null && warp != Warp.NONE) {
      parameters = parameters.with(Hyperparameters.WARP_WIDTH, scale.logWidthFor(data));
    }
    Likelihood likelihood = new Likelihood(axes, data, warp, freePowers);
    Bfgs.Point best = optimiser.minimise(likelihood, parameters.vector(), evaluations);
    parameters = new Hyperparameters(axes.size(), best.position());
    scale = likelihood.scale(best.position()[Hyperparameters.WARP_WIDTH]);
    misfit = best.value();
  }

  /** Lower is better; comparable between candidates last fitted to the same data. */
  double score() {
    int freedom = (warp == Warp.NONE ? 0 : 2) + 3 * ridges() * axes.size();
    for (boolean free : freePowers) {
      freedom += free ? 1 : 0;
    }
    return misfit + PRICE_OF_FREEDOM * freedom;
  }

  /**
   * A process in the same coordinates with no fitted structure: a trend and a round, rough rest.
   */
  GaussianProcess plainProcess(OutputData data) {
    Hyperparameters plain =
        Hyperparameters.initial(axes.size(), 1)
            .with(Hyperparameters.LINEAR, 2)
            .with(Hyperparameters.QUADRATIC, ABSENT)
            .with(Hyperparameters.SMOOTH, ABSENT)
            .with(Hyperparameters.ROUGH, -1)
            .with(Hyperparameters.WARP_WIDTH, parameters.vector()[Hyperparameters.WARP_WIDTH]);
    for (int i = 0; i < axes.size(); i++) {
      plain = plain.with(plain.powerIndex(i), parameters.powers()[i]);
    }
    return new Likelihood(axes, data, warp, freePowers).process(plain);
  }

  GaussianProcess process(OutputData data) {
    return new Likelihood(axes, data, warp, freePowers).process(parameters);
  }
}
