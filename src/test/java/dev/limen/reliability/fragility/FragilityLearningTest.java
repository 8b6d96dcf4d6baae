package dev.limen.reliability.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.model.EvaluationStatus;
import dev.limen.probability.Discrete;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.Normal;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.OutputFunction;
import dev.limen.reliability.fragility.Suite.Shaken;
import dev.limen.reliability.fragility.Suite.Shaking;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Under the hazard x^−2, a response x·exp(b + 0.2 u) passes 1 at the rate exp(2 b + 0.08). */
class FragilityLearningTest {
  private static final double[] SEVERITIES = {-0.5, -0.3, -0.2, 0, 0.1, 0.2, 0.4, 0.6};
  private static final double RATE =
      Arrays.stream(SEVERITIES).map(b -> Math.exp(2 * b + 0.08)).average().orElseThrow();

  private static Suite suite(OutputFunction state, int outputs, boolean canCollapse) {
    return suite(outputs, canCollapse, state);
  }

  private static Suite suite(int outputs, boolean canCollapse, OutputFunction... states) {
    List<Double> values = IntStream.range(0, SEVERITIES.length).asDoubleStream().boxed().toList();
    JointDistribution variables =
        JointDistribution.independent(
            List.of(
                new RandomVariable(
                    "record",
                    new Discrete(values, List.of(), Collections.nCopies(values.size(), 1.0))),
                new RandomVariable("u", new Normal(0, 1))));
    List<Stripe> stripes =
        IntStream.rangeClosed(-20, 20)
            .mapToObj(
                k ->
                    new Stripe(
                        Math.exp(0.1 * k),
                        Math.exp(-0.2 * (k - 0.5)) - (k == 20 ? 0 : Math.exp(-0.2 * (k + 0.5))),
                        variables,
                        List.of(states)))
            .toList();
    return new Suite(
        stripes,
        0,
        new double[values.size()][0],
        new double[values.size()][0],
        new int[] {1},
        outputs,
        canCollapse);
  }

  private static StateDraws learn(Suite suite, long seed, DoubleFunction<double[]> model) {
    return learnAll(suite, seed, (y, u) -> model.apply(y)).states().get(0);
  }

  /** The model gives its outputs from the plain response and u, or null for no answer. */
  private static FragilityLearning learnAll(
      Suite suite, long seed, BiFunction<Double, Double, double[]> model) {
    Function<Shaking, Shaken> run =
        each -> {
          double[] outputs =
              model.apply(
                  each.intensity()
                      * Math.exp(SEVERITIES[suite.recordAt(each.point())] + 0.2 * each.point()[1]),
                  each.point()[1]);
          EvaluationStatus lost =
              suite.canCollapse() ? EvaluationStatus.COLLAPSED : EvaluationStatus.NO_ANSWER;
          return new Shaken(each, outputs == null ? lost : EvaluationStatus.ANSWERED, outputs);
        };
    var learning = new FragilityLearning(suite, 0.15, seed);
    assertThat(
            learning.learn(
                List.of(),
                batch -> batch.stream().map(run).toList(),
                () -> Long.MAX_VALUE,
                4,
                () -> {}))
        .isEmpty();
    return learning;
  }

  private static boolean holds(StateDraws found, Suite suite, double rate) {
    return Math.abs(Math.log(found.typical(suite.floor()) / (rate + suite.floor())))
        <= found.error(suite.floor());
  }

  static Stream<Arguments> responses() {
    OutputFunction exceeds = (x, y) -> 1 - Math.abs(y[0]);
    return Stream.of(
        Arguments.of("plain", exceeds, (DoubleFunction<double[]>) y -> new double[] {y}, RATE),
        Arguments.of("negative", exceeds, (DoubleFunction<double[]>) y -> new double[] {-y}, RATE),
        Arguments.of(
            "of either sign",
            exceeds,
            (DoubleFunction<double[]>)
                y -> y > 3 ? null : new double[] {Math.sin(1e4 * y) > 0 ? y : -y},
            RATE),
        Arguments.of(
            "collapsing at a constant force",
            exceeds,
            (DoubleFunction<double[]>) y -> y < 1 ? new double[] {0.5} : null,
            RATE),
        Arguments.of(
            "falling",
            (OutputFunction) (x, y) -> y[0] - 1,
            (DoubleFunction<double[]>) y -> new double[] {1 / y},
            RATE),
        Arguments.of(
            "zero at first",
            exceeds,
            (DoubleFunction<double[]>) y -> new double[] {Math.max(0, 2 * y - 1)},
            RATE),
        Arguments.of(
            "round-off at first",
            exceeds,
            (DoubleFunction<double[]>)
                y -> new double[] {Math.max(0, 2 * y - 1) + 1e-17 * Math.sin(1e4 * y)},
            RATE),
        Arguments.of(
            "dying vibration at first",
            exceeds,
            (DoubleFunction<double[]>)
                y -> new double[] {Math.max(0, 2 * y - 1) + 1e-3 * y * Math.sin(1e4 * y)},
            RATE),
        Arguments.of(
            "steep as fatigue damage",
            exceeds,
            (DoubleFunction<double[]>) y -> new double[] {Math.pow(y, 5)},
            RATE),
        Arguments.of(
            "blowing up",
            exceeds,
            (DoubleFunction<double[]>) y -> new double[] {y < 1.3 ? y : 1e6 * y},
            RATE),
        Arguments.of(
            "collapsing first",
            exceeds,
            (DoubleFunction<double[]>) y -> y < 1 ? new double[] {y / 4} : null,
            RATE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("responses")
  void theIntervalHolds(
      String name, OutputFunction state, DoubleFunction<double[]> model, double rate) {
    Suite suite = suite(state, 1, true);
    assertThat(
            LongStream.rangeClosed(1, 6)
                .filter(seed -> holds(learn(suite, seed, model), suite, rate))
                .count())
        .isGreaterThanOrEqualTo(5);
  }

  /** It fails from 1 to 1.5, and again from 3. */
  @Test
  void theResponseNeedNotRise() {
    Suite suite = suite((x, y) -> 1 - y[0], 1, true);
    DoubleFunction<double[]> weaving = y -> new double[] {Math.max(y / 3, Math.min(y, 1.5 / y))};
    List<StateDraws> found =
        LongStream.rangeClosed(1, 4).mapToObj(seed -> learn(suite, seed, weaving)).toList();

    assertThat(found.stream().mapToDouble(each -> each.typical(0)).average().orElseThrow())
        .isCloseTo(RATE * (1 - 1 / 2.25 + 1 / 9.0), withinPercentage(15));
    // One seed can miss the band of a record, which is why this share draws a warning.
    assertThat(found).allMatch(each -> each.inBands() > 0.3);
    assertThat(learn(suite, 1, y -> new double[] {y}).inBands()).isZero();
  }

  /** The response reaches 1 just before an impact, and 3 at the impact. */
  @Test
  void limitsAtAJumpAreFound() {
    Suite suite = suite(1, true, (x, y) -> 1 - y[0], (x, y) -> 3 - y[0]);
    for (long seed = 1; seed <= 3; seed++) {
      List<StateDraws> found =
          learnAll(suite, seed, (y, u) -> new double[] {y < 1.1 ? Math.sqrt(y) : 10 * y}).states();

      assertThat(found.get(0).typical(0)).isCloseTo(RATE, withinPercentage(15));
      assertThat(found.get(1).typical(0)).isCloseTo(RATE / 1.21, withinPercentage(15));
    }
  }

  /** The displacement stops at a gap that is itself random, and the limit is that gap. */
  @Test
  void aLimitAtAKinkIsFound() {
    Suite suite = suite((x, y) -> Math.exp(-0.2 * x[1]) - y[0], 1, true);
    BiFunction<Double, Double, double[]> stopping =
        (y, u) -> new double[] {Math.exp(-0.2 * u) * Math.min(y, Math.pow(y, 0.05))};

    assertThat(
            LongStream.of(1, 2)
                .mapToDouble(seed -> learnAll(suite, seed, stopping).states().get(0).typical(0))
                .average()
                .orElseThrow())
        .isCloseTo(RATE, withinPercentage(15));
  }

  @Test
  void outputsThatMoveTogetherAreNotTakenForIndependent() {
    Suite suite = suite((x, y) -> 1 - Arrays.stream(y).max().orElseThrow(), 4, true);
    var noise = new Random(1);
    DoubleFunction<double[]> storeys =
        y -> {
          double drift = y * Math.exp(0.2 * noise.nextGaussian() - 0.04);
          return new double[] {drift, drift, drift, drift};
        };
    assertThat(learn(suite, 1, storeys).typical(0)).isCloseTo(RATE, withinPercentage(15));
  }

  @Test
  void theChoiceOfRecordsHasTheErrorOfTheirMean() {
    StateDraws found = learn(suite((x, y) -> 1 - y[0], 1, true), 1, y -> new double[] {y});
    var rates =
        new DescriptiveStatistics(Arrays.stream(SEVERITIES).map(b -> Math.exp(2 * b)).toArray());
    assertThat(found.ofRecords())
        .isCloseTo(
            rates.getStandardDeviation() / rates.getMean() / Math.sqrt(SEVERITIES.length),
            withinPercentage(15));
  }
}
