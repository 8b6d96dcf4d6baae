package dev.limen.model;

/**
 * All the values of one run from which an output takes its largest or smallest. A frame is a time
 * or a row, a site is a node, an integration point or a column, and a place is one site in one
 * frame.
 */
public interface ResultField {
  int frames();

  int sites();

  /** How many signed numbers each place has, such as the six of a stress. */
  int components();

  /** Rises from frame to frame. */
  double time(int frame);

  /** Equal for runs that have the same sites in the same order. */
  long mesh();

  /** Fills in the components of a place, which is {@code frame * sites() + site}. */
  void read(int place, double[] components);

  /** The output's invariant times its {@link #sign}. The place of greatest severity governs. */
  double severity(double[] components);

  /** 1 if the output is the greatest severity, and -1 if it is the negative of that. */
  int sign();

  /** In the analyst's words, such as "element 12 at time 2". */
  String describe(int place);

  /** The same, with the frame even if there is only one. */
  default String locate(int place) {
    return describe(place);
  }

  /** The same without the frame. */
  String describeSite(int site);

  default int places() {
    return frames() * sites();
  }
}
