package dev.limen.study.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.reliability.Method;
import dev.limen.reliability.sampling.ImportanceSampling;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.ReducedMonteCarlo;
import dev.limen.reliability.sampling.Sampler;
import dev.limen.reliability.sampling.SubsetSimulation;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SamplingKeysTest {
  private static Method read(Function<YamlMap, Method> keys, String yaml) {
    Diagnostics problems = new Diagnostics();
    YamlMap analysis = YamlFile.parse(Path.of("study.yaml"), yaml, problems);
    Method method = keys.apply(analysis);
    analysis.rejectUnknownKeys();
    problems.throwIfAny();
    return method;
  }

  @Test
  void readsEveryKey() {
    assertThat(read(SamplingKeys::monteCarlo, "{samples: 1e7, sampler: latin_hypercube}"))
        .usingRecursiveComparison()
        .isEqualTo(
            MonteCarlo.defaults().withSamples(10_000_000).withSampler(Sampler.LATIN_HYPERCUBE));
    assertThat(
            read(
                SamplingKeys::reducedMonteCarlo,
                "{samples: 5000, layers: 8, growth: 1.3, sampler: plain}"))
        .usingRecursiveComparison()
        .isEqualTo(
            ReducedMonteCarlo.defaults()
                .withSamples(5000)
                .withLayers(8)
                .withGrowth(1.3)
                .withSampler(Sampler.PLAIN));
    assertThat(
            read(
                SamplingKeys::importanceSampling,
                "{samples: 900, tolerance: 5%, design_points: 2}"))
        .usingRecursiveComparison()
        .isEqualTo(
            ImportanceSampling.defaults().withSamples(900).withTolerance(0.05).withDesignPoints(2));
    assertThat(read(SamplingKeys::subset, "{samples: 2000}"))
        .usingRecursiveComparison()
        .isEqualTo(SubsetSimulation.defaults().withSamples(2000));
  }

  @Test
  void listsEveryValueOutOfRange() {
    assertThatThrownBy(
            () -> read(SamplingKeys::reducedMonteCarlo, "{samples: 0, layers: 1, growth: 0.5}"))
        .hasMessageContainingAll("samples: 0 is", "layers: 1 is", "growth: 0.5 is");
    assertThatThrownBy(
            () -> read(SamplingKeys::importanceSampling, "{tolerance: 5, design_points: 0}"))
        .hasMessageContainingAll("such as 5%", "at least 1");
  }
}
