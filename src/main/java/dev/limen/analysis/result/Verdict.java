package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Whether a study's result can be trusted, and why: for JSON, page and terminal alike. */
@JsonPropertyOrder({"level", "reasons"})
public final class Verdict {
  private final List<Remark> grounds;
  private final List<Remark> disagreements;

  Verdict(StudyResult result, List<Remark> grounds) {
    this.grounds = grounds;
    this.disagreements = Disagreements.of(result);
  }

  @JsonProperty
  public Trust level() {
    return remarks().map(Remark::allows).max(Comparator.naturalOrder()).orElseThrow();
  }

  /** The grounds, then the disagreements. */
  @JsonProperty
  public List<String> reasons() {
    return remarks().map(Remark::text).toList();
  }

  /** What the level rests on, warnings included, leaving aside how the methods compare. */
  public List<String> grounds() {
    return grounds.stream().map(Remark::text).toList();
  }

  /** Each result that contradicts the headline, with advice on which to believe. */
  public List<String> disagreements() {
    return disagreements.stream().map(Remark::text).toList();
  }

  /** What keeps the calculation from being trusted. */
  public List<Remark> reservations() {
    return remarks().filter(remark -> remark.allows() != Trust.TRUSTED).toList();
  }

  private Stream<Remark> remarks() {
    return Stream.concat(grounds.stream(), disagreements.stream());
  }
}
