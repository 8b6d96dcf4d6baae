package dev.limen.surrogate;

import dev.limen.numerics.RandomStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What has been learned of one model, as a function of its physical inputs. The caller chooses the
 * runs of each fit. The fit goes on from the transformations and hyperparameters that the last one
 * of the same name found, whoever asked for it. The same calls in the same order give the same
 * processes. Not for several threads at once.
 */
public final class Surrogate {
  private final List<Axis> axes;
  private final Map<String, ModelSelection> outputs = new HashMap<>();
  private final Map<String, GaussianProcessClassifier> regions = new HashMap<>();

  /** For a model with one input on each of these axes. */
  public Surrogate(List<Axis> axes) {
    this.axes = List.copyOf(axes);
  }

  /**
   * Fits the process of one output.
   *
   * @param timeShare this output's part of the time that fitting may take between two runs
   */
  public GaussianProcess fit(
      String output, OutputData data, double timeShare, RandomStream random) {
    return selection(output).fit(data, timeShare, random);
  }

  /**
   * For the data to which an output was last fitted: each run's latent value, less what the other
   * runs predict for it when no fitted structure may explain it away.
   */
  public double[] residuals(String output, OutputData data) {
    return selection(output).best().plainProcess(data).leaveOneOutErrors();
  }

  private ModelSelection selection(String output) {
    return outputs.computeIfAbsent(output, name -> new ModelSelection(axes));
  }

  /**
   * Fits a process that is negative inside a region of the inputs.
   *
   * @param signs -1 for the runs inside the region and 1 for the others
   * @param predictors processes of outputs that may explain the region
   */
  public GaussianProcess classify(
      String region, double[][] inputs, double[] signs, List<GaussianProcess> predictors) {
    return regions
        .computeIfAbsent(region, name -> new GaussianProcessClassifier(axes))
        .fit(inputs, signs, predictors);
  }
}
