package dev.limen.surrogate.suite;

import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * The prior of a response to a suite of records, as a sum of terms. Each term is a few functions
 * with independent normal weights. Records share the terms in their features, so a further record
 * adds no axis.
 *
 * <p>The usual sizes are in units of the logarithm of a response, and are those of drifts in
 * yielding frames. The runs may change each of them several times over.
 */
public final class SuiteTerms {
  /** Which runs have the same weights. */
  enum Sharing {
    ALL,
    RECORD,
    RUN
  }

  /** What a term describes. */
  enum Role {
    TREND,
    /** Scatter about the trend, which may grow with the intensity. */
    SCATTER,
    /** What tells the records apart, which may grow at another pace. */
    RECORDS,
    /** What else than the response decides whether a run loses its answer. */
    LOSS
  }

  /** The sizes that the runs choose. */
  enum Size {
    FIXED(1),
    CURVE(0.2),
    CASES(0.25),
    VARIABLES(0.1),
    VARIABLES_BY_LEVEL(0.04),
    FEATURES(0.2),
    FEATURES_BY_LEVEL(0.1),
    CURVES(0.25),
    RECORD(0.1),
    WEAVING(0.1),
    RECORD_BY_LEVEL(0.1),
    RECORD_BY_VARIABLE(0.12),
    NOISE(0.08),
    LOSS(0.05),
    LOSS_NOISE(0.12);

    final double usual;

    Size(double usual) {
      this.usual = usual;
    }
  }

  record SuiteTerm(Role role, Sharing sharing, Size size, Function<SuitePoint, double[]> basis) {}

  /** In the logarithm of the intensity: how fast the shared terms change, and a record's own. */
  private static final double SHARED_LENGTH = 0.5;

  private static final double OWN_LENGTH = 0.7;

  /** A record's response may stall or fall over so short a range. */
  private static final double WEAVING_LENGTH = 0.25;

  /** Between the entries of an oscillator's curve, in the logarithm of the intensity. */
  public static final double CURVE_STEP = 0.12;

  private final List<SuiteTerm> terms = new ArrayList<>();
  private final int records;
  private final double low;
  private final double high;

  /**
   * @param features of each record, as logarithms about their means; there may be none
   * @param curves of each record, likewise: the response of a yielding oscillator as it is shaken
   *     harder
   * @param low the least level
   */
  public SuiteTerms(double[][] features, double[][] curves, double low, double high) {
    this.records = features.length;
    this.low = low;
    this.high = high;
    double middle = (low + high) / 2;
    Function<SuitePoint, double[]> one = p -> new double[] {1};
    Function<SuitePoint, double[]> shared = bumps(SHARED_LENGTH);
    Function<SuitePoint, double[]> scores = SuitePoint::scores;
    Function<SuitePoint, double[]> unitScores =
        p -> Vectors.divided(p.scores(), Math.sqrt(p.scores().length));
    Function<SuitePoint, double[]> squares =
        p -> Arrays.stream(p.scores()).map(u -> (u * u - 1) / 3).toArray();
    Function<SuitePoint, double[]> ofRecord = p -> features[p.record()];
    add(Role.TREND, Sharing.ALL, Size.FIXED, p -> new double[] {5, 1.5 * (p.level() - middle)});
    add(Role.TREND, Sharing.ALL, Size.CURVE, shared);
    add(Role.TREND, Sharing.ALL, Size.VARIABLES, scores);
    // Another case, such as a weak storey, may be another structure altogether.
    add(Role.TREND, Sharing.ALL, Size.FIXED, SuitePoint::cases);
    add(Role.TREND, Sharing.ALL, Size.CASES, product(SuitePoint::cases, shared));
    add(Role.TREND, Sharing.RUN, Size.CASES, p -> new double[] {Vectors.norm(p.cases())});
    add(Role.SCATTER, Sharing.ALL, Size.VARIABLES_BY_LEVEL, product(scores, shared));
    add(Role.SCATTER, Sharing.ALL, Size.VARIABLES_BY_LEVEL, squares);
    add(Role.RECORDS, Sharing.ALL, Size.FEATURES, ofRecord);
    add(Role.RECORDS, Sharing.ALL, Size.FEATURES_BY_LEVEL, product(ofRecord, shared));
    add(Role.TREND, Sharing.ALL, Size.CURVES, p -> shifted(curves[p.record()], p.level()));
    add(Role.RECORDS, Sharing.RECORD, Size.RECORD, one);
    add(Role.RECORDS, Sharing.RECORD, Size.WEAVING, bumps(WEAVING_LENGTH));
    add(Role.SCATTER, Sharing.RECORD, Size.RECORD_BY_LEVEL, bumps(OWN_LENGTH));
    add(Role.SCATTER, Sharing.RECORD, Size.RECORD_BY_VARIABLE, unitScores);
    add(Role.SCATTER, Sharing.RUN, Size.NOISE, one);
    add(Role.LOSS, Sharing.ALL, Size.FIXED, p -> new double[] {3});
    add(Role.LOSS, Sharing.ALL, Size.LOSS, p -> new double[] {3 * (p.level() - middle)});
    add(Role.LOSS, Sharing.ALL, Size.LOSS, scores);
    add(Role.LOSS, Sharing.ALL, Size.FIXED, SuitePoint::cases);
    add(Role.LOSS, Sharing.ALL, Size.LOSS, ofRecord);
    add(Role.LOSS, Sharing.RECORD, Size.LOSS, one);
    add(Role.LOSS, Sharing.RUN, Size.LOSS_NOISE, one);
  }

  private void add(Role role, Sharing sharing, Size size, Function<SuitePoint, double[]> basis) {
    terms.add(new SuiteTerm(role, sharing, size, basis));
  }

  /** With normal weights, they make a process of unit variance with this length scale. */
  private Function<SuitePoint, double[]> bumps(double length) {
    int count = (int) Math.ceil((high - low) / length) + 3;
    Map<Double, double[]> known = new HashMap<>();
    DoubleFunction<double[]> at =
        level ->
            Vectors.unit(
                Vectors.of(count, b -> Math.exp(-Math.pow((level - low) / length + 1 - b, 2))));
    return point -> known.computeIfAbsent(point.level(), at::apply);
  }

  /** An oscillator's curve, once for each level at which the structure may begin to yield. */
  private double[] shifted(double[] curve, double level) {
    double steps = (level - low + 1) / CURVE_STEP;
    return Vectors.of(
        curve.length == 0 ? 0 : (int) ((high - low + 1) / (2 * CURVE_STEP)),
        shift -> {
          double place = Math.max(0, Math.min(curve.length - 1.001, steps - 2 * shift));
          int k = (int) place;
          return Math.min(1, place / 2) * (curve[k] + (place - k) * (curve[k + 1] - curve[k]));
        });
  }

  private static Function<SuitePoint, double[]> product(
      Function<SuitePoint, double[]> first, Function<SuitePoint, double[]> second) {
    return point -> {
      double[] a = first.apply(point);
      double[] b = second.apply(point);
      return Vectors.of(a.length * b.length, i -> a[i / b.length] * b[i % b.length]);
    };
  }

  List<SuiteTerm> list() {
    return terms;
  }

  int records() {
    return records;
  }

  /** The functions of each term at a point. */
  public SuiteBasis at(SuitePoint point) {
    return new SuiteBasis(
        point, terms.stream().map(term -> term.basis().apply(point)).toArray(double[][]::new));
  }

  /** A point with the functions of each term there. */
  public record SuiteBasis(SuitePoint point, double[][] byTerm) {}
}
