package dev.limen.reliability.form;

import java.util.List;
import org.apache.commons.math3.linear.RealVector;

/**
 * Yang's stability transformation: u ← u + λCd.
 *
 * @param permutation for each row of C, the column of its ±1 counted from 1, with that sign; empty
 *     for C = I
 */
record StabilityTransformation(double lambda, List<Integer> permutation) implements UpdateRule {
  @Override
  public RealVector next(Linearization here) throws SearchFailure {
    return here.point().combine(1, lambda, permuted(here.hlrfStep()));
  }

  private RealVector permuted(RealVector d) throws SearchFailure {
    if (permutation.isEmpty()) {
      return d;
    }
    if (permutation.size() != d.getDimension()) {
      throw SearchFailure.of(
          "permutation has %d entries for %d variables. Give one for each variable.",
          permutation.size(), d.getDimension());
    }
    return Vectors.of(
        d.getDimension(),
        row ->
            Integer.signum(permutation.get(row)) * d.getEntry(Math.abs(permutation.get(row)) - 1));
  }

  @Override
  public int patience() {
    return (int) Math.ceil(30 / lambda);
  }
}
