package dev.limen.reliability.active.learn;

import dev.limen.numerics.Cholesky;
import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.surrogate.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * All quantities of all models at some points. Each quantity has a random field of errors, and the
 * fields are independent. The outputs of one model mix them: a linear model of coregionalisation
 * (Goulard and Voltz, 1992).
 */
public final class JointPrediction {
  // A point with less of its variance left is as good as run. Also the jitter of the draws.
  public static final double NEGLIGIBLE_VARIANCE = 1e-3;

  private final List<Quantiles> quantities = new ArrayList<>();
  private final int points;

  /** For each quantity, the weights of the fields in its score. */
  private final double[][] mixing;

  public JointPrediction(List<ModelSurrogate> models, double[][] physical) {
    this(models, physical.length, m -> models.get(m).space().inputsOf(physical));
  }

  /**
   * @param inputsOf by a model's index, its inputs at each point
   */
  public JointPrediction(
      List<ModelSurrogate> models, int points, IntFunction<double[][]> inputsOf) {
    this.points = points;
    int count = models.stream().mapToInt(model -> model.quantities().size()).sum();
    mixing = Vectors.axes(count).toArray(double[][]::new);
    for (ModelSurrogate model : models) {
      int first = quantities.size();
      for (int k = 0; k < model.outputs().size(); k++) {
        System.arraycopy(model.mixing()[k], 0, mixing[first + k], first, model.outputs().size());
      }
      double[][] inputs = inputsOf.apply(models.indexOf(model));
      model.quantities().forEach(quantity -> quantities.add(quantity.predict(inputs)));
    }
  }

  public int size() {
    return quantities.size();
  }

  /**
   * The quantities at one point, as a function of the fields' errors there in standard deviations.
   * It fills the same array each time.
   */
  public UnaryOperator<double[]> at(int point) {
    double[] medians = Vectors.of(size(), k -> quantities.get(k).at(point, 0));
    double[] values = new double[size()];
    return errors -> {
      for (int k = 0; k < values.length; k++) {
        double score = Vectors.dot(mixing[k], errors);
        values[k] = score == 0 ? medians[k] : quantities.get(k).at(point, score);
      }
      return values;
    };
  }

  /** Of one field's errors, between the points. */
  public double[][] correlations(int field) {
    return quantities.get(field).correlations();
  }

  /** Joint draws, by quantity, then by point, then by path. */
  public double[][][] draw(int paths, RandomStream random) {
    double[][][] fields = new double[size()][points][];
    for (int field = 0; field < size(); field++) {
      Arrays.setAll(fields[field], i -> random.normals(paths));
      double[][] covariances = correlations(field);
      IntStream.range(0, points).forEach(i -> covariances[i][i] = 1 + NEGLIGIBLE_VARIANCE);
      new Cholesky(covariances).correlate(fields[field]);
    }
    for (int i = 0; i < points; i++) {
      int point = i;
      double[][] errors = Arrays.stream(fields).map(field -> field[point]).toArray(double[][]::new);
      for (int k = 0; k < size(); k++) {
        fields[k][i] = Vectors.combine(mixing[k], errors, paths);
        for (int path = 0; path < paths; path++) {
          fields[k][i][path] = quantities.get(k).at(i, fields[k][i][path]);
        }
      }
    }
    return fields;
  }
}
