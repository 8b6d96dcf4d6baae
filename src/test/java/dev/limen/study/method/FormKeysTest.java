package dev.limen.study.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.io.BadInputException;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.Method;
import dev.limen.reliability.form.Trial;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormKeysTest {
  private static Method read(Function<YamlMap, Method> reader, String yaml) {
    Diagnostics problems = new Diagnostics();
    YamlMap keys = YamlFile.parse(Path.of("study.yaml"), yaml, problems);
    Method method = reader.apply(keys);
    keys.rejectUnknownKeys();
    problems.throwIfAny();
    return method;
  }

  private static Trial onQuartic(Function<YamlMap, Method> reader, String yaml) {
    return Trial.of(read(reader, yaml), Benchmark.named("quartic").limitState());
  }

  @Test
  void settingsReachTheSearch() {
    assertThat(
            onQuartic(FormKeys::form, "{algorithm: stm, lambda: 0.05, permutation: [1, 2]}")
                .outcome()
                .iterations())
        .isEqualTo(316);
    assertThat(
            onQuartic(FormKeys::form, "{algorithm: stm, stop_on: tangent}").outcome().iterations())
        .isNotEqualTo(163);
    assertThat(onQuartic(FormKeys::sorm, "max_iterations: 1").converged()).isFalse();
    Trial fosm = onQuartic(FormKeys::fosm, "{differences: forward, step: 0.1}");
    assertThat(fosm.batches().get(1).length).isEqualTo(2);
    assertThat(fosm.batches().get(1)[0][0]).isBetween(0.1, 0.11);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "lambda: 0.1; sqp takes no lambda. Remove it, or choose an algorithm that does: stm, istm, finite_step.",
        "{algorithm: harmony_search, differences: central}; harmony_search takes no differences",
        "{algorithm: stm, permutation: [1, 1]}; each variable's number once",
        "{algorithm: finite_step, reduction: 1}; must be above 1",
        "design_points: 1.5; whole number",
        "tolerance: 0; must be above 0",
        "algorithm: hlfr; hlrf"
      })
  void refusesBadSettings(String yaml, String message) {
    assertThatThrownBy(() -> read(FormKeys::form, yaml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
