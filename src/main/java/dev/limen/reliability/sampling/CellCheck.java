package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.sampling.Stratum.CheckedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Measures the error of letting a cell's sign stand for all its samples, by running some of them.
 * The cells that hold several samples fall into three strata: those that the surface seems to cut,
 * those next nearest to it, and the rest. Each is checked by a stratified random draw, so the
 * correction is unbiased whether or not the strata are well chosen.
 */
final class CellCheck {
  /** A start of the samples stands for them all, so that memory does not grow with their number. */
  private static final int MOST_CANDIDATES = 2_000_000;

  private static final int INDEX_BITS = 31;
  private static final int HEIGHT_BITS = 10;
  private static final double FAR_SHARE = 0.1;
  private static final double NEAR_SHARE = 0.15;
  private static final double STANDARD_ERRORS = 2;

  private final CellPlan plan;
  private final Map<GridCell, CellGradient> cut = new HashMap<>();

  /** Those that are cut come first, and then the others by their distance from zero. */
  private final List<GridCell> ranked;

  private final List<Stratum> strata = new ArrayList<>();

  CellCheck(CellPlan plan) {
    this.plan = plan;
    List<GridCell> shared = plan.cells().stream().filter(cell -> cell.samples() > 1).toList();
    shared.stream()
        .map(cell -> CellGradient.of(cell, plan))
        .filter(CellGradient::cut)
        .forEach(around -> cut.put(around.cell(), around));
    this.ranked =
        shared.stream()
            .sorted(
                Comparator.comparing((GridCell cell) -> !cut.containsKey(cell))
                    .thenComparingDouble(cell -> Math.abs(cell.limitState())))
            .toList();
  }

  /**
   * Runs at most the plan's number of checks.
   *
   * @return the corrected probability, in an interval that joins the errors of samples and of cells
   */
  ProbabilityBounds run(MethodContext context) {
    stratify(new IndexedRandom(context.seed()));
    List<CheckedSample> draws = strata.stream().flatMap(s -> s.draws().stream()).toList();
    context.monitor().expect(draws.size());
    plan.retained().space().answer(draws.stream().map(CheckedSample::alone).toList());
    long unansweredCells = plan.failures(UnansweredAs.FAILED) - plan.failures(UnansweredAs.SAFE);
    long unansweredDraws = draws.stream().filter(CheckedSample::isNewlyUnanswered).count();
    return ProbabilityBounds.ofSamples(this::probability, unansweredCells + unansweredDraws);
  }

  private void stratify(IndexedRandom random) {
    long[] candidates = candidates();
    int checks = plan.checks();
    int nearEnd = cut.size();
    long nearSamples = 2 * Math.max(plan.failures(UnansweredAs.FAILED), checks);
    for (long held = 0; nearEnd < ranked.size() && held < nearSamples; nearEnd++) {
      held += ranked.get(nearEnd).samples();
    }
    int[] ends = {0, cut.size(), nearEnd, ranked.size()};
    double[] keptForLater = {NEAR_SHARE + FAR_SHARE, FAR_SHARE, 0};
    int left = checks;
    for (int s = 0; s < keptForLater.length; s++) {
      int end = start(candidates, ends[s + 1]);
      long[] own = Arrays.copyOfRange(candidates, start(candidates, ends[s]), end);
      int later = candidates.length - end;
      int runs = Math.min(own.length, left - Math.min(later, (int) (keptForLater[s] * checks)));
      long samples =
          ranked.subList(ends[s], ends[s + 1]).stream().mapToLong(GridCell::samples).sum();
      if (runs > 0) {
        strata.add(new Stratum(samples, draw(own, runs, random)));
        left -= runs;
      }
    }
  }

  /** Samples packed so as to sort by cell and then up the slope, which makes neighbours alike. */
  private long[] candidates() {
    Map<GridCell, Integer> ranks = new HashMap<>();
    ranked.forEach(cell -> ranks.put(cell, ranks.size()));
    return plan.retained()
        .indices()
        .limit(MOST_CANDIDATES)
        .mapToLong(index -> pack(index, ranks))
        .filter(packed -> packed >= 0)
        .sorted()
        .toArray();
  }

  private long pack(int index, Map<GridCell, Integer> ranks) {
    double[] z = plan.retained().point(index);
    GridCell cell = Objects.requireNonNull(plan.cellAt(z));
    long rank = ranks.getOrDefault(cell, -1);
    CellGradient around = cut.get(cell);
    long height = around == null ? 0 : (long) (around.height(z) * ((1 << HEIGHT_BITS) - 1));
    return (((rank << HEIGHT_BITS) | height) << INDEX_BITS) | index;
  }

  private static int start(long[] candidates, int rank) {
    int found = Arrays.binarySearch(candidates, (long) rank << (HEIGHT_BITS + INDEX_BITS));
    return found >= 0 ? found : -found - 1;
  }

  /** One from each of {@code runs} equal stretches of the candidates. */
  private List<CheckedSample> draw(long[] candidates, int runs, IndexedRandom random) {
    List<CheckedSample> draws = new ArrayList<>();
    for (long run = 0; run < runs; run++) {
      int from = (int) (run * candidates.length / runs);
      int to = (int) ((run + 1) * candidates.length / runs);
      long packed = candidates[random.nextInt(from, to)];
      GridCell alone = new GridCell(plan.retained().dimension());
      alone.add(plan.retained().point((int) (packed & Integer.MAX_VALUE)));
      GridCell cell = ranked.get((int) (packed >>> (HEIGHT_BITS + INDEX_BITS)));
      draws.add(new CheckedSample(alone, cell, (double) (to - from) / candidates.length));
    }
    return draws;
  }

  /**
   * Few draws may show too few wrong signs, so one more is allowed for: in the first stratum, and
   * in all once any shows where the surface was not expected.
   */
  private double variance(UnansweredAs as) {
    boolean unresolved = strata.stream().skip(1).anyMatch(s -> s.showsWrongSigns(as));
    Stream<Stratum> allowedOneMore = strata.stream().limit(unresolved ? strata.size() : 1);
    return strata.stream().mapToDouble(s -> s.variance(as)).sum()
        + allowedOneMore.mapToDouble(Stratum::varianceOfOneSignError).sum();
  }

  private Proportion probability(UnansweredAs as) {
    double samples = plan.retained().samples();
    double correction = strata.stream().mapToDouble(s -> s.correction(as)).sum();
    Proportion sampled = Proportion.ofCounts(plan.failures(as) + correction, samples);
    double cellError = STANDARD_ERRORS * Math.sqrt(variance(as)) / samples;
    double pf = sampled.value();
    double below = Math.hypot(pf - sampled.lower(), cellError);
    return Proportion.of(pf, pf - below, pf + Math.hypot(sampled.upper() - pf, cellError));
  }
}
