package dev.limen.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A random study and a sample of it. Its readings x0, x1 and so on are three variables and perhaps
 * three values of a field. It fails where a weighted sum of them passes its 95% value.
 */
final class DrawnStudy {
  static final double PF = 0.05;
  static final int VARIABLES = 3;
  private static final int POINTS = 3;
  private static final int SAMPLES = 1 << 14;

  final List<DrawnVariable> readings = new ArrayList<>();

  /** Of the readings' normal scores. */
  final RealMatrix correlation;

  /** A row for each reading. */
  final double[][] sample;

  private final StringBuilder text = new StringBuilder("variables:\n");

  DrawnStudy(Random random) {
    for (int i = 0; i < VARIABLES; i++) {
      readings.add(
          random.nextInt(7) == 0
              ? DrawnVariable.discrete(random)
              : DrawnVariable.continuous("x" + i, readings, random));
    }
    // A parent may stand after its child.
    int first = random.nextInt(VARIABLES);
    for (int i = first; i < first + VARIABLES; i++) {
      text.append("  x%s: {%s}\n".formatted(i % VARIABLES, readings.get(i % VARIABLES).keys()));
    }
    boolean hasField = random.nextInt(3) == 0;
    correlation = MatrixUtils.createRealIdentityMatrix(VARIABLES + (hasField ? POINTS : 0));
    addCorrelations(random);
    if (hasField) {
      addField(random);
    }
    sample = sample();
    addLimitState(random);
  }

  /** The name under which a reading's variable or field is declared. */
  static String declared(int reading) {
    return reading < VARIABLES ? "x" + reading : "k";
  }

  /** Draws the correlation of the scores, and states the physical one that follows. */
  private void addCorrelations(Random random) {
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < VARIABLES; i++) {
      for (int j = 0; j < i; j++) {
        DrawnVariable a = readings.get(i);
        DrawnVariable b = readings.get(j);
        if (mayCorrelate(a) && mayCorrelate(b) && random.nextInt(3) > 0) {
          // Any three correlations below 0.5 are possible together.
          double r = random.nextDouble(0.2, 0.49) * (random.nextBoolean() ? 1 : -1);
          correlate(i, j, r);
          pairs.add(
              "  - {between: [x%s, x%s], rho: %s}\n"
                  .formatted(i, j, a.forCorrelation().correlation(b.forCorrelation(), r)));
        }
      }
    }
    text.append(pairs.isEmpty() ? "" : "correlations:\n" + String.join("", pairs));
  }

  private static boolean mayCorrelate(DrawnVariable x) {
    return !x.isDiscrete() && !x.isDependent();
  }

  private void correlate(int i, int j, double r) {
    correlation.setEntry(i, j, r);
    correlation.setEntry(j, i, r);
  }

  private void addField(Random random) {
    DrawnVariable field = DrawnVariable.continuous("k", readings, random);
    int axes = random.nextInt(1, 3);
    double[] lengths = random.doubles(axes, 4, 30).toArray();
    String kernel = List.of("gaussian", "exponential", "matern").get(random.nextInt(3));
    text.append(
        "fields:\n  k: {%s, correlation: %s, correlation_length: %s, over: %s}\ndefine:\n"
            .formatted(
                field.keys(),
                kernel,
                Arrays.toString(lengths),
                axes == 1 ? "[[0, 10]]" : "[[0, 10], [0, 10]]"));
    double[][] places = new double[POINTS][];
    for (int i = 0; i < POINTS; i++) {
      double[] place = random.doubles(axes, 0, 10).toArray();
      places[i] = MathArrays.ebeDivide(place, lengths);
      readings.add(field);
      text.append(
          "  x%s: k.at(%s)\n"
              .formatted(VARIABLES + i, Arrays.toString(place).replaceAll("[\\[\\]]", "")));
      for (int j = 0; j < i; j++) {
        double d = MathArrays.distance(places[i], places[j]);
        correlate(
            VARIABLES + i,
            VARIABLES + j,
            switch (kernel) {
              case "gaussian" -> Math.exp(-d * d);
              case "exponential" -> Math.exp(-d);
              default -> (1 + Math.sqrt(3) * d) * Math.exp(-Math.sqrt(3) * d);
            });
      }
    }
  }

  private double[][] sample() {
    int n = readings.size();
    RealMatrix factor = new CholeskyDecomposition(correlation, 1e-15, 0).getL();
    var sequence = new SobolSequenceGenerator(n);
    double[][] rows = new double[SAMPLES][];
    for (int k = 0; k < SAMPLES; k++) {
      double[] u = sequence.nextVector();
      for (int i = 0; i < n; i++) {
        u[i] = Law.NORMAL.inverseCumulativeProbability(u[i] + 0.5 / SAMPLES);
      }
      rows[k] = at(factor.operate(u));
    }
    return MatrixUtils.createRealMatrix(rows).transpose().getData();
  }

  /** The readings with these normal scores. */
  private double[] at(double[] scores) {
    double[] x = new double[scores.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = readings.get(i).given(x).atScore(scores[i]);
    }
    return x;
  }

  double spread(int reading) {
    return (StatUtils.percentile(sample[reading], 90) - StatUtils.percentile(sample[reading], 10))
        / 2.56;
  }

  boolean hasMoments(int reading) {
    DrawnVariable x = readings.get(reading);
    return x.on().moves() ? hasMoments(x.on().parent()) : x.substitute() == null;
  }

  private void addLimitState(Random random) {
    double[] weights = new double[sample.length];
    for (int i = 0; i < weights.length; i++) {
      double sign = random.nextBoolean() ? 1 : -1;
      weights[i] = sign * random.nextDouble(0.5, 1) / spread(i);
    }
    double[] sums = MatrixUtils.createRealMatrix(sample).preMultiply(weights);
    text.append(
        IntStream.range(0, weights.length)
            .mapToObj(i -> " - (%s)*x%s".formatted(weights[i], i))
            .collect(
                Collectors.joining(
                    "", "limit_state: " + StatUtils.percentile(sums, 100 * (1 - PF)), "\n")));
  }

  Path write(Path folder, String analysis) throws IOException {
    for (int i = 0; i < readings.size(); i++) {
      TestSeries data = readings.get(i).data();
      if (data != null) {
        Files.writeString(folder.resolve(declared(i) + ".csv"), data.table());
      }
    }
    return Files.writeString(folder.resolve("study.yaml"), text + "analyses: [" + analysis + "]\n");
  }
}
