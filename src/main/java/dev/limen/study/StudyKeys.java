package dev.limen.study;

import static dev.limen.study.yaml.ValueType.NUMBER;
import static dev.limen.study.yaml.ValueType.TEXT;
import static dev.limen.study.yaml.ValueType.mapOf;

import dev.limen.diagnostic.Code;
import dev.limen.execution.RunSettings;
import dev.limen.io.Numbers;
import dev.limen.probability.StandardNormal;
import dev.limen.study.model.ModelKeys;
import dev.limen.study.variables.CorrelationKeys;
import dev.limen.study.variables.FieldKeys;
import dev.limen.study.variables.VariableKeys;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The keys at the top of a study file. All others are reached through their types. */
final class StudyKeys {
  private static final double LARGEST_USUAL_PF = 0.1;

  static final KeyTable KEYS = new KeyTable("a study");
  static final Key<String> NAME =
      KEYS.optional("name", TEXT, "the file's name", "Names the results folder.");
  static final Key<List<YamlEntry>> VARIABLES =
      KEYS.optional(
          "variables",
          mapOf(VariableKeys.TYPE),
          "required without fields",
          "The random variables, by name.");
  static final Key<Path> STANDARDS =
      KEYS.optional("standards", ValueType.PATH, "A file of your own standard models.");
  static final Key<YamlEntry> CORRELATIONS =
      KEYS.optional(
          "correlations", CorrelationKeys.TYPE, "Pairs of correlated variables, or a matrix.");
  static final Key<List<YamlEntry>> FIELDS =
      KEYS.optional("fields", mapOf(FieldKeys.TYPE), "Random fields, by name.");
  static final Key<YamlMap> MODEL =
      KEYS.optional(
          "model", ModelKeys.TYPE, "The solver and its deck; leave it out for a formula.");
  static final Key<List<YamlEntry>> MODELS =
      KEYS.optional("models", mapOf(ModelKeys.TYPE), "Several named models, in place of model.");
  static final Key<List<YamlEntry>> CONSTANTS =
      KEYS.optional("constants", mapOf(NUMBER), "Fixed numbers, by name.");
  static final Key<List<YamlEntry>> TABLES =
      KEYS.optional(
          "tables", mapOf(ValueType.PATH), "Files of tables for sum_over and interp, by name.");
  static final Key<List<YamlEntry>> DEFINE =
      KEYS.optional("define", mapOf(TEXT), "Named formulas.");
  static final Key<List<YamlEntry>> SHOW =
      KEYS.optional(
          "show",
          ValueType.STRING.readBy(Optional::of).oneOrMore(),
          "Definitions to report like outputs.");
  static final Key<YamlEntry> LIMIT_STATE =
      KEYS.required(
          "limit_state",
          ValueType.anyOf(TEXT, mapOf(TEXT)),
          "resistance - load",
          "Failure is at or below zero. A map gives named limit states and their series system.");
  static final Key<String> SYSTEM =
      KEYS.optional(
          "system",
          ValueType.STRING,
          "any of them",
          "Joins named limit states: fails if any(...), all(...) or at_least(2, ...) fail.");
  static final Key<List<YamlMap>> GIVEN =
      KEYS.optional(
          "given",
          GivenKeys.TYPE
              .oneOrMore()
              .check(
                  all -> all.size() <= GivenKeys.MOST,
                  "there are over "
                      + GivenKeys.MOST
                      + " observations. Join the measurements of one value into their mean."),
          "What was measured, survived or found. Pf is that given this evidence.");
  static final Key<Double> TARGET_BETA =
      KEYS.optional(
          "target_beta", NUMBER.flatMap(StudyKeys::index), "The reliability index to reach.");
  static final Key<List<YamlEntry>> ANALYSES =
      KEYS.withDefault(
          "analyses", AnalysisKeys.TYPE.list(), AnalysisKeys.METHOD.defaultValue(), "What to run.");
  static final Key<RunSettings> RUN =
      KEYS.optional("run", RunKeys.TYPE, "Workers, budgets and folders.");

  private StudyKeys() {}

  /** A probability taken for an index would let nearly every structure pass. */
  private static Optional<Double> index(double value, YamlEntry entry) {
    if (0 < value && value < 1 && (value <= LARGEST_USUAL_PF || entry.content().endsWith("%"))) {
      return entry.refuse(
          "this is a probability, but the key takes a reliability index. For that Pf, write target_beta: "
              + betaOf(Math.min(value, 1 - value)));
    }
    if (1 - LARGEST_USUAL_PF <= value && value < 1) {
      entry.warn(
          Code.IMPLAUSIBLE_TARGET,
          "this looks like a probability of survival, but is read as a reliability index. For that one, write target_beta: "
              + betaOf(1 - value));
    } else if (value < 0) {
      entry.warn(
          Code.IMPLAUSIBLE_TARGET,
          "a negative index lets a structure pass that fails more often than not. Write target_beta: "
              + Numbers.quantity(-value));
    }
    return Optional.of(value);
  }

  private static String betaOf(double pf) {
    return Numbers.beta(StandardNormal.inverseSurvival(pf));
  }
}
