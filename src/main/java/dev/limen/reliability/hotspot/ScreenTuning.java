package dev.limen.reliability.hotspot;

/** The tuning constants of the search for hot spots. Distances are in standard space. */
final class ScreenTuning {
  private ScreenTuning() {}

  // A field holds floats, and an output is printed to about as many digits.
  static final double FLOAT_ERROR = 1e-5;

  // ---- Candidates

  // A usual beta. A place is ranked by how high it gets at this distance.
  static final double RANKING_RADIUS = 4;
  // Places move together if this many random projections of their histories have one direction,
  // to within a cell of this size.  Unrelated ones then seldom meet.
  static final int PROJECTIONS = 6;
  static final double CELL_SIZE = 0.2;
  // For each of two rankings. The first of each cell come first, and the highest fill the rest.
  static final int MOST_CELLS = 350;
  static final int MOST_CANDIDATES = 500;
  // Runs gather near known modes, so the scatter of another place may understate its slope this
  // much.
  static final double HEAVY_TAIL_RESERVE = 1.5;

  // ---- Screening

  // As a share of the runs' spread. It keeps the runs of a gradient from explaining far ones.
  static final double RIDGE = 1e-3;
  // A place that needs this much more distance than the worst one adds under 1% to Pf.
  static final double EXTRA_RADIUS = 1.5;
  // The worst point of a plane need only be found roughly.
  static final int ASCENT_STEPS = 2;
  // A plane may be off by this many times its residual where no run has been.
  static final double RESIDUALS = 2;
  // A place is needed if it exceeds those chosen by this share of the output's slope: at a likely
  // point of failure, which moves Pf by under 1%, or at its own worst point, which is less likely.
  static final double EXCESS_AT_FAILURE = 0.002;
  static final double EXCESS_AT_OWN_POINT = 0.02;
  // The same for an excess that the errors of the planes only make possible.
  static final double POSSIBLE_EXCESS = 0.05;
  // So few places are all followed, since planes may be wrong about which of them cover others.
  static final int FEW_PLACES = 12;
  // With more hot spots than this, their maximum is smoother than they are cheap.
  static final int MOST_HOT_SPOTS = 200;
  // Of a place's largest component, for the slope of an invariant.
  static final double DIFFERENCE_STEP = 1e-6;
}
