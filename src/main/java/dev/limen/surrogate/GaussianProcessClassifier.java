package dev.limen.surrogate;

import dev.limen.numerics.Vectors;
import dev.limen.surrogate.Kernel.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Learns a region from which runs fell inside it, as a process that is negative there. The
 * predicted outputs serve as further coordinates, since a model tends to give out where its
 * response grows large.
 */
public final class GaussianProcessClassifier {
  private static final double GROWTH_BETWEEN_CONTESTS = 1.12;

  /** An output's latent value counts as much as this many standard deviations of an input. */
  private static final double OUTPUT_WEIGHT = 4;

  /**
   * With fewer runs inside, a region is taken to be nearly flat: freer shapes would make an island
   * of each run and suspect islands everywhere. A region that matters soon has more.
   */
  private static final int RUNS_TO_SHOW_A_SHAPE = 8;

  /** A kind of boundary, in plain or logarithmic inputs, and the belief in it beforehand. */
  private record Shape(double power, double logBend, double logInverseLength, double logPrior) {}

  private record Fit(Shape shape, GaussianProcess process, double logEvidence) {}

  private static final Shape RAGGED = new Shape(1, 2, 1.5, -10);

  private final List<Axis> axes;
  private final List<Shape> flat = new ArrayList<>(List.of(RAGGED));
  private final List<Shape> curved = new ArrayList<>(List.of(RAGGED));
  private Shape leader = RAGGED;
  private int runsAtContest;

  public GaussianProcessClassifier(List<Axis> axes) {
    this.axes = axes;
    for (int power = axes.stream().anyMatch(Axis::takesPower) ? 0 : 1; power <= 1; power++) {
      flat.add(new Shape(power, -2.5, -0.5, 0));
      curved.add(new Shape(power, -1.5, 0, 0));
      curved.add(new Shape(power, 0, 0, 0));
      curved.add(new Shape(power, 1.5, 0, -1.5));
    }
  }

  /** The signs are -1 for the runs inside the region and 1 for the others. */
  public GaussianProcess learn(double[][] inputs, double[] signs, List<GaussianProcess> outputs) {
    long inside = Arrays.stream(signs).filter(sign -> sign < 0).count();
    List<Shape> shapes = inside < RUNS_TO_SHOW_A_SHAPE ? flat : curved;
    if (shapes.contains(leader) && signs.length < GROWTH_BETWEEN_CONTESTS * runsAtContest) {
      return fit(leader, inputs, signs, outputs).process;
    }
    Fit best =
        shapes.stream()
            .map(shape -> fit(shape, inputs, signs, outputs))
            .max(Comparator.comparingDouble(Fit::logEvidence))
            .orElseThrow();
    leader = best.shape;
    runsAtContest = signs.length;
    return best.process;
  }

  private Fit fit(Shape shape, double[][] inputs, double[] signs, List<GaussianProcess> outputs) {
    UnaryOperator<double[][]> coordinates = points -> coordinates(shape, points, outputs);
    Kernel kernel = kernel(shape, axes.size() + outputs.size());
    Features features = kernel.features(coordinates.apply(inputs), inputs.length);
    ExpectationPropagation labels = new ExpectationPropagation(kernel.matrix(features), signs);
    double logEvidence =
        labels.logEvidence(GaussianProcess.factor(kernel, features, labels.errorVariances()));
    labels.fixScale();
    return new Fit(
        shape,
        new GaussianProcess(
            kernel,
            coordinates,
            OutputScale.IDENTITY,
            inputs,
            labels.observations(),
            labels.errorVariances()),
        logEvidence + shape.logPrior);
  }

  private static Kernel kernel(Shape shape, int dimension) {
    double typical = Hyperparameters.typicalLogInverseLength(dimension);
    return new Kernel(
        Hyperparameters.initial(dimension, shape.power)
            .with(Hyperparameters.LINEAR, 0)
            .with(Hyperparameters.SQUARES, shape.logBend - 2)
            .with(Hyperparameters.QUADRATIC, -6)
            .with(Hyperparameters.SMOOTH, shape.logBend)
            .with(Hyperparameters.ROUGH, shape.logBend - 1.5)
            .with(Hyperparameters.NOISE, -7)
            .with(Hyperparameters.INVERSE_LENGTH, typical + shape.logInverseLength));
  }

  private double[][] coordinates(Shape shape, double[][] points, List<GaussianProcess> outputs) {
    double[] powers = new double[axes.size()];
    Arrays.fill(powers, shape.power);
    double[][] rows =
        Arrays.copyOf(Axis.coordinates(axes, powers, points), axes.size() + outputs.size());
    for (int k = 0; k < outputs.size(); k++) {
      rows[axes.size() + k] = Vectors.times(OUTPUT_WEIGHT, outputs.get(k).means(points));
    }
    return rows;
  }
}
