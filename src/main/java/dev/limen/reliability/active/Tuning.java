package dev.limen.reliability.active;

import dev.limen.probability.StandardNormal;
import java.util.List;

/**
 * The tuning constants of {@code auto}, part by part. They were set on the benchmark's problems.
 * Distances are in standard space. Errors are half-widths of 95% intervals, as shares of Pf.
 */
final class Tuning {
  private Tuning() {}

  // ---- General

  // Lengths and shares below this are rounding errors.
  static final double ROUNDING = 1e-6;
  // The search for failure ends here, where Pf is about 1e-15. A smaller chance is not pursued.
  static final double SEARCH_RADIUS = 8;
  static final double NEGLIGIBLE_PROBABILITY = StandardNormal.survival(SEARCH_RADIUS);
  // A round adds a run for every so many made, since one more run then teaches little.
  static final int RUNS_PER_ADDED_RUN = 30;

  // ---- Initial design

  // A few mirrored points show curvature. They lie nearer, so that no two runs tie by symmetry.
  static final int MIRRORED_POINTS = 3;
  static final double MIRROR_SHARE = 0.8;
  // The values of the discrete inputs share so many, about twice what the continuous ones get.
  static final int INITIAL_RUNS_FOR_VALUES = 24;

  // A stored run this near to another adds nothing but rounding errors.
  static final double REPEAT_DISTANCE = 0.01;
  // Runs this close together, such as those of a gradient, replace only one initial point.
  static final double GROUP_DISTANCE = 0.5;
  // Of many stored runs, this share lies near enough to the surface to choose from.
  static final double NEAR_SURFACE_SHARE = 0.05;

  /** A usual beta, or a little beyond the radius at which most of the probability lies. */
  static double initialRadius(int inputs) {
    return Math.max(2.5, Math.sqrt(inputs) + 0.5);
  }

  /** The time of a fit grows with the cube of the runs. */
  static int mostStoredRuns(int inputs) {
    return Math.min(120 + 4 * inputs, 400);
  }

  // ---- Several models

  // A model takes part in a failure mode if its processes have this much of the margin's error
  // there.
  static final double SHARE_IN_A_MODE = 0.1;

  // A run whose outputs must change by more than this share to reach failure is simply far from it.
  static final double LARGEST_SHARE_OF_OUTPUT = 3;

  // ---- Coarse models

  // A run goes to the mesh with the most error for this power of its cost. Errors add as squares,
  // and a run removes only part of one.
  static final double WEIGHT_OF_COST = 0.25;

  // An output is corrected by a factor if failure lies at least this far from zero, as a share of
  // its way from the medians. Below the second
  // share of its value at failure, a factor means nothing.
  static final double FAILURE_FROM_ZERO = 0.5;
  static final double LEAST_SCALED_OUTPUT = 0.25;

  // The coarse model misleads if, with its usual correction, it puts a run this far on the wrong
  // side,
  // or if its limit state correlates less than this with the fine one over so many runs.
  static final double MISLEADING_DISTANCE = 1.5;
  static final double LEAST_CORRELATION = 0.7;
  static final int RUNS_TO_CORRELATE = 6;

  // Each hot spot takes two processes. One stands for another whose value is within this share.
  static final int MOST_CORRECTED_PLACES = 12;
  static final double SAME_EXTREME = 0.002;

  /** About what the fine model alone takes. */
  static int mostCorrections(int inputs) {
    return 20 + 2 * inputs;
  }

  // ---- Hot spots

  // Where the inputs lie at failure, before a design point tells. The screen gets this many points.
  static final double USUAL_RADIUS = 3;
  static final int FAILURES_TO_SCREEN = 150;
  // Places whose slopes are this parallel share a kernel and its errors. Each kernel takes a fit.
  static final double GROUP_COSINE = 0.97;
  static final int MOST_GROUPS = 24;
  // The ways to learn an output are compared as the runs grow by this factor. A coarser one must
  // have this share of the error, and is not tried against an error below this share of the range.
  static final double GROWTH_BETWEEN_COMPARISONS = 1.25;
  static final double CLEARLY_BETTER = 0.5;
  static final double GOOD_ENOUGH_ERROR = 0.01;

  // ---- Progress

  // The usual scatter of the utilisation over the runs.
  static final double PROGRESS_SCATTER = 0.3;
  // With fewer values, the sides of the runs tell more.
  static final int RUNS_TO_LEARN_PROGRESS = 3;

  // Probes for mechanisms start from design points, so they wait until Pf is known this well.
  static final double ERROR_FOR_MECHANISM_PROBES = 0.2;
  // They lie this far past the limit, in units of the scatter above.
  static final double PAST_LOAD_LIMIT = 0.1;
  // An input is idle below this cosine at every design point. Most are resistances, so they go
  // down.
  static final double IDLE_INPUT_COSINE = 0.15;
  static final double IDLE_INPUT_SHIFT = 1.5;
  // Lesser inputs turn a probe too little. A design point that has turned less than this is the
  // same.
  static final int INPUTS_LEFT_OUT = 4;
  static final double SAME_MECHANISM_COSINE = 0.8;

  // A run is moved outwards in these steps, until it is expected to stop by this margin, and so to
  // give a value.
  static final double DEEPENING_MARGIN = 1.5;
  static final double DEEPENING_STEP = 0.02;
  static final int DEEPENING_STEPS = 20;
  // A run that stops before this share says only that it lies far inside the region.
  static final double LEAST_PROGRESS = 0.1;

  // ---- Calibration

  // Each forecast weighs this much less than the next; beyond a dozen, the weight is negligible.
  static final double FORGETTING = 0.8;
  static final int FORECASTS_KEPT = 12;
  // Until forecasts show otherwise, a process is taken to be this much too sure.
  static final double UNTESTED_INFLATION = 2;
  // With this many runs, deviations are at least doubled, since their own size is then uncertain.
  static final double FEW_RUNS = 20;

  // A forecast has failed if it is off by more deviations than chance explains, and by more than
  // this share of the output's scatter.
  static final double FAILED_FORECAST_SCORE = 4;
  static final double HARMLESS_ERROR = 0.03;

  // ---- Acquisition

  // A run at margin U is worth exp(-this * U²): one on the surface teaches more than its variance.
  static final double SURFACE_PREFERENCE = 0.1;
  // A point with less of its variance left is as good as run. Also the jitter of the simulation.
  static final double NEGLIGIBLE_VARIANCE = 1e-3;
  // The nearest to the surface of this many likely points is near enough to test it.
  static final int CANDIDATES_PER_TEST = 30;

  // ---- Probes

  // Probes wait until Pf is known this well, since it sets how far they go. No longer, since they
  // teach too.
  static final double ERROR_FOR_PROBING = 3;
  // A further mode with less than this share of Pf would change it by about the tolerance.
  static final double SHARE_THAT_MATTERS = 0.1;
  // While nothing has failed, the search widens in stages, so that a near mode is met first.
  static final List<Double> SEARCH_STAGES = List.of(3.5, 5.5, SEARCH_RADIUS);
  // Probes go beyond need, so that they still serve if Pf drops. After stored runs they go
  // farther, since more analyses tend to follow.
  static final double OVERSHOOT = 0.5;
  static final double OVERSHOOT_IN_A_SERIES = 1.2;
  // An input whose zero lies this far out has a usual sign, and keeps this share of its median.
  static final double USUAL_SIGN_DISTANCE = 2.5;
  static final double LEAST_SHARE_OF_MEDIAN = 0.1;

  // Most of a mode's probability lies within this depth, and this far aside for each input.
  static final double PROBE_DEPTH = 0.8;
  static final double PROBE_OFFSET = 0.6;
  // A mode whose beta is this much larger than the nearest adds a few percent of Pf at most.
  static final double MAIN_MODE_RANGE = 1;
  // A run counts as a probe over half the range of a constant, on the surrogate's axis.
  static final double NEAR_CONSTANTS = 2;

  // However narrow that range, it also counts within this factor.
  static final double NEAR_FACTOR = 1.5;

  // Design points may move without end, as on a sphere.
  static final int MODES_PROBED = 4;
  static final int MOST_DEPTH_PROBES = 3 * MODES_PROBED;

  // Enough random directions to measure the uncovered share to 2%.
  static final int HALF_SPACES = 300;
  // Half-spaces are too many to cover far out. This much nearer, a mode doubles Pf.
  static final double HALF_SPACES_NEARER = 0.5;
  // The last half-spaces take a run each. Two shares, so that probes come in one batch.
  static final double UNCOVERED_TO_START = 0.1;
  static final double UNCOVERED_TO_STOP = 0.06;

  // Hot spots show a mode long before it governs. Only one that starts suddenly is left to find.
  static final double UNCOVERED_WITH_HOT_SPOTS = 0.25;
  // The best of this many candidates covers nearly as much as the best of all.
  static final int PROBE_CANDIDATES = 40;
  // A probe for a single half-space lies this much deeper, and so covers its neighbours too.
  static final double SINGLE_PROBE_DEPTH = 0.2;
  // Keeps the farthest admissible point inside its half-space.
  static final double ADMISSIBLE_SHARE = 0.99;
  // Where known modes surround every candidate, covering all would take hundreds of runs.
  static final int MOST_HALF_SPACE_PROBES = 50;

  /** In radii: a little inside a corner of the cube, which lies in many half-spaces. */
  static double cornerDistance(int inputs) {
    return Math.sqrt(Math.max(0, inputs - 1.5));
  }

  /**
   * Early candidates aim at many half-spaces; later ones at few, and so stay out of known modes.
   */
  static int halfSpacesPerCandidate(int inputs, int candidate) {
    return 1 + inputs / (8 + candidate / 2);
  }

  // The widest gap, as a share of the reach, that about ten runs close with 1, 2 and 3 inputs.
  static final List<Double> WIDEST_GAPS = List.of(0.2, 0.36, 0.8);
  // A run also covers what lies around it, so it need not be at the edge.
  static final double FILLED_SHARE = 0.9;
  // Many more candidates than runs, so that their spacing does not matter.
  static final int FILLING_CANDIDATES = 300;

  // Smooth outputs leave residuals below this share of their scatter.
  static final double ORDINARY_RESIDUAL = 0.04;
  // A probe lies a little inside an outlier, where a new mode matters more, and so far from it
  // along each input that the outlier alone does not predict it.
  static final double OUTLIER_RADIUS_SHARE = 0.9;
  static final double OUTLIER_RADIUS_SCATTER = 0.15;
  static final double OUTLIER_STEP = 0.8;
  // Any model must answer this far out, even if the outlier lies nearer.
  static final double ORDINARY_COORDINATE = 3;

  /** Two for each doubling of the residual, up to about as many as fix a plane. */
  static double outlierProbes(double residual, int inputs) {
    double doublings = Math.log(residual / ORDINARY_RESIDUAL) / Math.log(2);
    return Math.min(2 * doublings, Math.min(2 + inputs, 14));
  }

  // ---- Stopping

  // The shares of the tolerance left to each error; they add in quadrature. Samples are cheap.
  static final double SAMPLING_SHARE = 0.23;
  static final double SURROGATE_SHARE = 0.95;

  // Sampling stops when its error looks small, and rare large weights hide. So its 99% interval is
  // used.
  static final double SAMPLING_MARGIN = 1.31;
  // Even a poor surrogate is sampled as if it were this good, so that its last estimate is stable.
  static final double ROUGH_ERROR = 0.2;
  // To settle a target, the interval is stretched to twice its width on a logarithmic scale, but by
  // no more than this factor.
  static final double MOST_STRETCH = 10;
  // A first look knows beta to about 0.1.
  static final double ROUGH_LOOK = 0.5;

  // One run may agree by chance. The first may come while the error is nearly within the tolerance.
  static final int CONFIRMATIONS = 2;

  /** In tolerances. A batch gains more than one run does. */
  static double nearlyAccurate(int workers) {
    return workers > CONFIRMATIONS ? 3 * Math.sqrt(workers / 2.0) : 3;
  }

  // A batch grows until the error is expected to fall to this share of the tolerance. Forecasts of
  // it are too hopeful.
  static final double AIM_OF_A_BATCH = 0.25;
  // Enough points and simulations for the ends of the interval, at little cost beside a fit.
  static final int ZONE_POINTS = 200;
  static final int SIMULATIONS = 400;
  // With many variables, errors at nearby points are nearly independent and cancel in Pf. Few
  // points
  // cannot show that: their own scatter then keeps the error near the default tolerance. So once
  // the error is below this share, the zone and its sample are so many times as large.
  static final int MANY_VARIABLES = 12;
  static final double ERROR_FOR_A_FINE_ZONE = 0.2;
  static final int FINE_ZONE = 5;
  // A point that is this likely to be inside the event is sampled as if it were.
  static final double RELEVANT_CHANCE = 0.1;

  /** Enough to outline a region without answers. Such runs are often the slowest. */
  static int mostUnanswered(int inputs) {
    return 15 + 3 * inputs;
  }

  /** A surrogate that has not converged by then rarely does, and its fits grow slow. */
  static int learningLimit(int inputs, int discreteValues) {
    return 300 + 2 * inputs + 10 * discreteValues;
  }

  /** The usual runs to halve the error. Only the progress line uses it. */
  static int runsPerHalving(int inputs) {
    return Math.min(10, 3 + inputs);
  }

  // ---- Sampling the surrogate

  // A margin beyond this many deviations counts as certain. Nearer shifts are tried first, and a
  // few bisections leave a bracket in which the limit state is as good as linear.
  static final double CERTAIN_MARGIN = 8;
  static final List<Double> MARGIN_BRACKETS =
      List.of(-1.0, 1.0, -3.0, 3.0, -CERTAIN_MARGIN, CERTAIN_MARGIN);
  static final int MARGIN_BISECTIONS = 3;
  // A round needs Pf only roughly. It samples again, and more, while too few samples carry weight.
  static final int SAMPLES = 2500;
  static final int ENOUGH_EFFECTIVE_SAMPLES = 120;
  static final int MORE_SAMPLES_PER_VARIABLE = 60;
  static final int MOST_PASSES = 4;
  // A likelier event gives way to its opposite. Well over a half, so that it does not flip back.
  static final double COMMON_EVENT = 0.65;
  // The fitted part is the most efficient, the modes follow a new surrogate at once, and the broad
  // rest bounds the weights. Each mode gets some samples, in case it matters more than it seems.
  static final double FITTED_SHARE = 0.55;
  static final double MODES_SHARE = 0.3;
  static final double LEAST_MODE_SHARE = 0.05;
  // Without a design point, samples of this deviation pass the search radius often.
  static final double BLIND_BREADTH = 5;
  // The final estimate needs enough hits to know its error, and gives up on a useless density.
  static final int FEWEST_FINAL_SAMPLES = 10_000;
  static final long MOST_FINAL_SAMPLES = 50_000_000;
  static final double WORST_SAMPLE_VARIANCE = 100;

  /** The standard deviation at which a fair share of points gets as far as the surface. */
  static double breadth(double beta) {
    return Math.max(2, 0.7 * beta);
  }

  // An importance density need only be rough, so few points and passes do.
  static final int RESAMPLED = 600;
  static final int K_MEANS_PASSES = 3;
  // Weights are raised to this power until this many points count, or the fit would collapse.
  static final double TEMPERING = 0.7;
  static final int LEAST_SUPPORT = 50;
  // In few dimensions a cluster is widened, to keep the weights in its tails small.
  static final double CLUSTER_WIDENING = 0.6;

  /** A cluster needs a few points for each mean and variance that it has. */
  static int clusters(double effectivePoints, int dimension) {
    return (int) Math.max(1, Math.min(10, effectivePoints / (6 * dimension)));
  }

  // Starts of design point searches spread a little farther than the broadest samples.
  static final int RANDOM_STARTS = 400;
  static final double START_BREADTH = 1.3;
  // Along the direction of each hot spot, the nearest of these starts that fails is taken.
  static final List<Double> MODE_START_RADII = List.of(2.0, 3.0, 4.0, 5.0, 6.0, SEARCH_RADIUS);
  // A start this far along a known design point would lead to it again.
  static final double BEHIND_SHARE = 0.8;
  // Nearer points share one unit Gaussian of the density.
  static final double DISTINCT_DESIGN_POINTS = 0.7;
  // Bounds the time of a round where design points are countless; clusters cover the others.
  static final int MOST_SEARCHES = 12;
  static final int MOST_DESIGN_POINTS = 8;
  // Each round's points only centre the density. The last ones are reported.
  static final int ROUGH_ITERATIONS = 15;
  static final double ROUGH_TOLERANCE = 0.03;
  static final int EXACT_ITERATIONS = 300;
  static final double EXACT_TOLERANCE = 1e-5;
  // A search that stalls at a kink may end half this far from the surface.
  static final double ON_SURFACE_DISTANCE = 0.02;

  // Enough for shares of Pf to about a point. Samples that no design point explains may be this
  // many.
  static final int SAMPLES_FOR_SHARES = 6000;
  static final double UNEXPLAINED_SHARE = 0.02;
  // A design point with less of Pf is of no use to the analyst.
  static final double LEAST_SHARE_TO_REPORT = 1e-4;
  // Without a gradient: a search may take a few thousand evaluations. A trial must gain this
  // share of its step, so that the step shrinks near the end.
  static final int DIRECT_ITERATIONS = 60;
  static final int DIRECT_TRIALS = 50;
  static final double DIRECT_GAIN = 0.02;
  // Each branch of known jumps takes a search, and in a formula an evaluation for each run.
  static final int MOST_BRANCHES = 16;

  // ---- Runs without a value

  // Too near to change the physics, and far enough to change the solver's iterations.
  static final double NEIGHBOUR_DISTANCE = 0.03;
  // Fewer equal values may come from symmetry or an input without effect. An exact zero is rarely
  // chance, and in a formula never.
  static final int PLATEAU_TIES = 3;
  static final int PLATEAU_TIES_AT_ZERO = 2;

  // ---- Sampling the model instead

  // What a formula may take when the study sets no budget: a few seconds.
  static final long FORMULA_ALLOWANCE = 5_000_000;
  // With a larger error, a surrogate may lead the samples past what matters.
  static final double WORST_ERROR_OF_A_GUIDE = 3;
  // Monte Carlo assumes least, so it is preferred up to this many times the cost of subsets.
  static final double MONTE_CARLO_PREFERENCE = 2;
  // The squared relative error of one sample, on the high side: of a subset level, of a guided one.
  static final double LEVEL_VARIANCE = 40;
  static final double GUIDED_VARIANCE = 16;
  // A plan rests on a rough Pf. It has a reserve, and may be repeated with more samples.
  static final double SAMPLE_RESERVE = 1.25;
  static final int SAMPLING_ATTEMPTS = 3;
  static final double MOST_SAMPLE_GROWTH = 8;
  // Keep a plan sensible where Pf seems to be 0 or 1, and within what subset simulation accepts.
  static final double ASSUMED_PF = 1e-6;
  static final double LEAST_SAFE_SHARE = 0.1;
  static final int FEWEST_SAMPLES = 100;
  static final double MOST_PER_LEVEL = 1e7;

  // ---- Cross-check

  // Samples that follow the surrogate are cheap, and test it to this share of the tolerance. Those
  // that do not are costly, and need only show a missed region: they get this multiple of it.
  static final double GUIDED_CHECK_SHARE = 0.3;
  static final double UNGUIDED_CHECK_FACTOR = 2;
  // Fewer samples show nothing, and Monte Carlo does better with more at no cost that matters.
  static final long FEWEST_CHECK_SAMPLES = 1000;
  static final long MOST_GUIDED_CHECK_SAMPLES = 1_000_000;
  static final long FEWEST_PLAIN_CHECK_SAMPLES = 200_000;
  // Subset simulation may go down this many levels, and must not meet the end of the budget.
  static final int MOST_LEVELS = 26;
}
