package dev.limen.probability;

/** Pearson's correlation between two physical variables, by name. */
public record Correlation(String first, String second, double rho) {
  public Correlation {
    if (first.equals(second)) {
      throw new IllegalArgumentException(
          "'" + first + "' is correlated with itself. Name two different variables.");
    }
    if (!(Math.abs(rho) < 1)) {
      throw new IllegalArgumentException(
          ("rho between %s and %s is %s. Give a value above -1 and below 1; for full dependence,"
                  + " compute one from the other under define.")
              .formatted(first, second, Parameters.show(rho)));
    }
  }
}
