package dev.limen.reliability.active.learn;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Quantiles;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the runs show of one model: its outputs, and the regions in which it has none.
 *
 * @param mixing makes the outputs' errors from independent ones; see {@link ErrorCorrelation}
 */
public record ModelSurrogate(
    InputSpace space,
    List<OutputPosterior> outputs,
    List<UnansweredRegion> regions,
    double[][] mixing) {
  // A run is a surprise if it is off by more deviations than this, and by more than this share of
  // the way from the medians, which moves the surface by about 0.03 in standard space.
  private static final double SURPRISING_SCORE = 2.5;
  private static final double HARMLESS_SHARE = 0.01;

  // A probe for a mechanism lies this far past the load limit, in usual scatters of utilisation.
  private static final double PAST_LOAD_LIMIT = 0.1;
  // A run is moved outwards in these steps, until it is expected to stop by this margin, and so to
  // give a value.
  private static final double DEEPENING_MARGIN = 1.5;
  private static final double DEEPENING_STEP = 0.02;
  public static final int DEEPENING_STEPS = 20;
  private static final double CLEAR_OF_CEILING = 0.015;

  /** The outputs, then the regions. */
  public List<Posterior> quantities() {
    return Stream.concat(outputs.stream(), regions.stream()).toList();
  }

  /** Whether a run that it has not learned from has come out as predicted. */
  public boolean foresaw(Response run, boolean outputsMatter) {
    double[][] inputs = {
      run.inputs(),
      space.inputsOf(space.physical(new double[][] {space.cases().originOf(run.point())}))[0]
    };
    for (int k = 0; outputsMatter && run.answered() && k < outputs.size(); k++) {
      // A bound far below its forecast confirms nothing.
      double digit = run.isLowerBound(k) ? 0 : run.outputResolutions()[k];
      if (!admits(outputs.get(k), inputs, run.outputs()[k] - digit, run.outputs()[k] + digit)) {
        return false;
      }
    }
    return (run.answered() || regions.stream().anyMatch(region -> region.status() == run.status()))
        && regions.stream()
            .allMatch(
                region -> {
                  double[] bounds = region.bounds().apply(run);
                  return admits(region, inputs, bounds[0], bounds[1]);
                });
  }

  /** At the first of two points; the second is the medians. */
  private static boolean admits(Posterior quantity, double[][] inputs, double lower, double upper) {
    Quantiles forecast = quantity.predict(inputs);
    double harmless = HARMLESS_SHARE * Math.abs(forecast.at(0, 0) - forecast.at(1, 0));
    return lower <= forecast.at(0, SURPRISING_SCORE) + harmless
        && upper >= forecast.at(0, -SURPRISING_SCORE) - harmless;
  }

  /** A point at the edge of a region whose runs tell their progress is moved a little into it. */
  public double[] whereItTeachesMost(double[] point, double[] loadings) {
    if (regions.isEmpty()) {
      return point;
    }
    int nearest =
        Vectors.indexOfLargest(Vectors.of(loadings.length, k -> Math.abs(loadings[k])))
            - (loadings.length - regions.size());
    if (nearest < 0 || !regions.get(nearest).tellsProgress()) {
      return point;
    }
    double[][] ray = ray(point, 0, DEEPENING_STEPS);
    Quantiles along = regions.get(nearest).predict(space.inputsOf(space.physical(ray)));
    int deepest = along.at(ray.length - 1, 0) < along.at(0, 0) ? ray.length - 1 : 0;
    return ray[
        IntStream.range(0, ray.length)
            .filter(i -> along.at(i, DEEPENING_MARGIN) < 0)
            .findFirst()
            .orElse(deepest)];
  }

  /**
   * Where a capacity is about the deck's whole load, a run gives a lower bound, which cannot show
   * that the forecast is too low. Such a point is moved outwards until it is expected to give a
   * value.
   */
  public double[] belowCeilings(double[] point) {
    for (OutputPosterior output : outputs) {
      if (Double.isFinite(output.ceiling())) {
        double[][] ray = ray(point, 0, DEEPENING_STEPS);
        double[] along = output.values(space.inputsOf(space.physical(ray)));
        double gap = CLEAR_OF_CEILING * output.ceiling();
        for (int i = 0; i < ray.length && Math.abs(along[0] - output.ceiling()) < gap; i++) {
          if (along[i] < output.ceiling() - gap) {
            return ray[i];
          }
        }
      }
    }
    return point;
  }

  public boolean tellsProgress() {
    return regions.stream().anyMatch(UnansweredRegion::tellsProgress);
  }

  /**
   * The point on the ray through this one at which a run is expected to stop just before its end.
   */
  public Optional<double[]> justPastLoadLimit(double[] point) {
    double[][] ray = ray(point, -DEEPENING_STEPS, 2 * DEEPENING_STEPS);
    double[][] inputs = space.inputsOf(space.physical(ray));
    List<double[]> reserves =
        regions.stream()
            .filter(UnansweredRegion::tellsProgress)
            .map(region -> region.ensemble().standardised(inputs))
            .toList();
    return IntStream.range(0, ray.length)
        .filter(i -> reserves.stream().anyMatch(reserve -> reserve[i] < -PAST_LOAD_LIMIT))
        .mapToObj(i -> ray[i])
        .findFirst();
  }

  private double[][] ray(double[] point, int firstStep, int lastStep) {
    return IntStream.rangeClosed(firstStep, lastStep)
        .mapToObj(
            i ->
                space
                    .cases()
                    .inCaseOf(
                        point, space.admissible(Vectors.times(1 + i * DEEPENING_STEP, point))))
        .toArray(double[][]::new);
  }
}
