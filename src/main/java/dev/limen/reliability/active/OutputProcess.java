package dev.limen.reliability.active;

import dev.limen.reliability.Response;
import dev.limen.surrogate.GaussianProcess;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One output of the model, as far as the runs show it. Points are rows of physical inputs. */
interface OutputProcess {
  /** The output at some points, for any error of the processes. */
  interface OutputPrediction {
    /** The output if every process is off by so many standard deviations. */
    double at(int point, double deviations);

    /** Which of the {@link #sources} then gives it. */
    default int source(int point, double deviations) {
      return 0;
    }
  }

  /**
   * What the other runs predict for one run.
   *
   * @param size of the error, as a share of the output's scatter
   */
  record RunResidual(Response run, double expected, double size) {}

  /** The best guess. */
  double[] values(double[][] inputs);

  /** A rising function of {@link #values} that has about unit scatter. */
  double[] standardised(double[][] inputs);

  OutputPrediction predict(double[][] inputs);

  /** The processes behind the output. Their errors are taken as independent. */
  List<GaussianProcess> sources();

  /** The absolute error of each run when it is left out. */
  ToDoubleFunction<Response> leaveOneOutErrors();

  /** For each run, when no fitted structure may explain it away. */
  List<RunResidual> residuals();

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
