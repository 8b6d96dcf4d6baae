package dev.limen.surrogate.suite;

import dev.limen.surrogate.suite.SuiteTerms.Role;
import dev.limen.surrogate.suite.SuiteTerms.SuiteTerm;
import java.util.List;

/**
 * The size of each term.
 *
 * @param growth the power of the intensity with which scatter grows about the level {@code centre}
 */
record SuiteSizes(
    List<SuiteTerm> terms, double[] atCentre, double growth, double ofRecords, double centre) {
  private static final double REACH = 1.5;

  double of(int term, double level) {
    double rise = rise(term, level);
    return rise == 0
        ? atCentre[term]
        : atCentre[term]
            * Math.exp((terms.get(term).role() == Role.RECORDS ? ofRecords : growth) * rise);
  }

  double rise(int term, double level) {
    return terms.get(term).role() == Role.SCATTER || terms.get(term).role() == Role.RECORDS
        ? Math.max(-REACH, Math.min(REACH, level - centre))
        : 0;
  }
}
