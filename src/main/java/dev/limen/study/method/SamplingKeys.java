package dev.limen.study.method;

import dev.limen.reliability.Method;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.Sampler;
import dev.limen.reliability.sampling.SubsetSimulation;
import dev.limen.study.yaml.Section;

/** Reads the settings of the sampling methods from an entry of {@code analyses}. */
public final class SamplingKeys {
  private SamplingKeys() {}

  public static Method monteCarlo(Section analysis) {
    return analysis
        .into(MonteCarlo.defaults())
        .count("samples", MonteCarlo::withSamples)
        .choice("sampler", Sampler.class, MonteCarlo::withSampler)
        .get();
  }

  public static Method subset(Section analysis) {
    return analysis
        .into(SubsetSimulation.defaults())
        .count("samples", SubsetSimulation::withSamples)
        .get();
  }
}
