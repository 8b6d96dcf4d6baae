package dev.limen.study;

import static dev.limen.study.yaml.ValueType.NUMBER;

import dev.limen.expression.Term;
import dev.limen.study.seismic.HazardCurve;
import dev.limen.study.seismic.HazardTable;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of an analysis's {@code sweep}, {@code solve}, {@code optimize} and {@code fragility}.
 *
 * @param used the names on which the limit state or the deck depends
 * @param inTimes the constants that give the time of an output
 */
record QuestionKeys(
    Set<String> constants,
    Set<String> used,
    Set<String> inTimes,
    Optional<YamlEntry> targetBeta,
    Function<YamlEntry, Optional<Term>> formulas) {
  static final QuestionKeys NO_CONSTANTS =
      new QuestionKeys(Set.of(), Set.of(), Set.of(), Optional.empty(), entry -> Optional.empty());

  private static final KeyTable SWEEP_KEYS = new KeyTable("sweep");
  private static final Key<String> CONSTANT =
      SWEEP_KEYS.required("constant", ValueType.STRING, "limit", "A constant of the study.");
  private static final Key<List<Double>> VALUES =
      SWEEP_KEYS.required(
          "values",
          ValueType.NUMBERS.check(
              list -> !list.isEmpty(), "the list is empty. Give at least one value."),
          "[0.10, 0.12, 0.14]",
          "The values to try.");
  private static final Key<FragilityFamily> FIT =
      SWEEP_KEYS.optional(
          "fit", ValueType.choice(FragilityFamily.class), "Fits a fragility curve.");
  private static final Key<YamlEntry> HAZARD =
      SWEEP_KEYS.optional(
          "hazard",
          HazardTable.TYPE,
          "A table of how often each value of the constant is exceeded.");
  static final ValueType<YamlMap> SWEEP = ValueType.section(SWEEP_KEYS);

  private static final String NO_RANGE =
      "expected two values, the lower first. Write it like [0.10, 0.14].";
  private static final KeyTable SOLVE_KEYS = new KeyTable("solve", CONSTANT);
  private static final Key<List<Double>> BETWEEN =
      SOLVE_KEYS.required(
          "between",
          NUMBER.pair(NO_RANGE).check(ends -> ends.get(0) < ends.get(1), NO_RANGE),
          "[0.10, 0.14]",
          "The range to search.");
  static final ValueType<YamlMap> SOLVE = ValueType.section(SOLVE_KEYS);

  private static final KeyTable FRAGILITY_KEYS =
      new KeyTable("fragility", CONSTANT, BETWEEN, HAZARD);
  private static final Key<Double> TOLERANCE =
      FRAGILITY_KEYS.withDefault(
          "tolerance",
          NUMBER.check(
              share -> 0.03 <= share && share <= 0.5, "give a share of the rate from 3% to 50%."),
          "15%",
          "The half-width of each annual rate's interval.");
  static final ValueType<YamlMap> FRAGILITY = ValueType.section(FRAGILITY_KEYS);

  private static final int MOST_CONSTANTS = 10;
  private static final KeyTable OPTIMIZE_KEYS = new KeyTable("optimize");
  private static final Key<List<YamlEntry>> CONSTANTS =
      OPTIMIZE_KEYS.required(
          "constants",
          ValueType.mapOf(BETWEEN.type())
              .check(
                  all -> !all.isEmpty() && all.size() <= MOST_CONSTANTS,
                  "give from 1 to " + MOST_CONSTANTS + " constants, each with its bounds."),
          "{b: [100, 400]}",
          "The constants to choose, each with its bounds.");
  private static final Key<YamlEntry> MINIMIZE =
      OPTIMIZE_KEYS.required(
          "minimize",
          ValueType.TEXT.readBy(Optional::of),
          "b*h",
          "A formula. Variables and outputs are at the means.");
  private static final Key<List<YamlEntry>> SUBJECT_TO =
      OPTIMIZE_KEYS.optional(
          "subject_to",
          MINIMIZE.type().oneOrMore(),
          "Such formulas, each of which must be at or above zero.");
  static final ValueType<YamlMap> OPTIMIZE = ValueType.section(OPTIMIZE_KEYS);

  /** What can be fitted to a sweep. */
  enum FragilityFamily {
    LOGNORMAL
  }

  Optional<Analysis.Query> read(
      YamlMap analysis,
      Key<YamlMap> sweep,
      Key<YamlMap> solve,
      Key<YamlMap> optimize,
      Key<YamlMap> lifetime,
      Key<YamlMap> fragility) {
    Stream.of(sweep, solve, optimize, lifetime, fragility)
        .flatMap(key -> analysis.entry(key).stream())
        .toList()
        .stream()
        .skip(1)
        .forEach(
            further ->
                further.error(
                    "an analysis takes only one of sweep, solve, optimize, lifetime and fragility. Make two analyses."));
    return analysis
        .find(sweep)
        .flatMap(this::sweep)
        .or(() -> analysis.find(solve).flatMap(this::solve))
        .or(() -> analysis.find(fragility).flatMap(this::fragility))
        .or(() -> analysis.find(optimize).flatMap(this::optimize))
        .or(
            () ->
                analysis
                    .find(lifetime)
                    .flatMap(
                        keys ->
                            LifetimeKeys.read(
                                keys,
                                (entry, mustBeUsed) ->
                                    entry.as(
                                        CONSTANT
                                            .type()
                                            .map(name -> requireConstant(name, mustBeUsed))))));
  }

  private Optional<Analysis.Query> optimize(YamlMap keys) {
    Optional<Term> objective = keys.find(MINIMIZE).flatMap(formulas);
    List<Term> constraints =
        keys.all(SUBJECT_TO).stream().flatMap(entry -> constraint(entry).stream()).toList();
    Map<String, List<Double>> bounds = new LinkedHashMap<>();
    for (YamlEntry entry : keys.all(CONSTANTS)) {
      entry
          .attempt(() -> requireConstant(entry.key()))
          .flatMap(name -> entry.as(BETWEEN.type()))
          .ifPresent(ends -> bounds.put(entry.key(), ends));
    }
    keys.rejectUnknownKeys();
    return target(keys)
        .flatMap(
            target ->
                objective.map(term -> new Analysis.Optimize(bounds, term, constraints, target)));
  }

  /** A comparison is 0 or 1, and so would always hold. */
  private Optional<Term> constraint(YamlEntry entry) {
    return formulas
        .apply(entry)
        .flatMap(
            term ->
                term.text().matches("(?s)(?!.*\\bif\\b).*[<>=].*")
                    ? entry.refuse(
                        "write a constraint as a margin that is at or above zero: b - h for h <= b.")
                    : Optional.of(term));
  }

  private Optional<Double> target(YamlMap keys) {
    if (targetBeta.isEmpty()) {
      keys.owner()
          .error("there is no target to meet. Add one to the study, such as target_beta: 3.8");
    }
    return targetBeta.flatMap(entry -> entry.as(NUMBER));
  }

  private Optional<Analysis.Query> sweep(YamlMap sweep) {
    Optional<String> constant = sweep.entry(CONSTANT).flatMap(this::constant);
    Optional<List<Double>> values = sweep.find(VALUES);
    boolean fitted = sweep.find(FIT).isPresent();
    HazardCurve hazard = hazard(sweep, constant);
    YamlEntry blamed = values.isPresent() ? sweep.entry(VALUES).orElseThrow() : sweep.owner();
    if ((fitted || hazard != null)
        && values.filter(list -> Set.copyOf(list).size() < 2).isPresent()) {
      blamed.error("a fragility curve needs at least two values. Add one.");
    } else if (fitted && values.filter(list -> Collections.min(list) <= 0).isPresent()) {
      blamed.error(
          "a lognormal curve is drawn over the logarithm of the constant. Give values above zero, or remove 'fit'.");
    }
    sweep.rejectUnknownKeys();
    return constant.flatMap(
        name -> values.map(list -> new Analysis.Sweep(name, list, fitted, hazard)));
  }

  private static @Nullable HazardCurve hazard(YamlMap keys, Optional<String> constant) {
    return keys.find(HAZARD)
        .flatMap(entry -> HazardTable.read(entry, constant.orElse("")))
        .orElse(null);
  }

  private Optional<Analysis.Query> fragility(YamlMap keys) {
    Optional<String> constant = keys.entry(CONSTANT).flatMap(this::constant);
    List<Double> ends = keys.all(BETWEEN);
    HazardCurve hazard = hazard(keys, constant);
    double tolerance = keys.get(TOLERANCE);
    keys.rejectUnknownKeys();
    if (!ends.isEmpty() && ends.get(0) <= 0 && (hazard == null || hazard.rates().firstKey() > 0)) {
      return keys.entry(BETWEEN)
          .orElseThrow()
          .refuse(
              "the intensities are spaced by equal factors. Start above zero, as in [0.05, 8].");
    }
    return constant
        .filter(unused -> !ends.isEmpty())
        .map(name -> new Analysis.Fragility(name, ends.get(0), ends.get(1), hazard, tolerance));
  }

  private Optional<Analysis.Query> solve(YamlMap solve) {
    Optional<String> constant = solve.entry(CONSTANT).flatMap(this::constant);
    List<Double> ends = solve.all(BETWEEN);
    solve.rejectUnknownKeys();
    Optional<Double> target = target(solve);
    if (constant.isEmpty() || ends.isEmpty() || target.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(new Analysis.Solve(constant.get(), ends.get(0), ends.get(1), target.get()));
  }

  private Optional<String> constant(YamlEntry entry) {
    return entry.as(CONSTANT.type().map(this::requireConstant));
  }

  private String requireConstant(String name) {
    return requireConstant(name, true);
  }

  private String requireConstant(String name, boolean mustBeUsed) {
    if (!constants.contains(name)) {
      String fix =
          constants.isEmpty() ? "Declare it under constants." : Spelling.suggest(name, constants);
      throw Scalars.refusal(name, "is not a constant. " + fix);
    }
    if (inTimes.contains(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' gives the time of an output, which cannot vary within a study. Put it in the deck, and read the last time.");
    }
    if (mustBeUsed && !used.contains(name)) {
      throw new IllegalArgumentException(
          "nothing depends on '" + name + "'. Use it in the limit state or the deck.");
    }
    return name;
  }
}
