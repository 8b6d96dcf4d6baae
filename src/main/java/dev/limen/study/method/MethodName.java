package dev.limen.study.method;

import dev.limen.reliability.Method;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.YamlMap;
import java.util.function.Function;

/** The methods that a study can name. */
@SuppressWarnings("ImmutableEnumChecker") // A table of keys is complete once its class is loaded.
public enum MethodName {
  AUTO(AutoKeys.KEYS, AutoKeys::auto),
  FORM(FormKeys.KEYS, FormKeys::form),
  FOSM(FormKeys.FOSM_KEYS, FormKeys::fosm),
  SORM(FormKeys.KEYS, FormKeys::sorm),
  MONTE_CARLO(SamplingKeys.CRUDE, SamplingKeys::monteCarlo),
  REDUCED_MONTE_CARLO(SamplingKeys.REDUCED, SamplingKeys::reducedMonteCarlo),
  IMPORTANCE_SAMPLING(SamplingKeys.IMPORTANCE, SamplingKeys::importanceSampling),
  SUBSET(SamplingKeys.SUBSET, SamplingKeys::subset);

  private final KeyTable keys;
  private final Function<YamlMap, Method> reader;

  MethodName(KeyTable keys, Function<YamlMap, Method> reader) {
    this.keys = keys;
    this.reader = reader;
  }

  /** The keys of the method's settings. */
  public KeyTable keys() {
    return keys;
  }

  /** The method with the settings of an analysis. */
  public Method read(YamlMap analysis) {
    return reader.apply(analysis);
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
