package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.Map;

/** The searches for a design point, each with the settings of its paper. */
public enum Algorithm {
  SQP,
  HLRF,
  IHLRF,
  STM,
  ISTM,
  FINITE_STEP,
  DYNAMIC_STEP,
  ROTATION_GRADIENT,
  HARMONY_SEARCH;

  public boolean takes(Parameter parameter) {
    return switch (parameter) {
      case MAX_ITERATIONS, TOLERANCE, DESIGN_POINTS -> true;
      case STEP -> usesGradients();
      case PENALTY -> this == HARMONY_SEARCH;
      default -> defaults().containsKey(parameter);
    };
  }

  boolean usesGradients() {
    return this != HARMONY_SEARCH;
  }

  /** The numbers that only some algorithms take, or for which this one has its own default. */
  Map<Parameter, Double> defaults() {
    return switch (this) {
      case SQP -> Map.of(Parameter.TOLERANCE, 0.05, Parameter.MAX_ITERATIONS, 100.0);
      case HLRF -> Map.of();
      case IHLRF, ROTATION_GRADIENT -> Map.of(Parameter.TOLERANCE, 1e-3);
      case STM -> Map.of(Parameter.LAMBDA, 0.1);
      case ISTM -> Map.of(Parameter.LAMBDA, 1.0, Parameter.DAMPING, 1.0);
      case FINITE_STEP -> Map.of(Parameter.LAMBDA, 15.0, Parameter.REDUCTION, 1.4);
      case DYNAMIC_STEP -> Map.of(Parameter.LAMBDA_SCALE, 35.0, Parameter.REDUCTION, 1.4);
      case HARMONY_SEARCH ->
          Map.of(
              Parameter.TOLERANCE, 1e-3,
              Parameter.MEMORY_SIZE, 5.0,
              Parameter.MEMORY_RATE, 0.99,
              Parameter.BANDWIDTH, 0.1);
    };
  }

  double[] start(CachedLimitState limitState) {
    return this == ROTATION_GRADIENT ? limitState.origin() : limitState.means();
  }

  /** The error in beta that the check of this algorithm's point lets pass. */
  double accuracy(double radius) {
    return usesGradients() ? DesignPointVerifier.ACCURACY : Math.max(0.01, 0.01 * radius);
  }

  UpdateRule rule(CachedLimitState limitState, FormSettings settings) {
    return switch (this) {
      case SQP -> new Sqp(limitState, settings.get(Parameter.TOLERANCE));
      // Hasofer, Lind, Rackwitz and Fiessler go to the tangent plane's point nearest the origin.
      case HLRF -> here -> Vectors.plus(here.point(), 1, here.hlrfStep());
      case IHLRF -> new ImprovedHlrf(limitState);
      case STM ->
          new StabilityTransformation(settings.get(Parameter.LAMBDA), settings.permutation());
      case ISTM -> new ImprovedStabilityTransformation(settings);
      case FINITE_STEP, DYNAMIC_STEP -> new FiniteStep(settings);
      case ROTATION_GRADIENT -> new RotationGradient(limitState.dimension());
      case HARMONY_SEARCH -> throw new IllegalStateException("harmony search has no update rule");
    };
  }
}
