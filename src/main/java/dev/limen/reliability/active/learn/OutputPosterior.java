package dev.limen.reliability.active.learn;

import dev.limen.reliability.Response;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The posterior of an output, with what tells how far it can be trusted and where it fails. */
public interface OutputPosterior extends Posterior {
  /**
   * What the other runs predict for one run.
   *
   * @param size of the error, as a share of the output's scatter
   */
  record RunResidual(Response run, double expected, double size) {}

  /** A rising function of {@link #values} that has about unit scatter. */
  double[] standardised(double[][] inputs);

  /** Each run's output, less what the other runs predict for it. */
  ToDoubleFunction<Response> leaveOneOutErrors();

  /** How often a run has come out far from its forecast. */
  int failedForecasts();

  /** For each run, when no fitted structure may explain it away. */
  List<RunResidual> residuals();

  /**
   * The runs beyond a kink that are too few to show how the output goes on there. Each comes with a
   * value on the near side of the kink.
   */
  default List<RunResidual> beyondKinks() {
    return List.of();
  }

  /** The value above which the runs have given only lower bounds. */
  default double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  /** The place that governs at each point; empty unless places are learned. */
  default List<String> places(double[][] inputs) {
    return List.of();
  }

  /** Unit directions in standard space, along each of which the output may have a mode. */
  default List<double[]> modeDirections() {
    return List.of();
  }

  /** Whether places rest at zero until they start, and so give no sign beforehand. */
  default boolean startsSuddenly() {
    return false;
  }
}
