package dev.limen.analysis.result;

import static dev.limen.analysis.result.Trust.CARE;
import static dev.limen.analysis.result.Trust.DO_NOT_SIGN;
import static dev.limen.analysis.result.Trust.TRUSTED;

import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Holds every other figure of a study against its headline. */
final class Disagreements {
  /** Probabilities within this factor of each other lead to the same decision. */
  private static final double WELL_APART = 1.2;

  /** Curvature seldom explains more than this factor; a missed way to fail often does. */
  private static final double FAR_APART = 10;

  private final PfStatement quoted;
  private final List<Remark> remarks = new ArrayList<>();

  private Disagreements(PfStatement quoted) {
    this.quoted = quoted;
  }

  /** What one analysis says of Pf; without an interval, both ends are Pf itself. */
  private record PfStatement(String name, String method, Figures figures) {
    PfStatement(AnalysisResult analysis, StudyResult result) {
      this(result.nameOf(analysis), analysis.method(), analysis.overall().best());
    }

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
    Disagreements found = new Disagreements(new PfStatement(headline, result));
    for (AnalysisResult other : result.analyses()) {
      // A solved analysis speaks of another value of its constant, and a sweep of the study's own.
      if (!other.answersPlainQuestion() || !headline.answersPlainQuestion()) {
        continue;
      }
      if (other.overall().converged()) {
        found.compare(new PfStatement(other, result));
      } else {
        found.compareUnfinished(new PfStatement(other, result));
      }
    }
    if (result.system().isEmpty()) {
      for (var part : headline.limitStates().entrySet()) {
        found.comparePart(
            new PfStatement(part.getKey(), headline.method(), part.getValue().figures()));
      }
    }
    return found.remarks;
  }

  private void compare(PfStatement other) {
    if (!quoted.differsFrom(other, other.hasInterval() ? 1 : WELL_APART)) {
      return;
    }
    String both = other.statement() + ", but " + quoted.statement() + ". ";
    if (other.hasInterval() && quoted.differsFrom(other, WELL_APART)) {
      add(
          DO_NOT_SIGN,
          both
              + "The intervals are far apart, so one of them is wrong: most often the lower,"
              + " which may have missed a way to fail.");
    } else if (other.hasInterval()) {
      add(
          CARE,
          both + "The intervals just miss each other, which can happen by chance. Use the higher.");
    } else if (quoted.hasInterval()
        && !other.method().equals("fosm")
        && other.exceeds(quoted, FAR_APART)) {
      add(
          CARE,
          ("%sEither the surface is strongly curved, or %s has missed a way to fail. Check with"
                  + " importance_sampling.")
              .formatted(both, quoted.name()));
    } else if (quoted.hasInterval()) {
      add(
          TRUSTED,
          both + "Believe " + quoted.name() + ": " + other.name() + " is only an approximation.");
    } else if (other.method().equals(quoted.method())) {
      add(
          other.exceeds(quoted, 1) ? DO_NOT_SIGN : CARE,
          both + "They ended at different design points. Use the higher Pf, and check with auto.");
    } else {
      add(
          CARE,
          both + quoted.name() + " is the finer approximation, but only an interval can decide.");
    }
  }

  /** A last estimate is no result, but its interval can still speak against an approximation. */
  private void compareUnfinished(PfStatement last) {
    if (!quoted.hasInterval() && last.hasInterval() && last.differsFrom(quoted, WELL_APART)) {
      add(
          last.exceeds(quoted, 1) ? DO_NOT_SIGN : CARE,
          "%s, but the last estimate of %s, which is not a result, was %s. Let that analysis finish."
              .formatted(quoted.statement(), last.name(), last.range()));
    }
  }

  private void comparePart(PfStatement part) {
    if (part.figures().pf() != null && part.exceeds(quoted, WELL_APART)) {
      add(
          DO_NOT_SIGN,
          ("The limit state %s alone, but the whole system only %s. A system fails at least as"
                  + " often as each part, so believe the part.")
              .formatted(part.statement(), quoted.range()));
    }
  }

  private void add(Trust allows, String text) {
    remarks.add(new Remark(allows, text));
  }
}
