package dev.limen.surrogate;

import java.util.Arrays;

/** The map from an output to the latent value that a process learns: warped, then standardised. */
record OutputScale(Warp warp, double anchor, double width, double mean, double deviation) {
  // These keep a scale above zero, and shape no ordinary fit.
  private static final double LEAST_DEVIATION = 1e-6;
  private static final double LEAST_SPREAD = 1e-100;

  // Of a capacity over the runs, as a share of its size.
  private static final double USUAL_SCATTER = 0.3;

  static final OutputScale IDENTITY = new OutputScale(Warp.NONE, 0, 1, 0, 1);

  /** A small {@code logWidth}, relative to the spread of the values, makes a strong warp. */
  static OutputScale of(Warp warp, double logWidth, OutputData data) {
    if (data.scaling() == OutputData.Scaling.FIXED) {
      return new OutputScale(Warp.NONE, 0, data.critical(), 0, 1);
    }
    if (data.scaling() == OutputData.Scaling.RELATIVE) {
      double size = Math.max(Math.abs(data.critical()), LEAST_SPREAD);
      return new OutputScale(Warp.NONE, data.critical(), USUAL_SCATTER * size, 0, 1);
    }
    double anchor = anchor(warp, data);
    double width = spread(data.values(), anchor) * Math.exp(logWidth);
    double[] warped =
        Arrays.stream(data.values()).map(y -> warp.apply((y - anchor) / width)).toArray();
    double mean = Arrays.stream(warped).sum() / warped.length;
    double squares = Arrays.stream(warped).map(z -> (z - mean) * (z - mean)).sum();
    double deviation = squares > 0 ? Math.sqrt(squares / warped.length) : LEAST_DEVIATION;
    return new OutputScale(warp, anchor, width, mean, deviation);
  }

  /** The {@code logWidth} that keeps this warp on new data, as far as the data allow. */
  double logWidthFor(OutputData data) {
    double next = anchor(warp, data);
    double kept = warp == Warp.ASINH ? width : width - Math.abs(next - anchor);
    return Math.log((kept > 0 ? kept : width) / spread(data.values(), next));
  }

  double latent(double output) {
    return (warp.apply((output - anchor) / width) - mean) / deviation;
  }

  double slope(double output) {
    return warp.slope((output - anchor) / width) / (width * deviation);
  }

  double output(double latent) {
    return anchor + width * warp.invert(mean + deviation * latent);
  }

  private static double anchor(Warp warp, OutputData data) {
    return switch (warp) {
      case NONE, ASINH -> data.critical();
      case LOG_ABOVE_FLOOR -> Arrays.stream(data.values()).min().orElseThrow();
      case LOG_BELOW_CEILING -> Arrays.stream(data.values()).max().orElseThrow();
    };
  }

  /** A mean distance from the anchor that a few huge values do not dominate. */
  private static double spread(double[] values, double anchor) {
    double root =
        Arrays.stream(values).map(y -> Math.sqrt(Math.abs(y - anchor))).sum() / values.length;
    return root > 0 ? root * root : Math.max(LEAST_DEVIATION * Math.abs(anchor), LEAST_SPREAD);
  }
}
