package dev.limen.reliability;

/** Hears from a method while it runs. */
public interface Monitor {
  /** The best estimate so far. */
  void estimate(Estimate estimate);

  /** One step of a design point search. */
  void iteration(Iteration iteration);

  /** Something that the analyst must know before signing the result. */
  void warn(String warning);

  /** A line for the progress log. */
  void announce(String news);

  /** How many more evaluations the method expects to ask for. */
  void expect(long evaluations);
}
