package dev.limen.solver;

/** Puts the places of an output into the analyst's words. */
public interface PlaceNames {
  /** Names a node, element or column; empty where there is only one. */
  default String describeSite(int id) {
    return "";
  }

  /** Names a time or a row. */
  default String describeFrame(double time) {
    return "row " + (long) time;
  }
}
