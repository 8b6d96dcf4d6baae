package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Holds every other figure of a study against its headline. */
final class Disagreements {
  /** Probabilities within this factor of each other lead to the same decision. */
  private static final double WELL_APART = 1.2;

  /** Curvature seldom explains more than this factor; a missed way to fail often does. */
  private static final double FAR_APART = 10;

  private Disagreements() {}

  /** What one analysis says of Pf; without an interval, both ends are Pf itself. */
  private record PfStatement(String name, String method, Figures figures) {
    boolean hasInterval() {
      return figures.interval() != null;
    }

    double end(int index) {
      List<Double> interval = figures.interval();
      return interval == null ? Objects.requireNonNull(figures.pf()) : interval.get(index);
    }

    boolean exceeds(PfStatement other, double factor) {
      return end(0) > factor * other.end(1);
    }

    boolean differsFrom(PfStatement other, double factor) {
      return exceeds(other, factor) || other.exceeds(this, factor);
    }

    String range() {
      return hasInterval() ? Numbers.interval(figures.interval()) : Phrases.probability(figures);
    }

    String statement() {
      return name + " gives Pf " + range();
    }
  }

  static List<Remark> of(StudyResult result) {
    AnalysisResult headline = result.headline().orElse(null);
    if (headline == null) {
      return List.of();
    }
    PfStatement quoted = pfStatement(headline, result);
    List<Remark> remarks = new ArrayList<>();
    for (AnalysisResult other : result.analyses()) {
      // A solved analysis speaks of another value of its constant, and a sweep of the study's own.
      if (other.solve() != null || headline.solve() != null) {
        continue;
      }
      PfStatement pfStatement = pfStatement(other, result);
      Optional<Remark> remark =
          other.overall().converged()
              ? compare(quoted, pfStatement)
              : compareUnfinished(quoted, pfStatement);
      remark.ifPresent(remarks::add);
    }
    for (var part : headline.limitStates().entrySet()) {
      var alone = new PfStatement(part.getKey(), headline.method(), part.getValue().figures());
      comparePart(quoted, alone).ifPresent(remarks::add);
    }
    return List.copyOf(remarks);
  }

  private static PfStatement pfStatement(AnalysisResult analysis, StudyResult result) {
    return new PfStatement(
        Phrases.name(analysis, result.analyses()), analysis.method(), analysis.overall().best());
  }

  private static Optional<Remark> compare(PfStatement quoted, PfStatement other) {
    if (!quoted.differsFrom(other, other.hasInterval() ? 1 : WELL_APART)) {
      return Optional.empty();
    }
    String both = other.statement() + ", but " + quoted.statement() + ". ";
    if (other.hasInterval()) {
      return quoted.differsFrom(other, WELL_APART)
          ? remark(
              Trust.DOUBTFUL,
              both
                  + "The intervals are far apart, so one of them is wrong: most often the lower,"
                  + " which may have missed a way to fail.")
          : remark(
              Trust.QUALIFIED,
              both + "The intervals just miss each other, as chance can have it. Use the higher.");
    }
    if (quoted.hasInterval()
        && !other.method().equals("fosm")
        && other.exceeds(quoted, FAR_APART)) {
      return remark(
          Trust.QUALIFIED,
          ("%sEither the surface is strongly curved, or %s has missed a way to fail. Check with"
                  + " importance_sampling.")
              .formatted(both, quoted.name()));
    }
    if (quoted.hasInterval()) {
      return remark(
          Trust.SOUND,
          both + "Believe " + quoted.name() + ": " + other.name() + " is only an approximation.");
    }
    return other.method().equals(quoted.method())
        ? remark(
            other.exceeds(quoted, 1) ? Trust.DOUBTFUL : Trust.QUALIFIED,
            both + "They ended at different design points. Use the higher Pf, and check with auto.")
        : remark(
            Trust.QUALIFIED,
            both + quoted.name() + " is the finer approximation, but only an interval can decide.");
  }

  /** A last estimate is no result, but its interval can still speak against an approximation. */
  private static Optional<Remark> compareUnfinished(PfStatement quoted, PfStatement last) {
    if (quoted.hasInterval() || !last.hasInterval() || !last.differsFrom(quoted, WELL_APART)) {
      return Optional.empty();
    }
    return remark(
        last.exceeds(quoted, 1) ? Trust.DOUBTFUL : Trust.QUALIFIED,
        ("%s, but the last estimate of %s, which is not a result, was %s. Let that analysis"
                + " finish.")
            .formatted(quoted.statement(), last.name(), last.range()));
  }

  private static Optional<Remark> comparePart(PfStatement system, PfStatement part) {
    if (part.figures().pf() == null || !part.exceeds(system, WELL_APART)) {
      return Optional.empty();
    }
    return remark(
        Trust.DOUBTFUL,
        ("The limit state %s alone, but the whole system only %s. A system fails at least as"
                + " often as each part, so believe the part.")
            .formatted(part.statement(), system.range()));
  }

  private static Optional<Remark> remark(Trust allows, String text) {
    return Optional.of(new Remark(allows, text));
  }
}
