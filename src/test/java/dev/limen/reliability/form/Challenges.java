package dev.limen.reliability.form;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Problems that no paper chose: kinks, saddles, heavy tails, bounds, correlation and more. */
public final class Challenges {
  private static final Path FILE =
      Path.of("src/test/resources/dev/limen/reliability/form/challenges.yaml");

  private Challenges() {}

  public static List<Benchmark> all() {
    return Arrays.stream(YamlFile.read(FILE).split("---\\R")).map(Challenges::parse).toList();
  }

  static Benchmark named(String name) {
    return all().stream().filter(problem -> problem.name().equals(name)).findFirst().orElseThrow();
  }

  static Benchmark parse(String yaml) {
    Map<String, String> values =
        YamlFile.parse(FILE, yaml, new Diagnostics()).entries().stream()
            .collect(Collectors.toMap(YamlEntry::key, YamlEntry::content));
    // The reference value is no key of a study.
    String study = yaml.replaceFirst("(?m)^beta:.*", "");
    return new Benchmark(
        values.get("name"), study, Map.of("beta", Double.parseDouble(values.get("beta"))));
  }

  /** A formula in standard normal variables x1, x2, … */
  static CountingLimitState standard(int dimension, String formula) {
    return alike(dimension, "distribution: normal, mean: 0, std: 1", formula);
  }

  static CountingLimitState alike(int dimension, String distribution, String formula) {
    String variables =
        IntStream.rangeClosed(1, dimension)
            .mapToObj(i -> "x" + i + ": {" + distribution + "}")
            .collect(Collectors.joining(", "));
    return Benchmark.of("variables: {" + variables + "}\nlimit_state: " + formula).limitState();
  }
}
