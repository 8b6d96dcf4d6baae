package dev.limen.analysis.check;

import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.binding.ConstantRange;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.OutputValue;
import dev.limen.model.StopSignal;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.InputMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the variables in a deck that move no output, which is more often a fault than physics.
 *
 * <p>Most inputs show their effect at no cost: in two runs that differ in nothing else, or as a
 * significant slope over all runs. That clears the variables that move them. Each other variable
 * gets one run of its own, least evident first. The values behind a largest or smallest output
 * count too, so a part that never governs is not idle.
 */
final class IdleInputs {
  /** The chance that an idle variable passes for one with a slope. */
  private static final double SIGNIFICANCE = 0.005;

  /** How far a variable is moved in its own run, in standard normal deviations. */
  private static final double MOVE = 2.5;

  /** The search ends once this many runs, or this share of all, have found nothing. */
  private static final int FRUITLESS_RUNS = 3;

  private static final double FRUITLESS_SHARE = 0.05;

  /**
   * The formulas are tried at so many points, which scatter this many times as much as the
   * variables.
   */
  private static final int TRIAL_POINTS = 1000;

  private static final double TRIAL_SCATTER = 2;

  private static final int MOST_PLACES = 100;
  private static final int FITTED_RUNS = 100;
  private static final int FITTED_OUTPUTS = 4;
  private static final int FITTED_INPUTS = 12;
  private static final MathContext SAME_INPUT = new MathContext(12);

  private final BoundModel limitState;
  private final Model model;
  private final InputMap map;
  private final List<RandomVariable> variables;
  private final List<Map.Entry<Inputs, Evaluation>> runs;
  private final List<ConstantRange> varied;
  private final StopSignal stop;

  /** Takes the constants that the study varies. */
  IdleInputs(BoundModel limitState, List<ConstantRange> varied, StopSignal stop) {
    this.varied = varied;
    this.limitState = limitState;
    this.stop = stop;
    model = limitState.binding().model();
    map = limitState.description().inputs();
    variables =
        Arrays.stream(map.read())
            .mapToObj(map.variables().variables()::get)
            .filter(variable -> !variable.isDiscrete())
            .toList();
    runs = List.copyOf(new LinkedHashMap<>(limitState.binding().runs()).entrySet());
  }

  /** Gives the name of each idle variable among some as it is found. */
  void find(Predicate<String> among, Predicate<Inputs> inService, Consumer<String> idle) {
    // Where some runs have no answer, a strength may decide nothing but which ones.
    if (runs.isEmpty() || !runs.stream().allMatch(run -> run.getValue().isAnswered())) {
      return;
    }
    if (variables.stream().map(RandomVariable::name).noneMatch(among)) {
      return;
    }
    Map<Integer, Double> inputs = suspects();
    Map<RandomVariable, Double> suspects = new LinkedHashMap<>();
    for (RandomVariable variable : variables) {
      double chance =
          inputsMovedBy(variable)
              .mapToDouble(input -> inputs.getOrDefault(input, 0.0))
              .min()
              .orElse(1);
      if (chance > 0 && among.test(variable.name())) {
        suspects.put(variable, chance);
      }
    }
    double allowed = Math.max(FRUITLESS_RUNS, FRUITLESS_SHARE * runs.size());
    for (RandomVariable variable :
        suspects.keySet().stream()
            .sorted(Comparator.comparing(suspects::get).reversed())
            .toList()) {
      var telling =
          runs.stream()
              .filter(
                  run ->
                      limitState
                          .binding()
                          .inputs()
                          .differ(
                              limitState.physical(run.getKey()),
                              moved(run.getKey(), variable),
                              Map.of()))
              .toList();
      if (telling.isEmpty() && reachesTheDeckElsewhere(variable)) {
        continue;
      }
      // A run under a test load does not show the modes that govern in service.
      var usual = telling.stream().filter(run -> inService.test(run.getKey())).toList();
      var bases = telling.isEmpty() ? runs : usual.isEmpty() ? telling : usual;
      // Another mode may govern at one run, and hide the effect that it has at another. A variable
      // that only moves a jump shows at the likeliest failure, or on one side of the first run.
      Stream<Map.Entry<Inputs, Evaluation>> tried =
          Stream.of(
              Collections.min(
                  bases,
                  Comparator.comparingDouble(
                      run -> limitState.value(run.getKey(), run.getValue()))),
              bases.get(0),
              Collections.min(bases, Comparator.comparingDouble(this::distanceIfFailed)),
              Collections.max(
                  bases,
                  Comparator.comparingDouble(run -> Math.abs(score(run.getKey(), variable)))));
      if (tried.distinct().toList().stream().noneMatch(run -> responds(run, variable, MOVE))
          && !responds(bases.get(0), variable, -MOVE)) {
        idle.accept(variable.name());
      } else if (--allowed < 1) {
        return;
      }
    }
  }

  private boolean responds(
      Map.Entry<Inputs, Evaluation> run, RandomVariable variable, double move) {
    return differ(
        run.getValue(),
        limitState.evaluatePhysical(List.of(moved(run.getKey(), variable, move))).get(0));
  }

  private double distanceIfFailed(Map.Entry<Inputs, Evaluation> run) {
    return limitState.value(run.getKey(), run.getValue()) > 0
        ? Double.POSITIVE_INFINITY
        : Vectors.norm(
            variables.stream().mapToDouble(variable -> score(run.getKey(), variable)).toArray());
  }

  /** A formula may pass it on only in a rare case, or at another value of a sweep. */
  private boolean reachesTheDeckElsewhere(RandomVariable variable) {
    JointDistribution joint = map.variables();
    RandomStream random = new RandomStream(0);
    return IntStream.range(0, TRIAL_POINTS)
        .anyMatch(
            trial -> {
              double[] physical =
                  joint.toPhysical(Vectors.times(TRIAL_SCATTER, random.normals(joint.dimension())));
              double[] moved = physical.clone();
              moved[joint.variables().indexOf(variable)] =
                  variable.distribution().fromStandardNormal(TRIAL_SCATTER * random.sample());
              Map<String, Double> constants = new HashMap<>();
              varied.forEach(
                  range ->
                      constants.put(range.name(), range.at(StandardNormal.cdf(random.sample()))));
              return limitState.binding().inputs().differ(physical, moved, constants);
            });
  }

  /** In any of the first runs. The formulas tell that, at no cost. */
  private IntStream inputsMovedBy(RandomVariable variable) {
    return runs.stream()
        .limit(FITTED_RUNS)
        .flatMapToInt(
            run -> {
              double[] before = map.inputsOf(limitState.physical(run.getKey()));
              double[] after = map.inputsOf(moved(run.getKey(), variable));
              return IntStream.range(0, map.dimension())
                  .filter(input -> before[map.column(input)] != after[map.column(input)]);
            });
  }

  /** The inputs that have shown no effect, each with its least p-value. */
  private Map<Integer, Double> suspects() {
    Map<Integer, Double> level = new LinkedHashMap<>();
    Map<Integer, Double> open = new LinkedHashMap<>();
    for (int input = 0; input < map.dimension(); input++) {
      List<Evaluation[]> pairs = pairs(input);
      if (pairs.stream().noneMatch(pair -> differ(pair[0], pair[1]))) {
        (pairs.isEmpty() ? open : level).put(input, 1.0);
      }
    }
    var sample = runs.subList(0, Math.min(runs.size(), FITTED_RUNS + 2 * map.dimension()));
    InputEffects effects =
        new InputEffects(
            map,
            sample.stream()
                .map(run -> limitState.surrogateInputs(run.getKey()))
                .toArray(double[][]::new),
            stop);
    List<double[]> outputs = columns(sample, IdleInputs::values);
    List<double[]> resolutions =
        columns(
            sample,
            run -> run.outputs().values().stream().mapToDouble(OutputValue::resolution).toArray());
    clear(open, () -> effects.ofSlopes(outputs));
    clear(open, () -> effects.ofSlopes(columns(sample, this::places)));
    for (int input : open.keySet().stream().limit(FITTED_INPUTS).toList()) {
      for (int k = 0;
          k < Math.min(outputs.size(), FITTED_OUTPUTS) && open.containsKey(input);
          k++) {
        open.merge(
            input, effects.ofResiduals(outputs.get(k), resolutions.get(k), input), Math::min);
        open.values().removeIf(chance -> chance < SIGNIFICANCE);
      }
    }
    level.putAll(open);
    return level;
  }

  private static void clear(Map<Integer, Double> suspects, Supplier<double[]> test) {
    if (!suspects.isEmpty()) {
      double[] chances = test.get();
      suspects.replaceAll((input, chance) -> Math.min(chance, chances[input]));
      suspects.values().removeIf(chance -> chance < SIGNIFICANCE);
    }
  }

  /** One array for each of the numbers that every run has. */
  private static List<double[]> columns(
      List<Map.Entry<Inputs, Evaluation>> sample, Function<Evaluation, double[]> numbers) {
    List<double[]> rows = sample.stream().map(run -> numbers.apply(run.getValue())).toList();
    return IntStream.range(0, rows.stream().mapToInt(row -> row.length).min().orElse(0))
        .mapToObj(k -> rows.stream().mapToDouble(row -> row[k]).toArray())
        .toList();
  }

  /** Runs that differ in this input alone. */
  private List<Evaluation[]> pairs(int input) {
    Map<List<BigDecimal>, Evaluation> byOthers = new HashMap<>();
    List<Evaluation[]> pairs = new ArrayList<>();
    for (var run : runs) {
      double[] values = limitState.surrogateInputs(run.getKey());
      values[map.column(input)] = 0;
      List<BigDecimal> others =
          Arrays.stream(values)
              .mapToObj(value -> new BigDecimal(value, SAME_INPUT).stripTrailingZeros())
              .toList();
      Evaluation earlier = byOthers.putIfAbsent(others, run.getValue());
      if (earlier != null) {
        pairs.add(new Evaluation[] {earlier, run.getValue()});
      }
    }
    return pairs;
  }

  private static double score(Inputs run, RandomVariable variable) {
    return variable.distribution().toStandardNormal(run.number(variable.name()));
  }

  /** Towards and past the median, so that the run stays among likely ones. */
  private double[] moved(Inputs base, RandomVariable variable) {
    return moved(base, variable, MOVE);
  }

  private double[] moved(Inputs base, RandomVariable variable, double move) {
    double score = score(base, variable);
    double value =
        variable.distribution().fromStandardNormal(score - move * Math.copySign(1, score));
    return limitState.physical(base.with(Map.of(variable.name(), value)));
  }

  private boolean differ(Evaluation one, Evaluation other) {
    if (!one.isAnswered() || !other.isAnswered()) {
      return one.isAnswered() != other.isAnswered();
    }
    return !Arrays.equals(values(one), values(other)) || !Arrays.equals(places(one), places(other));
  }

  private static double[] values(Evaluation run) {
    return run.outputs().values().stream().mapToDouble(OutputValue::value).toArray();
  }

  /** The values at evenly spread places of each field. */
  private double[] places(Evaluation run) {
    DoubleStream.Builder values = DoubleStream.builder();
    run.outputs().keySet().stream()
        .filter(model::isExtreme)
        .flatMap(output -> model.field(run.provenance().run(), output).stream())
        .forEach(
            field -> {
              double[] components = new double[field.components()];
              long places = (long) field.frames() * field.sites();
              for (long i = 0; i < Math.min(places, MOST_PLACES); i++) {
                field.read((int) (i * places / Math.min(places, MOST_PLACES)), components);
                Arrays.stream(components).forEach(values);
              }
            });
    return values.build().toArray();
  }
}
