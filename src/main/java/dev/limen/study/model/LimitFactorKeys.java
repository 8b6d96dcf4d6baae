package dev.limen.study.model;

import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.solver.LimitFactor;
import dev.limen.solver.Output;
import dev.limen.solver.OutputProgress;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.RunReader;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.Optional;

/** The keys of an output with {@code quantity: limit_factor}. */
final class LimitFactorKeys {
  static final KeyTable KEYS = new KeyTable("a limit factor");
  private static final Key<OfAnyAdapter> QUANTITY =
      KEYS.required(
          "quantity",
          ValueType.choice(OfAnyAdapter.class),
          "limit_factor",
          "The share of its load that a run carried.");
  private static final Key<Integer> STEP =
      KEYS.optional(
          "step",
          ModelValueTypes.ORDINAL,
          "the loads that are raised last",
          "The CalculiX step whose added load is meant.");

  private enum OfAnyAdapter {
    LIMIT_FACTOR
  }

  private LimitFactorKeys() {}

  static boolean fit(YamlMap keys) {
    return keys.has(QUANTITY)
        && keys.entry(QUANTITY)
            .filter(entry -> Spelling.fold(entry.content()).equals(Spelling.fold("limit_factor")))
            .isPresent();
  }

  /** Without its source, which the model's other keys decide. */
  static Optional<Output> read(YamlMap keys) {
    return Optional.of(new LimitFactor(keys.find(STEP).orElse(0), ""));
  }

  /** Gives a limit factor its source, and leaves any other output as it is. */
  static NamedOutput bind(NamedOutput named, RunReader reader, YamlEntry model) {
    if (!(named.output() instanceof LimitFactor factor)) {
      return named;
    }
    if (reader.progress().isEmpty()) {
      model.error(
          "the output "
              + named.name()
              + " needs to know how far a run got. Add progress, such as progress: {file: roof.out, column: 1}.");
    } else if (factor.step() > 0 && reader.progress().get() instanceof OutputProgress) {
      model.error(
          "the output "
              + named.name()
              + " is read from progress, which has no steps. Remove 'step'.");
    }
    String source = reader.progress().map(ProgressReader::key).orElse("");
    return new NamedOutput(named.name(), new LimitFactor(factor.step(), source), named.line());
  }
}
