package dev.limen.study.method;

import dev.limen.reliability.Method;
import dev.limen.reliability.sampling.ImportanceSampling;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.ReducedMonteCarlo;
import dev.limen.reliability.sampling.Sampler;
import dev.limen.reliability.sampling.SubsetSimulation;
import dev.limen.study.yaml.YamlMap;

/** Reads the settings of the sampling methods from an entry of {@code analyses}. */
final class SamplingKeys {
  private SamplingKeys() {}

  static Method monteCarlo(YamlMap analysis) {
    return analysis
        .into(MonteCarlo.defaults())
        .count("samples", MonteCarlo::withSamples)
        .choice("sampler", Sampler.class, MonteCarlo::withSampler)
        .get();
  }

  static Method reducedMonteCarlo(YamlMap analysis) {
    return analysis
        .into(ReducedMonteCarlo.defaults())
        .count("samples", ReducedMonteCarlo::withSamples)
        .smallCount("layers", ReducedMonteCarlo::withLayers)
        .number("growth", ReducedMonteCarlo::withGrowth)
        .choice("sampler", Sampler.class, ReducedMonteCarlo::withSampler)
        .get();
  }

  static Method importanceSampling(YamlMap analysis) {
    return analysis
        .into(ImportanceSampling.defaults())
        .count("samples", ImportanceSampling::withSamples)
        .number("tolerance", ImportanceSampling::withTolerance)
        .smallCount("design_points", ImportanceSampling::withDesignPoints)
        .get();
  }

  static Method subset(YamlMap analysis) {
    return analysis
        .into(SubsetSimulation.defaults())
        .count("samples", SubsetSimulation::withSamples)
        .get();
  }
}
