package dev.limen.surrogate;

import dev.limen.surrogate.FitTuning.NormalPrior;

/** Weak priors that keep hyperparameters sensible while there are fewer runs than unknowns. */
final class Hyperprior {
  private final double[] vector;
  private final double[] gradient;
  private double penalty;

  private Hyperprior(double[] vector, double[] gradient) {
    this.vector = vector;
    this.gradient = gradient;
  }

  /** Returns the negative log density, and adds its gradient to the given one. */
  static double penalty(Hyperparameters parameters, boolean[] freePowers, double[] gradient) {
    Hyperprior prior = new Hyperprior(parameters.vector(), gradient);
    for (int i = 0; i < FitTuning.PRIORS.size(); i++) {
      prior.normal(i, FitTuning.PRIORS.get(i));
    }
    double typical = FitTuning.typicalLogInverseLength(parameters.dimension());
    prior.normal(Hyperparameters.INVERSE_LENGTH, new NormalPrior(typical, 1, typical));
    for (int i = 0; i < parameters.dimension(); i++) {
      prior.student(parameters.relevanceIndex(i), FitTuning.RELEVANCE_SCALE);
      if (freePowers[i]) {
        prior.normal(parameters.powerIndex(i), FitTuning.POWER);
      }
      for (int r = 0; r < parameters.ridges(); r++) {
        prior.student(parameters.ridgeIndex(r, i), FitTuning.RIDGE_SCALE);
      }
    }
    return prior.penalty;
  }

  private void normal(int index, NormalPrior prior) {
    double score = (vector[index] - prior.mean()) / prior.deviation();
    penalty += score * score / 2;
    gradient[index] += score / prior.deviation();
  }

  private void student(int index, double scale) {
    double freedom = FitTuning.DEGREES_OF_FREEDOM;
    double score = vector[index] / scale;
    penalty += (freedom + 1) / 2 * Math.log1p(score * score / freedom);
    gradient[index] += (freedom + 1) * score / (freedom + score * score) / scale;
  }
}
