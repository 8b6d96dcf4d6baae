package dev.limen.study.variables;

import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads lines of variables, with or without {@code correlations} among them. */
final class VariablesFixture {
  final Diagnostics problems = new Diagnostics();
  private final Optional<JointDistribution> joint;

  VariablesFixture(String yaml) {
    YamlMap file = YamlFile.parse(Path.of("study.yaml"), yaml, problems);
    List<RandomVariable> variables = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    Optional<YamlEntry> correlations = Optional.empty();
    for (YamlEntry entry : file.entries()) {
      if (entry.key().equals("correlations")) {
        correlations = Optional.of(entry);
      } else {
        names.add(entry.key());
        entry.as(VariableKeys.TYPE).ifPresent(marginal -> variables.add(marginal.variable()));
      }
    }
    joint =
        correlations.isEmpty()
            ? Optional.of(JointDistribution.independent(variables))
            : new CorrelationKeys(variables, names).read(correlations.get());
  }

  static VariablesFixture ofVariable(String keys) {
    return new VariablesFixture("X: {distribution: " + keys + "}");
  }

  JointDistribution joint() {
    problems.throwIfAny();
    return joint.orElseThrow();
  }

  Distribution distribution() {
    return joint().variables().get(0).distribution();
  }
}
