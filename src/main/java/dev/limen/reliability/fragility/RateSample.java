package dev.limen.reliability.fragility;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.fragility.SuiteSurrogate.SuiteFits;
import dev.limen.reliability.sampling.SobolPoints;
import dev.limen.surrogate.suite.SuiteTerms.SuiteBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Draws whole responses from the surrogate, and passes them through the limit states at every
 * stripe, for a sample of structures under every record.
 */
final class RateSample {
  /** On the scale of learning: the step over which the rates' slopes are taken. */
  private static final double STEP = 0.15;

  /** Of the paths, so many give those slopes. */
  private static final int SLOPE_PATHS = 16;

  /** A probability that falls by this much as the intensity rises is no noise of the paths. */
  private static final double FALL = 0.5;

  /** Of the sample's centre along one axis. */
  private static final double LEAST_SHIFT = 0.25;

  private static final double MOST_SHIFT = 3;

  private final List<Structure> sampled = new ArrayList<>();
  private final Suite suite;
  private final SuiteFits learned;
  private final int paths;
  private final RandomStream random;
  private final SuitePaths drawn;

  /** By state, by path, and then by stripe or by record. */
  final double[][][] curves;

  final double[][][] byRecord;

  /** By state and path: the rate if the points without an answer were safe. */
  final double[][] withoutLoss;

  /** By state, by stripe, and by how many paths reach the state: the share of the structures. */
  final double[][][] forecasts;

  /**
   * By state: the rate of the structures that likely reach it, and likely not at some higher
   * intensity.
   */
  final double[] inBands;

  /** Where a state may or may not be reached. */
  final List<OpenPoint> open = new ArrayList<>();

  /**
   * A point at which the paths disagree.
   *
   * @param slopes of each state's rate: by each output, and last by the further terms of loss
   * @param rate that it adds where it fails
   * @param failures by state, how many paths reach it
   */
  record OpenPoint(
      Stripe stripe,
      double[] point,
      SuiteBasis basis,
      double[][] slopes,
      double rate,
      int[] failures) {}

  /**
   * @param structures how many to sample at least; each record has the same number
   */
  RateSample(
      Suite suite,
      SuiteFits learned,
      double[] centre,
      int structures,
      int paths,
      boolean withSlopes,
      long seed) {
    this.suite = suite;
    this.learned = learned;
    this.paths = paths;
    random = new RandomStream(seed);
    drawn = new SuitePaths(suite, learned, paths, random);
    curves = new double[suite.states()][paths][suite.stripes().size()];
    byRecord = new double[suite.states()][paths][suite.records()];
    withoutLoss = new double[suite.states()][paths];
    inBands = new double[suite.states()];
    forecasts = new double[suite.states()][suite.stripes().size()][paths + 1];
    int each = Math.max(2, (structures + suite.records() - 1) / suite.records());
    var sequence = new SobolPoints(suite.dimension(), seed);
    double[] probabilities = suite.probabilities();
    for (int record = 0; record < suite.records(); record++) {
      double[][] points = new double[suite.dimension() == 1 ? 1 : each][suite.dimension()];
      for (int i = 0; i < points.length; i++) {
        sequence.write((long) record * each + i, points[i]);
        double weight =
            probabilities[record]
                / points.length
                * Math.exp(-Vectors.dot(centre, points[i]) - Vectors.dot(centre, centre) / 2)
                * suite.evenOut(points[i]);
        double[] point = suite.under(record, Vectors.plus(points[i], 1, centre));
        sampled.add(new Structure(record, point, weight, shake(record, point, weight, withSlopes)));
      }
    }
    double total = sampled.stream().mapToDouble(Structure::weight).sum();
    Stream.of(curves, forecasts)
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .forEach(curve -> Vectors.scale(curve, 1 / total));
  }

  /** One point of the sample, with what it adds to each state's mean rate. */
  private record Structure(int record, double[] point, double weight, double[] rates) {}

  /**
   * Where the rates come from: the centre for the next sample. A slight shift is taken for noise.
   */
  double[] centre() {
    double[] centre = new double[suite.dimension()];
    for (int s = 0; s < suite.states(); s++) {
      double rate = StatUtils.mean(rates(s));
      for (Structure each : sampled) {
        Vectors.add(centre, rate > 0 ? each.rates[s] / rate / suite.states() : 0, each.point);
      }
    }
    centre[suite.variable()] = 0;
    Arrays.stream(suite.discrete()).forEach(i -> centre[i] = 0);
    return Arrays.stream(centre)
        .map(u -> Math.abs(u) < LEAST_SHIFT ? 0 : Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, u)))
        .toArray();
  }

  /** The deviation of a state's rate between samples of structures, were they independent. */
  double samplingError(int state) {
    double variance = 0;
    for (List<Structure> under :
        sampled.stream().collect(Collectors.groupingBy(Structure::record)).values()) {
      variance +=
          under.size()
              * StatUtils.variance(under.stream().mapToDouble(each -> each.rates[state]).toArray());
    }
    return Math.sqrt(variance);
  }

  /** As {@link SuitePaths#at}. */
  double[][] at(SuiteBasis basis) {
    return drawn.at(basis, random);
  }

  /** One structure under one record, at every stripe. */
  private double[] shake(int record, double[] point, double weight, boolean withSlopes) {
    double[] rates = new double[suite.states()];
    int[] most = new int[suite.states()];
    boolean[] falls = new boolean[suite.states()];
    JointDistribution variables = suite.highest().variables();
    double[] usual = variables.toPhysical(point);
    for (int j = 0; j < suite.stripes().size(); j++) {
      Stripe stripe = suite.stripes().get(j);
      double[] physical =
          stripe.variables().equals(variables) ? usual : stripe.variables().toPhysical(point);
      SuiteBasis basis = learned.terms().at(suite.locate(stripe.intensity(), record, point));
      double[][] values = at(basis);
      int[] failures = new int[suite.states()];
      for (int path = 0; path < paths; path++) {
        boolean lost = drawn.isLost(values, path);
        double[] outputs = drawn.outputs(values, path);
        for (int s = 0; s < failures.length; s++) {
          if (lost || !(stripe.states().get(s).value(physical, outputs) > 0)) {
            withoutLoss[s][path] += !lost || suite.canCollapse() ? weight * stripe.rate() : 0;
            failures[s]++;
            rates[s] += weight * stripe.rate() / paths;
            curves[s][path][j] += weight;
            byRecord[s][path][record] += weight * stripe.rate();
          }
        }
      }
      for (int s = 0; s < failures.length; s++) {
        forecasts[s][j][failures[s]] += weight;
        most[s] = Math.max(most[s], failures[s]);
        falls[s] |= most[s] - failures[s] > FALL * paths;
      }
      if (withSlopes && Arrays.stream(failures).anyMatch(count -> count % paths != 0)) {
        open.add(
            new OpenPoint(
                stripe,
                point,
                basis,
                slopes(stripe, physical, values, weight),
                weight * stripe.rate(),
                failures));
      }
    }
    Vectors.add(inBands, 1, Vectors.of(rates.length, s -> falls[s] ? rates[s] : 0));
    return rates;
  }

  private double[][] slopes(Stripe stripe, double[] physical, double[][] values, double weight) {
    double[][] slopes = new double[values.length][suite.states()];
    double unit = weight * stripe.rate() / (2 * STEP * SLOPE_PATHS);
    for (int k = 0; k < values.length; k++) {
      for (int path = 0; path < SLOPE_PATHS; path++) {
        double own = values[k][path];
        for (int side = -1; side <= 1; side += 2) {
          values[k][path] = own + side * STEP;
          double[] outputs = drawn.outputs(values, path);
          for (int s = 0; s < suite.states(); s++) {
            if (drawn.isLost(values, path)
                || !(stripe.states().get(s).value(physical, outputs) > 0)) {
              slopes[k][s] += side * unit;
            }
          }
        }
        values[k][path] = own;
      }
    }
    return slopes;
  }

  /** By path. */
  double[] rates(int state) {
    return Vectors.of(paths, path -> Arrays.stream(byRecord[state][path]).sum());
  }
}
