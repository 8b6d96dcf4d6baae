package dev.limen.reliability.updating;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.active.learn.JointPrediction;
import dev.limen.reliability.active.learn.ModelSurrogate;
import dev.limen.reliability.active.learn.UnansweredRegion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Evaluates situations on the surrogates of their models. */
final class PredictedSituations implements Situation.Evaluator {
  private record Batch(double[][] inputs, List<double[]> quantities) {}

  private final List<ModelSurrogate> models;
  private final Runnable checkpoint;

  /** Years and observations often differ in nothing that a deck reads. */
  private final Map<Integer, Batch> latest = new HashMap<>();

  PredictedSituations(List<ModelSurrogate> models, Runnable checkpoint) {
    this.models = models;
    this.checkpoint = checkpoint;
  }

  List<ModelSurrogate> models() {
    return models;
  }

  @Override
  public double[] values(Situation situation, double[][] points) {
    checkpoint.run();
    double[][] physical = situation.physical(points);
    List<double[]> rows = new ArrayList<>();
    for (int m = 0; m < models.size(); m++) {
      rows.addAll(
          situation.needed().contains(m)
              ? quantities(m, situation.inputs(m, physical))
              : Collections.nCopies(models.get(m).quantities().size(), new double[points.length]));
    }
    return Vectors.of(
        points.length,
        i -> value(situation, physical[i], Vectors.of(rows.size(), k -> rows.get(k)[i])));
  }

  private List<double[]> quantities(int model, double[][] inputs) {
    Batch batch = latest.get(model);
    if (batch == null || !Arrays.deepEquals(batch.inputs, inputs)) {
      batch =
          new Batch(
              inputs,
              models.get(model).quantities().stream().map(each -> each.values(inputs)).toList());
      latest.put(model, batch);
    }
    return batch.quantities;
  }

  /**
   * From the quantities of all models. As for a run, a collapse is negative infinity, and no answer
   * is NaN.
   */
  double value(Situation situation, double[] physical, double[] quantities) {
    double[] outputs = new double[models.stream().mapToInt(model -> model.outputs().size()).sum()];
    boolean lacksAnswer = false;
    for (int m = 0, k = 0, filled = 0; m < models.size(); m++) {
      for (int own = 0; own < models.get(m).outputs().size(); own++) {
        outputs[filled++] = quantities[k++];
      }
      for (UnansweredRegion region : models.get(m).regions()) {
        if (quantities[k++] <= 0 && situation.needed().contains(m)) {
          if (region.status() == EvaluationStatus.COLLAPSED) {
            return Double.NEGATIVE_INFINITY;
          }
          lacksAnswer = true;
        }
      }
    }
    return lacksAnswer ? Double.NaN : situation.shared().function().value(physical, outputs);
  }

  /** With the errors, at points that may each lie in another situation. */
  JointPrediction predict(List<Situation> situations, double[][] physical) {
    return new JointPrediction(
        models,
        physical.length,
        m ->
            IntStream.range(0, physical.length)
                .mapToObj(i -> situations.get(i).inputs(m, new double[][] {physical[i]})[0])
                .toArray(double[][]::new));
  }
}
