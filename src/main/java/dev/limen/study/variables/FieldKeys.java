package dev.limen.study.variables;

import dev.limen.probability.Autocorrelation.CorrelationFunction;
import dev.limen.probability.Distribution;
import dev.limen.solver.calculix.MeshField.FieldUse;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The keys of one entry of {@code fields}, beside those of its distribution.
 *
 * @param box empty for a field on a set
 */
public record FieldKeys(
    CorrelationFunction correlation,
    List<Double> lengths,
    double variance,
    List<List<Double>> box,
    String set,
    FieldUse use) {
  private static final String NO_RANGE =
      "expected the two ends of each axis, the lower first. Write it like [[0, 10]] or [[0, 10], [0, 4]].";

  private static final KeyTable KEYS = new KeyTable("a field");
  private static final Key<List<Double>> LENGTH =
      KEYS.required(
          "correlation_length",
          ValueType.NUMBER
              .check(length -> length > 0, "must be positive. Give it in the model's units.")
              .oneOrMore(),
          "400",
          "A length, or one for each axis.");
  private static final Key<CorrelationFunction> CORRELATION =
      KEYS.withDefault(
          "correlation",
          ValueType.choice(CorrelationFunction.class),
          "gaussian",
          "Of the underlying normal field.");
  private static final Key<Double> VARIANCE =
      KEYS.withDefault(
          "variance",
          ValueType.NUMBER.check(
              share -> 0.5 <= share && share <= 0.99999, "give a share from 0.5 to 0.99999."),
          0.99,
          "The share that the terms hold at first, where they cannot be exact.");
  private static final Key<List<List<Double>>> OVER =
      KEYS.optional(
          "over",
          ValueType.NUMBER
              .pair(NO_RANGE)
              .check(ends -> ends.get(0) < ends.get(1), NO_RANGE)
              .completeList()
              .check(axes -> !axes.isEmpty() && axes.size() <= 3, NO_RANGE),
          "A box: the two ends of each axis.");
  private static final Key<String> SET =
      KEYS.optional("set", ValueType.TEXT, "In place of over: an element set of a CalculiX deck.");
  private static final Key<FieldUse> AS =
      KEYS.optional("as", ValueType.choice(FieldUse.class), "What the field gives in that set.");

  /** For editors; reading a field needs the constants. */
  public static final ValueType<YamlMap> TYPE =
      ValueType.section(KEYS, VariableKeys.KEYS, ParameterKeys.KEYS);

  static FieldKeys of(YamlMap keys) {
    if (keys.has(OVER) == keys.has(SET) || keys.has(SET) != keys.has(AS)) {
      keys.owner()
          .error(
              "say where the field lies: a box such as over: [[0, 10]], or in CalculiX a set and its use, such as set: WEB, as: thickness");
    }
    return new FieldKeys(
        keys.get(CORRELATION),
        keys.all(LENGTH),
        keys.get(VARIANCE),
        keys.all(OVER),
        keys.find(SET).orElse(""),
        keys.find(AS).orElse(FieldUse.THICKNESS));
  }

  static Distribution marginalAt(YamlEntry field, ParameterFormulas formulas) {
    Diagnostics diagnostics = new Diagnostics();
    var marginal =
        formulas.read(
            field.reportingTo(diagnostics),
            own -> VariableKeys.read(own, formulas.standards(), keys -> keys.allow(KEYS)),
            true);
    diagnostics.throwIfAny();
    return marginal.orElseThrow().distribution();
  }

  double[] lengths(int axes) {
    if (lengths.size() != 1 && lengths.size() != axes) {
      throw new IllegalArgumentException(
          "give one correlation_length, or one for each of the " + axes + " axes.");
    }
    return IntStream.range(0, axes)
        .mapToDouble(axis -> lengths.get(axis % lengths.size()))
        .toArray();
  }
}
