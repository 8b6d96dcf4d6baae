package dev.limen.reliability.active;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Picks the points of a band whose runs would teach most, each given those picked before it. */
final class Selection {
  /** A point with less of its variance left is as good as run already. */
  private static final double KNOWN = 1e-3;

  private final double[][] covariance;
  private final double[] doubts;
  private final double[] preferences;

  /**
   * @param correlations between the points' errors; overwritten
   * @param doubts how much a unit error at each point would change the probability
   * @param preferences a factor on the worth of each point as a run
   */
  Selection(double[][] correlations, double[] doubts, double[] preferences) {
    this.covariance = correlations;
    this.doubts = doubts;
    this.preferences = preferences;
  }

  /** The indices of up to so many points. */
  List<Integer> best(int count) {
    double total = Arrays.stream(doubts).sum();
    List<Integer> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      int best = -1;
      double most = 0;
      for (int candidate = 0; candidate < doubts.length; candidate++) {
        double gain = covariance[candidate][candidate] > KNOWN ? gain(candidate, total) : 0;
        if (gain > most) {
          most = gain;
          best = candidate;
        }
      }
      if (best < 0) {
        break;
      }
      chosen.add(best);
      condition(best);
    }
    return chosen;
  }

  /**
   * What a run takes from the variance of the probability, plus what it takes from the doubt about
   * single points: errors that cancel in the sum still hide where the surface lies.
   */
  private double gain(int candidate, double totalDoubt) {
    double[] row = covariance[candidate];
    double shared = 0;
    double separate = 0;
    for (int i = 0; i < doubts.length; i++) {
      shared += doubts[i] * row[i];
      separate += doubts[i] * row[i] * row[i];
    }
    return (shared * shared / totalDoubt + separate) / row[candidate] * preferences[candidate];
  }

  private void condition(int known) {
    double[] column = covariance[known].clone();
    for (int i = 0; i < column.length; i++) {
      for (int j = 0; j < column.length; j++) {
        covariance[i][j] -= column[i] * column[j] / column[known];
      }
    }
  }
}
