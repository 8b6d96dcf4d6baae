package dev.limen.solver.calculix;

/** A part of the complex response in a steady-state step. */
public enum HarmonicPart {
  /** Not of such a step, or not chosen. */
  NONE,
  /** The largest value during a cycle. */
  AMPLITUDE,
  /** In degrees, from -180 to 180. */
  PHASE,
  REAL,
  IMAGINARY
}
