package dev.limen.report;

import dev.limen.analysis.result.StudyResult;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Whether a study's result can be trusted, and why, in sentences for page and terminal alike. */
public final class Verdict {
  private final List<Remark> reasons;
  private final List<Remark> disagreements;

  public Verdict(StudyResult result) {
    this.reasons = Reasons.of(result);
    this.disagreements = Disagreements.of(result);
  }

  public Trust trust() {
    return Stream.concat(reasons.stream(), disagreements.stream())
        .map(Remark::allows)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** What the trust rests on, warnings included. It does not repeat the disagreements. */
  List<String> reasons() {
    return reasons.stream().map(Remark::text).toList();
  }

  /** What keeps the calculation from being trusted. */
  public List<String> reservations() {
    return Stream.concat(reasons.stream(), disagreements.stream())
        .filter(remark -> remark.allows() != Trust.SOUND)
        .map(Remark::text)
        .toList();
  }

  /** Each result that contradicts the headline, with advice on which to believe. */
  public List<String> disagreements() {
    return disagreements.stream().map(Remark::text).toList();
  }
}
