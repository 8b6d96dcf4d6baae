package dev.limen.model;

/**
 * Where an evaluation came from, and what it cost. Texts are empty where they do not apply.
 *
 * @param run the key of the solver run, which identifies what the solver read
 * @param seconds the solver's wall time, whenever it ran; NaN without a run
 * @param folder the kept files of a run that has no answer
 */
public record Provenance(String run, Source source, double seconds, String folder) {
  /** Of a formula, or of an evaluation that is not yet tied to its run. */
  public static final Provenance NO_RUN = new Provenance("", Source.FORMULA, Double.NaN, "");

  /** What paid for an evaluation. {@code runs.csv} holds these names. */
  public enum Source {
    SOLVER,
    /** The store, or another point with an equal deck. */
    STORE,
    FORMULA
  }

  /** How a run is named in messages, in folders and to {@code limen cache}. */
  public static String shortKey(String key) {
    return key.substring(0, 12);
  }

  /** The same run, as the answer to a further request. */
  public Provenance reused() {
    return new Provenance(run, Source.STORE, seconds, folder);
  }
}
