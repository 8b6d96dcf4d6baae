package dev.limen.analysis.result;

/** How far a study's result can be relied on, from best to worst. */
public enum Trust {
  /** Converged, with a narrow interval and nothing that speaks against it. */
  TRUSTED("The calculation can be trusted"),
  /** A result with reservations that the analyst must weigh. */
  CARE("Use the result with care"),
  /** Something shows that the result may be wrong. */
  DO_NOT_SIGN("Do not sign this result yet"),
  NO_RESULT("There is no result");

  private final String sentence;

  Trust(String sentence) {
    this.sentence = sentence;
  }

  /** The judgement as a heading, without a full stop. */
  public String sentence() {
    return sentence;
  }
}
