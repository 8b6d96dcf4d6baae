package dev.limen.study.method;

import static dev.limen.study.yaml.ValueType.COUNT;
import static dev.limen.study.yaml.ValueType.NUMBER;
import static dev.limen.study.yaml.ValueType.SMALL_COUNT;

import dev.limen.reliability.Method;
import dev.limen.reliability.sampling.ImportanceSampling;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.ReducedMonteCarlo;
import dev.limen.reliability.sampling.Sampler;
import dev.limen.reliability.sampling.SubsetSimulation;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;

/** The keys of the sampling methods. */
final class SamplingKeys {
  private static final ValueType<Sampler> SAMPLER = ValueType.choice(Sampler.class);

  static final KeyTable CRUDE = new KeyTable("monte_carlo");
  private static final Key<Long> CRUDE_SAMPLES =
      CRUDE.optional(
          "samples",
          COUNT,
          byModel(MonteCarlo.FORMULA_SAMPLES, MonteCarlo.SOLVER_SAMPLES),
          "How many samples.");
  private static final Key<Sampler> CRUDE_SAMPLER =
      CRUDE.withDefault(
          "sampler", SAMPLER, MonteCarlo.defaults().sampler(), "How samples are drawn.");

  static final KeyTable REDUCED = new KeyTable("reduced_monte_carlo");
  private static final ReducedMonteCarlo REDUCED_DEFAULTS = ReducedMonteCarlo.defaults();
  private static final Key<Long> REDUCED_SAMPLES =
      REDUCED.withDefault("samples", COUNT, REDUCED_DEFAULTS.samples(), "How many samples.");
  private static final Key<Integer> LAYERS =
      REDUCED.withDefault(
          "layers", SMALL_COUNT, REDUCED_DEFAULTS.layers(), "Grid lines on each side of the mean.");
  private static final Key<Double> GROWTH =
      REDUCED.withDefault(
          "growth",
          NUMBER,
          REDUCED_DEFAULTS.growth(),
          "Each layer's thickness over the one before.");
  private static final Key<Sampler> REDUCED_SAMPLER =
      REDUCED.withDefault("sampler", SAMPLER, REDUCED_DEFAULTS.sampler(), "How samples are drawn.");

  static final KeyTable IMPORTANCE = new KeyTable("importance_sampling");
  private static final Key<Long> IMPORTANCE_SAMPLES =
      IMPORTANCE.optional(
          "samples",
          COUNT,
          "at most "
              + byModel(ImportanceSampling.FORMULA_SAMPLES, ImportanceSampling.SOLVER_SAMPLES),
          "How many samples; with a tolerance, the most.");
  private static final Key<Double> TOLERANCE =
      IMPORTANCE.optional(
          "tolerance",
          NUMBER,
          byModel(ImportanceSampling.FORMULA_TOLERANCE, ImportanceSampling.SOLVER_TOLERANCE),
          "The relative half-width of the interval.");
  private static final Key<Integer> DESIGN_POINTS =
      IMPORTANCE.withDefault(
          "design_points",
          SMALL_COUNT,
          ImportanceSampling.DESIGN_POINTS,
          "The most design points to look for.");

  static final KeyTable SUBSET = new KeyTable("subset");
  private static final Key<Long> LEVEL_SAMPLES =
      SUBSET.optional(
          "samples",
          COUNT,
          byModel(SubsetSimulation.FORMULA_SAMPLES, SubsetSimulation.SOLVER_SAMPLES),
          "How many samples in each level.");

  private SamplingKeys() {}

  private static String byModel(Number formula, Number solver) {
    return formula + " for a formula, " + solver + " for a solver";
  }

  static Method monteCarlo(YamlMap keys) {
    MonteCarlo method = keys.apply(MonteCarlo.defaults(), CRUDE_SAMPLES, MonteCarlo::withSamples);
    return keys.apply(method, CRUDE_SAMPLER, MonteCarlo::withSampler);
  }

  static Method reducedMonteCarlo(YamlMap keys) {
    var method = keys.apply(REDUCED_DEFAULTS, REDUCED_SAMPLES, ReducedMonteCarlo::withSamples);
    method = keys.apply(method, LAYERS, ReducedMonteCarlo::withLayers);
    method = keys.apply(method, GROWTH, ReducedMonteCarlo::withGrowth);
    return keys.apply(method, REDUCED_SAMPLER, ReducedMonteCarlo::withSampler);
  }

  static Method importanceSampling(YamlMap keys) {
    ImportanceSampling method = ImportanceSampling.defaults();
    method = keys.apply(method, IMPORTANCE_SAMPLES, ImportanceSampling::withSamples);
    method = keys.apply(method, TOLERANCE, ImportanceSampling::withTolerance);
    return keys.apply(method, DESIGN_POINTS, ImportanceSampling::withDesignPoints);
  }

  static Method subset(YamlMap keys) {
    return keys.apply(SubsetSimulation.defaults(), LEVEL_SAMPLES, SubsetSimulation::withSamples);
  }
}
