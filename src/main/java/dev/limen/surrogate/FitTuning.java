package dev.limen.surrogate;

import java.util.List;

/**
 * The tuning constants of the fits. They were set on the benchmark's problems. Coordinates and
 * latent values have about unit scatter, and the kernel's hyperparameters are logarithms.
 */
final class FitTuning {
  private FitTuning() {}

  // ---- Kernel

  // The variance of the constant term: large, so that the data alone set the mean.
  static final double CONSTANT_VARIANCE = 10;
  // Runs lie about this far out, so a trend of size 1 changes the output by about its scatter.
  static final double TYPICAL_COORDINATE = 3;
  // Added to each variance, as a share of it, to stay clear of rounding.
  static final double JITTER = 1e-11;
  // Makes a unit step in a ridge's weight about as large as one in the other hyperparameters.
  static final double RIDGE_UNIT = 0.2;

  // ---- Hyperpriors

  /** A normal prior, and the value from which a fit starts. */
  record NormalPrior(double mean, double deviation, double start) {}

  // In the order of the indices in Hyperparameters. Responses are expected to be mostly linear, and
  // smooth rather than rough. Noise starts high, since a fit lowers it more easily than it raises
  // it.
  static final List<NormalPrior> PRIORS =
      List.of(
          new NormalPrior(0, 1.5, 0), // linear
          new NormalPrior(-2, 2.5, -2), // squares
          new NormalPrior(-1, 2.5, -1), // quadratic
          new NormalPrior(-1, 2, -1), // smooth
          new NormalPrior(-2, 2, -2), // rough
          new NormalPrior(-9, 4, -5), // noise
          new NormalPrior(0, 1.5, 0)); // width of the warp
  // Between the logarithm and the input as it is.
  static final NormalPrior POWER = new NormalPrior(0.5, 0.7, 0.5);
  // Student's t, since a few inputs may matter far more or less than the rest.
  static final double DEGREES_OF_FREEDOM = 3;
  static final double RELEVANCE_SCALE = 0.7;
  static final double RIDGE_SCALE = 2;

  /** Distances between runs grow with the root of the dimension, and lengths must follow. */
  static double typicalLogInverseLength(int dimension) {
    return -Math.log(2 * Math.sqrt(dimension + 1.0));
  }

  // ---- Model selection

  // Comparing all candidates is slow, and a few more runs rarely change the winner.
  static final double CHANGE_BETWEEN_SELECTIONS = 0.12;
  // What each further fitted number must gain in log likelihood. A warp counts as two numbers. A
  // ridge's weights count threefold, since a free direction fits almost anything.
  static final double PARAMETER_PENALTY = 0.7;
  static final int WARP_PARAMETERS = 2;
  static final int RIDGE_PARAMETERS = 3;
  // A candidate this far behind in log likelihood is probably in a poor local optimum.
  static final double FAR_BEHIND = 5;
  // A new ridge starts short, so that it begins as the fit that it extends.
  static final double NEW_RIDGE_LENGTH = 0.1;
  // Evaluations of the likelihood: few to follow an optimum, more to compare, most from a new
  // start.
  static final int EVALUATIONS_TO_UPDATE = 10;
  static final int EVALUATIONS_TO_COMPARE = 30;
  static final int EVALUATIONS_TO_RESTART = 45;

  /**
   * Each ridge needs runs for its weights beyond those of the trend; three serve series systems.
   */
  static boolean supportsAnotherRidge(int runs, int dimension, int ridges) {
    return dimension > 1 && ridges < 3 && runs > (3 + ridges) * dimension + 10;
  }

  /** Cuts the evaluations of a large fit, to a fifth at most, to keep a round under a second. */
  static int affordable(int evaluations, double runs, int dimension, double timeShare) {
    double multiplications = runs * runs * (runs / 2 + 5 * dimension + 100);
    return (int) (evaluations * Math.max(0.2, Math.min(1, timeShare * 1e7 / multiplications)));
  }

  // For residuals: a strong linear trend and a moderate rough part, with no other part.
  static final double PLAIN_LINEAR = 2;
  static final double PLAIN_ROUGH = -1;
  static final double ABSENT = -20;

  // ---- Classification

  /** A kind of boundary: the sizes of its nonlinear parts and of its detail, and its prior. */
  record BoundaryShape(double logCurvature, double logInverseLength, double logPrior) {}

  // With few runs inside, a region is taken to be nearly flat: freer shapes would make an island of
  // each run and suspect islands everywhere. A region that matters soon has more.
  static final int RUNS_TO_SHOW_A_SHAPE = 8;
  static final List<BoundaryShape> FLAT = List.of(new BoundaryShape(-2.5, -0.5, 0));
  static final List<BoundaryShape> CURVED =
      List.of(
          new BoundaryShape(-1.5, 0, 0),
          new BoundaryShape(0, 0, 0),
          new BoundaryShape(1.5, 0, -1.5));

  // Signs cannot show fine structure, so the other parts are fixed, and small beside the smooth
  // one.
  static final double BOUNDARY_SQUARES = -2;
  static final double BOUNDARY_ROUGH = -1.5;
  static final double BOUNDARY_QUADRATIC = -6;
  static final double BOUNDARY_NOISE = -7;
  // An output is likelier than any one input to explain a region, so its coordinate is stretched.
  static final double OUTPUT_WEIGHT = 4;
  // Expectation propagation converges in a few sweeps, and need not be exact.
  static final int MOST_SWEEPS = 8;
  static final double SWEEP_TOLERANCE = 0.05;
  // The variance by which the step is blurred, so that no labels are impossible.
  static final double LABEL_BLUR = 1e-6;
  // An observation this much more precise than its entry fixes that entry.
  static final double FIXING_PRECISION = 1e4;

  // An entry this many deviations within its bound is sure, and its deviation is halved.
  static final double SURE_SCORE = 2.5;
  static final double HOLDING_PRECISION = 3;
  // Bounds are at least this far apart, or their moments are lost in rounding.
  static final double NARROWEST_BOUNDS = 1e-3;

  // ---- Axes

  // An input takes a power if it keeps its sign this many deviations out. The power holds as far
  // out as runs go, or to a share of the median; below that it goes on as a straight line.
  static final double SIGN_RANGE = 3;
  static final double POWER_RANGE = 7;
  static final double LEAST_FLOOR = 1e-4;
  static final double FLOOR_BEFORE_ZERO = 0.1;

  // Two values of a discrete input start as far apart as the two tails of a variable.
  static final double INDICATED = 2 * TYPICAL_COORDINATE;

  // The ends of a constant's range lie about as far out as the runs of a variable do.
  static final double END_OF_A_RANGE = 2;

  // An input without a slope may still act together with others, so it keeps this much weight.
  static final double LEAST_STRETCH = 0.1;

  // ---- Numerical limits: each keeps a result finite, and none shapes an ordinary fit

  static final double DIFFERENCE_STEP = 1e-4;
  static final double LARGEST_HYPERPARAMETER = 40;
  static final double LARGEST_COORDINATE = 1e6;
  static final double LARGEST_EXPONENT = 200;
  static final double SMALL_EXPONENT = 1e-5;
  static final double LEAST_DEVIATION = 1e-6;
  static final double LEAST_SPREAD = 1e-100;
  static final double LEAST_PRECISION = 1e-6;
  static final double LEAST_SCORE = -30;
  // Points predicted at a time, so that their covariances stay in the processor's cache.
  static final int BLOCK = 256;
}
