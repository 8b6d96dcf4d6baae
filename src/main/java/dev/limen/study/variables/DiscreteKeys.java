package dev.limen.study.variables;

import dev.limen.io.Numbers;
import dev.limen.probability.Discrete;
import dev.limen.study.seismic.RecordKeys;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** The keys of a variable with {@code distribution: discrete}. */
final class DiscreteKeys {
  private static final int MOST_VALUES = 500;

  /** Probabilities such as three of 0.333 are meant to add up to 1. */
  private static final double ROUNDING = 0.002;

  static final KeyTable KEYS = new KeyTable("a discrete variable");
  private static final Key<List<String>> VALUES =
      KEYS.optional("values", ValueType.TEXT.completeList(), "Numbers or texts.");
  private static final Key<List<String>> FILES =
      KEYS.optional(
          "files",
          ValueType.STRING.oneOrMore(),
          "In place of values: files or globs. The placeholder gives the chosen one's name.");
  private static final Key<List<Double>> PROBABILITIES =
      KEYS.optional(
          "probabilities", ParameterKeys.NUMBER.completeList(), "equal", "One for each value.");

  private DiscreteKeys() {}

  static Optional<VariableDefinition> read(YamlMap keys, Key<String> unit) {
    List<String> written = keys.all(VALUES);
    List<String> patterns = keys.all(keys.has(RecordKeys.RECORDS) ? RecordKeys.RECORDS : FILES);
    Optional<RecordKeys> records =
        keys.has(RecordKeys.RECORDS) ? Optional.of(new RecordKeys(keys, unit)) : Optional.empty();
    keys.entry(RecordKeys.RECORDS);
    List<Double> given = keys.all(PROBABILITIES);
    keys.rejectUnknownKeys();
    return keys.isValid()
        ? keys.owner().attempt(() -> of(keys, written, patterns, records, given))
        : Optional.empty();
  }

  private static VariableDefinition of(
      YamlMap keys,
      List<String> written,
      List<String> patterns,
      Optional<RecordKeys> records,
      List<Double> given) {
    FileChoices choices = new FileChoices(keys.owner().folder(), patterns);
    Map<String, Path> files = choices.files();
    if (written.isEmpty() == files.isEmpty()) {
      throw new IllegalArgumentException(
          "give one of values, files and records, such as values: [0, 1] or files: records/*.acc");
    }
    List<String> texts = files.isEmpty() ? written : List.copyOf(files.keySet());
    boolean numbers = files.isEmpty() && texts.stream().allMatch(Scalars::isNumber);
    List<Double> values =
        numbers
            ? keys.entry(VALUES).flatMap(ValueType.NUMBERS.reader()).orElseThrow().stream()
                .map(value -> value + 0.0)
                .toList()
            : IntStream.rangeClosed(1, texts.size()).asDoubleStream().boxed().toList();
    if (texts.size() > MOST_VALUES || Set.copyOf(numbers ? values : texts).size() < texts.size()) {
      throw new IllegalArgumentException(
          "give up to %s values, each once. To make one likelier, give probabilities."
              .formatted(MOST_VALUES));
    }
    var discrete =
        new Discrete(
            values,
            numbers ? List.of() : texts,
            keys.has(PROBABILITIES)
                ? checked(given, texts.size())
                : Collections.nCopies(texts.size(), 1.0),
            files.isEmpty() ? Comparator.naturalOrder() : choices.asFound());
    return new VariableDefinition(
        keys.owner().key(),
        "discrete",
        discrete,
        OptionalDouble.empty(),
        Optional.empty(),
        files,
        records.map(reader -> reader.read(files)),
        Optional.empty(),
        Optional.empty(),
        "",
        "");
  }

  private static List<Double> checked(List<Double> probabilities, int values) {
    double sum = probabilities.stream().mapToDouble(p -> p).sum();
    if (probabilities.size() != values) {
      throw new IllegalArgumentException(
          "there are "
              + values
              + " values and "
              + probabilities.size()
              + " probabilities. Give one for each value.");
    }
    if (Collections.min(probabilities) < 0 || Math.abs(sum - 1) > ROUNDING) {
      throw new IllegalArgumentException(
          "the probabilities add up to "
              + Numbers.quantity(sum)
              + ". Give shares from 0 to 1 that add up to 1.");
    }
    return probabilities;
  }
}
