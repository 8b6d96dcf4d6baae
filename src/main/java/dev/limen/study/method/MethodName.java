package dev.limen.study.method;

import dev.limen.reliability.Method;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.YamlMap;

/** The methods that a study can name. */
public enum MethodName {
  AUTO,
  FORM,
  FOSM,
  SORM,
  MONTE_CARLO,
  REDUCED_MONTE_CARLO,
  IMPORTANCE_SAMPLING,
  SUBSET;

  /** The keys of the method's settings. */
  public KeyTable keys() {
    return switch (this) {
      case AUTO -> AutoKeys.KEYS;
      case FORM, SORM -> FormKeys.KEYS;
      case FOSM -> FormKeys.FOSM_KEYS;
      case MONTE_CARLO -> SamplingKeys.CRUDE;
      case REDUCED_MONTE_CARLO -> SamplingKeys.REDUCED;
      case IMPORTANCE_SAMPLING -> SamplingKeys.IMPORTANCE;
      case SUBSET -> SamplingKeys.SUBSET;
    };
  }

  /** The method with the settings of an analysis. */
  public Method read(YamlMap analysis) {
    return switch (this) {
      case AUTO -> AutoKeys.auto(analysis);
      case FORM -> FormKeys.form(analysis);
      case FOSM -> FormKeys.fosm(analysis);
      case SORM -> FormKeys.sorm(analysis);
      case MONTE_CARLO -> SamplingKeys.monteCarlo(analysis);
      case REDUCED_MONTE_CARLO -> SamplingKeys.reducedMonteCarlo(analysis);
      case IMPORTANCE_SAMPLING -> SamplingKeys.importanceSampling(analysis);
      case SUBSET -> SamplingKeys.subset(analysis);
    };
  }

  /** Whether the analyst chooses its search for the design point. */
  public boolean searches() {
    return this == FORM || this == SORM;
  }

  /** Whether it uses one point of the surface, and so misses a series system's other parts. */
  public boolean isLocal() {
    return searches() || this == FOSM;
  }
}
