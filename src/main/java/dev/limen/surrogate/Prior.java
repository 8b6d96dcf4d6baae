package dev.limen.surrogate;

/** Weak beliefs that keep hyperparameters sensible while there are fewer runs than unknowns. */
final class Prior {
  private final Hyperparameters parameters;
  private final double[] gradient;
  private double penalty;

  private Prior(Hyperparameters parameters, double[] gradient) {
    this.parameters = parameters;
    this.gradient = gradient;
  }

  /** Returns the negative log density, and adds its gradient to the given one. */
  static double penalty(Hyperparameters parameters, boolean[] freePowers, double[] gradient) {
    Prior prior = new Prior(parameters, gradient);
    prior.normal(Hyperparameters.LINEAR, 0, 1.5);
    prior.normal(Hyperparameters.SQUARES, -2, 2.5);
    prior.normal(Hyperparameters.QUADRATIC, -1, 2.5);
    prior.normal(Hyperparameters.SMOOTH, -1, 2);
    prior.normal(Hyperparameters.ROUGH, -2, 2);
    prior.normal(Hyperparameters.NOISE, -9, 4);
    prior.normal(Hyperparameters.WARP_WIDTH, 0, 1.5);
    int dimension = parameters.dimension();
    prior.normal(
        Hyperparameters.INVERSE_LENGTH, Hyperparameters.typicalLogInverseLength(dimension), 1);
    for (int i = 0; i < dimension; i++) {
      prior.heavyTailed(parameters.relevanceIndex(i), 0.7);
      if (freePowers[i]) {
        prior.normal(parameters.powerIndex(i), 0.5, 0.7);
      }
      for (int r = 0; r < parameters.ridges(); r++) {
        prior.heavyTailed(parameters.ridgeIndex(r, i), 2);
      }
    }
    return prior.penalty;
  }

  private void normal(int index, double mean, double deviation) {
    double score = (parameters.vector()[index] - mean) / deviation;
    penalty += score * score / 2;
    gradient[index] += score / deviation;
  }

  /** Student's t with three degrees of freedom: a few inputs may differ greatly from the rest. */
  private void heavyTailed(int index, double scale) {
    double score = parameters.vector()[index] / scale;
    penalty += 2 * Math.log1p(score * score / 3);
    gradient[index] += 4 * score / (3 + score * score) / scale;
  }
}
